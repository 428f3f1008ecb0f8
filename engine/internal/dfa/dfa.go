// Package dfa turns a co-safe formula into the minimal complete automaton of
// all its good prefixes. Letters stay symbolic throughout.
//
// The stages are: order the propositions, encode the formula as a Boolean
// function of obligations, explore how letters change that function, merge the
// states that are sure to be accepted, and minimise.
package dfa

import (
	"errors"
	"slices"

	"github.com/leash-des/leash/engine/internal/bdd"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

const (
	// MaxStates bounds the automaton before it is minimised.
	MaxStates = 2_000_000
	// MaxObligations bounds a goal's temporal parts, where X[n] and F[0:n] count n.
	MaxObligations = 200_000
	// MaxWrittenEdges bounds an automaton that is written as HOA.
	MaxWrittenEdges = 5_000_000
)

const stage = "goal automaton"

// None stands for a sink that the automaton does not have.
const None = -1

// A DFA is the automaton of a goal. State 0 is initial, and the others are
// numbered breadth first. It is safe for concurrent use.
type DFA struct {
	Atoms []ltl.Atom
	// Accepting and Rejecting are the sinks, or None.
	Accepting, Rejecting int32

	diagram
	order
	// parents holds the state from which each was first reached.
	parents []int32
	goal    *ltl.Formula
	notes   remainders
}

// A diagram holds the transitions of all states, as shared decision diagrams.
type diagram struct {
	roots []branch // by state
	tests []test   // each after the tests that it leads to
}

// A test reads one proposition, and goes on by its value.
type test struct {
	atom int32
	next [2]branch
}

// A branch is the index of a test, or the complement of a state.
type branch int32

func leaf(q int32) branch     { return branch(^q) }
func (b branch) isLeaf() bool { return b < 0 }
func (b branch) state() int32 { return int32(^b) }

// Build makes the automaton of a formula that passed ltl.CheckCoSafe.
func Build(m work.Meter, f *ltl.Formula) (*DFA, error) {
	d := &DFA{goal: f}
	raw, accepting, err := explore(m, d.arrange(f), &d.order)
	if err != nil {
		return nil, explain(err, f.At)
	}
	users := findUsers(raw)
	blocks, err := minimise(m, raw, users, sureStates(raw, users, accepting))
	if err != nil {
		return nil, explain(err, f.At)
	}
	d.quotient(raw, blocks, accepting)
	return d, nil
}

// explain words a spent budget for the user.
func explain(err error, at source.Span) error {
	if !errors.Is(err, bdd.ErrTooLarge) {
		return err
	}
	return work.LimitError("decision diagram", at,
		"the goal is past the limit of %d decision-diagram nodes, or of the work allowed on them; %s", bdd.MaxNodes, advice)
}

const advice = "use smaller bounds or fewer independent tasks, or fix the order of the tasks"

// Size is the number of states.
func (d *DFA) Size() int { return len(d.roots) }

// Accepts reports whether q is the accepting sink.
func (d *DFA) Accepts(q int32) bool { return q == d.Accepting }

// Rejects reports whether q is the rejecting sink.
func (d *DFA) Rejects(q int32) bool { return q == d.Rejecting }

// Step returns the successor of q on a letter whose bit i is the value of Atoms[i].
func (d *DFA) Step(q int32, letter []uint64) int32 {
	b := d.roots[q]
	for !b.isLeaf() {
		t := &d.tests[b]
		b = t.next[letter[t.atom>>6]>>(t.atom&63)&1]
	}
	return b.state()
}

// Successors returns the states that some letter leads to from q, in order.
func (d *DFA) Successors(q int32) []int32 {
	var states []int32
	seen := map[branch]bool{}
	for stack := []branch{d.roots[q]}; len(stack) > 0; {
		b := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case seen[b]:
		case b.isLeaf():
			states = append(states, b.state())
		default:
			stack = append(stack, d.tests[b].next[:]...)
		}
		seen[b] = true
	}
	slices.Sort(states)
	return states
}
