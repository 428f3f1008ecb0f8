package symbolic

import (
	"math"
	"math/big"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// This file finds positions without going over them all.

var _ game.Lazy = (*Game)(nil)

func (g *Game) Below(x int32, limit int, events []int32) []int32 {
	defer g.lock()()
	if limit == 0 {
		return events
	}
	p := g.p
	below := g.layers[min(limit, len(g.layers))-1]
	from, to := g.vector(x), p.NewVector()
	for e := range int32(len(p.events)) {
		if p.successor(from, e, to) && (p.Contains(below, to) || p.Contains(p.ended, to) && p.Contains(g.winning(), to)) {
			events = append(events, e)
		}
	}
	return events
}

func (g *Game) Take(x, event int32) int32 {
	defer g.lock()()
	to := g.p.NewVector()
	g.p.successor(g.vector(x), event, to)
	return g.table.Add(to)
}

func (g *Game) Scratch() game.Game {
	defer g.lock()()
	scratch := *g
	scratch.startNumbering()
	return scratch.whole()
}

// startNumbering forgets all positions but the initial one.
func (g *Game) startNumbering() {
	g.Positions = newPositions(g.p)
	g.plant = newPositions(plantAlone(g.p.Space))
	g.goalStates = &goalStates{table: graph.NewTable(len(g.space.fields) - g.space.slots)}
	if g.p.goal.endless {
		// As on the explicit engine, a monitor's state 0 is before the first letter.
		g.goalStates.table.Add(slices.Repeat([]uint64{math.MaxUint64}, len(g.space.fields)-g.space.slots))
		g.goalStates.witnesses = []int32{Before}
	}
	g.goalState(0)
}

// Before is the Witness of a monitor's state 0, which no position has.
const Before = -1

// A Term is one word of a search. A state matches if Where holds in it, or if it has the Goal or the Rank.
type Term struct {
	Where      *model.Expr
	Goal, Rank int
}

// Somewhere reports whether an expression holds in a reachable state.
func (g *Game) Somewhere(m work.Meter, e *model.Expr) (found bool, err error) {
	err = g.space.Do(m, "search", func() { found = g.space.Meets(g.space.evaluate(e).holds(), g.space.Reachable()) })
	return found, err
}

// Search returns a page of the positions that match all terms, lowest rank first, and how many match in all.
func (g *Game) Search(m work.Meter, terms []Term, offset, limit int) (page []int32, total *big.Int, err error) {
	p := g.p
	err = p.Do(m, "search", func() {
		mark := p.Mark()
		found := g.reachable
		for _, term := range terms {
			found = p.And(found, p.Or(p.evaluate(term.Where).holds(), p.Or(g.withGoal(term.Goal), g.withRank(term.Rank))))
		}
		total = p.Count(found)
		skip := big.NewInt(int64(max(offset, 0)))
		for rank := 0; rank <= len(g.layers) && len(page) < limit; rank++ {
			set := p.Minus(found, g.winning())
			if rank < len(g.layers) {
				set = p.And(found, g.withRank(rank))
			}
			p.Each(set, skip, func(v mdd.Vector) bool {
				page = append(page, g.table.Add(v))
				return len(page) < limit
			})
		}
		p.Tidy(mark)
	})
	return page, total, err
}

func (g *Game) withRank(rank int) Set {
	switch {
	case rank == g.losing:
		return g.p.Not(g.winning())
	case rank < 0 || rank >= len(g.layers):
		return mdd.Empty
	case rank == 0:
		return g.layers[0]
	}
	return g.p.Minus(g.layers[rank], g.layers[rank-1])
}

func (g *Game) withGoal(q int) Set {
	p := g.p
	switch a := g.Automaton(); {
	case a != nil && q >= 0 && q < a.Size():
		return p.among(p.slots, []int64{int64(q)})
	case a == nil && q >= 0 && q < g.goalStates.table.Len() && g.goalStates.witnesses[q] != Before:
		return p.Exists(p.Single(g.vector(g.goalStates.witnesses[q])), p.levelsOf(0, p.slots))
	}
	return mdd.Empty
}

// GoalStates returns how many states of the goal have numbers, and Witness a position
// that has one of them. They are for a goal that is kept in parts.
func (g *Game) GoalStates() int {
	defer g.lock()()
	return g.goalStates.table.Len()
}

func (g *Game) Witness(q int32) int32 {
	defer g.lock()()
	return g.goalStates.witnesses[q]
}
