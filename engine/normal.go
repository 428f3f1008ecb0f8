package engine

import (
	"fmt"

	"github.com/leash-des/leash/engine/internal/classical"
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
	e := explainEmpty(m, run, g.Vector, len(g.Targets(run.Last())) == 0, markedAim)
	if mishap.Barred >= 0 {
		e.Cause = CauseSpec
		e.Text = whereItEnds(m, g.Vector, run) + " " + refusalText(m, last, mishap.Barred, source.Name(m.Events[mishap.Barred])) + "."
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
