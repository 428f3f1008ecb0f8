package engine

import (
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/tikz"
	"github.com/leash-des/leash/internal/world"
)

// A larger picture could not be read, and might not fit in TeX's memory.
const mostTikZStates, mostTikZEdges, mostTikZLines = 200, 800, 60

// tikz returns a picture of each map at the start, and of each component. The warnings name those that are cut short.
func (s *Scenario) tikz() (text string, cut source.Diagnostics, err error) {
	var pictures []string
	drawn := map[string]bool{}
	for i, c := range s.core.Components {
		if c.Map != nil && !drawn[c.Map.Name] {
			drawn[c.Map.Name] = true
			w, err := extras{}.StartWorld(s, world.View{Component: i})
			if err != nil {
				return "", nil, err
			}
			pictures = append(pictures, tikz.World(w, nil))
		}
		a := s.arranged(i)
		if len(a.States) > 0 && len(a.States) < len(c.States) {
			cut.Addf(c.At, "%s has %d states, and its picture shows the %d nearest the initial one", source.Name(c.Name), len(c.States), len(a.States))
		}
		pictures = append(pictures, a.Picture())
	}
	return tikz.File(tikz.Automata, pictures...), cut, nil
}

// arranged lays out a component. Its states keep the places that the text gives them.
func (s *Scenario) arranged(index int) tikz.Automaton {
	c := s.core.Components[index]
	lines, whole := extras{}.ComponentLines(s, index)
	g := Graph{Name: c.Name}
	if !whole {
		g = s.ComponentGraph(index, c.Initial, mostTikZStates)
	}
	for len(g.Edges) > mostTikZEdges && len(g.Nodes) > 1 {
		g = draw.Nearby(g, c.Initial, len(g.Nodes)*2/3)
	}
	places := map[int]tikz.Point{}
	for _, n := range g.Nodes {
		if at := c.States[n.ID].Position; at != nil {
			places[n.ID] = tikz.Point{X: float64(at.X), Y: float64(at.Y)}
		}
	}
	a := tikz.Arrange(g, places, s.core.Unobservable)
	a.Footnotes = draw.Footnotes(lines, mostTikZLines)
	return a
}
