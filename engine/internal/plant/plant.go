// Package plant takes components and gives their reachable synchronous product,
// the paper's G, with each state packed into a few machine words.
package plant

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
)

// A Plant is the composed graph, with what it takes to name its parts.
type Plant struct {
	graph.Graph
	Components []*model.Component
	Events     []string
	// Uncontrollable is indexed by event, and Unsafe by state.
	Uncontrollable []bool
	Unsafe         []bool

	*layout
	packed *graph.Table
}

// Local returns the state of one component within a state of the plant.
func (p *Plant) Local(x int32, component int) int {
	return int(p.fields[component].of(p.packed.Key(x)))
}

// EventID returns the number of an event.
func (p *Plant) EventID(name string) (int32, bool) {
	id, ok := p.eventIDs[name]
	return id, ok
}

// Blockers returns the index of each component that refuses an event at a state.
func (p *Plant) Blockers(x, event int32) []int {
	var blockers []int
	for _, m := range p.users[event] {
		if m.next[m.of(p.packed.Key(x))] == refused {
			blockers = append(blockers, m.component)
		}
	}
	return blockers
}

// A Hazard is why a state is unsafe.
type Hazard struct {
	Component *model.Component
	// State is the component's own state.
	State int
	// Event is the uncontrollable event that the component, a spec, refuses.
	// It is -1 when the state is forbidden.
	Event int32
}

// Hazard returns why a state is unsafe, if it is.
func (p *Plant) Hazard(x int32) (Hazard, bool) {
	for i, c := range p.Components {
		if s := p.Local(x, i); c.States[s].Forbidden {
			return Hazard{c, s, -1}, true
		}
	}
	for event, uncontrollable := range p.Uncontrollable {
		if !uncontrollable {
			continue
		}
		blockers := p.Blockers(x, int32(event))
		if len(blockers) > 0 && !slices.ContainsFunc(blockers, func(i int) bool { return !p.Components[i].Spec }) {
			return Hazard{p.Components[blockers[0]], p.Local(x, blockers[0]), int32(event)}, true
		}
	}
	return Hazard{}, false
}

// Marked returns, for each state, whether every component is in a marked state.
func (p *Plant) Marked() []bool {
	marked := make([]bool, p.States())
	flags := p.newFlags()
	for x := range marked {
		p.flagsOf(p.packed.Key(int32(x)), flags)
		marked[x] = graph.Bit(flags, p.markedFlag)
	}
	return marked
}

// WithControllable returns the same plant with more events controllable.
func (p *Plant) WithControllable(events []int32) *Plant {
	q := *p
	q.Uncontrollable, q.Unsafe = slices.Clone(p.Uncontrollable), slices.Clone(p.Unsafe)
	for _, e := range events {
		q.Uncontrollable[e] = false
	}
	hazards := p.eventMask(q.Uncontrollable)
	flags := p.newFlags()
	for x, unsafe := range q.Unsafe {
		if unsafe {
			p.flagsOf(p.packed.Key(int32(x)), flags)
			q.Unsafe[x] = p.isUnsafe(flags, hazards)
		}
	}
	return &q
}
