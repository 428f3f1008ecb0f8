package dfa

import (
	"slices"
	"sync"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/residual"
	"github.com/leash-des/leash/engine/internal/stack"
)

// remainders holds what is left to do in the states asked about so far.
type remainders struct {
	sync.Mutex
	rewriter *residual.Rewriter
	terms    map[int32]*residual.Term
}

// Remaining returns [DFA.Rest] as text, or TooLong.
func (d *DFA) Remaining(q int32) string {
	if rest := d.Rest(q); rest != nil {
		return rest.String()
	}
	return TooLong
}

// Rest returns what is left to do in q: a formula with the same good prefixes,
// or nil if that is too long to read. It rewrites the goal along a shortest word
// that leads to q, so whatever is still open reads as it was typed.
func (d *DFA) Rest(q int32) *ltl.Formula {
	switch q {
	case d.Accepting:
		return &ltl.Formula{Op: ltl.OpTrue}
	case d.Rejecting:
		return &ltl.Formula{Op: ltl.OpFalse}
	}
	n := &d.notes
	n.Lock()
	defer n.Unlock()
	if n.rewriter == nil {
		rewriter, goal := residual.New(d.goal)
		n.rewriter = rewriter
		n.terms = map[int32]*residual.Term{0: goal}
	}
	var path []int32
	term, known := n.terms[q]
	for ; !known; term, known = n.terms[q] {
		path = append(path, q)
		q = d.parents[q]
	}
	for _, next := range slices.Backward(path) {
		if term != nil {
			letter := map[ltl.Atom]bool{}
			d.findLetter(d.roots[d.parents[next]], next, letter, map[branch]bool{})
			term = n.rewriter.After(term, letter)
		}
		n.terms[next] = term
	}
	if term == nil {
		return nil
	}
	return &term.Formula
}

// findLetter fills in a letter that leads from b to a state, leaving propositions false where it can.
func (d *DFA) findLetter(b branch, to int32, letter map[ltl.Atom]bool, tried map[branch]bool) bool {
	if b.isLeaf() || tried[b] {
		return b == leaf(to)
	}
	stack.Descend()
	tried[b] = true
	t := d.tests[b]
	if d.findLetter(t.next[0], to, letter, tried) {
		return true
	}
	found := d.findLetter(t.next[1], to, letter, tried)
	if found {
		letter[d.Atoms[t.atom]] = true
	}
	return found
}
