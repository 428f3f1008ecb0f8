package plant

import (
	"math/bits"

	"github.com/leash-des/leash/engine/internal/graph"
)

// Barred returns a function that lists the controllable events which the plants
// allow in a state and a spec refuses. The graph has no edge for them, but a
// supervisor that does not know the state must keep them off itself.
func (p *Plant) Barred() func(x int32) []int32 {
	if p.specOffset == 0 {
		return func(int32) []int32 { return nil }
	}
	s := p.newScanner()
	start := make([]int32, 1, p.States()+1)
	var events []int32
	for x := range int32(p.States()) {
		events = s.barred(p.packed.Key(x), graph.Reserve(events, len(p.Events)))
		start = append(start, int32(len(events)))
	}
	return func(x int32) []int32 { return events[start[x]:start[x+1]] }
}

// barred scans a state, and appends its barred events.
func (s *scanner) barred(key []uint64, events []int32) []int32 {
	s.scan(key)
	for w, isEvent := range s.isEvent {
		for set := s.flags[w] &^ s.flags[s.specOffset+w] &^ s.uncontrollable[w] & isEvent; set != 0; set &= set - 1 {
			event := w*64 + bits.TrailingZeros64(set)
			// A scan does not try the plants' guards on an event that a spec has no transition for.
			if !graph.Bit(s.computed, event) || s.effectOf(event, key).plantsAgree {
				events = append(events, int32(event))
			}
		}
	}
	return events
}
