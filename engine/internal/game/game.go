// Package game is the seam between the engines and all that uses their answers.
//
// An engine ranks positions. The on-line rule, runs, reasons, losing plays and
// neighbourhood views are written once, against [Game]. Going over every
// position is an extra that only some games offer: see [Enumerated].
package game

import (
	"math"
	"math/big"
	"slices"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Graph has positions, which are numbers, and 0 is the initial one. One that
// enumerates nothing hands the numbers out as positions are visited.
type Graph interface {
	// Edges returns the event and the target of each move from x, in order of event.
	Edges(x int32) (events, targets []int32)
}

// Moves is a ranked graph.
type Moves interface {
	Graph
	// Rank returns the most steps that the goal can be away from x under the
	// best control (the paper's xi). Where the goal cannot be forced it is Losing.
	Rank(x int32) int
	// Losing returns the paper's alpha, or math.MaxInt if alpha is larger.
	Losing() int
	// HighestRank returns the largest rank below Losing.
	HighestRank() int
}

// A Game is a plant and a goal, ranked. It is safe for concurrent use.
type Game interface {
	Moves
	Machine() *machine.Machine
	// State returns the plant's state at x, which the caller may change.
	State(x int32) model.Vector
	// Parts numbers the plant's state and the goal's at x, each in its own graph.
	Parts(x int32) (plant, goal int32)
	// Accepting reports whether the goal is met at x, and Rejecting whether it is
	// violated, whatever follows.
	Accepting(x int32) bool
	Rejecting(x int32) bool
	// Unsafe reports whether x is Forbidden, or a spec refuses an uncontrollable event there.
	Unsafe(x int32) bool
	Forbidden(x int32) bool
	// Remaining returns what is left to do at x, as a formula.
	Remaining(x int32) string
}

// A Solved game also knows about its positions as a whole.
type Solved interface {
	Game
	Sizes() Sizes
	Survey() Survey
	// Distances guides the plant in a game that it wins.
	Distances(m work.Meter) (Distances, error)

	// WithControllable ranks the game again with more events controllable, and
	// WithGoals with the goals of another scenario that has the same plant.
	WithControllable(m work.Meter, events []int32) (Moves, error)
	WithGoals(m work.Meter, s *model.Scenario) (Moves, error)
	// Effort is about how many steps either of those takes.
	Effort() int
}

// Sizes holds a game's exact counts.
type Sizes struct {
	Plant, Product Size
	GoalStates     *big.Int
	Alpha, Winning *big.Int
}

// A Size counts the states and the transitions of a graph.
type Size struct{ States, Transitions *big.Int }

// SizeOf returns the Size of a graph that fits in memory.
func SizeOf(states, transitions int) Size {
	return Size{big.NewInt(int64(states)), big.NewInt(int64(transitions))}
}

// Clamp returns a count as an int, or math.MaxInt if it is larger.
func Clamp(count *big.Int) int {
	if !count.IsInt64() {
		return math.MaxInt
	}
	return int(count.Int64())
}

// Wins reports whether the goal can be forced from x.
func Wins(g Moves, x int32) bool { return g.Rank(x) < g.Losing() }

// Next returns the position after an event, or -1 if the event cannot happen.
func Next(g Graph, x, event int32) int32 {
	events, targets := g.Edges(x)
	if i, found := slices.BinarySearch(events, event); found {
		return targets[i]
	}
	return -1
}

// Class returns "legal" for a move on which the rank falls, "illegal" for one
// that loses, and else "neutral". Once control has ended it returns "".
// Where it goes on at rank 0, a move that stays there is legal.
func Class(g Game, from, to int32) string {
	switch {
	case IsOver(g, from):
		return ""
	case !Wins(g, to):
		return "illegal"
	case RankAfter(g, to) < max(g.Rank(from), 1):
		return "legal"
	}
	return "neutral"
}
