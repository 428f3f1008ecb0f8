package residual

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/stack"
)

// After returns what the rest of a word must satisfy if the whole is to satisfy
// t and starts with the letter. It returns nil when that is too long to read.
func (r *Rewriter) After(t *Term, letter map[ltl.Atom]bool) *Term {
	r.letter = letter
	r.after = map[*Term]*Term{}
	r.implied = map[[2]*Term]bool{}
	r.effort = mostEffort
	t = r.step(t)
	if t.size > r.largest || t.height > ltl.MaxNesting {
		return nil
	}
	return t
}

func (r *Rewriter) step(t *Term) *Term {
	next, ok := r.after[t]
	if ok {
		return next
	}
	stack.Descend()
	switch {
	case t.From > 0 && t.Op == ltl.OpBoundedUntil:
		next = r.and(r.step(t.operands[0]), r.shorten(t))
	case t.From > 0:
		next = r.shorten(t)
	default:
		operands := make([]*Term, len(t.operands))
		for i, operand := range t.operands {
			operands[i] = r.step(operand)
		}
		next = r.unfold(t, operands)
	}
	r.after[t] = next
	return next
}

// unfold returns what is left of t, given what is left of its operands.
func (r *Rewriter) unfold(t *Term, left []*Term) *Term {
	switch t.Op {
	case ltl.OpTrue, ltl.OpFalse:
		return t
	case ltl.OpAtom:
		return r.constant(r.letter[t.Atom])
	case ltl.OpNext, ltl.OpEventually, ltl.OpAlways:
		if t.To == 0 {
			return left[0]
		}
		if t.Op == ltl.OpAlways {
			return r.and(left[0], r.shorten(t))
		}
		return r.or(left[0], r.shorten(t))
	case ltl.OpUntil, ltl.OpWeakUntil:
		return r.or(left[1], r.and(left[0], t))
	case ltl.OpBoundedUntil:
		if t.To == 0 {
			return left[1]
		}
		return r.or(left[1], r.and(left[0], r.shorten(t)))
	case ltl.OpRelease, ltl.OpStrongRelease:
		return r.and(left[1], r.or(left[0], t))
	case ltl.OpNot:
		return r.not(left[0])
	case ltl.OpAnd, ltl.OpOr:
		return r.join(t.Op, left, t.operands)
	case ltl.OpImplies:
		if r.isConstant(left[0]) || r.isConstant(left[1]) {
			return r.or(r.not(left[0]), left[1])
		}
		return r.make(t.Op, left...)
	default:
		return r.parity(t.Op, left)
	}
}

// shorten moves the bounds of an X, F, G or bounded until one step nearer.
func (r *Rewriter) shorten(t *Term) *Term {
	f := ltl.Formula{Op: t.Op, From: max(t.From-1, 0), To: max(t.To-1, ltl.Unbounded)}
	if f.To == 0 {
		return t.operands[len(t.operands)-1]
	}
	if f.Op == ltl.OpBoundedUntil && f.From == 0 && f.To == ltl.Unbounded {
		return r.make(ltl.OpUntil, t.operands...)
	}
	return r.intern(f, t.operands...)
}

func (r *Rewriter) isConstant(t *Term) bool { return t == r.truth || t == r.falsity }

func (r *Rewriter) not(t *Term) *Term {
	switch {
	case r.isConstant(t):
		return r.constant(t == r.falsity)
	case t.Op == ltl.OpNot:
		return t.operands[0]
	}
	return r.make(ltl.OpNot, t)
}

// parity drops the constants from a xor or an iff.
func (r *Rewriter) parity(op ltl.Op, operands []*Term) *Term {
	if !slices.ContainsFunc(operands, r.isConstant) {
		return r.make(op, operands...)
	}
	negated := op == ltl.OpIff
	for _, operand := range operands {
		negated = negated != (operand == r.truth)
	}
	t := r.list(ltl.OpXor, slices.DeleteFunc(operands, r.isConstant))
	if negated {
		return r.not(t)
	}
	return t
}

// list is like make, for any number of operands.
func (r *Rewriter) list(op ltl.Op, operands []*Term) *Term {
	switch len(operands) {
	case 0:
		return r.constant(op == ltl.OpAnd)
	case 1:
		return operands[0]
	}
	return r.make(op, operands...)
}
