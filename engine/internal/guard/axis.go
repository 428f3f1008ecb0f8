package guard

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// An axis is one thing that a guard can test: a component's state, a variable, or a coordinate in a map.
type axis struct {
	slot      int
	low, high int64
	// ordered is set on a number, which is tested for a range. Any other axis is tested for some values.
	ordered bool
	// coordinate is "x" or "y" for one, and table then holds its value in each state.
	coordinate string
	table      []int64
}

// A literal is a test of one axis.
type literal struct {
	*axis
	// An ordered axis has to be within from and to.
	from, to int64
	// Any other passes with the values of in, and fails with those of out. The rest do not matter.
	in, out []int64
}

// axisOf returns the axis that is all of a slot.
func (s *simplifier) axisOf(slot int) *axis {
	if slot < len(s.model.Components) {
		return &axis{slot: slot, high: int64(len(s.model.Components[slot].States) - 1)}
	}
	v := s.model.Variables[slot-len(s.model.Components)]
	return &axis{slot: slot, low: v.Low, high: v.High, ordered: v.Names == nil}
}

// axesOf is axisOf for several slots, but gives two coordinates for a component in a map.
func (s *simplifier) axesOf(slots []int) (axes []*axis) {
	for _, slot := range slots {
		if !s.inMap(slot) {
			axes = append(axes, s.axisOf(slot))
			continue
		}
		x := &axis{slot: slot, ordered: true, coordinate: "x"}
		y := &axis{slot: slot, ordered: true, coordinate: "y"}
		for _, cell := range s.model.Components[slot].Cells {
			x.table = append(x.table, int64(cell.X))
			y.table = append(y.table, int64(cell.Y))
		}
		for _, a := range []*axis{x, y} {
			a.low = slices.Min(a.table)
			a.high = slices.Max(a.table)
			axes = append(axes, a)
		}
	}
	return axes
}

func (s *simplifier) inMap(slot int) bool {
	return slot < len(s.model.Components) && s.model.Components[slot].Map != nil
}

func (a *axis) valueIn(state model.Vector) int64 {
	if a.table != nil {
		return a.table[state[a.slot]]
	}
	return state[a.slot]
}

// between returns the states in which an axis is within two values.
func (s *simplifier) between(a *axis, from, to int64) set {
	if a.slot < len(s.model.Components) {
		return s.inStates(a.slot, func(state int) bool {
			value := int64(state)
			if a.table != nil {
				value = a.table[state]
			}
			return from <= value && value <= to
		})
	}
	if from == a.low {
		return s.atMost(a.slot, to)
	}
	return s.Minus(s.atMost(a.slot, to), s.atMost(a.slot, from-1))
}

func (s *simplifier) inStates(component int, wanted func(state int) bool) set {
	in := &model.Expr{Op: model.OpIn, Index: component}
	for state := range s.model.Components[component].States {
		if wanted(state) {
			in.States = append(in.States, state)
		}
	}
	return s.Where(in)
}

// atMost compares a variable digit by digit. Where would be exact only for the states that can be reached.
func (s *simplifier) atMost(slot int, value int64) set {
	lower := mdd.All
	for _, level := range slices.Backward(s.SlotLevels(slot)) {
		children := make([]set, s.Size(level))
		digit := s.Digit(level, value)
		for less := range digit {
			children[less] = mdd.All
		}
		children[digit] = lower
		lower = s.Make(level, children)
	}
	return lower
}

// among returns the states in which an axis that is not ordered has one of some values, which are sorted.
func (s *simplifier) among(a *axis, values []int64) set {
	if a.slot < len(s.model.Components) {
		return s.inStates(a.slot, func(state int) bool { return has(values, int64(state)) })
	}
	union := mdd.Empty
	for _, value := range values {
		union = s.Or(union, s.between(a, value, value))
	}
	return union
}

func has(sorted []int64, value int64) bool {
	_, found := slices.BinarySearch(sorted, value)
	return found
}

func without(values, sorted []int64) []int64 {
	return slices.DeleteFunc(slices.Clone(values), func(value int64) bool { return has(sorted, value) })
}

// valuesIn returns the values that an axis has in a set, in order. It must not be an ordered one.
func (s *simplifier) valuesIn(a *axis, states set) (values []int64) {
	var others []mdd.Level
	for level := mdd.Level(2); level <= s.Level(states); level += 2 {
		if s.Slot(level) != a.slot {
			others = append(others, level)
		}
	}
	states = s.Exists(states, s.Levels(others))
	digits := s.NewVector()
	for value := a.low; value <= a.high; value++ {
		for _, level := range s.SlotLevels(a.slot) {
			digits.Put(level, s.Digit(level, value))
		}
		if s.Contains(states, digits) {
			values = append(values, value)
		}
	}
	return values
}

// farthest returns the last value on the way from one to another, up or down, that
// passes a test. The first must pass, and no value that passes follow one that fails.
// It gallops, so a near answer takes few tests however wide the range is.
func farthest(from, to int64, passes func(int64) bool) int64 {
	direction := int64(1)
	if to < from {
		direction = -1
	}
	for stride := uint64(1); from != to; {
		// The distance may not fit in an int64, but half of it does.
		distance := uint64((to - from) * direction)
		stride = min(stride, distance-distance/2, math.MaxInt64)
		probe := from + direction*int64(stride)
		if passes(probe) {
			from = probe
			stride *= 2
		} else {
			to = probe - direction
		}
	}
	return from
}

// least returns the first value of an ordered axis, from one on, that it has in a set. There must be one.
func (s *simplifier) least(a *axis, from int64, states set) int64 {
	return farthest(from, a.high, func(value int64) bool { return value == from || !s.Meets(states, s.between(a, from, value-1)) })
}

// hull returns the least and the greatest value of an ordered axis in a set that is not empty.
func (s *simplifier) hull(a *axis, states set) (least, greatest int64) {
	least = s.least(a, a.low, states)
	return least, farthest(least, a.high, func(value int64) bool { return s.Meets(states, s.between(a, value, a.high)) })
}
