package symbolic

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/work"
)

// A plant that defeats the diagrams is often far past the explicit engine's limits
// too, which that engine would take gigabytes to find out. A random walk proves it
// in little memory: it sets a bit for the hash of each state that it meets, and
// there are at least as many states as bits.

const (
	// hashBits gives 32 MB, with room for ten times the usual limit on states.
	hashBits = 28
	// The walk ends when a stretch of steps meets few new states.
	stretch = 1 << 16
	fewNew  = stretch / 64
)

// wander returns a size that the plant has at least. It stops at one that is past the meter's limits.
func (s *Space) wander(m work.Meter, open Set) game.Size {
	random := rand.New(rand.NewPCG(0, 0))
	seen := make([]uint64, 1<<hashBits/64)
	state, next := s.Vector(s.Machine.Model.Start()), s.NewVector()
	// A walk that is stuck goes on from one of some earlier states.
	earlier := slices.Repeat([]mdd.Vector{slices.Clone(state)}, 256)
	states := 0
	for before := -fewNew; states >= before+fewNew && states <= m.MostStates() && m.Tick("search for states", states) == nil; {
		before = states
		for step := range stretch {
			if !s.stepAtRandom(random, state, next, open) {
				copy(next, earlier[random.IntN(len(earlier))])
			}
			state, next = next, state
			var hash uint64
			for _, word := range state {
				hash = (hash ^ hash>>29 ^ word) * 0x9e3779b97f4a7c15
			}
			if bit := int((hash ^ hash>>32) * 0xbf58476d1ce4e5b9 >> (64 - hashBits)); !graph.Bit(seen, bit) {
				graph.SetBit(seen, bit)
				states++
				if step%64 == 0 {
					earlier[random.IntN(len(earlier))] = slices.Clone(state)
				}
			}
		}
	}
	return game.Size{States: big.NewInt(int64(states)), Transitions: new(big.Int)}
}

// stepAtRandom writes the state after some event that stays within a set, and reports whether it found one.
func (s *Space) stepAtRandom(random *rand.Rand, from, to mdd.Vector, within Set) bool {
	for range 2 * len(s.events) {
		if s.Follow(from, s.events[random.IntN(len(s.events))].relation, to) && s.Contains(within, to) {
			return true
		}
	}
	return false
}
