package engine

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/internal/draw"
)

// ComponentGraph draws the component with an index in [Summary.Components].
// It panics if there is none. The other arguments are as in [View]. An edge's
// label has its guard and its updates on further lines. What `on` lines allow in
// every state is left out.
func (s *Scenario) ComponentGraph(index, around, maxNodes int) Graph {
	c := s.core.Components[index]
	leaving := make([][]model.Transition, len(c.States))
	for _, t := range c.Transitions {
		if t.Line == nil || !t.Line.Everywhere {
			leaving[t.From] = append(leaving[t.From], t)
		}
	}
	showMarking := hasMarking(c)
	return drawing{
		name: c.Name, total: len(c.States),
		node: func(id int) Node {
			state := c.States[id]
			return Node{
				ID: id, Label: state.Name, Note: strings.Join(state.Labels, ", "), Rank: -1,
				Initial: id == c.Initial || slices.Contains(c.OtherInitials, id), Marked: showMarking && state.Marked, Forbidden: state.Forbidden,
			}
		},
		targets: func(id int) (targets []int32) {
			for _, t := range leaving[id] {
				targets = append(targets, int32(t.To))
			}
			return targets
		},
		edges: func(id int) (edges []Edge) {
			for _, t := range leaving[id] {
				edges = append(edges, s.edge(c, t))
			}
			return edges
		},
	}.draw(around, maxNodes)
}

// ComponentPositions returns where a component's `at` lines put each of its states, in
// points with y downward. It is nil unless they place them all.
func (extras) ComponentPositions(s *Scenario, index int) (positions [][2]int) {
	for _, state := range s.core.Components[index].States {
		if state.Position == nil {
			return nil
		}
		positions = append(positions, [2]int{state.Position.X, state.Position.Y})
	}
	return positions
}

// ComponentLines returns a component's `on` and `move` lines, each once, as edges
// from -1 to -1. Whole is set when they show the component better than its states
// would: it has none, or they are the cells of a map.
func (extras) ComponentLines(s *Scenario, index int) (lines []Edge, whole bool) {
	c := s.core.Components[index]
	type use struct {
		line  *model.Line
		event int
	}
	seen := map[use]bool{}
	leaving := map[string][]Edge{}
	var openings []string
	for _, t := range c.Transitions {
		opening := lineOpening(t.Line)
		if opening == "" || seen[use{t.Line, t.Event}] {
			continue
		}
		seen[use{t.Line, t.Event}] = true
		if leaving[opening] == nil {
			openings = append(openings, opening)
		}
		e := s.edge(c, t)
		e.From = -1
		e.To = -1
		leaving[opening] = append(leaving[opening], e)
	}
	for _, opening := range openings {
		for _, e := range merge(leaving[opening]) {
			e.Label = opening + e.Label
			lines = append(lines, e)
		}
	}
	return lines, c.Stateless || c.Map != nil
}

// lineOpening spells an `on` or a `move` line up to its events. It is "" for any other.
func lineOpening(line *model.Line) string {
	switch {
	case line != nil && line.Everywhere:
		return "on "
	case line == nil || line.Move == nil:
		return ""
	}
	x := line.Move.X
	y := line.Move.Y
	return "move " + strings.Repeat("up ", max(-y, 0)) + strings.Repeat("down ", max(y, 0)) +
		strings.Repeat("left ", max(-x, 0)) + strings.Repeat("right ", max(x, 0)) + ": "
}

// edge is a transition before [merge], which puts the events before its label.
func (s *Scenario) edge(c *model.Component, t model.Transition) Edge {
	event := c.Events[t.Event]
	e := Edge{From: t.From, To: t.To, Events: []string{event}, Uncontrollable: s.core.Uncontrollable[event]}
	if t.Line == nil {
		return e
	}
	if t.Line.Guard.Expr != nil {
		e.Label = "\n[" + t.Line.Guard.Text + "]"
	}
	separator := "\n/ "
	for _, update := range t.Line.Updates {
		e.Label += separator + update.Text
		separator = ", "
	}
	return e
}

// componentDOT is all of a component in one picture.
func (s *Scenario) componentDOT(index int) string {
	lines, whole := extras{}.ComponentLines(s, index)
	p := draw.Picture{Graph: Graph{Name: s.core.Components[index].Name}, Footnotes: draw.Footnotes(lines, 0)}
	if !whole {
		p.Graph = s.ComponentGraph(index, 0, 0)
		p.Places = draw.Pinned(p.Graph, extras{}.ComponentPositions(s, index))
		p.ByHand = p.Places != nil
	}
	return p.DOT()
}

func hasMarking(c *model.Component) bool {
	return slices.ContainsFunc(c.States, func(s model.State) bool { return !s.Marked })
}
