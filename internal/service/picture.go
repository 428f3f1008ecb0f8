package service

import (
	"errors"
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/draw"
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

// A Picture is a diagram's graph. The page makes the DOT from it.
type Picture struct {
	Graph  engine.Graph `json:"graph"`
	Detail draw.Detail  `json:"detail"`
	// Mapped is set when the states are to stand in columns by rank.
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
		if err != nil {
			return Picture{}, err
		}
		if (g.Partial || draw.Tangled(g)) && args.Nearby > 0 && len(g.Nodes) > args.Nearby {
			g = draw.Nearby(g, args.Around, args.Nearby)
		}
		return fit(g, args), nil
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

// roomy is the most states that are drawn with all their text.
const roomy = 6

// fit decides how much text a picture has room for.
func fit(g engine.Graph, args GraphArgs) Picture {
	crowded := len(g.Nodes) > roomy
	switch {
	case args.Brief && args.Kind == KindProduct && crowded:
		if slices.ContainsFunc(g.Nodes, func(n engine.Node) bool { return !n.Losing && (n.Initial || g.Partial) }) {
			return Picture{Graph: draw.OnMap(g), Detail: draw.RanksOnly, Mapped: true}
		}
		return Picture{Graph: g, Detail: draw.RanksOnly}
	case args.Brief, args.Kind == KindPlant && crowded:
		return Picture{Graph: g, Detail: draw.NoNotes}
	}
	return Picture{Graph: g}
}
