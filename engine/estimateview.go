package engine

import "github.com/leash-des/leash/engine/internal/estimate"

// unsureGraph is [Solution.Graph] where there are estimates. Only they have ranks.
func (s *Solution) unsureGraph(g *estimate.Game, v View) Graph {
	switch v.Kind {
	case ViewPlant, ViewGoal:
		return s.informed().Graph(v)
	case ViewObserver:
		return observerDrawing(g).draw(v.Around, v.MaxNodes)
	}

	d := s.informed().productDrawing(v.Unfold)
	d.starts = g.Watched.Initials
	drawn := d.draw(v.Around-g.States(), v.MaxNodes)
	for i := range drawn.Nodes {
		n := &drawn.Nodes[i]
		n.Initial = n.ID < d.starts
		n.ID += g.States()
		n.Rank = -1
	}
	for i := range drawn.Edges {
		e := &drawn.Edges[i]
		e.From += g.States()
		e.To += g.States()
		e.Class = ""
	}
	return drawn
}

func observerDrawing(g *estimate.Game) drawing {
	class := func(from, to int32) string {
		switch {
		case !g.Wins(to):
			return "illegal"
		case g.Rank(to) < g.Rank(from):
			return "legal"
		}
		return "neutral"
	}
	d := eventDrawing(g.Machine(), g.Edges, class)
	d.name = "Observer"
	d.total = g.States()
	d.node = func(id int) Node {
		b := int32(id)
		return Node{
			ID: id, Label: estimateName(g, b), Rank: g.Rank(b),
			Initial: id == 0, Marked: g.Rank(b) == 0, Forbidden: g.Unsafe(b) || b == g.Barred, Losing: !g.Wins(b),
		}
	}
	// Nothing is folded, but this leaves out the empty estimate if no edge leads to it.
	d.folded = func(int) bool { return false }
	return d
}
