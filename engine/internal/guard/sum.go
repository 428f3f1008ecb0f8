package guard

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// Many guards count: parts + M1.busy + M2.busy < 3. As a cover that is exponentially
// long. Each needed slot alone tells some state that is on from one that is off,
// which says whether it counts for the event or against it. So guess the sum, with
// weights of 1 and -1, take its greatest value on the on side, and try that as the bound.

const (
	// largest keeps every sum far from an overflow.
	largest = 1 << 40
	// wide is from where a second variable's range would multiply the size of the sum's diagram too much.
	wide = 1 << 10
)

// A term is a number, or a condition that counts as 0 or 1.
type term struct {
	expr *model.Expr
	text string
	// negative is set if it is subtracted.
	negative bool
}

// boundedSum returns a guard of the form sum <= bound, or nil if the guess fails.
func (s *simplifier) boundedSum(whole, needed split, slots []int) *formula {
	slots = slices.Sorted(slices.Values(slots))
	if len(slots) < 2 || !s.canSum(slots) {
		return nil
	}
	// Variables come first, as people write it.
	firstVariable, _ := slices.BinarySearch(slots, len(s.model.Components))
	slots = slices.Concat(slots[firstVariable:], slots[:firstVariable])

	var terms []term
	sum := &model.Expr{Op: model.OpAdd}
	reach := int64(0)
	until := s.Work() + polishing
	for _, slot := range slots {
		t, found := s.termOf(needed, slot, slots)
		if !found || s.Work() > until {
			return nil
		}
		terms = append(terms, t)
		if t.negative {
			t.expr = &model.Expr{Op: model.OpNegate, Args: []*model.Expr{t.expr}}
		}
		sum.Args = append(sum.Args, t.expr)
		a := s.axisOf(slot)
		reach += max(a.high, -a.low)
	}

	// A name makes the engine work the sum out once. It is exact on the whole split, whose states can be reached.
	named := &model.Expr{Op: model.OpNamed, Args: []*model.Expr{sum}}
	above := func(bound int64) set {
		return s.Where(&model.Expr{Op: model.OpGreater, Args: []*model.Expr{named, {Op: model.OpNumber, Value: bound}}})
	}
	bound := farthest(reach, -reach, func(bound int64) bool { return !s.Meets(whole.on, above(bound)) })
	if s.Minus(whole.off, above(bound)) != mdd.Empty {
		return nil
	}
	return s.leaf(spellSum(terms, bound))
}

func (s *simplifier) canSum(slots []int) bool {
	wideOnes := 0
	for _, slot := range slots {
		a := s.axisOf(slot)
		if s.inMap(slot) || a.high > largest || a.low < -largest {
			return false
		}
		if a.ordered && a.high-a.low > wide {
			wideOnes++
		}
	}
	return wideOnes < 2 || len(slots) == 2 && s.interleaved(slots[0], slots[1])
}

// interleaved reports whether the digits of two variables take turns, which keeps their sum small.
func (s *simplifier) interleaved(a, b int) bool {
	first, second := s.SlotLevels(a), s.SlotLevels(b)
	return first[0] > second[len(second)-1] && second[0] > first[len(first)-1]
}

// termOf guesses how a slot counts towards the off side.
func (s *simplifier) termOf(needed split, slot int, slots []int) (term, bool) {
	a, levels := s.axisOf(slot), s.levelsOf(slot)
	// In these states, changing the slot alone leads to the other side.
	on := s.And(needed.on, s.Exists(needed.off, levels))
	off := s.And(needed.off, s.Exists(needed.on, levels))
	if on == mdd.Empty {
		return term{}, false
	}

	if a.ordered {
		state := s.Any(on)
		for _, other := range slots {
			if other != slot {
				off = s.And(off, s.between(s.axisOf(other), state[other], state[other]))
			}
		}
		return term{s.read(slot), name(s.Machine.SlotName(slot)), s.Any(off)[slot] < state[slot]}, true
	}

	l := literal{axis: a, in: s.valuesIn(a, off), out: s.valuesIn(a, on)}
	if len(without(l.in, l.out)) < len(l.in) {
		return term{}, false
	}
	// Either side's values make a term. The fewer are shorter, and a truth value reads best as it is.
	negative := len(l.out) < len(l.in) || s.isTruth(slot) && l.in[0] == 0
	if negative {
		l.in, l.out = l.out, l.in
	}
	text := inline(s.spellLiteral(l, false))
	if strings.Contains(text, " ") {
		text = "(" + text + ")"
	}
	return term{s.isAmong(slot, l.in), text, negative}, true
}

func (s *simplifier) read(slot int) *model.Expr {
	return &model.Expr{Op: model.OpRead, Index: slot - len(s.model.Components)}
}

func (s *simplifier) isAmong(slot int, values []int64) *model.Expr {
	some := &model.Expr{Op: model.OpOr}
	for _, value := range values {
		is := &model.Expr{Op: model.OpIn, Index: slot, States: []int{int(value)}}
		if slot >= len(s.model.Components) {
			is = &model.Expr{Op: model.OpEqual, Args: []*model.Expr{s.read(slot), {Op: model.OpNumber, Value: value}}}
		}
		some.Args = append(some.Args, is)
	}
	return some
}
