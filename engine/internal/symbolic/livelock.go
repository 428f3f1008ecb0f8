package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// A livelock is a loop among the states that are not marked. Peel those states off from
// the ends of their runs, a layer at a time: what is left can go on for ever. That takes a
// round for each step of the longest run, so events that cannot be on a loop are left out first.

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
		loops = p.Contains(endless, s.vector(0))
		if loops {
			path = s.walk(endless)
		}
	})
	return path, loops, err
}

// mayCircle says which events may be on a loop within a set. One is not if it
// takes a component where none of the others can take it on from, or from where
// none can bring it, or if it moves a counter that nothing moves back.
func (s *Supervisor) mayCircle(within Set) []bool {
	p := s.p
	targets := p.unread(within)
	may := make([]bool, len(p.events))
	for e := range may {
		may[e] = p.Image(targets, p.Reverse(p.events[e].relation), within) != mdd.Empty
	}
	oneWay := s.oneWayLines(within)
	for changed := true; changed; {
		changed = false
		for _, c := range p.Machine.Model.Components {
			events := p.Machine.EventsOf(c)
			for i, circles := range localCircles(c, func(t model.Transition) bool { return may[events[t.Event]] && !oneWay[t.Line] }) {
				changed = changed || may[events[i]] && !circles
				may[events[i]] = may[events[i]] && circles
			}
		}
	}
	return may
}

// oneWayLines returns the lines that, within a set, always raise a wide variable which
// no line lowers, or always lower one which no line raises.
func (s *Supervisor) oneWayLines(within Set) map[*model.Line]bool {
	p, m := s.p, s.p.Machine.Model
	rises, falls := make([]bool, len(m.Variables)), make([]bool, len(m.Variables))
	// changes holds the variables that each line never leaves as they are.
	changes := map[*model.Line][]int{}
	for _, line := range linesOf(m) {
		for _, u := range line.Updates {
			if !isWide(m.Variables[u.Variable]) {
				continue
			}
			before, after := p.variable(u.Variable), p.shared(u.Value).number
			rises[u.Variable] = rises[u.Variable] || p.Meets(within, p.less(before, after))
			falls[u.Variable] = falls[u.Variable] || p.Meets(within, p.less(after, before))
			if !p.Meets(within, p.equal(before, after)) {
				changes[line] = append(changes[line], u.Variable)
			}
		}
	}

	oneWay := map[*model.Line]bool{}
	for line, variables := range changes {
		oneWay[line] = slices.ContainsFunc(variables, func(v int) bool { return !rises[v] || !falls[v] })
	}
	return oneWay
}

// localCircles says which of a component's events have a transition that stays
// put, or whose source can be entered and whose target left, by transitions that may happen.
func localCircles(c *model.Component, may func(model.Transition) bool) []bool {
	entered, left := make([]bool, len(c.States)), make([]bool, len(c.States))
	for _, t := range c.Transitions {
		if t.From != t.To && may(t) {
			entered[t.To] = true
			left[t.From] = true
		}
	}
	circles := make([]bool, len(c.Events))
	for _, t := range c.Transitions {
		if may(t) && (t.From == t.To || entered[t.From] && left[t.To]) {
			circles[t.Event] = true
		}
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
				best = i
				path.LoopFrom = first
			} else if best < 0 && s.p.Contains(within, s.vector(y)) {
				best = i
			}
		}
		path.Extend(events[best], targets[best])
	}
	return path
}
