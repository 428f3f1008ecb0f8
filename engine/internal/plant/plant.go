// Package plant takes components and gives their reachable synchronous product,
// the paper's G, with each state packed into a few machine words.
package plant

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
)

// A Plant is the composed graph, with what it takes to name its parts.
type Plant struct {
	graph.Graph
	*machine.Machine
	// Initials counts the initial states, which come first.
	Initials int
	// Unsafe and Forbidden are indexed by state. A forbidden state is unsafe too.
	Unsafe, Forbidden []bool

	*layout
	packed *graph.Table
	// refused flags the uncontrollable events that a spec refuses in some state.
	refused []uint64
	// overflows holds, for each event, the first state in which it overflows, or -1.
	overflows []int32
}

// Value returns one slot of a state.
func (p *Plant) Value(x int32, slot int) int64 { return p.value(p.packed.Key(x), slot) }

// Vector returns all slots of a state.
func (p *Plant) Vector(x int32) model.Vector {
	state := make(model.Vector, len(p.fields))
	for slot := range state {
		state[slot] = p.Value(x, slot)
	}
	return state
}

// MarkedStates says, for each state, whether it is marked.
func (p *Plant) MarkedStates() []bool {
	marked := make([]bool, p.States())
	s := p.newScanner()
	for x := range marked {
		marked[x] = s.marked(p.packed.Key(int32(x)))
	}
	return marked
}

// WithControllable returns the same plant with more events controllable.
func (p *Plant) WithControllable(events []int32) *Plant {
	q := *p
	q.Machine = p.Machine.WithControllable(events)
	q.Unsafe = slices.Clone(p.Unsafe)
	s := q.newScanner()
	for x, unsafe := range q.Unsafe {
		if unsafe {
			s.scan(p.packed.Key(int32(x)))
			q.Unsafe[x] = s.unsafe()
		}
	}
	return &q
}

// Possible says, for each event, whether it happens in some state, or is
// uncontrollable and only a spec refuses it.
func (p *Plant) Possible() []bool {
	possible := make([]bool, len(p.Events))
	for e := range possible {
		possible[e] = graph.Bit(p.refused, e)
	}
	for _, e := range p.Event {
		possible[e] = true
	}
	return possible
}

// Overflows returns the first overflow of each event that has one.
func (p *Plant) Overflows() (overflows []game.Overflow) {
	for e, x := range p.overflows {
		if x >= 0 && len(overflows) < game.MostOverflows {
			overflows = append(overflows, game.Overflow{Event: int32(e), State: p.Vector(x), Way: p.WayTo(x, p.Initials).Events})
		}
	}
	return overflows
}

// report words a fault in a state.
func (p *Plant) report(fault *machine.Fault, x int32) error {
	return p.Report(fault, p.Vector(x), p.WayTo(x, p.Initials).Events)
}
