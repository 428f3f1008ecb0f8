package symbolic

import (
	"math/big"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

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
		return among(p.Space, p.slots, q)
	case a == nil && q >= 0 && q < g.goalStates.table.Len() && g.goalStates.witnesses[q] != Before:
		return p.Exists(p.Single(g.vector(g.goalStates.witnesses[q])), p.levelsOf(0, p.slots))
	}
	return mdd.Empty
}
