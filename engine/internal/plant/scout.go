package plant

import (
	"math/bits"
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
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
	// look is the scout's own, so that what it meets does not count as composed.
	look  *scanner
	key   []uint64
	steps uint64
	// hazards holds, for each slot, the hazards that depend on it: the
	// uncontrollable events that a spec has, and the forbidden conditions.
	hazards [][]int
	// owner holds, for each slot and then each hazard, the region that has claimed it.
	owner []int
}

func (c *composer) newScout() *scout {
	slots := len(c.fields)
	s := &scout{composer: c, look: c.newScanner(), key: slices.Clone(c.packed.Key(0)), hazards: make([][]int, slots)}
	if c.reach == Whole {
		return s
	}

	add := func(hazard int, dependsOn []int) {
		for _, slot := range dependsOn {
			s.hazards[slot] = append(s.hazards[slot], slots+hazard)
		}
	}
	isSpec := func(slot int) bool { return slot < len(c.Model.Components) && c.Model.Components[slot].Spec }
	for e, uncontrollable := range c.Uncontrollable {
		rule := c.Rule(int32(e))
		if uncontrollable && slices.ContainsFunc(rule.Slots, isSpec) {
			add(e, rule.Slots)
		}
	}
	for i, condition := range c.Model.Forbidden {
		add(len(c.Events)+i, machine.Reads(c.Model, condition.Expr))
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
// slot and no hazard, so their states are reached in every combination.
func (s *scout) bound(key []uint64, size, enough int) int {
	s.owner = make([]int, len(s.fields)+len(s.Events)+len(s.Model.Forbidden))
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

// footprint visits the slots that an event needs, and the hazards that it can change.
func (s *scout) footprint(event int, visit func(part int)) {
	rule := s.Rule(int32(event))
	for _, slot := range rule.Slots {
		visit(slot)
	}
	for _, slot := range rule.Written {
		for _, hazard := range s.hazards[slot] {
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
func (s *scout) moving(key []uint64) (moving []int) {
	s.look.scan(key)
	events, targets := s.look.successors(key, nil, nil)
	for i, event := range events {
		isFirstTarget := i == 0 || events[i-1] != event
		if isFirstTarget && !slices.Equal(targets[i*s.width:][:s.width], key) {
			moving = append(moving, int(event))
		}
	}
	return moving
}

// after returns the first state that an event leads to, and whether composing goes on from there.
func (s *scout) after(key []uint64, event int) (next []uint64, ok bool) {
	next = slices.Clone(key)
	if s.Rule(int32(event)).Computed {
		for w, flips := range s.look.effectOf(event, key).flips[:s.width] {
			next[w] ^= flips
		}
	}
	for _, m := range s.movers[event] {
		next[m.word] ^= uint64(m.flips[m.of(key)]) << m.shift
	}
	if s.reach == Whole {
		return next, true
	}
	s.look.scan(next)
	return next, !s.look.unsafe()
}
