package symbolic

import (
	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/work"
)

// This file finds out why a classical supervisor is empty.

// A removal is a [classical.Removal].
type removal struct {
	*Positions
	removed, toMarked Layers
}

func (r removal) RemovedAt(x int32) int32 { return r.distance(r.removed, x) }
func (r removal) ToMarked(x int32) int32  { return r.distance(r.toMarked, x) }

// mostRemovalWork is a few seconds. The answer itself is known by then, and should not wait longer for its reason.
const mostRemovalWork = 8_000_000

// Removal says how the supervisor, which must be empty, came to be so. It
// removes the states again, a step at a time, since saturation keeps no order.
func (s *Supervisor) Removal(m work.Meter) (classical.Removal, error) {
	r := &removal{Positions: s.Positions}
	return r, s.p.Do(m, "losing play", func() {
		if !s.p.Try(mostPruning, func() { s.removeForced(r) }) || r.removed == nil {
			s.p.doWithin(mostRemovalWork, func() { s.removeAll(r) })
		}
	})
}

// removeForced fills in a removal if uncontrollable events alone lead to an unsafe state. That needs no exploring.
func (s *Supervisor) removeForced(r *removal) {
	p, start := s.p, s.vector(0)
	controlled := p.Not(s.over)
	if !p.Contains(p.coreach(s.unsafe, s.forced, p.Or(controlled, s.unsafe)), start) {
		return
	}
	r.removed = p.Grow(s.unsafe, func(gone Set) Set {
		if p.Contains(gone, start) {
			return mdd.Empty
		}
		return p.pre(gone, s.forced, controlled)
	})
	r.toMarked = Layers{mdd.All}
}

func (s *Supervisor) removeAll(r *removal) {
	p := s.p
	start, backward := p.Single(s.vector(0)), p.Backward(nil)
	safe := p.reach(start, p.Not(s.unsafe))
	all := p.Or(p.Or(safe, start), p.post(safe))
	controlled := p.Minus(safe, s.over)
	r.removed = p.Grow(p.And(all, s.unsafe), func(gone Set) Set {
		if p.Meets(gone, start) {
			return mdd.Empty
		}
		if forced := p.Minus(p.pre(gone, s.forced, controlled), gone); forced != mdd.Empty {
			return forced
		}
		kept := p.Minus(safe, gone)
		return p.Minus(kept, p.coreach(s.marked, backward, kept))
	})
	// A marked state may lie beyond any unsafe one.
	r.toMarked = p.backFrom(p.And(all, s.marked), safe)
	r.toMarked = append(r.toMarked, p.backFrom(p.Or(r.toMarked.Last(), p.And(all, s.unsafe)), safe)...)
}

// backFrom returns the layers that lead to a set through another, whoever chooses.
func (p *product) backFrom(target, within Set) Layers {
	backward := p.Backward(nil)
	return p.Grow(target, func(sofar Set) Set { return p.pre(sofar, backward, within) })
}
