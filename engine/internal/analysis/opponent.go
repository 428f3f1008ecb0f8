package analysis

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// An Opponent is the plant's winning strategy in a game with no supervisor.
//
// From a losing position, the plant always has an uncontrollable event to
// another, unless it has no uncontrollable event at all. Any such event wins,
// or with rounds any that starves a duty.
// It picks the one that ends the play soonest, since that explains the most.
type Opponent struct {
	game.Game
	game.Distances
	// nearMiss is the play that shows why the goal is out of reach from the start, if one does.
	nearMiss graph.Path
}

// NewOpponent works the strategy out. It fails only when cancelled, or past a limit.
func NewOpponent(m work.Meter, g game.Solved) (*Opponent, error) {
	distances, err := g.Distances(m)
	if err != nil {
		return nil, err
	}
	o := &Opponent{Game: g, Distances: distances}
	if o.Ending(0) == game.Unreachable {
		o.nearMiss = distances.NearMiss(o.Reply)
	}
	return o, nil
}

// OutOfReach reports whether no sequence of events at all leads from x to the goal.
func (o *Opponent) OutOfReach(x int32) bool { return o.ToGoal(x) == game.Never }

// Ending returns why a play that has come to x is over, if it is.
func (o *Opponent) Ending(x int32) game.Cause {
	if o.ToFailure(x) == game.Never && o.OutOfReach(x) && !slices.Contains(o.nearMiss.States, x) {
		return game.Unreachable
	}
	return game.Failure(o.Game, x)
}

// Reply returns the uncontrollable event with which the plant keeps the goal
// away from x, or -1 if the choice there is the supervisor's.
func (o *Opponent) Reply(x int32) int32 {
	best := -1
	uncontrollable := o.Machine().Uncontrollable
	events, targets := o.Edges(x)
	for i, y := range targets {
		if !uncontrollable[events[i]] || game.Wins(o.Game, y) || !o.starves(x, y) {
			continue
		}
		if best < 0 || o.prefers(x, y, targets[best]) {
			best = i
		}
	}
	if best < 0 {
		return -1
	}
	return events[best]
}

// starves reports whether a move keeps the plant winning. Only with rounds may a move to a losing position fail to.
func (o *Opponent) starves(x, y int32) bool {
	starving, hasLayers := o.Distances.(game.Starving)
	return !hasLayers || o.ToFailure(y) != game.Never || starving.Starves(x, y)
}

// prefers reports whether the plant would rather go from x to y than to z: for a
// quicker failure, then for no way back, then for a shorter loop.
func (o *Opponent) prefers(x, y, z int32) bool {
	switch {
	case o.ToFailure(y) != o.ToFailure(z):
		return o.ToFailure(y) < o.ToFailure(z)
	case o.OutOfReach(y) != o.OutOfReach(z):
		return o.OutOfReach(y)
	case y == x || z == x:
		return z != x
	}
	return o.precedes(y, z)
}

// precedes breaks a tie in the same way on every engine: for the position that a
// breadth-first search meets first or, with rules or duties, for the earlier event.
func (o *Opponent) precedes(y, z int32) bool {
	if _, isOngoing := o.Game.(game.Ongoing); isOngoing {
		return false
	}
	if lazy, isLazy := o.Game.(game.Lazy); isLazy {
		return lazy.Precedes(y, z)
	}
	return y < z
}

// attempt returns the supervisor's best try at x: towards the goal, or if there
// is no way there, the shortest way to the end. Where the goal is too far to tell
// the way, it guesses an event that leads somewhere new.
func (o *Opponent) attempt(x int32, visited map[int32]int) (event int32, guessed bool) {
	best := 0
	events, targets := o.Edges(x)
	for i, y := range targets {
		z := targets[best]
		if o.ToGoal(y) < o.ToGoal(z) || o.ToGoal(y) == o.ToGoal(z) && o.ToFailure(y) < o.ToFailure(z) {
			best = i
		}
	}

	vague, isVague := o.Distances.(game.Vague)
	if !isVague || len(targets) == 1 || !vague.IsFar(targets[best]) {
		return events[best], false
	}
	for i, y := range targets {
		if _, again := visited[y]; !again && o.ToGoal(y) == o.ToGoal(targets[best]) {
			return events[i], true
		}
	}
	return events[best], true
}

// Play returns a play from the initial position, which must not be winning, in
// which the supervisor heads for the goal and the plant stops it.
func (o *Opponent) Play() (graph.Path, game.Cause) {
	if len(o.nearMiss.States) > 0 {
		return o.nearMiss, game.Failure(o.Game, o.nearMiss.Last())
	}
	if _, isLazy := o.Game.(game.Lazy); isLazy {
		return o.PlayFrom(0, game.MostLazySteps)
	}
	return o.PlayFrom(0, math.MaxInt)
}

// PlayFrom is such a play from any losing position. It is Undecided if it would
// have more events than most, or if a guess of the supervisor's takes it round a loop.
func (o *Opponent) PlayFrom(start int32, most int) (graph.Path, game.Cause) {
	path := graph.PathAt(start)
	visited := map[int32]int{}
	lastGuess := -1
	for {
		x := path.Last()
		if cause := o.Ending(x); cause != game.Undecided || len(path.Events) == most {
			return path, cause
		}
		if first, again := visited[x]; again {
			if lastGuess >= first {
				return path, game.Undecided
			}
			path.LoopFrom = first
			return path, game.Loop
		}

		visited[x] = len(path.Events)
		event, guessed := o.Reply(x), false
		if event < 0 {
			event, guessed = o.attempt(x, visited)
		}
		if guessed {
			lastGuess = len(path.Events)
		}
		path.Extend(event, o.target(x, event))
	}
}

// target returns where an event leads from x. Among several targets, the plant picks one that loses.
func (o *Opponent) target(x, event int32) int32 {
	best := game.Next(o.Game, x, event)
	events, targets := o.Edges(x)
	for i, y := range targets {
		if events[i] == event && !game.Wins(o.Game, y) && (game.Wins(o.Game, best) || o.prefers(x, y, best)) {
			best = y
		}
	}
	return best
}
