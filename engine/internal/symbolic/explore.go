package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// A range must cost nothing until its values are reached, but the diagram of
// x * y grows with the ranges of both. So a wide variable in such arithmetic is
// explored by value: expressions are worked out only for the values seen so far,
// and events fire only from those. What they reach adds values, and all is made
// again, until no value is new. Then the diagrams are exact on reachable states.

// slowRoundsPerDigit is how many rounds may find only a few values each. After that
// values are added 16 at a time, then 256, so that a counter does not take a round a value.
const slowRoundsPerDigit = 24

// An exploration holds the values seen so far of some variables that meet in arithmetic.
type exploration struct {
	slots      []int
	seen       Set
	slowRounds int
}

// encode makes the diagrams of all events and conditions.
func (s *Space) encode(uses [][]use) {
	var keep []*Set
	s.values.explored = map[int]*exploration{}
	for _, slots := range hardGroups(s.Machine.Model, s.options) {
		x := &exploration{slots: slots}
		x.seen = s.valuesOf(x, s.Initial)
		s.explorations = append(s.explorations, x)
		keep = append(keep, &x.seen)
		for _, slot := range slots {
			s.values.explored[slot] = x
		}
	}
	mark := s.Mark()
	s.encodeEvents(uses)
	if len(keep) == 0 {
		return
	}

	for s.reachable = s.explore(s.Initial); s.seeMore(); s.reachable = s.explore(s.reachable) {
		s.Tidy(mark, keep...)
		s.encodeEvents(uses)
	}
	// An earlier round may have gone past a state that it could not yet tell was unsafe.
	if s.options.UpToUnsafe {
		s.reachable = mdd.Empty
	}
}

// seeMore adds the values that reachable states have, and reports whether any is new.
func (s *Space) seeMore() (more bool) {
	for _, x := range s.explorations {
		fresh := s.Minus(s.reachable, x.seen)
		if fresh == mdd.Empty {
			continue
		}
		fresh = s.valuesOf(x, fresh)
		x.seen = s.Or(x.seen, fresh)
		more = true
		// A few values take a few nodes for each digit.
		const few = 4
		if s.NodesOf(fresh) <= few*len(x.slots)*len(s.fields[x.slots[0]].levels) {
			x.slowRounds++
		}
	}
	return more
}

// valuesOf returns the states in which the variables have values that they have in a set, or ones near those.
func (s *Space) valuesOf(x *exploration, set Set) Set {
	var others []mdd.Level
	for slot, f := range s.fields {
		kept := 0
		if slices.Contains(x.slots, slot) {
			kept = max(len(f.levels)-x.slowRounds/slowRoundsPerDigit, 0)
		}
		others = append(others, f.levels[kept:]...)
	}
	return s.Exists(set, s.Levels(others))
}

// withinSeen returns the states in which all that an event reads has been seen.
func (s *Space) withinSeen(event int32) Set {
	within := mdd.All
	for _, slot := range s.Machine.Rule(event).Slots {
		if x := s.values.explored[slot]; x != nil {
			within = s.And(within, x.seen)
		}
	}
	return within
}

// hardGroups returns the slots of the wide variables that are multiplied or
// divided, or that meet so many others that their digits cannot all be carried
// along. Those that meet are in one group.
func hardGroups(m *model.Model, o Options) [][]int {
	if !slices.ContainsFunc(m.Variables, isWide) {
		return nil
	}
	// Below these, a factor or a divisor multiplies the size of a diagram by little.
	const smallFactor, fewVariables = 16, 3
	hard := map[int]bool{}
	eachArithmetic(m, o, func(e *model.Expr, slots []int) {
		last, known := constantOf(e.Args[len(e.Args)-1])
		small := known && len(e.Args) == 2 && last >= -smallFactor && last <= smallFactor
		if !small && (e.Op == model.OpMultiply || e.Op == model.OpDivide || e.Op == model.OpRemainder) {
			for _, slot := range slots {
				hard[slot] = isWideSlot(m, slot)
			}
		}
	})
	groups := slices.DeleteFunc(wideGroups(m, o), func(group []int) bool {
		return len(group) <= fewVariables && !slices.ContainsFunc(group, func(slot int) bool { return hard[slot] })
	})
	for slot := range m.Slots() {
		if hard[slot] && !slices.ContainsFunc(groups, func(group []int) bool { return slices.Contains(group, slot) }) {
			groups = append(groups, []int{slot})
		}
	}
	return groups
}

// isWide reports whether a variable has more than two digits.
func isWide(v *model.Variable) bool { return uint64(v.High-v.Low) >= mdd.MaxSize*mdd.MaxSize }

func isWideSlot(m *model.Model, slot int) bool {
	return slot >= len(m.Components) && isWide(m.Variables[slot-len(m.Components)])
}

func constantOf(e *model.Expr) (int64, bool) {
	for e.Op == model.OpNamed {
		e = e.Args[0]
	}
	return e.Value, e.Op == model.OpNumber
}

// eachArithmetic visits each operation on numbers in a model, with the slots
// that it reads. An update counts as a comparison of its variable with its value.
func eachArithmetic(m *model.Model, o Options, visit func(e *model.Expr, slots []int)) {
	open := slices.Concat(o.Reads, o.alsoReads)
	for _, w := range o.watchers {
		open = append(open, w.reads...)
	}
	for _, condition := range slices.Concat(m.Forbidden, m.Marked) {
		open = append(open, condition.Expr)
	}
	lines := map[*model.Line]bool{nil: true}
	for _, c := range m.Components {
		for _, t := range c.Transitions {
			if lines[t.Line] {
				continue
			}
			lines[t.Line] = true
			open = append(open, t.Line.Guard.Expr)
			for _, u := range t.Line.Updates {
				open = append(open, &model.Expr{Op: model.OpEqual, Args: []*model.Expr{{Op: model.OpRead, Index: u.Variable}, u.Value}})
			}
		}
	}

	seen := map[*model.Expr]bool{nil: true}
	for len(open) > 0 {
		e := open[len(open)-1]
		open = open[:len(open)-1]
		if seen[e] {
			continue
		}
		seen[e] = true
		open = append(open, e.Args...)
		if len(e.Args) > 1 && !game.IsConnective(e.Op) {
			visit(e, machine.Reads(m, e))
		}
	}
}

// wideGroups returns the slots of the wide variables that meet in arithmetic.
// The digits of a group must take turns, or x < y would need a node for each x.
func wideGroups(m *model.Model, o Options) (groups [][]int) {
	if !slices.ContainsFunc(m.Variables, isWide) {
		return nil
	}
	eachArithmetic(m, o, func(_ *model.Expr, slots []int) {
		joined := slices.DeleteFunc(slices.Clone(slots), func(slot int) bool { return !isWideSlot(m, slot) })
		if len(joined) < 2 {
			return
		}
		groups = slices.DeleteFunc(groups, func(group []int) bool {
			meets := slices.ContainsFunc(group, func(slot int) bool { return slices.Contains(slots, slot) })
			if meets {
				joined = append(joined, group...)
			}
			return meets
		})
		slices.Sort(joined)
		groups = append(groups, slices.Compact(joined))
	})
	return groups
}
