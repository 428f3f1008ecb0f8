package symbolic

import (
	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
)

// A Game is a [game.Solved] on diagrams; that type's comments say what each method gives.
type Game struct {
	*Positions
	*arena
	// plant and goalStates number the two parts of the positions.
	plant      *Positions
	goalStates *goalStates

	scenario *model.Scenario
	machine  *machine.Machine
	ranking
	sizes  game.Sizes
	survey game.Survey
	losing int
}

// An arena is the reachable part of a product, before it is ranked.
type arena struct {
	p         *product
	reachable Set
	// nearest is made when Precedes first needs it.
	nearest *graph.Table
}

var _ game.Solved = (*Game)(nil)

// whole returns the game as the type that has all the methods that its goal calls for.
func (g *Game) whole() game.Solved {
	if g.p.goal.endless {
		return endless{g}
	}
	return g
}

// Of returns the Game behind a solved one, or nil if that is another engine's.
func Of(solved game.Solved) *Game {
	if e, isEndless := solved.(endless); isEndless {
		return e.Game
	}
	g, _ := solved.(*Game)
	return g
}

// Plant returns the plant's own graph, which Parts numbers the states of.
func (g *Game) Plant() *Positions { return g.plant }

// Automaton returns the goal's minimal automaton, or nil if the goal is kept in parts.
func (g *Game) Automaton() *dfa.DFA {
	if goal := g.p.goal; len(goal.Watchers) == 1 && !goal.endless {
		return goal.Watchers[0].Steps
	}
	return nil
}

// Minimal reports whether the sizes are known to be those with the goal's minimal automaton.
func (g *Game) Minimal() bool { return g.p.goal.minimal }

func (g *Game) Machine() *machine.Machine { return g.machine }
func (g *Game) Sizes() game.Sizes         { return g.sizes }
func (g *Game) Survey() game.Survey       { return g.survey }
func (g *Game) Losing() int               { return g.losing }
func (g *Game) HighestRank() int          { return len(g.layers) - 1 }
func (g *Game) Accepting(x int32) bool    { return g.in(g.accepting, x) }
func (g *Game) Rejecting(x int32) bool    { return g.in(g.p.failed, x) }
func (g *Game) Unsafe(x int32) bool       { return g.in(g.unsafe, x) }
func (g *Game) Forbidden(x int32) bool    { return g.in(g.space.Forbidden, x) }

func (g *Game) Rank(x int32) int {
	if rank := g.distance(g.layers, x); rank != game.Never {
		return int(rank)
	}
	return g.losing
}

func (g *Game) Remaining(x int32) string {
	if a := g.Automaton(); a != nil {
		_, q := g.Parts(x)
		return a.Remaining(q)
	}
	return g.p.goal.Remaining(g.progress(x))
}

func (g *Game) Effort() int { return 1 + int(g.effort/2) }

// Burden returns about the size of what the explicit engine would have to build.
func (g *Game) Burden() game.Size { return g.p.goal.burden(g.sizes.Product) }
