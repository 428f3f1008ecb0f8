package engine

import (
	"context"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/symbolic"
)

// searchDiagrams is States for the symbolic engine. A search that passes a limit finds nothing.
func (s *Solution) searchDiagrams(g *symbolic.Game, words []string, offset, limit int) (page []State, total int) {
	m := s.options.meter(context.Background())
	var terms []symbolic.Term
	for _, word := range words {
		term := symbolic.Term{Goal: numberAfter(word, "q"), Rank: numberAfter(word, "rank=")}
		term.Where = named(g.Machine().Model, word, func(name string) bool { return name == word })
		// Part of a name will do only if the word is no whole one, or x1 would find x10.
		if whole, _ := g.Somewhere(m, term.Where); term.Goal < 0 && !whole {
			term.Rank = max(term.Rank, numberAfter(word, ""))
			term.Where = named(g.Machine().Model, word, func(name string) bool { return term.Rank < 0 && strings.Contains(name, word) })
		}
		terms = append(terms, term)
	}
	page = []State{}
	positions, count, err := g.Search(m, terms, offset, limit)
	if err != nil {
		return page, 0
	}
	for _, x := range positions {
		page = append(page, s.State(int(x)))
	}
	return page, game.Clamp(count)
}

// named returns the expression that holds where a state, a label or a value matches.
func named(m *model.Model, word string, matches func(name string) bool) *model.Expr {
	some := &model.Expr{Op: model.OpOr, Args: []*model.Expr{{Op: model.OpNumber}}}
	for i, c := range m.Components {
		in := &model.Expr{Op: model.OpIn, Index: i}
		for state, found := range statesNamed(c, matches) {
			if found {
				in.States = append(in.States, state)
			}
		}
		some.Args = append(some.Args, in)
	}
	// Of a wide range, only the first values and the one that the word spells are tried.
	const mostTried = 1024
	_, digits, _ := strings.Cut(word, "=")
	spelled, _ := strconv.ParseInt(digits, 10, 64)
	for i, v := range m.Variables {
		values := []int64{spelled}
		for n := range min(uint64(v.High-v.Low), mostTried) + 1 {
			values = append(values, v.Low+int64(n))
		}
		for _, value := range values {
			if matches(strings.ToLower(v.Name + "=" + v.Spell(value))) {
				some.Args = append(some.Args, &model.Expr{Op: model.OpEqual, Args: []*model.Expr{{Op: model.OpRead, Index: i}, {Op: model.OpNumber, Value: value}}})
			}
		}
	}
	return some
}
