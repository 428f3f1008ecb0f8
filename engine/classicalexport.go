package engine

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
)

// This file writes a classical supervisor as one automaton.

// Scenario is [Classical.Export] with no error: it returns nil for one.
func (c *Classical) Scenario() *Scenario {
	s, _ := c.Export(context.Background())
	return s
}

// Export returns the supervisor as one automaton over all the plant's events, or
// all that are observable. It returns nil when the supervisor is empty, and fails
// when one on diagrams is too large to list.
func (c *Classical) Export(ctx context.Context) (*Scenario, error) {
	if c.Size.States == 0 {
		return nil, nil
	}
	if c.onDiagrams == nil {
		return c.alone(c.automaton()), nil
	}
	if c.again != nil {
		// The explicit engine lists the states in an order that never changes.
		if same, err := c.again(ctx); err == nil {
			return same.Export(ctx)
		}
	}
	automaton, err := c.listStates(ctx)
	if err != nil {
		return nil, err
	}
	return c.alone(automaton), nil
}

// alone returns the scenario of an automaton over the plant's events.
func (c *Classical) alone(automaton *model.Component) *Scenario {
	draft := model.Draft{Model: model.Model{Components: []*model.Component{automaton}, Uncontrollable: map[string]bool{}}}
	for _, name := range automaton.Events {
		e, _ := c.machine.EventID(name)
		draft.Uncontrollable[name] = c.machine.Uncontrollable[e]
	}
	core, _ := draft.Resolve()
	return &Scenario{core: core}
}

// keptStates returns the part of the graph that the supervisor keeps.
func (c *Classical) keptStates() *model.Component {
	automaton := &model.Component{Name: "Supervisor", Events: c.machine.Events}
	index := make([]int, len(c.found.Reached))
	taken := map[string]bool{}
	for x, reached := range c.found.Reached {
		if !reached {
			continue
		}
		index[x] = len(automaton.States)
		automaton.States = append(automaton.States, model.State{Name: c.uniqueName(int32(x), taken), Marked: c.found.Marked[x]})
	}
	for x, reached := range c.found.Reached {
		events, targets := c.found.Edges(int32(x))
		for i, y := range targets {
			if reached && c.found.Allows(int32(x), y) {
				automaton.Transitions = append(automaton.Transitions, model.Transition{From: index[x], Event: int(events[i]), To: index[y]})
			}
		}
	}
	return automaton
}

// A supervisor on diagrams is written out up to these sizes, which take about a gigabyte.
const (
	mostExportedStates      = 1_000_000
	mostExportedTransitions = 10_000_000
)

// listStates returns a supervisor on diagrams as a component, breadth first.
func (c *Classical) listStates(ctx context.Context) (*model.Component, error) {
	if c.Size.States > mostExportedStates || c.Setup.States > mostExportedStates || c.Size.Transitions > mostExportedTransitions {
		size := c.onDiagrams.Size
		message := fmt.Sprintf("the supervisor has %v states and %v transitions, too many to write as one automaton: the limits are %d and %d",
			size.States, size.Transitions, mostExportedStates, mostExportedTransitions)
		return nil, &Error{[]Diagnostic{{Limit: "export", Message: message}}}
	}
	automaton := &model.Component{Name: "Supervisor", Events: c.machine.Events}
	taken := map[string]bool{}
	index := map[int32]int{0: 0}
	for head, queue := 0, []int32{0}; head < len(queue); head++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		x := queue[head]
		automaton.States = append(automaton.States, model.State{Name: c.uniqueName(x, taken), Marked: c.loop.IsMarked(x)})
		events, targets := c.loop.Edges(x)
		for i, y := range targets {
			if !c.loop.Allows(x, y) {
				continue
			}
			if _, listed := index[y]; !listed {
				index[y] = len(queue)
				queue = append(queue, y)
			}
			automaton.Transitions = append(automaton.Transitions, model.Transition{From: head, Event: int(events[i]), To: index[y]})
		}
	}
	return automaton, nil
}

// uniqueName names a state of the supervisor by its parts, and takes the name.
func (c *Classical) uniqueName(x int32, taken map[string]bool) string {
	name := cmp.Or(strings.Join(c.parts(x), "_"), "state")
	for taken[name] {
		name += "_" + strconv.Itoa(int(x))
	}
	taken[name] = true
	return name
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
