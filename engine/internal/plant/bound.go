package plant

import (
	"math/bits"
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
)

const (
	// Many small regions prove most in a chain of small components. Larger ones
	// are tried too, up to a share of the states composed so far.
	smallRegion, regionShare = 8, 1024
	// statesPerStep is how many states are composed for each step of the scout.
	statesPerStep = 32
)

// A scout proves a lower bound on the number of states, so that a hopeless
// model is refused long before it fills the memory. It wanders through the
// plant, since a production line is only busy everywhere long after its start.
type scout struct {
	*composer
	key   []uint64
	steps uint64
	// guards holds, for each component, the hazards that its moves can change:
	// the uncontrollable events that it shares with a spec.
	guards [][]int
	// owner holds, for each component and then each hazard, the region that has claimed it.
	owner []int
}

func (c *composer) newScout() *scout {
	s := &scout{composer: c, key: slices.Clone(c.packed.Key(0)), guards: make([][]int, len(c.Components))}
	for e, users := range c.users {
		if c.reach == UpToUnsafe && c.Uncontrollable[e] && slices.ContainsFunc(users, func(m move) bool { return c.Components[m.component].Spec }) {
			for _, m := range users {
				s.guards[m.component] = append(s.guards[m.component], len(c.Components)+e)
			}
		}
	}
	return s
}

// atLeast returns the best of a few bounds: around the state that was composed
// last, and around where some more wandering leads.
func (s *scout) atLeast(enough int) int {
	least := 0
	if last := s.States() - 1; s.reach == Whole || !s.Unsafe[last] {
		least = s.bound(s.packed.Key(int32(last)), smallRegion, enough)
	}
	for i := 0; i < s.packed.Len()/statesPerStep && least <= enough; i++ {
		events := s.moving(s.key)
		if len(events) == 0 {
			break
		}
		s.steps++
		hash := s.steps * 0x9e3779b97f4a7c15
		pick, _ := bits.Mul64((hash^hash>>29)*0xbf58476d1ce4e5b9, uint64(len(events)))
		if next, ok := s.after(s.key, events[pick]); ok {
			s.key = next
		}
	}
	for size := smallRegion; size <= max(s.packed.Len()/regionShare, smallRegion); size *= 4 {
		least = max(least, s.bound(s.key, size, enough))
	}
	return least
}

// bound multiplies the sizes of regions around a state. Regions share no
// component and no hazard, so their states are reached in every combination.
func (s *scout) bound(key []uint64, size, enough int) int {
	s.owner = make([]int, len(s.Components)+len(s.Events))
	states := 1
	for i, event := range s.moving(key) {
		if free, _ := s.claims(event, i+1); free && states <= enough {
			states *= s.explore(key, event, i+1, size)
		}
	}
	return states
}

// explore grows a region from its first event up to a size, and counts its states.
func (s *scout) explore(key []uint64, first, region, size int) int {
	found := graph.NewTable(s.width)
	found.Add(key)
	take := func(from []uint64, event int) {
		if next, ok := s.after(from, event); ok {
			found.Add(next)
			s.footprint(event, func(part int) { s.owner[part] = region })
		}
	}
	take(key, first)
	for x := 0; x < found.Len() && found.Len() < size; x++ {
		from := found.Key(int32(x))
		for _, event := range s.moving(from) {
			if free, near := s.claims(event, region); free && near && found.Len() < size {
				take(from, event)
			}
		}
	}
	return found.Len()
}

// footprint visits the components that an event needs, and the hazards that it can change.
func (s *scout) footprint(event int, visit func(part int)) {
	for _, m := range s.users[event] {
		visit(m.component)
	}
	for _, m := range s.movers[event] {
		for _, hazard := range s.guards[m.component] {
			visit(hazard)
		}
	}
}

// claims reports whether an event keeps clear of all other regions, and whether it touches this one.
func (s *scout) claims(event, region int) (free, near bool) {
	free = true
	s.footprint(event, func(part int) {
		near = near || s.owner[part] == region
		free = free && (s.owner[part] == 0 || s.owner[part] == region)
	})
	return free, near
}

// moving returns the events that can happen in a state and change it.
func (s *scout) moving(key []uint64) (events []int) {
	s.flagsOf(key, s.flags)
	for w, isEvent := range s.isEvent {
		for set := s.flags[w] & s.flags[s.specOffset+w] & isEvent; set != 0; set &= set - 1 {
			event := w*64 + bits.TrailingZeros64(set)
			if slices.ContainsFunc(s.movers[event], func(m move) bool { return m.next[m.of(key)] != 0 }) {
				events = append(events, event)
			}
		}
	}
	return events
}

// after returns the state that an event leads to, and whether composing goes on from there.
func (s *scout) after(key []uint64, event int) (next []uint64, ok bool) {
	next = slices.Clone(key)
	for _, m := range s.movers[event] {
		next[m.word] ^= uint64(m.next[m.of(key)]) << m.shift
	}
	if s.reach == Whole {
		return next, true
	}
	s.flagsOf(next, s.flags)
	return next, !s.isUnsafe(s.flags, s.hazards)
}
