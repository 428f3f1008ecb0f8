// Package supervisor takes a game and a schedule, and gives the
// control pattern at each step, and seeded runs.
package supervisor

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/schedule"
)

// A Rule is the on-line supervisor. It keeps no state of its own: the pattern
// depends on the position and the step alone.
type Rule struct {
	game.Game
	Schedule *schedule.Schedule
}

// New returns the supervisor for a schedule, or with none for a deadline of
// twice the initial rank.
func New(g game.Game, s *schedule.Schedule) Rule {
	if s == nil {
		s = schedule.Within(2 * g.Rank(0))
	}
	return Rule{g, s}
}

// Level returns the schedule's value at a step, capped at alpha.
func (r Rule) Level(step int) float64 { return min(r.Schedule.Level(step), float64(r.Losing())) }

// Bound returns Level rounded up. A rank is below one exactly when it is below the other.
func (r Rule) Bound(step int) int { return min(r.Schedule.Bound(step), r.Losing()) }

// Threshold returns the rank that a successor must stay below, given the current
// rank and the step's Bound. Once the goal is met, control has ended and nothing is below it.
func Threshold(rank, bound int) int {
	if rank > 0 {
		return max(rank, bound)
	}
	return 0
}

// Wins reports whether the goal can be forced from x.
func (r Rule) Wins(x int32) bool { return game.Wins(r.Game, x) }

// Pattern appends to edges the index of each edge of x that is enabled at a step.
func (r Rule) Pattern(x int32, step int, edges []int) []int {
	threshold := Threshold(r.Rank(x), r.Bound(step))
	_, targets := r.Edges(x)
	for i, y := range targets {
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
			if bound := min(s.Bound(step), r.HighestRank()+1); bound > 1 {
				horizon = max(horizon, step+bound)
			}
		}
		return horizon
	}
	// Along a line, step + rank is largest at the lowest rank or at the highest.
	top := min(r.HighestRank(), s.Bound(0)-1)
	for _, rank := range []int{1, top} {
		if rank >= 1 && rank <= top {
			horizon = max(horizon, s.Until(rank)+1+rank)
		}
	}
	return horizon
}
