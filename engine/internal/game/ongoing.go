package game

import "github.com/leash-des/leash/engine/internal/ongoing"

// An Ongoing game has a goal with rules or duties, so control never ends.
//
// With no duty, a position is Accepting and has rank 0 when the tasks are met and
// the rules can be kept from there on. With a duty none is Accepting, and a rank
// counts the steps to the end of the round. A position is Rejecting when the
// monitor has Failed, and position 0 is the monitor's Start.
type Ongoing interface {
	Game
	Monitor() *ongoing.Monitor
	// Progress returns the monitor's state at x, which the caller must not change.
	Progress(x int32) ongoing.State
	// Peaks returns the highest rank among the positions that can be reached
	// through winning ones: of those in which a round starts, and of all.
	Peaks() (start, all int)
}

// IsOver reports whether control ends at x, because the whole goal is met.
func IsOver(g Game, x int32) bool {
	_, isOngoing := g.(Ongoing)
	return !isOngoing && g.Accepting(x)
}

// HasRounds reports whether the game's goal has a duty.
func HasRounds(g Moves) bool {
	o, isOngoing := g.(Ongoing)
	return isOngoing && o.Monitor().Rounds
}

// EndsRound reports whether a move to x ends a round.
func EndsRound(g Moves, x int32) bool {
	o, isOngoing := g.(Ongoing)
	return isOngoing && o.Progress(x).Ended
}

// RankAfter returns the rank after a move to x: 0 if it ends a round and the
// next can be forced too, and else the rank of x.
func RankAfter(g Moves, x int32) int {
	if EndsRound(g, x) && Wins(g, x) {
		return 0
	}
	return g.Rank(x)
}

// Starving is what [Distances] must also offer in a game with rounds. There a
// play may stay among losing positions, and yet end round after round.
type Starving interface {
	// Starves reports whether the move from x to y, both losing, brings the plant
	// no further from the last round that it has to allow. A play of such moves
	// ends finitely many rounds. If x has uncontrollable moves, one of them is such a move.
	Starves(x, y int32) bool
}
