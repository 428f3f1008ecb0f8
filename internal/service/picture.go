package service

import (
	"errors"
	"slices"

	"github.com/leash-des/leash/engine"
)

// The operations behind the diagrams and the rank table.
const (
	OpGraph  = "graph"
	OpState  = "state"
	OpStates = "states"
)

// The kinds of diagram.
const (
	KindComponent = "component"
	KindPlant     = "plant"
	KindGoal      = "goal"
	KindProduct   = "product"
)

// GraphArgs names a diagram. One with more than MaxNodes nodes, or a tangled one, is cut down to
// the Nearby nodes that follow node Around most closely.
type GraphArgs struct {
	Kind      string `json:"kind"`
	Component int    `json:"component,omitempty"`
	Unfold    bool   `json:"unfold,omitempty"`
	Around    int    `json:"around,omitempty"`
	MaxNodes  int    `json:"maxNodes"`
	Nearby    int    `json:"nearby,omitempty"`
	// Brief suits a small space: no notes and, unless a product is tiny, only its ranks.
	Brief bool `json:"brief,omitempty"`
}

// A Picture is a diagram, ready for Graphviz.
type Picture struct {
	engine.Graph
	DOT string `json:"dot"`
	// Mapped is set when the states stand in columns by rank.
	Mapped bool `json:"mapped"`
}

// StatesArgs asks for one page of the rank table.
type StatesArgs struct {
	Query  string `json:"query"`
	Offset int    `json:"offset"`
	Limit  int    `json:"limit"`
}

// A StatePage is one page of the rank table; Total counts all that match.
type StatePage struct {
	States []engine.State `json:"states"`
	Total  int            `json:"total"`
}

func init() {
	handle(OpGraph, func(c *Call, args GraphArgs) (Picture, error) {
		g, err := graph(c, args)
		if (g.Partial || tangled(g)) && args.Nearby > 0 {
			args.MaxNodes = args.Nearby
			g, err = graph(c, args)
		}
		if err != nil {
			return Picture{}, err
		}
		return draw(g, args), nil
	})
	handleSolved(OpState, func(_ *Call, solution *engine.Solution, id int) (engine.State, error) {
		if id < 0 || id >= solution.Result().Product.States {
			return engine.State{}, errors.New("the product has no such state")
		}
		return solution.State(id), nil
	})
	handleSolved(OpStates, func(_ *Call, solution *engine.Solution, args StatesArgs) (StatePage, error) {
		states, total := solution.States(args.Query, args.Offset, args.Limit)
		return StatePage{States: states, Total: total}, nil
	})
}

// tangled reports whether a graph has too many edges to be followed by eye.
func tangled(g engine.Graph) bool { return len(g.Edges) > 40+3*len(g.Nodes) }

func graph(c *Call, args GraphArgs) (engine.Graph, error) {
	if args.Kind == KindComponent {
		scenario, err := c.Scenario()
		if err != nil {
			return engine.Graph{}, err
		}
		return scenario.ComponentGraph(args.Component, args.Around, args.MaxNodes), nil
	}
	solution, err := c.Solution()
	if err != nil {
		return engine.Graph{}, err
	}
	return solution.Graph(engine.View{Kind: args.Kind, Unfold: args.Unfold, Around: args.Around, MaxNodes: args.MaxNodes}), nil
}

// roomy is the most states that are drawn with all their text.
const roomy = 6

// draw leaves out whatever text the picture would have no room for.
func draw(g engine.Graph, args GraphArgs) Picture {
	ranksOnly := args.Brief && args.Kind == KindProduct && len(g.Nodes) > roomy
	mapped := ranksOnly && slices.ContainsFunc(g.Nodes, func(n engine.Node) bool { return !n.Losing && (n.Initial || g.Partial) })
	if mapped {
		g = onMap(g)
	}
	drawn := g
	drawn.Nodes, drawn.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for i := range drawn.Nodes {
		node := &drawn.Nodes[i]
		if node.Label, node.Note = cut(node.Label), cut(node.Note); args.Brief || args.Kind == KindPlant && len(g.Nodes) > roomy {
			node.Note = ""
		}
		if ranksOnly {
			node.Label = ""
		}
	}
	for i := range drawn.Edges {
		edge := &drawn.Edges[i]
		if edge.Label = cut(edge.Label); ranksOnly {
			edge.Label = ""
		}
	}
	if mapped {
		return Picture{Graph: g, DOT: pinned(drawn), Mapped: true}
	}
	return Picture{Graph: g, DOT: drawn.DOT()}
}

func cut(text string) string {
	const limit = 120
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "…"
	}
	return text
}
