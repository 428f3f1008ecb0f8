package analysis

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/ongoing"
)

// A Judge says which part of a goal with rules or duties a play fails.
type Judge struct {
	game.Ongoing
	speller
}

// NewJudge returns the judge for a scenario's game.
func NewJudge(s *model.Scenario, g game.Ongoing) *Judge {
	return &Judge{g, newSpeller(s, g.Monitor().Atoms)}
}

// Culprits returns the parts that a play fails by ending as it does. There may be none, as when a spec is what fails.
func (j *Judge) Culprits(path graph.Path, cause game.Cause) []*ongoing.Watcher {
	monitor, last := j.Monitor(), path.Last()
	switch cause {
	case game.Violated:
		before := monitor.Before()
		if len(path.Events) > 0 {
			before = j.Progress(path.States[len(path.Events)-1])
		}
		return []*ongoing.Watcher{monitor.Fails(before, j.letter(j.State(last)))}
	case game.DeadEnd:
		return j.needMoves(last)
	case game.Loop:
		// No round ends in the loop, and so nothing that is owed at one point of it is met at another.
		return monitor.Owing(j.Progress(last))
	case game.Unreachable:
		return j.neverMet(last)
	}
	return nil
}

// needMoves returns a part that standing still at x fails.
func (j *Judge) needMoves(x int32) []*ongoing.Watcher {
	monitor, q := j.Monitor(), j.Progress(x)
	if owing := monitor.Owing(q); len(owing) > 0 {
		return owing[:1]
	}
	if rule := monitor.Restless(q, j.letter(j.State(x))); rule != nil {
		return []*ongoing.Watcher{rule}
	}
	// A duty that every step meets still asks for steps.
	i := slices.IndexFunc(monitor.Watchers, func(w ongoing.Watcher) bool { return w.Kind == ongoing.Duty })
	return []*ongoing.Watcher{&monitor.Watchers[i]}
}

// searchBudget bounds the positions that the search for what is never met visits. It only improves a message.
const searchBudget = 50_000

// neverMet returns what is owed at x and at all that follows it. It returns none if the search is too long.
func (j *Judge) neverMet(x int32) []*ongoing.Watcher {
	owing := j.Monitor().Owing(j.Progress(x))
	seen := map[int32]bool{x: true}
	for queue := []int32{x}; len(queue) > 0 && len(owing) > 1; queue = queue[1:] {
		if len(seen) > searchBudget {
			return nil
		}
		_, targets := j.Edges(queue[0])
		for _, y := range targets {
			if seen[y] || j.Rejecting(y) {
				continue
			}
			seen[y] = true
			queue = append(queue, y)
			there := j.Monitor().Owing(j.Progress(y))
			owing = slices.DeleteFunc(owing, func(w *ongoing.Watcher) bool { return !slices.Contains(there, w) })
		}
	}
	return owing
}
