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
	KindPlant     = engine.ViewPlant
	KindGoal      = engine.ViewGoal
	KindProduct   = engine.ViewProduct
	KindObserver  = engine.ViewObserver
	// KindSupervisor is the plant under the classical supervisor, for a text with no goal.
	KindSupervisor = "supervisor"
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
	// Around is the node whose neighbourhood a partial graph is.
	Around int `json:"around"`
	// Lines are a component's `on` and `move` lines. Where they say it all, Graph has no nodes.
	Lines []engine.Edge `json:"lines,omitempty"`
	// Places is set if `at` lines place all of a component's states.
	Places map[int]draw.Place `json:"places,omitempty"`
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
	handle(OpGraph, picture)
	handleSolved(OpState, func(_ *Call, solution *engine.Solution, id int) (*engine.State, error) {
		if id < 0 || id-solution.Report().Estimates.States >= solution.Result().Product.States {
			return nil, errors.New("the product has no such state")
		}
		return new(solution.State(id)), nil
	})
	handleSolved(OpStates, func(_ *Call, solution *engine.Solution, args StatesArgs) (*StatePage, error) {
		states, total := solution.States(args.Query, args.Offset, args.Limit)
		return &StatePage{States: states, Total: total}, nil
	})
}

// mostLines bounds the lines that are sent of a component, which a loop can make by the thousand.
const mostLines = 200

func picture(c *Call, args GraphArgs) (Picture, error) {
	if args.Kind == KindComponent {
		return componentPicture(c, args)
	}
	found, err := c.synthesis()
	if err != nil {
		return Picture{}, err
	}
	view := engine.View{Kind: args.Kind, Unfold: args.Unfold, Around: args.Around, MaxNodes: args.MaxNodes}
	if args.Nearby > 0 && args.Kind != KindGoal && found.isHuge() {
		view.MaxNodes = args.Nearby
	}
	if found.classical != nil {
		return fit(extras.ClassicalGraph(found.classical, view), args), nil
	}
	return fit(extras.Contrasted(found.solution, view), args), nil
}

// isHuge reports whether there is no use in looking further than a picture can show. On decision
// diagrams each state looked at costs a try of every event, and a step would wait for a hundred of them.
func (s synthesis) isHuge() bool {
	const huge = 1_000_000
	if s.classical != nil {
		return s.classical.Size.States > huge
	}
	return s.engine() == engine.Symbolic && s.solution.Result().Plant.States > huge
}

func componentPicture(c *Call, args GraphArgs) (Picture, error) {
	scenario, err := c.Scenario()
	if err != nil {
		return Picture{}, err
	}
	var p Picture
	lines, whole := extras.ComponentLines(scenario, args.Component)
	if !whole {
		p = fit(draw.JoinLoops(scenario.ComponentGraph(args.Component, args.Around, args.MaxNodes)), args)
		p.Places = draw.Pinned(p.Graph, extras.ComponentPositions(scenario, args.Component))
	}
	p.Lines = lines
	if len(lines) > mostLines {
		p.Lines = append(lines[:mostLines], engine.Edge{Label: "…"})
	}
	return p, nil
}

// roomy is the most states that are drawn with all their text.
const roomy = 6

// namedEstimates is the most estimates that keep their names in a small space, where a rank alone says little.
const namedEstimates = 12

// fit decides how many states, and how much of their text, a picture has room for.
func fit(g engine.Graph, args GraphArgs) Picture {
	if (g.Partial || draw.Tangled(g)) && args.Nearby > 0 && len(g.Nodes) > args.Nearby {
		g = draw.Nearby(g, args.Around, args.Nearby)
	}
	p := Picture{Graph: g, Around: args.Around}
	crowded := len(g.Nodes) > roomy
	switch {
	case args.Brief && (args.Kind == KindProduct && crowded || args.Kind == KindObserver && len(g.Nodes) > namedEstimates):
		p.Detail = draw.RanksOnly
		p.Mapped = slices.ContainsFunc(g.Nodes, func(n engine.Node) bool { return !n.Losing && (n.Initial || g.Partial) })
	case args.Brief, (args.Kind == KindPlant || args.Kind == KindSupervisor) && (crowded || g.Partial):
		p.Detail = draw.NoNotes
	}
	if p.Mapped {
		p.Graph = draw.OnMap(g)
	}
	return p
}
