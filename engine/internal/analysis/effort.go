package analysis

import (
	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/work"
)

const (
	// DefaultMaxPairs bounds the (state, step) pairs of an exact analysis.
	DefaultMaxPairs = 2_000_000_000
	// pairsPerStep weighs a step, which also costs a row of the distribution
	// and an event of the witness.
	pairsPerStep = 1000
)

// checkEffort returns a bound on the length of runs, or refuses the analysis.
func checkEffort(r supervisor.Rule, t *game.Table, maxPairs int) (horizon int, err error) {
	horizon = r.Horizon()
	if float64(horizon)*float64(max(weightOfWinning(r.Game, t), pairsPerStep)) <= float64(maxPairs) {
		return horizon, nil
	}
	pairs, horizon := estimateWork(r, t, horizon)
	// A run as long as the product is large is never too much.
	if pairs > float64(maxPairs) || horizon > max(maxPairs/pairsPerStep, t.States()) {
		return 0, work.LimitError("analysis", r.Schedule.At,
			"runs can last up to %d steps, too long for an exact analysis (the limit is %d pairs of state and step, and %d steps): sample them, shorten the schedule, or allow more pairs",
			horizon, maxPairs, maxPairs/pairsPerStep)
	}
	return horizon, nil
}

// estimateWork bounds the reachable pairs and the longest run in one pass. A state
// can be visited from its distance on: until its longest path if no loop leads
// to it, and otherwise for as long as its rank still fits before the horizon.
func estimateWork(r supervisor.Rule, t *game.Table, horizon int) (pairs float64, longest int) {
	first := graph.Filled[int32](t.States(), -1)
	entering := make([]int32, t.States())
	var edges []int
	// The level only falls, so the first visit has every edge that a later one has.
	successors := func(x int32, visit func(y int32)) {
		edges = r.Pattern(x, int(first[x]), edges[:0])
		for _, i := range edges {
			visit(t.Targets(x)[i])
		}
	}

	first[0] = 0
	reached := []int32{0}
	for head := 0; head < len(reached); head++ {
		x := reached[head]
		successors(x, func(y int32) {
			entering[y]++
			if first[y] < 0 {
				first[y] = first[x] + 1
				reached = append(reached, y)
			}
		})
	}

	depth := make([]int32, t.States())
	var loopFree []int32
	if entering[0] == 0 {
		loopFree = append(loopFree, 0)
	}
	for head := 0; head < len(loopFree); head++ {
		x := loopFree[head]
		successors(x, func(y int32) {
			depth[y] = max(depth[y], depth[x]+1)
			entering[y]--
			if entering[y] == 0 {
				loopFree = append(loopFree, y)
			}
		})
	}

	for _, x := range reached {
		last := horizon - r.Rank(x)
		if entering[x] == 0 {
			last = min(last, int(depth[x]))
		}
		pairs += float64(max(last-int(first[x])+1, 0)) * float64(weight(r.Game, x))
		longest = max(longest, last)
	}
	return pairs, longest
}

// weight returns how many true states a position stands for, and at least 1.
func weight(g game.Game, x int32) int {
	if estimates, hasEstimates := g.(*estimate.Game); hasEstimates {
		return max(len(estimates.Members(x)), 1)
	}
	return 1
}

// weightOfWinning bounds the weight of all winning positions together.
func weightOfWinning(g game.Game, t *game.Table) int {
	if estimates, hasEstimates := g.(*estimate.Game); hasEstimates {
		return t.Winning + estimates.Pairs()
	}
	return t.Winning
}
