package symbolic

import (
	"maps"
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

// roundsPerDigit is how many rounds find values one by one. After that they are
// added 16 at a time, then 256, so that a counter does not take a round a value.
const roundsPerDigit = 32

// encode makes the diagrams of all events and conditions.
func (s *Space) encode(uses [][]use) {
	m := s.Machine.Model
	s.values.seen = map[int]Set{}
	for _, variable := range hardVariables(m, s.options) {
		s.values.seen[variable] = s.among(m.VariableSlot(variable), []int64{m.Variables[variable].Initial})
	}
	s.encodeEvents(uses)
	if len(s.values.seen) == 0 {
		return
	}

	rounds := map[int]int{}
	mark := s.Mark()
	for s.reachable = s.explore(s.Initial); s.seeMore(rounds); s.reachable = s.explore(s.reachable) {
		s.tidySeen(mark)
		s.encodeEvents(uses)
	}
	// An earlier round may have gone past a state that it could not yet tell was unsafe.
	if s.options.UpToUnsafe {
		s.reachable = mdd.Empty
	}
}

// seeMore adds the values that reachable states have, and reports whether any is new.
func (s *Space) seeMore(rounds map[int]int) (more bool) {
	for _, variable := range slices.Sorted(maps.Keys(s.values.seen)) {
		seen := s.values.seen[variable]
		fresh := s.Minus(s.reachable, seen)
		if fresh == mdd.Empty {
			continue
		}
		levels := s.fields[s.Machine.Model.VariableSlot(variable)].levels
		kept := levels[:max(len(levels)-rounds[variable]/roundsPerDigit, 0)]
		var others []mdd.Level
		for l := mdd.Level(2); l <= s.Top(); l += 2 {
			if !slices.Contains(kept, l) {
				others = append(others, l)
			}
		}
		s.values.seen[variable] = s.Or(seen, s.Exists(fresh, s.Levels(others)))
		rounds[variable]++
		more = true
	}
	return more
}

func (s *Space) tidySeen(mark mdd.Mark) {
	places := map[int]*Set{}
	for variable, seen := range s.values.seen {
		places[variable] = &seen
	}
	s.Tidy(mark, slices.Collect(maps.Values(places))...)
	for variable, place := range places {
		s.values.seen[variable] = *place
	}
}

// withinSeen returns the states in which all that an event reads has been seen.
func (s *Space) withinSeen(event int32) Set {
	within := mdd.All
	for _, slot := range s.Machine.Rule(event).Slots {
		if seen, explored := s.values.seen[slot-len(s.Machine.Model.Components)]; explored {
			within = s.And(within, seen)
		}
	}
	return within
}

// hardVariables returns the wide variables that are multiplied or divided, or
// that meet so many others that their digits cannot all be carried along.
func hardVariables(m *model.Model, o Options) []int {
	if !slices.ContainsFunc(m.Variables, isWide) {
		return nil
	}
	// Below these, a factor or a divisor multiplies the size of a diagram by little.
	const smallFactor, fewVariables = 16, 3
	var hard []int
	eachArithmetic(m, o, func(e *model.Expr, slots []int) {
		wide := slices.DeleteFunc(slices.Clone(slots), func(slot int) bool { return !isWideSlot(m, slot) })
		scales := e.Op == model.OpMultiply || e.Op == model.OpDivide || e.Op == model.OpRemainder
		if last, known := constantOf(e.Args[len(e.Args)-1]); known && len(e.Args) == 2 && max(last, -last) <= smallFactor && len(wide) == 1 {
			scales = false
		}
		if scales || len(wide) > fewVariables {
			for _, slot := range wide {
				hard = append(hard, slot-len(m.Components))
			}
		}
	})
	for _, group := range wideGroups(m, o) {
		for _, slot := range group {
			if len(group) > fewVariables {
				hard = append(hard, slot-len(m.Components))
			}
		}
	}
	slices.Sort(hard)
	return slices.Compact(hard)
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
