package symbolic

import (
	"sort"

	"github.com/leash-des/leash/engine/internal/mdd"
)

// Layers is a growing sequence of sets, each holding those before it. A state's
// distance is the first that has it, so nothing is stored for the state itself.
type Layers []Set

// Last returns all the states that have a distance.
func (l Layers) Last() Set { return l[len(l)-1] }

// Grow returns the layers from a first set, each the one before with what more
// gives for it, until nothing is new. It collects the garbage of more.
func (s *Space) Grow(first Set, more func(sofar Set) Set) Layers {
	layers := Layers{first}
	mark := s.Mark()
	for {
		next := s.Or(layers.Last(), more(layers.Last()))
		if next == layers.Last() {
			return layers
		}
		layers = append(layers, next)
		s.tidyLayers(mark, layers)
	}
}

// tidyLayers is Tidy that also keeps some layers.
func (s *Space) tidyLayers(mark mdd.Mark, layers Layers, keep ...*Set) {
	if s.Crowded(mark) {
		s.Collect(mark, append(keep, layers.places()...)...)
	}
}

func (l Layers) places() []*Set {
	places := make([]*Set, len(l))
	for i := range l {
		places[i] = &l[i]
	}
	return places
}

// firstWhere returns the first of n indices that passes a test, or n. All after it must pass too.
// It strides out from a guess, so it takes two tests if that is right and few if it is near.
func firstWhere(n, guess int, passes func(int) bool) int {
	low, high := 0, n // the answer lies between them, ends included
	for at, stride := min(guess, n-1), 1; low <= at && at < high; stride *= 2 {
		if passes(at) {
			high = at
			at -= stride
		} else {
			low = at + 1
			at += stride
		}
	}
	return low + sort.Search(high-low, func(i int) bool { return passes(low + i) })
}
