package solver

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

// GraphArgs names a diagram. One with more than MaxNodes nodes is cut down to
// the neighbourhood of node Around.
type GraphArgs struct {
	Kind      string `json:"kind"`
	Component int    `json:"component,omitempty"`
	Unfold    bool   `json:"unfold,omitempty"`
	Around    int    `json:"around,omitempty"`
	MaxNodes  int    `json:"maxNodes"`
	// Brief draws a product with ranks for names, and no events.
	Brief bool `json:"brief,omitempty"`
}

// A Picture is a diagram, ready for Graphviz.
type Picture struct {
	engine.Graph
	DOT string `json:"dot"`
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
		if err != nil {
			return Picture{}, err
		}
		return Picture{Graph: g, DOT: legible(g, args.Brief).DOT()}, nil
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

// legible returns a copy of a graph with no more text than a picture can hold.
func legible(g engine.Graph, brief bool) engine.Graph {
	g.Nodes, g.Edges = slices.Clone(g.Nodes), slices.Clone(g.Edges)
	for i := range g.Nodes {
		node := &g.Nodes[i]
		if node.Label, node.Note = cut(node.Label), cut(node.Note); brief {
			node.Label = ""
		}
	}
	for i := range g.Edges {
		edge := &g.Edges[i]
		if edge.Label = cut(edge.Label); brief {
			edge.Label = ""
		}
	}
	return g
}

func cut(text string) string {
	const limit = 120
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "…"
	}
	return text
}
