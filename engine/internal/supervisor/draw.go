package supervisor

import (
	"math/bits"
	"strings"

	"github.com/leash-des/leash/internal/sorting"
)

// Draw picks an edge from the pattern at x, which it reorders. The pick depends
// on the seed, the step and the events' names alone, so a run is the same after
// stepping back and forth, and after the model is reordered or converted.
func (r Rule) Draw(x int32, pattern []int, seed uint64, step int) int {
	events, _ := r.Edges(x)
	names := r.Machine().Events
	sorting.Stable(pattern, func(a, b int) int { return strings.Compare(names[events[a]], names[events[b]]) })
	return pattern[pick(seed, eventStream, step, len(pattern))]
}

// DrawEvent is Draw for a list of events.
func DrawEvent(names []string, events []int32, seed uint64, step int) int32 {
	sortByName(names, events)
	return events[pick(seed, eventStream, step, len(events))]
}

func sortByName(names []string, events []int32) {
	sorting.Stable(events, func(a, b int32) int { return strings.Compare(names[a], names[b]) })
}

// Each kind of draw has a stream of numbers to itself.
const (
	eventStream = iota
	targetStream
	startStream
)

// pick returns one of the numbers below among.
func pick(seed uint64, stream, step, among int) uint64 {
	i, _ := bits.Mul64(Mix(Mix(seed, stream), step), uint64(among))
	return i
}

// Mix returns the SplitMix64 output with the given index. It is written out
// because a seed must give the same run in every release.
func Mix(seed uint64, index int) uint64 {
	z := seed + uint64(index+1)*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
