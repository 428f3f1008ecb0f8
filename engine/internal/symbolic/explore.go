package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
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

	s.reachable = s.explore(s.Initial)
	for s.seeMore() {
		s.Tidy(mark, keep...)
		s.encodeEvents(uses)
		s.reachable = s.explore(s.reachable)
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
