package symbolic

import (
	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// This file finds the plays that go with a classical supervisor: a loop that it allows, and why it is empty.

// mostLoopSteps keeps a loop to a length that can be shown.
const mostLoopSteps = 100_000

// Livelock returns a loop on which the supervisor puts off every marked state for ever.
func (s *Supervisor) Livelock(m work.Meter) (path graph.Path, loops bool, err error) {
	p := s.p
	err = p.Do(m, classicalStage, func() {
		waiting := p.Minus(s.Reached, s.marked)
		circling := p.Backward(s.mayCircle(waiting))
		stuck := p.Grow(mdd.Empty, func(sofar Set) Set {
			return p.Minus(waiting, p.pre(p.Minus(waiting, sofar), circling, waiting))
		})
		// Each of these states has a step to another, so no walk among them ends.
		endless := p.coreach(p.Minus(waiting, stuck.Last()), p.Backward(nil), waiting)
		if loops = p.Contains(endless, s.vector(0)); loops {
			path = s.walk(endless)
		}
	})
	return path, loops, err
}

// mayCircle says which events may be on a loop within a set. One is not if it
// takes a component where none of the others can take it on from, or from where
// none can bring it. Ruling those out spares a round for each step of the longest run.
func (s *Supervisor) mayCircle(within Set) []bool {
	p := s.p
	targets := p.unread(within)
	may := make([]bool, len(p.events))
	for e := range may {
		may[e] = p.Image(targets, p.Reverse(p.events[e].relation), within) != mdd.Empty
	}
	for changed := true; changed; {
		changed = false
		for _, c := range p.Machine.Model.Components {
			events := make([]int32, len(c.Events))
			for i, name := range c.Events {
				events[i], _ = p.Machine.EventID(name)
			}
			for i, circles := range localCircles(c, func(event int) bool { return may[events[event]] }) {
				changed = changed || may[events[i]] && !circles
				may[events[i]] = may[events[i]] && circles
			}
		}
	}
	return may
}

// localCircles says which of a component's events have a transition that stays
// put, or whose source can be entered and whose target left by events that may happen.
func localCircles(c *model.Component, may func(event int) bool) []bool {
	entered, left := make([]bool, len(c.States)), make([]bool, len(c.States))
	for _, t := range c.Transitions {
		if t.From != t.To && may(t.Event) {
			entered[t.To] = true
			left[t.From] = true
		}
	}
	circles := make([]bool, len(c.Events))
	for _, t := range c.Transitions {
		circles[t.Event] = circles[t.Event] || t.From == t.To || entered[t.From] && left[t.To]
	}
	return circles
}

// walk goes from the initial position within a set until it can close a loop.
func (s *Supervisor) walk(within Set) graph.Path {
	path := graph.PathAt(0)
	visited := map[int32]int{}
	for path.LoopFrom < 0 {
		if len(path.Events) == mostLoopSteps {
			s.p.Stop(work.LimitError("run", s.p.Machine.Model.Components[0].At,
				"the classical supervisor allows a loop that never meets the goal, but the first one found is past the limit of %d steps", mostLoopSteps))
		}
		visited[path.Last()] = len(path.Events)
		events, targets := s.edges(path.Last())
		best := -1
		for i, y := range targets {
			if first, again := visited[y]; again && first > path.LoopFrom {
				best, path.LoopFrom = i, first
			} else if best < 0 && s.p.Contains(within, s.vector(y)) {
				best = i
			}
		}
		path.Extend(events[best], targets[best])
	}
	return path
}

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
			if !s.p.Try(mostRemovalWork, func() { s.removeAll(r) }) {
				s.p.Stop(mdd.ErrWork)
			}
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
