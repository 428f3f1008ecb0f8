// Package supervisor takes a game and a schedule, and gives the
// control pattern at each step, and seeded runs.
package supervisor

import (
	"math"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/schedule"
)

// A Rule is the on-line supervisor. It keeps no state of its own: the pattern
// depends on the position and the step alone.
type Rule struct {
	game.Game
	Schedule *schedule.Schedule
	// ongoing is set if the goal has rules or duties, and rounds if it has duties.
	ongoing, rounds bool
}

// New returns the supervisor for a schedule. With none, the deadline is twice the
// initial rank or, if there are rounds, twice the highest that a run can meet.
func New(g game.Game, s *schedule.Schedule) Rule {
	o, isOngoing := g.(game.Ongoing)
	r := Rule{Game: g, Schedule: s, ongoing: isOngoing, rounds: game.HasRounds(g)}
	if s == nil {
		rank := g.Rank(0)
		if r.rounds && r.Wins(0) {
			_, rank = o.Peaks()
		}
		// The rank of a lost game may be the largest int.
		r.Schedule = schedule.Within(2 * min(rank, math.MaxInt/2))
	}
	return r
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

// Limit returns the [Threshold] of x at a step of the round. Under rules control
// does not end at rank 0: whatever stays there is enabled.
func (r Rule) Limit(x int32, step int) int {
	rank := r.Rank(x)
	if rank == 0 && r.ongoing {
		return 1
	}
	return Threshold(rank, r.Bound(step))
}

// Wins reports whether the goal can be forced from x.
func (r Rule) Wins(x int32) bool { return game.Wins(r.Game, x) }

// Pattern appends to edges the index of each edge of x that is enabled at a step of the round.
func (r Rule) Pattern(x int32, step int, edges []int) []int {
	threshold := r.Limit(x, step)
	_, targets := r.Edges(x)
	for i, y := range targets {
		if r.RankAfter(y) < threshold {
			edges = append(edges, i)
		}
	}
	return edges
}

// Horizon returns a number of steps that no run, or no round, exceeds. It follows no
// run: after its last neutral step, a run's rank falls at every step.
func (r Rule) Horizon() int {
	horizon := r.Rank(0)
	if r.rounds {
		horizon, _ = r.Game.(game.Ongoing).Peaks()
	}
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
