package guard

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// A slot is not needed if the two sides stay disjoint once it is quantified away.
// Which slots remain depends on the order of trying, so those far from the event go
// first: a machine's guard then speaks of its own buffer. Whole halves of the list
// are tried at once, so keeping k of n slots takes about k log n tries.

// narrow returns a split that tests as few slots as will do, and those slots, the farthest first.
func (s *simplifier) narrow(whole split) (needed split, slots []int) {
	// One side is enough to quantify, and the smaller is the cheaper.
	grown, other := whole.off, whole.on
	if s.NodesOf(other) < s.NodesOf(grown) {
		grown, other = other, grown
	}
	var dropped []int
	until := s.Work() + 10*polishing
	var drop func(some []int)
	drop = func(some []int) {
		if s.Work() > until {
			slots = append(slots, some...)
			return
		}
		switch without := s.Exists(grown, s.levelsOf(some...)); {
		case !s.Meets(without, other):
			grown = without
			dropped = append(dropped, some...)
		case len(some) == 1:
			slots = append(slots, some[0])
		default:
			drop(some[:len(some)/2])
			drop(some[len(some)/2:])
		}
	}
	drop(s.farthestFirst())
	levels := s.levelsOf(dropped...)
	return split{s.Exists(whole.on, levels), s.Exists(whole.off, levels)}, slots
}

// levelsOf names the levels of some slots, for Exists.
func (s *simplifier) levelsOf(slots ...int) set {
	var levels []mdd.Level
	for _, slot := range slots {
		levels = append(levels, s.SlotLevels(slot)...)
	}
	return s.Levels(levels)
}

// farthestFirst orders the slots that can change by their distance from the event in hand.
// Two slots are neighbours if one event has both.
func (s *simplifier) farthestFirst() []int {
	var order []int
	listed := make([]bool, s.model.Slots())
	add := func(slot int) {
		if !listed[slot] && len(s.SlotLevels(slot)) > 0 {
			listed[slot] = true
			order = append(order, slot)
		}
	}
	followed := make([]bool, len(s.Machine.Events))
	follow := func(event int32) {
		if followed[event] {
			return
		}
		followed[event] = true
		for _, slot := range s.Machine.Rule(event).Slots {
			if !s.isSetup(slot) {
				add(slot)
			}
		}
	}

	follow(s.event)
	for head := 0; head < len(order); head++ {
		for _, event := range s.touching[order[head]] {
			follow(event)
		}
	}
	for slot := range listed {
		add(slot)
	}
	slices.Reverse(order)
	return order
}

// isSetup reports whether a slot keeps a set-up phase. It has every event, and so says nothing of distance.
func (s *simplifier) isSetup(slot int) bool {
	return slot < len(s.model.Components) && slices.ContainsFunc(s.model.Components[slot].States, func(state model.State) bool { return state.Setup })
}
