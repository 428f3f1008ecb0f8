package dfa

import (
	"cmp"
	"strings"

	"github.com/leash-des/leash/engine/internal/bdd"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/internal/sorting"
)

// longestLabel is the most literals in the label of an edge.
const longestLabel = 256

// TooLong stands for a formula that is too long to be worth reading.
const TooLong = "(too long to show)"

// An Edge is a successor, with the letters that lead to it.
type Edge struct {
	To int32
	// Label is a Boolean formula, or TooLong.
	Label string
}

// Edges returns the edges that leave q, in the order of their targets.
func (d *DFA) Edges(q int32) []Edge {
	m := bdd.New(nil)
	style := notation{order: &d.order, names: d.spellings, truth: "true", and: " & ", or: " | ", xor: " xor "}
	guards := d.guards(m, d.roots[q], map[branch][]guard{})
	successors := d.Successors(q)
	edges := make([]Edge, len(successors))
	for i, to := range successors {
		edges[i] = Edge{to, TooLong}
		if m.Err() != nil {
			continue
		}
		if label, ok := style.label(m, guards[i].letters); ok {
			edges[i].Label = label
		}
	}
	return edges
}

// A guard is the set of letters that lead to a state.
type guard struct {
	to      int32
	letters bdd.Node
}

// guards returns the guard of each state below b, in order, unless m stops.
func (d *DFA) guards(m *bdd.Manager, b branch, known map[branch][]guard) []guard {
	if b.isLeaf() {
		return []guard{{b.state(), bdd.True}}
	}
	merged, ok := known[b]
	if ok || m.Err() != nil {
		return merged
	}
	stack.Descend()
	t := d.tests[b]
	lows, highs := d.guards(m, t.next[0], known), d.guards(m, t.next[1], known)
	for len(lows)+len(highs) > 0 {
		to := int32(d.Size())
		for _, side := range [...][]guard{lows, highs} {
			if len(side) > 0 {
				to = min(to, side[0].to)
			}
		}
		merged = append(merged, guard{to, m.Make(d.levels[t.atom], take(&lows, to), take(&highs, to))})
	}
	known[b] = merged
	return merged
}

// take removes the first guard if it leads to the given state, and returns its letters.
func take(guards *[]guard, to int32) bdd.Node {
	if len(*guards) == 0 || (*guards)[0].to != to {
		return bdd.False
	}
	letters := (*guards)[0].letters
	*guards = (*guards)[1:]
	return letters
}

// A notation is a way to write guards. One with no xor does without.
type notation struct {
	*order
	names               []string
	truth, and, or, xor string
}

func (n *notation) label(m *bdd.Manager, letters bdd.Node) (string, bool) {
	if letters == bdd.True {
		return n.truth, true
	}
	e, ok := m.Describe(letters, longestLabel, n.xor != "")
	if !ok {
		return "", false
	}
	n.sort(&e)
	var b strings.Builder
	n.write(&b, e, false)
	return b.String(), true
}

// sort puts operands in the order in which the goal names them. It leaves in
// each Level the index of the first proposition below it.
func (n *notation) sort(e *bdd.Expression) {
	stack.Descend()
	if e.Op == bdd.Variable {
		e.Level = n.atomAt(e.Level)
		return
	}
	for i := range e.Args {
		n.sort(&e.Args[i])
	}
	sorting.Stable(e.Args, func(a, b bdd.Expression) int { return cmp.Compare(a.Level, b.Level) })
	e.Level = e.Args[0].Level
}

func (n *notation) write(b *strings.Builder, e bdd.Expression, nested bool) {
	stack.Descend()
	if e.Negated {
		b.WriteByte('!')
	}
	if e.Op == bdd.Variable {
		b.WriteString(n.names[e.Level])
		return
	}
	if nested || e.Negated {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	operator := [...]string{bdd.Conjunction: n.and, bdd.Disjunction: n.or, bdd.Parity: n.xor}[e.Op]
	for i, arg := range e.Args {
		if i > 0 {
			b.WriteString(operator)
		}
		n.write(b, arg, true)
	}
}
