package game

import (
	"math"

	"github.com/leash-des/leash/engine/internal/graph"
)

// A Cause is how a play is lost.
type Cause string

// The causes.
const (
	Undecided   Cause = ""
	Violated    Cause = "violated"
	Forbidden   Cause = "forbidden"
	Spec        Cause = "spec"
	DeadEnd     Cause = "dead-end"
	Loop        Cause = "loop"
	Unreachable Cause = "unreachable"
)

// Failure returns how the game is lost at x itself, if it is. Meeting the goal
// makes up for everything but a forbidden state.
func Failure(g Game, x int32) Cause {
	switch {
	case g.Rejecting(x):
		return Violated
	case g.Forbidden(x):
		return Forbidden
	case g.Accepting(x):
		return Undecided
	case g.Unsafe(x):
		return Spec
	}
	if events, _ := g.Edges(x); len(events) == 0 {
		return DeadEnd
	}
	return Undecided
}

// Never is the distance to what cannot be reached.
const Never = math.MaxInt32

// Distances tell the two players of a lost game where to head.
type Distances interface {
	// ToGoal orders positions by how near the goal would be if the plant helped.
	// Ways through unsafe positions come after all others. With no way it is Never.
	ToGoal(x int32) int32
	// ToFailure is in how many steps the plant can force a [Failure], or Never.
	ToFailure(x int32) int32
	// NearMiss returns a play that shows why the goal is out of reach from the
	// start: it heads for labels that the goal waits for, and fails on the way.
	// The path is empty if there is none. reply is the plant's move at a position, or -1.
	NearMiss(reply func(x int32) int32) graph.Path
}

// Vague is offered by [Distances] that may be cut short, because counting them all would take too long.
type Vague interface {
	// IsFar reports whether ToGoal of x says only that the goal is very far away.
	IsFar(x int32) bool
}
