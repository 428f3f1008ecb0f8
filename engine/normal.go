package engine

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// newNormal computes the classical supervisor of a plant with hidden events or choices.
func newNormal(m work.Meter, g *plant.Plant) (*Classical, error) {
	found, err := classical.SolveNormal(m, g)
	if err != nil {
		return nil, err
	}
	c := &Classical{Size: Size{found.States, found.Transitions}, found: found.Supervisor, machine: g.Machine, aim: markedAim}
	c.normal = &normalLoop{found, g}
	c.loop = c.normal
	if found.States == 0 {
		c.Explanation = explainMishap(g, found.Mishap(g))
		return c, nil
	}

	seen := &found.Observer.Seen
	for b := range int32(seen.States()) {
		if !found.Has(b) {
			continue
		}
		c.Estimates.States++
		for _, after := range seen.Targets(b) {
			if found.Has(after) {
				c.Estimates.Transitions++
			}
		}
	}
	c.automaton = func() *model.Component { return observerAutomaton(g, found) }
	return c, nil
}

func explainMishap(g *plant.Plant, mishap classical.Mishap) *Explanation {
	m, run := g.Machine, mishap.Run
	last := g.Vector(run.Last())
	e := explainEmpty(m, run, last, len(g.Targets(run.Last())) == 0, "a marked state")
	if mishap.Barred >= 0 {
		e.Cause = string(game.Spec)
		e.Text = whereItEnds(m, last, run) + " " + refusalText(m, last, mishap.Barred, source.Name(m.Events[mishap.Barred])) + "."
	}
	if g.Initials > 1 && len(run.Events) > 0 {
		e.Text = "The plant starts in " + bracketed(m, g.Vector(run.States[0])) + ". " + e.Text
	}
	if len(mishap.Twin.States) == 0 {
		return e
	}

	twin := bracketed(m, g.Vector(mishap.Twin.Last()))
	e.Text += fmt.Sprintf(" The supervisor cannot avoid that: from what it sees, %s may as well be on its way to a marked state through %s.", subject(m), twin)
	for _, path := range []graph.Path{mishap.Twin, run} {
		e.LookAlike = append(e.LookAlike, LookAlike{newPlay(m, path), "ends in " + bracketed(m, g.Vector(path.Last()))})
	}
	return e
}

// observerAutomaton returns the estimates that the supervisor has, over the observable events.
func observerAutomaton(g *plant.Plant, found *classical.Normal) *model.Component {
	automaton := &model.Component{Name: "Supervisor"}
	eventIndex := make([]int, len(g.Events))
	for e, name := range g.Events {
		eventIndex[e] = len(automaton.Events)
		if !g.Unobservable[e] {
			automaton.Events = append(automaton.Events, name)
		}
	}

	seen := &found.Observer.Seen
	index := make([]int, seen.States())
	taken := map[string]bool{}
	for b := range int32(seen.States()) {
		if !found.Has(b) {
			continue
		}
		name := estimateStateName(g, found.Observer.Members(b))
		for name == "" || taken[name] {
			name += "estimate" + strconv.Itoa(len(automaton.States))
		}
		taken[name] = true
		index[b] = len(automaton.States)
		automaton.States = append(automaton.States, model.State{Name: name, Marked: found.IsMarked(b)})
	}
	for b := range int32(seen.States()) {
		events, targets := seen.Edges(b)
		for i, after := range targets {
			if found.Has(b) && found.Has(after) {
				automaton.Transitions = append(automaton.Transitions, model.Transition{From: index[b], Event: eventIndex[events[i]], To: index[after]})
			}
		}
	}
	return automaton
}

// estimateStateName names an estimate after its members, or returns "" if they are too many.
func estimateStateName(g *plant.Plant, members []int32) string {
	if len(members) > mostAlternatives {
		return ""
	}
	var names []string
	for _, x := range members {
		names = append(names, strings.Join(g.Parts(g.Vector(x)), "_"))
	}
	return strings.Join(names, "_or_")
}
