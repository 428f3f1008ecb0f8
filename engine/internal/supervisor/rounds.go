package supervisor

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
)

// A Clock is the time in a run. The zero Clock is its start.
type Clock struct {
	// Step counts the events so far, and Rounds the rounds that they have ended.
	Step, Rounds int
	// Began is the step at which this round began. With no duty it stays 0.
	Began int
}

// InRound returns the step that the schedule is at. It starts again with each round.
func (c Clock) InRound() int { return c.Step - c.Began }

// After returns the time after a move to y.
func (r Rule) After(c Clock, y int32) Clock {
	c.Step++
	if r.rounds && game.EndsRound(r.Game, y) {
		c.Rounds++
		c.Began = c.Step
	}
	return c
}

// RankAfter is [game.RankAfter].
func (r Rule) RankAfter(y int32) int {
	if r.rounds {
		return game.RankAfter(r.Game, y)
	}
	return r.Rank(y)
}

// FirstRound returns the rule and the table of a game that ends where the first
// round does or, with no duty, where the tasks are met.
func (r Rule) FirstRound(t *game.Table) (Rule, *game.Table) {
	if !r.ongoing {
		return r, t
	}
	first := *t
	if r.rounds {
		first.Ranks = slices.Clone(t.Ranks)
		for x := range int32(t.States()) {
			if r.RankAfter(x) == 0 {
				first.Ranks[x] = 0
			}
		}
	}
	return Rule{Game: firstRound{r.Game}, Schedule: r.Schedule}, &first
}

// firstRound can take the rank after a move for the rank, since position 0 ends no round.
type firstRound struct{ game.Game }

func (f firstRound) Rank(x int32) int { return game.RankAfter(f.Game, x) }
