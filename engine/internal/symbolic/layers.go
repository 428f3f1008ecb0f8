package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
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

// distance returns the first layer that has a vector, or game.Never.
func (s *Space) distance(layers Layers, v mdd.Vector) int32 {
	first, _ := slices.BinarySearchFunc(layers, v, func(layer Set, v mdd.Vector) int {
		if s.Contains(layer, v) {
			return 1
		}
		return -1
	})
	if first == len(layers) {
		return game.Never
	}
	return int32(first)
}
