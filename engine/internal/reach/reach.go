// Package reach takes a supervisor and a moment of a run, and gives the states
// that one component can still get to: at all, and on the leash.
//
// Both are breadth-first searches over positions. For the leash, a move counts if
// the supervisor enables it at the step of the layer that it leaves. The level never
// rises within a round, so whatever is enabled at a position is enabled there at any
// earlier step: the first visit is the only one that matters. Each search costs at
// most one look at every move, and stops once it has found all that there is to find.
package reach

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/work"
)

// Unreached is the rank of a state that no search found.
const Unreached = -1

// A Search is about one component.
type Search struct {
	Rule supervisor.Rule
	// Slot is the component's.
	Slot int
	// Budget is how many positions a search follows before it picks among them.
	Budget int
}

// A Result has an entry for each of the component's states.
type Result struct {
	// Ranks holds the rank at which the state is first reached through winning positions.
	Ranks []int
	// Leash says whether a supervised run can be in the state before the round is over.
	Leash []bool
	// Bounded is set if positions were left out. What was found can be reached all the same.
	Bounded bool
}

// From searches from a winning position, at a step of the round.
func (s Search) From(m work.Meter, x int32, step int) (Result, error) {
	states := len(s.Rule.Machine().Model.Components[s.Slot].States)
	free := s.newPass(states)
	err := free.run(m, x, states, func(int) func(int32) int { return s.winningLimit })
	if err != nil {
		return Result{}, err
	}

	held := s.newPass(states)
	most := free.found
	if free.bounded {
		most = states
	}
	err = held.run(m, x, most, func(depth int) func(int32) int { return s.supervisedLimit(step+depth, depth == 0) })
	if err != nil {
		return Result{}, err
	}

	result := Result{Ranks: free.ranks, Leash: make([]bool, states), Bounded: free.bounded || held.bounded}
	for state, rank := range held.ranks {
		result.Leash[state] = rank != Unreached
		// Only a bounded search can miss a state that is on the leash.
		if result.Ranks[state] == Unreached {
			result.Ranks[state] = rank
		}
	}
	return result, nil
}

// winningLimit lets every move to a winning position pass, until control ends.
func (s Search) winningLimit(x int32) int {
	if s.Rule.Rank(x) == 0 && s.Rule.Limit(x, 0) == 0 {
		return 0
	}
	return s.Rule.Losing()
}

// supervisedLimit is [supervisor.Rule.Limit] at one step. Nothing passes after the
// end of a round, unless that is where the search starts.
func (s Search) supervisedLimit(step int, first bool) func(x int32) int {
	bound := s.Rule.Bound(step)
	rounds := game.HasRounds(s.Rule.Game)
	return func(x int32) int {
		rank := s.Rule.Rank(x)
		switch {
		case rounds && !first && game.EndsRound(s.Rule.Game, x):
			return 0
		case rank == 0:
			return s.Rule.Limit(x, step)
		}
		return supervisor.Threshold(rank, bound)
	}
}

// A pass is one breadth-first search.
type pass struct {
	Search
	locator
	// ranks and depths say how each state was first found, and found counts those that were.
	ranks, depths []int
	found         int

	seen     []bool
	followed int
	// extra counts, for each state, the positions that were followed past the budget.
	extra   []int
	bounded bool
}

func (s Search) newPass(states int) *pass {
	return &pass{
		Search: s, locator: newLocator(s.Rule.Game, s.Slot),
		ranks: slices.Repeat([]int{Unreached}, states), depths: make([]int, states), extra: make([]int, states),
	}
}

// pollEvery is how many positions take well under a millisecond, even on decision diagrams.
const pollEvery = 64

// run searches until it has found so many states. limitAt gives, for a layer,
// the rank that a move from each of its positions must stay below.
func (p *pass) run(m work.Meter, start int32, most int, limitAt func(depth int) func(x int32) int) error {
	p.see(start)
	p.arrive(start, p.Rule.Rank(start), 0)
	layer := []int32{start}
	var next []int32
	polled := 0
	for depth := 0; len(layer) > 0 && p.found < most; depth++ {
		limit := limitAt(depth)
		for _, x := range layer {
			polled++
			if polled%pollEvery == 0 {
				if err := m.Context.Err(); err != nil {
					return err
				}
			}
			next = p.follow(x, limit(x), depth+1, next)
		}
		layer, next = next, layer[:0]
	}
	return nil
}

// follow takes the moves from x that stay below a limit, and appends the new positions to next.
func (p *pass) follow(x int32, limit, depth int, next []int32) []int32 {
	if limit == 0 {
		return next
	}
	events, targets := p.Rule.Edges(x)
	for i, y := range targets {
		known := int(y) < len(p.seen) && p.seen[y]
		if known && p.finishing == nil {
			continue
		}
		rank := p.Rule.RankAfter(y)
		if rank >= limit {
			continue
		}
		if p.finishing != nil {
			p.note(p.finishing(x, events[i]), 0, depth)
		}
		if !known {
			p.see(y)
			if state := p.arrive(y, rank, depth); p.admits(state) {
				next = append(next, y)
			}
		}
	}
	return next
}

// see marks a position. A game that numbers them as it goes cannot say how many there will be.
func (p *pass) see(x int32) {
	if missing := int(x) + 1 - len(p.seen); missing > 0 {
		p.seen = append(p.seen, make([]bool, max(missing, len(p.seen)))...)
	}
	p.seen[x] = true
}

// arrive notes where the component may be at x. It returns one such state, or 0.
func (p *pass) arrive(x int32, rank, depth int) int {
	if p.finishing != nil {
		p.note(p.finishing(x, unseen), 0, depth)
	}
	states := p.at(x)
	p.note(states, rank, depth)
	if len(states) == 0 {
		return 0
	}
	return states[0]
}

func (p *pass) note(states []int, rank, depth int) {
	for _, state := range states {
		switch {
		case p.ranks[state] == Unreached:
			p.found++
			p.ranks[state] = rank
			p.depths[state] = depth
		case p.depths[state] == depth:
			p.ranks[state] = min(p.ranks[state], rank)
		}
	}
}

// admits reports whether to go on from a new position. Past the budget, each state gets
// an equal share of a second one, so that the search still spreads over the whole map.
func (p *pass) admits(state int) bool {
	p.followed++
	if p.followed <= p.Budget {
		return true
	}
	p.extra[state]++
	if p.extra[state] <= max(p.Budget/len(p.extra), 1) {
		return true
	}
	p.bounded = true
	return false
}
