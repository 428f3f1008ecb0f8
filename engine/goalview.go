package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/internal/sorting"
)

// This file draws a goal that has no single DFA: a monitor, or parts that are kept apart.

// monitorDrawing draws the part of the monitor that the plant reaches. An edge
// lists the plant's letters that take it, as sets of propositions.
func monitorDrawing(m *ongoing.Monitor, chart ongoing.Chart) drawing {
	return drawing{
		name: "Goal", total: len(chart.States),
		node: func(id int) Node { return monitorNode(m, id, chart.States[id]) },
		targets: func(id int) (targets []int32) {
			for _, move := range chart.Moves[id] {
				targets = append(targets, move.To)
			}
			return targets
		},
		edges: func(id int) (edges []Edge) {
			for _, move := range chart.Moves[id] {
				edges = append(edges, Edge{From: id, To: int(move.To), Label: lettersText(m, move.Letters)})
			}
			return edges
		},
	}
}

func monitorNode(m *ongoing.Monitor, id int, q ongoing.State) Node {
	note := m.Remaining(q)
	if m.Rounds && !q.Failed {
		note = "owes " + m.Owed(q)
	}
	return Node{ID: id, Label: goalName(int32(id)), Note: note, Initial: id == 0, Marked: q.Ended || id > 0 && m.Done(q), Losing: q.Failed, Rank: -1}
}

// lettersText lists the shortest few of some letters.
func lettersText(m *ongoing.Monitor, letters [][]uint64) string {
	const mostListed = 4
	var sets []string
	for _, letter := range letters {
		var names []string
		for i, atom := range m.Atoms {
			if graph.Bit(letter, i) {
				names = append(names, atom.String())
			}
		}
		// Letters may differ in a part of a define alone.
		sets = appendNew(sets, "{"+strings.Join(names, ", ")+"}")
	}
	sorting.Stable(sets, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	if len(sets) > mostListed {
		sets = append(sets[:mostListed], "…")
	}
	return strings.Join(sets, " ")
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
