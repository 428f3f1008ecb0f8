// Package supervisor takes a ranked product and a schedule, and gives the
// control pattern at each step, and seeded runs.
package supervisor

import (
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/schedule"
)

// A Rule is the on-line supervisor. It keeps no state of its own: the pattern
// depends on the product state and the step alone.
type Rule struct {
	*explicit.Product
	Schedule *schedule.Schedule
}

// New returns the supervisor for a schedule, or with none for a deadline of
// twice the initial rank.
func New(p *explicit.Product, s *schedule.Schedule) Rule {
	if s == nil {
		s = schedule.Within(2 * p.Rank(0))
	}
	return Rule{p, s}
}

// Level returns the schedule's value at a step, capped at alpha.
func (r Rule) Level(step int) float64 { return min(r.Schedule.Level(step), float64(r.Alpha)) }

// Bound returns Level rounded up. A rank is below one exactly when it is below the other.
func (r Rule) Bound(step int) int { return min(r.Schedule.Bound(step), r.Alpha) }

// Threshold returns the rank that a successor of x must stay below, given the
// step's Bound. Once the goal is met, control has ended and nothing is below it.
func (r Rule) Threshold(x int32, bound int) int {
	if own := r.Rank(x); own > 0 {
		return max(own, bound)
	}
	return 0
}

// Pattern appends to edges the index of each edge of x that is enabled at a step.
func (r Rule) Pattern(x int32, step int, edges []int) []int {
	threshold := r.Threshold(x, r.Bound(step))
	for i, y := range r.Targets(x) {
		if r.Rank(y) < threshold {
			edges = append(edges, i)
		}
	}
	return edges
}

// Horizon returns a number of steps that no run exceeds, without following any
// run: after its last neutral step, a run's rank falls at every step.
func (r Rule) Horizon() int {
	horizon := r.Rank(0)
	if horizon == 0 {
		return 0
	}
	s := r.Schedule
	if s.Kind == schedule.Table {
		for step := range s.End {
			if bound := min(s.Bound(step), r.Highest+1); bound > 1 {
				horizon = max(horizon, step+bound)
			}
		}
		return horizon
	}
	// Along a line, step + rank is largest at the lowest rank or at the highest.
	top := min(r.Highest, s.Bound(0)-1)
	for _, rank := range []int{1, top} {
		if rank >= 1 && rank <= top {
			horizon = max(horizon, s.Until(rank)+1+rank)
		}
	}
	return horizon
}
