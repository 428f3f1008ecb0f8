package supervisor

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// MaxRunSteps bounds one random run.
const MaxRunSteps = 10_000_000

// Walk draws one run from the initial state, which must be winning, until the rank
// is 0 or so many rounds have ended. It tells visit each step's event and target
// and the size of its pattern.
func (r Rule) Walk(m work.Meter, seed uint64, rounds int, visit func(event, to int32, pattern int)) error {
	if u, hasEstimates := r.Unseen(); hasEstimates {
		return u.walk(m, seed, visit)
	}
	lazy, isLazy := r.Game.(game.Lazy)
	var edges []int
	var enabled []int32
	var clock Clock
	for x := int32(0); r.Rank(x) > 0 && clock.Rounds < rounds; clock = r.After(clock, x) {
		step := clock.Step
		if step == MaxRunSteps && clock.Rounds > 0 {
			return work.LimitError("run", r.Schedule.At, "a run passed the limit of %d steps in round %d: ask for fewer rounds", MaxRunSteps, clock.Rounds+1)
		}
		if step == MaxRunSteps {
			return work.LimitError("run", r.Schedule.At, "a run passed the limit of %d steps: use a shorter schedule", MaxRunSteps)
		}
		if step%work.Interval == 0 {
			if err := m.Context.Err(); err != nil {
				return err
			}
		}
		if isLazy {
			enabled = lazy.Below(x, r.Limit(x, clock.InRound()), enabled[:0])
			event := DrawEvent(r.Machine().Events, enabled, seed, step)
			x = lazy.Take(x, event)
			visit(event, x, len(enabled))
			continue
		}
		edges = r.Pattern(x, clock.InRound(), edges[:0])
		events, targets := r.Edges(x)
		i := r.Draw(x, edges, seed, step)
		x = targets[i]
		visit(events[i], x, len(edges))
	}
	return nil
}

// Run returns the run that a seed gives.
func (r Rule) Run(m work.Meter, seed uint64, rounds int) (graph.Path, error) {
	path := graph.PathAt(0)
	err := r.Walk(m, seed, rounds, func(event, to int32, _ int) { path.Extend(event, to) })
	return path, err
}
