package engine

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/symbolic"
)

// This file has the views of a solution on diagrams, where no state is known until it is visited.

// diagramGraph is Graph for the symbolic engine.
func (s *Solution) diagramGraph(g *symbolic.Game, v View) Graph {
	var d drawing
	switch {
	case v.Kind == "plant":
		plant := g.Plant()
		d = plantDrawing(g.Machine(), plant.Edges, plant.State, plant.Unsafe, 1)
		d.total = game.Clamp(g.Sizes().Plant.States)
		d.visited = plant.Visited
	case v.Kind == "goal" && g.Automaton() != nil:
		d = (&Automaton{dfa: g.Automaton()}).drawing()
	case v.Kind == "goal":
		if chart, whole := g.Chart(s.options.meter(context.Background())); whole {
			return monitorDrawing(s.judge().Monitor(), chart).draw(v.Around, v.MaxNodes)
		}
		graph := s.partsDrawing(g).draw(v.Around, v.MaxNodes)
		graph.Partial = true
		return graph
	default:
		d = s.productDrawing(v.Unfold)
		d.visited = g.Visited
	}
	return d.draw(v.Around, v.MaxNodes)
}

// partsDrawing draws a goal that is kept in parts, or a monitor that is too large to chart.
// Its edges are the changes that the plant can make from near a state that has been seen.
func (s *Solution) partsDrawing(g *symbolic.Game) drawing {
	const mostSearched = 64
	found := map[int][]Edge{}
	edges := func(id int) []Edge {
		if known, searched := found[id]; searched {
			return known
		}
		if g.Witness(int32(id)) == symbolic.Before {
			return []Edge{{From: id, To: id + 1, Label: "at the start"}}
		}
		var edges []Edge
		near := []int32{g.Witness(int32(id))}
		for head := 0; head < len(near); head++ {
			events, targets := g.Edges(near[head])
			for i, y := range targets {
				_, q := g.Parts(y)
				if int(q) == id && len(near) < mostSearched && !slices.Contains(near, y) {
					near = append(near, y)
				} else if int(q) != id && !slices.ContainsFunc(edges, func(e Edge) bool { return e.To == int(q) }) {
					edges = append(edges, Edge{From: id, To: int(q), Label: "after " + g.Machine().Events[events[i]]})
				}
			}
		}
		found[id] = edges
		return edges
	}
	return drawing{
		name: "Goal", total: game.Clamp(g.Sizes().GoalStates), visited: g.GoalStates, edges: edges,
		node: func(id int) Node {
			x := g.Witness(int32(id))
			if o, isOngoing := s.game.(game.Ongoing); isOngoing && x == symbolic.Before {
				return monitorNode(o.Monitor(), id, o.Monitor().Before())
			} else if isOngoing {
				return monitorNode(o.Monitor(), id, o.Progress(x))
			}
			return Node{ID: id, Label: goalName(int32(id)), Note: g.Remaining(x), Rank: -1, Initial: id == 0, Marked: g.Accepting(x), Losing: g.Rejecting(x)}
		},
		targets: func(id int) (targets []int32) {
			for _, e := range edges(id) {
				targets = append(targets, int32(e.To))
			}
			return targets
		},
	}
}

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
