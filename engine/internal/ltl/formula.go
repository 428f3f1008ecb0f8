// Package ltl reads, checks and prints formulas of linear temporal logic.
package ltl

import (
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// The limits on one formula. They keep every recursive walk within a browser's stack.
const (
	// MaxNesting bounds how deep operators, and brackets, nest.
	MaxNesting = 1000
	// MaxBound is the largest number in X[n], F[n:m], G[n:m] and U[n:m].
	MaxBound = 10_000
	// MaxTerms bounds the propositions, constants and operators of one formula.
	MaxTerms = 100_000
)

// An Op is the operator at the top of a formula.
type Op uint8

// The operators: those with no operand, with one, with several and with two.
const (
	OpTrue Op = iota
	OpFalse
	OpAtom

	OpNot
	OpNext
	OpEventually
	OpAlways

	OpAnd
	OpXor
	OpOr

	OpImplies
	OpIff
	OpUntil
	OpStrongRelease
	OpRelease
	OpWeakUntil
	// OpBoundedUntil is U[n:m]: the right side at one of those steps, and the left at every step before it.
	OpBoundedUntil
)

func (op Op) isPrefix() bool { return OpNot <= op && op <= OpAlways }
func (op Op) isInfix() bool  { return op >= OpAnd }

// IsList reports whether op takes any number of operands, in any order.
func (op Op) IsList() bool { return OpAnd <= op && op <= OpOr }

// IsTemporal reports whether op looks at later steps.
func (op Op) IsTemporal() bool {
	return OpNext <= op && op <= OpAlways || op >= OpUntil
}

// Unbounded is the To of an F, a G or a bounded until that looks ahead for ever.
const Unbounded = -1

// An Atom is a proposition. Component is empty but in Component.state.
type Atom struct {
	Component, Name string
	// Comparison is set when Name is no name, but an expression such as n == 1.
	Comparison bool
}

// A Formula is a syntax tree, grouped as it was typed.
type Formula struct {
	Op   Op
	Args []*Formula
	Atom Atom
	// Spelling is how to type Atom where this formula was read.
	Spelling string
	// From and To are the first and last step that X, F, G or a bounded until looks at.
	From, To int
	At       source.Span
	// word is the word whose first letter this operator was, if that may be one proposition: the Goal of G oal.
	word string
}

// And joins formulas. Of none it is true.
func And(parts ...*Formula) *Formula {
	switch len(parts) {
	case 0:
		return &Formula{Op: OpTrue}
	case 1:
		return parts[0]
	}
	return &Formula{Op: OpAnd, Args: parts, At: parts[0].At}
}

// An AtomUse is a proposition and a place where it is used.
type AtomUse struct {
	Atom
	At source.Span
}

// Atoms returns the first use of each proposition, in order.
func (f *Formula) Atoms() []AtomUse {
	var uses []AtomUse
	seen := map[Atom]bool{}
	f.Walk(func(g *Formula) bool {
		if g.Op == OpAtom && !seen[g.Atom] {
			seen[g.Atom] = true
			uses = append(uses, AtomUse{g.Atom, g.At})
		}
		return true
	})
	return uses
}

// TemporalParts counts the temporal operators, where X[n] and F[m:n] count n.
func (f *Formula) TemporalParts() (parts int) {
	f.Walk(func(g *Formula) bool {
		if g.Op.IsTemporal() {
			parts += max(g.From, g.To, 1)
		}
		return true
	})
	return parts
}

// Walk visits f and then, if visit returns true, its operands from the left.
func (f *Formula) Walk(visit func(*Formula) bool) {
	stack.Descend()
	if visit(f) {
		for _, arg := range f.Args {
			arg.Walk(visit)
		}
	}
}

// Eval returns the value of a formula that passed CheckBoolean.
func (f *Formula) Eval(holds func(Atom) bool) bool {
	stack.Descend()
	switch f.Op {
	case OpTrue, OpFalse:
		return f.Op == OpTrue
	case OpAtom:
		return holds(f.Atom)
	case OpNot:
		return !f.Args[0].Eval(holds)
	case OpAnd, OpOr:
		decisive := f.Op == OpOr
		for _, arg := range f.Args {
			if arg.Eval(holds) == decisive {
				return decisive
			}
		}
		return !decisive
	case OpXor, OpIff:
		value := f.Op == OpIff
		for _, arg := range f.Args {
			value = value != arg.Eval(holds)
		}
		return value
	case OpImplies:
		return !f.Args[0].Eval(holds) || f.Args[1].Eval(holds)
	default:
		panic("ltl: Eval of a temporal formula")
	}
}
