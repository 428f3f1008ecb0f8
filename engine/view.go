package engine

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
)

// A View chooses a graph of a solution.
type View struct {
	// Kind is "plant", "goal" or "product". Any other means the product.
	Kind string `json:"kind"`
	// Unfold also shows the product's states after the goal is met or lost.
	Unfold bool `json:"unfold"`
	// A graph of more than MaxNodes nodes is cut down to those that follow the
	// node Around most closely. 0 means no limit.
	Around   int `json:"around"`
	MaxNodes int `json:"maxNodes"`
}

// ComponentGraph draws the component with an index in [Summary.Components].
// It panics if there is none. The other arguments are as in [View].
func (s *Scenario) ComponentGraph(index, around, maxNodes int) Graph {
	c := s.core.Components[index]
	leaving := make([][]model.Transition, len(c.States))
	for _, t := range c.Transitions {
		leaving[t.From] = append(leaving[t.From], t)
	}
	showMarking := hasMarking(c)
	return drawing{
		name: c.Name, total: len(c.States),
		node: func(id int) Node {
			state := c.States[id]
			return Node{
				ID: id, Label: state.Name, Note: strings.Join(state.Labels, ", "), Rank: -1,
				Initial: id == c.Initial, Marked: showMarking && state.Marked, Forbidden: state.Forbidden,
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
				event := c.Events[t.Event]
				edges = append(edges, Edge{From: id, To: t.To, Events: []string{event}, Uncontrollable: s.core.Uncontrollable[event]})
			}
			return edges
		},
	}.draw(around, maxNodes)
}

func hasMarking(c *model.Component) bool {
	return slices.ContainsFunc(c.States, func(s model.State) bool { return !s.Marked })
}

// Graph draws the composed plant, the goal automaton or their product.
func (s *Solution) Graph(v View) Graph {
	switch v.Kind {
	case "plant":
		return s.plantDrawing().draw(v.Around, v.MaxNodes)
	case "goal":
		return (&Automaton{dfa: s.rule.Goal}).drawing().draw(v.Around, v.MaxNodes)
	}
	return s.productDrawing(v.Unfold).draw(v.Around, v.MaxNodes)
}

// eventDrawing is what the drawings of the plant and of the product share.
func (s *Solution) eventDrawing(name string, g *graph.Graph, class func(x, y int32) string) drawing {
	p := s.rule.Plant
	return drawing{
		name: name, total: g.States(),
		targets: func(id int) []int32 { return g.Targets(int32(id)) },
		edges: func(id int) (edges []Edge) {
			events, targets := g.Edges(int32(id))
			for i, y := range targets {
				e := events[i]
				edges = append(edges, Edge{From: id, To: int(y), Events: []string{p.Events[e]}, Uncontrollable: p.Uncontrollable[e], Class: class(int32(id), y)})
			}
			return edges
		},
	}
}

func (s *Solution) plantDrawing() drawing {
	g := s.rule.Plant
	showMarking := slices.ContainsFunc(g.Components, hasMarking)
	d := s.eventDrawing("Plant", &g.Graph, func(_, _ int32) string { return "" })
	d.node = func(id int) Node {
		x := int32(id)
		node := Node{ID: id, Label: plantName(g, x), Note: strings.Join(labels(g, x), ", "), Initial: id == 0, Marked: showMarking, Forbidden: g.Unsafe[x], Rank: -1}
		for i, c := range g.Components {
			node.Marked = node.Marked && c.States[g.Local(x, i)].Marked
		}
		return node
	}
	return d
}

func (s *Solution) productDrawing(unfold bool) drawing {
	p := s.rule.Product
	d := s.eventDrawing("Product", &p.Graph, p.Class)
	d.node = func(id int) Node {
		x := int32(id)
		return Node{
			ID: id, Label: s.stateName(x), Note: strings.Join(labels(p.Plant, p.Pairs[x].Plant), ", "), Rank: p.Rank(x),
			Initial: id == 0, Marked: p.Accepting(x), Forbidden: p.Unsafe(x), Losing: !p.Wins(x),
		}
	}
	if !unfold {
		d.folded = func(id int) bool {
			return p.Accepting(int32(id)) || analysis.Failure(p, int32(id)) != analysis.Undecided
		}
	}
	return d
}
