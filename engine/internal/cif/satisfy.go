package cif

import (
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// Whether a term can hold is decided by branch and bound over intervals. Each
// slot has an interval, and a term is worked out on them to an interval that holds
// all its values. If that does not decide it, a slot that it waits for is cut in
// half, and each half is tried. A guard such as x < 500000 takes twenty cuts. The
// worst case is exponential, so the search gives up after a fixed number of steps.

// maxSearch bounds the steps of one search. It is a few milliseconds.
const maxSearch = 100_000

type answer uint8

const (
	never answer = iota
	sometimes
	unknown
)

// An interval holds the whole numbers from low to high. A truth value is 0 or 1.
type interval struct{ low, high int64 }

func point(number int64) interval { return interval{number, number} }

func (i interval) isPoint() bool { return i.low == i.high }

func (i interval) negated() interval { return interval{1 - i.high, 1 - i.low} }

func truthRange(must, may bool) interval {
	switch {
	case must:
		return point(1)
	case may:
		return interval{0, 1}
	}
	return point(0)
}

func compareRanges(op syntax.Op, a, b interval) interval {
	switch op {
	case syntax.OpEqual, syntax.OpIff:
		return truthRange(a.isPoint() && a == b, a.low <= b.high && b.low <= a.high)
	case syntax.OpLess:
		return truthRange(a.high < b.low, a.low < b.high)
	case syntax.OpGreater:
		return compareRanges(syntax.OpLess, b, a)
	}
	return compareRanges(opposites[op], a, b).negated()
}

func combineRanges(op syntax.Op, a, b interval) interval {
	switch op {
	case syntax.OpAnd:
		return interval{min(a.low, b.low), min(a.high, b.high)}
	case syntax.OpOr:
		return interval{max(a.low, b.low), max(a.high, b.high)}
	case syntax.OpImplies:
		return combineRanges(syntax.OpOr, a.negated(), b)
	case syntax.OpAdd:
		return interval{a.low + b.low, a.high + b.high}
	case syntax.OpSubtract:
		return interval{a.low - b.high, a.high - b.low}
	case syntax.OpDivide:
		return interval{a.low / b.low, a.high / b.low}
	case syntax.OpRemainder:
		if a.low/b.low == a.high/b.low {
			return interval{a.low % b.low, a.high % b.low}
		}
		return interval{0, b.low - 1}
	}
	return compareRanges(op, a, b)
}

type search struct {
	// narrowed holds the slots that have been cut. The others have their whole range.
	narrowed map[*slot]interval
	steps    int
}

// canHold says whether a truth-valued term holds in some state, reachable or not.
func (ts *terms) canHold(t *term) answer {
	s := search{narrowed: map[*slot]interval{}}
	found := s.solve(t)
	// A step takes far less than making a term does.
	ts.spend(s.steps / 16)
	return found
}

func (s *search) rangeOf(of *slot) interval {
	if i, cut := s.narrowed[of]; cut {
		return i
	}
	return of.typ.interval
}

func (s *search) solve(t *term) answer {
	result, open := s.bound(t)
	switch {
	case result.low == 1:
		return sometimes
	case result.high == 0:
		return never
	case s.steps > maxSearch:
		return unknown
	}
	whole := s.rangeOf(open)
	middle := whole.low + (whole.high-whole.low)/2
	s.narrowed[open] = interval{whole.low, middle}
	found := s.solve(t)
	if found == never {
		s.narrowed[open] = interval{middle + 1, whole.high}
		found = s.solve(t)
	}
	s.narrowed[open] = whole
	return found
}

// bound returns an interval that holds the term's values. Unless that is a
// point, it also returns a slot whose cutting would narrow it.
func (s *search) bound(t *term) (interval, *slot) {
	stack.Descend()
	s.steps++
	switch {
	case t.isConstant():
		return point(t.number), nil
	case t.slot != nil && t.slot.automaton != nil:
		return compareRanges(syntax.OpEqual, s.rangeOf(t.slot), point(t.number)), t.slot
	case t.slot != nil:
		return s.rangeOf(t.slot), t.slot
	case s.steps > maxSearch:
		return t.typ.interval, nil
	}

	result, open := s.bound(t.args[0])
	switch t.op {
	case syntax.OpNot:
		return result.negated(), open
	case syntax.OpIf:
		if result.isPoint() {
			return s.bound(t.args[2-result.low])
		}
		then, _ := s.bound(t.args[1])
		otherwise, _ := s.bound(t.args[2])
		return interval{min(then.low, otherwise.low), max(then.high, otherwise.high)}, open
	}
	for _, arg := range t.args[1:] {
		next, waitsFor := s.bound(arg)
		if result.isPoint() {
			open = waitsFor
		}
		result = combineRanges(t.op, result, next)
	}
	return result, open
}
