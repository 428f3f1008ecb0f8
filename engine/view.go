package engine

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/symbolic"
)

// A View chooses a graph of a solution.
type View struct {
	// Kind is [ViewPlant], or one of the constants beside it. Any other means the product.
	Kind string `json:"kind"`
	// Unfold also shows the product's states after the goal is met or lost.
	Unfold bool `json:"unfold"`
	// A graph of more than MaxNodes nodes is cut down to those that follow the
	// node Around most closely. 0 means no limit or, on the symbolic engine, 10,000.
	Around   int `json:"around"`
	MaxNodes int `json:"maxNodes"`
}

// The values of [View.Kind].
const (
	ViewPlant    = "plant"    // the composed components
	ViewGoal     = "goal"     // the goal's automaton
	ViewProduct  = "product"  // the two together
	ViewObserver = "observer" // the estimates, if there are hidden events or choices
)

// Graph draws the composed plant, the goal automaton or their product.
func (s *Solution) Graph(v View) Graph {
	if g := s.estimates(); g != nil {
		return s.unsureGraph(g, v)
	}
	if g := s.diagrams(); g != nil {
		return s.diagramGraph(g, v)
	}
	switch v.Kind {
	case ViewPlant:
		g := s.product().Plant
		d := plantDrawing(g.Machine, g.Edges, g.Vector, func(x int32) bool { return g.Unsafe[x] }, g.Initials)
		d.total = g.States()
		return d.draw(v.Around, v.MaxNodes)
	case ViewGoal:
		if o, isOngoing := s.game.(*explicit.Ongoing); isOngoing {
			return monitorDrawing(o.Monitor(), o.Chart()).draw(v.Around, v.MaxNodes)
		}
		return (&Automaton{dfa: s.product().Goal.(*dfa.DFA)}).drawing().draw(v.Around, v.MaxNodes)
	}
	return s.productDrawing(v.Unfold).draw(v.Around, v.MaxNodes)
}

// Contrasted is [Solution.Graph], but names the states of a model with many
// components by how they differ from one that is called "reference".
func (extras) Contrasted(s *Solution, v View) Graph {
	if s.estimates() != nil && v.Kind == ViewPlant {
		return extras{}.Contrasted(s.informed(), v)
	}
	g := s.Graph(v)
	switch m := s.game.Machine(); {
	case v.Kind == ViewGoal || s.estimates() != nil:
	case v.Kind != ViewPlant:
		contrast(&g, v.Around, m, s.game.State)
	case s.diagrams() != nil:
		contrast(&g, v.Around, m, s.diagrams().Plant().State)
	default:
		contrast(&g, v.Around, m, s.product().Plant.Vector)
	}
	return g
}

// eventDrawing is what the drawings of the plant and of the product share.
func eventDrawing(m *machine.Machine, edgesOf func(x int32) (events, targets []int32), class func(x, y int32) string) drawing {
	return drawing{
		targets: func(id int) []int32 {
			_, targets := edgesOf(int32(id))
			return targets
		},
		edges: func(id int) (edges []Edge) {
			events, targets := edgesOf(int32(id))
			for i, y := range targets {
				e := events[i]
				edges = append(edges, Edge{From: id, To: int(y), Events: []string{m.Events[e]}, Uncontrollable: m.Uncontrollable[e], Class: class(int32(id), y)})
			}
			return edges
		},
	}
}

func plantDrawing(m *machine.Machine, edgesOf func(x int32) (events, targets []int32), stateOf func(x int32) model.Vector, unsafe func(x int32) bool, initials int) drawing {
	showMarking := slices.ContainsFunc(m.Model.Components, hasMarking) || len(m.Model.Marked) > 0
	d := eventDrawing(m, edgesOf, func(_, _ int32) string { return "" })
	d.name = "Plant"
	d.node = func(id int) Node {
		state := stateOf(int32(id))
		return Node{
			ID: id, Label: m.Name(state), Note: strings.Join(m.Labels(state), ", "), Rank: -1,
			Initial: id < initials, Marked: showMarking && m.Marked(state), Forbidden: unsafe(int32(id)),
		}
	}
	return d
}

func (s *Solution) productDrawing(unfold bool) drawing {
	g, m := s.game, s.game.Machine()
	d := eventDrawing(m, g.Edges, func(x, y int32) string { return game.Class(g, x, y) })
	d.name = "Product"
	d.total = game.Clamp(g.Sizes().Product.States)
	d.node = func(id int) Node {
		x := int32(id)
		return Node{
			ID: id, Label: s.stateName(x), Note: strings.Join(m.Labels(g.State(x)), ", "), Rank: g.Rank(x),
			Initial: id == 0, Marked: g.Accepting(x) || game.EndsRound(g, x), Forbidden: g.Unsafe(x), Losing: !game.Wins(g, x),
		}
	}
	if !unfold {
		d.folded = func(id int) bool { return game.IsOver(g, int32(id)) || game.Failure(g, int32(id)) != game.Undecided }
	}
	return d
}

// diagramGraph is Graph for the symbolic engine.
func (s *Solution) diagramGraph(g *symbolic.Game, v View) Graph {
	var d drawing
	switch {
	case v.Kind == ViewPlant:
		plant := g.Plant()
		d = plantDrawing(g.Machine(), plant.Edges, plant.State, plant.Unsafe, 1)
		d.total = game.Clamp(g.Sizes().Plant.States)
		d.visited = plant.Visited
	case v.Kind == ViewGoal && g.Automaton() != nil:
		d = (&Automaton{dfa: g.Automaton()}).drawing()
	case v.Kind == ViewGoal:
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

// ClassicalGraph draws the plant under the supervisor, with the numbers of [classicalRun.State] and the names of
// [extras.Contrasted]. It reads only the view's Around and MaxNodes, and has no nodes for an empty supervisor.
func (extras) ClassicalGraph(c *Classical, v View) Graph {
	if c.Size.States == 0 {
		return Graph{Name: "Supervisor"}
	}
	allowed := func(x int32) (events, targets []int32) {
		all, ends := c.loop.Edges(x)
		for i, y := range ends {
			if c.loop.Allows(x, y) {
				events = append(events, all[i])
				targets = append(targets, y)
			}
		}
		return events, targets
	}
	d := plantDrawing(c.machine, allowed, c.loop.State, func(int32) bool { return false }, c.starts())
	d.starts = c.starts()
	d.name = "Supervisor"
	d.total = c.Size.States + min(c.Setup.States, math.MaxInt-c.Size.States)
	// Removed states have numbers too, so the nodes have to be found by search.
	d.folded = func(int) bool { return false }
	d.visited = func() int { return len(c.found.Reached) }
	if c.onDiagrams != nil {
		d.visited = c.onDiagrams.Visited
	}
	g := d.draw(v.Around, v.MaxNodes)
	contrast(&g, v.Around, c.machine, c.loop.State)
	return g
}
