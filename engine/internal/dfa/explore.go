package dfa

import (
	"github.com/leash-des/leash/engine/internal/bdd"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/work"
)

// An explorer finds the states that letters lead to. A state is a function of
// obligations. Unfolding it by one step gives a function that tests the
// propositions first, and the nodes just below those tests are its successors.
type explorer struct {
	*encoder
	diagram
	order    *order
	states   []bdd.Node
	meanings []bdd.Node // each obligation, unfolded
	notes    []note     // by node
}

// A note holds what has been worked out for a node, plus one so that 0 is "not yet".
type note struct {
	unfolded bdd.Node
	place    int32 // among the states or among the tests
}

// explore returns an automaton for the goal, and its state "true" or None. A
// word satisfies the goal exactly when it leads there.
func explore(m work.Meter, goal *part, o *order) (diagram, int32, error) {
	x := &explorer{order: o}
	poll := func() error { return m.Tick(stage, len(x.states)) }
	x.encoder = newEncoder(bdd.New(poll), o.levels, goal.At)
	x.place(x.encode(goal, false))
	x.meanings = make([]bdd.Node, len(x.obligations))
	for q := 0; q < len(x.states) && x.Err() == nil; q++ {
		if q%work.Interval == 0 {
			x.Stop(poll())
		}
		x.roots = append(x.roots, x.place(x.unfold(x.states[q])))
	}
	return x.diagram, x.note(bdd.True).place - 1, x.Err()
}

func (x *explorer) note(f bdd.Node) *note {
	if int(f) >= len(x.notes) {
		x.notes = append(make([]note, 0, min(2*x.Len(), bdd.MaxNodes)), x.notes...)
		x.notes = x.notes[:cap(x.notes)]
	}
	return &x.notes[f]
}

// unfold rewrites f over the present letter and the obligations of the next step.
func (x *explorer) unfold(f bdd.Node) bdd.Node {
	level := x.Level(f)
	if level == 0 || level >= firstProposition || x.Err() != nil {
		return f
	}
	if known := x.note(f).unfolded; known != 0 {
		return known - 1
	}
	stack.Descend()
	if x.meanings[level] == 0 {
		o := x.obligations[level]
		x.meanings[level] = 1 + x.Or(x.unfold(o.now), x.And(x.unfold(o.hold), o.next))
	}
	low, high := x.Branches(f)
	unfolded := x.If(x.meanings[level]-1, x.unfold(high), x.unfold(low))
	x.note(f).unfolded = unfolded + 1
	return unfolded
}

// place copies the tests of f into the diagram, and queues the states below them.
func (x *explorer) place(f bdd.Node) branch {
	if x.Err() != nil {
		return 0
	}
	level, n := x.Level(f), x.note(f)
	if level < firstProposition {
		if n.place == 0 {
			if len(x.states) == MaxStates {
				x.Stop(work.LimitError("goal automaton", x.at, "the goal's automaton is past the limit of %d states; %s", MaxStates, advice))
			}
			x.states = append(x.states, f)
			n.place = int32(len(x.states))
		}
		return leaf(n.place - 1)
	}
	if n.place != 0 {
		return branch(n.place - 1)
	}
	stack.Descend()
	low, high := x.Branches(f)
	t := test{x.order.atomAt(level), [2]branch{x.place(low), x.place(high)}}
	x.tests = append(x.tests, t)
	x.note(f).place = int32(len(x.tests))
	return branch(len(x.tests) - 1)
}
