package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/mdd"
)

// Ranks are an attractor, found a layer at a time. A state that has uncontrollable
// events joins when they all lead into the layers so far, and any other state when
// one of its events does. Each layer holds those before it, so layers share most of
// their nodes, and the cache answers for those. There is a round for each rank.

const rankStage = "ranks"

// A ranking holds a game's ranks.
type ranking struct {
	// layers[r] holds the states of rank r or less.
	layers            Layers
	accepting, unsafe Set
	// stages holds the states that were removed in each round, in a game with duties.
	stages Layers
	// peaks holds what [game.Ongoing] gives.
	peaks [2]int
	// effort is the work that ranking took.
	effort int64
	turns
}

// turns says whose turn it is where.
type turns struct {
	// plantMoves holds the states that have an uncontrollable event.
	plantMoves Set
	// These go backward over the uncontrollable events, and over the others.
	forced, chosen *mdd.Steps
}

func (s *Space) newTurns(uncontrollable []bool) turns {
	controllable := make([]bool, len(uncontrollable))
	for e := range controllable {
		controllable[e] = !uncontrollable[e]
	}
	return turns{s.someEvent(uncontrollable, s.Enabled), s.Backward(slices.Clip(uncontrollable)), s.Backward(controllable)}
}

func (g *Game) winning() Set { return g.layers.Last() }

func (g *Game) rank() {
	p := g.p
	before := p.Work()
	g.turns = p.newTurns(g.machine.Uncontrollable)
	g.unsafe = p.unsafe(g.machine.Uncontrollable)
	safe := p.Minus(p.Minus(g.reachable, p.failed), g.unsafe)
	switch {
	case p.goal.Rounds:
		g.rankRounds(safe)
	case p.goal.endless:
		g.rankUnderRules(safe)
	default:
		g.accepting = p.met
		g.layers = g.attract(p.Minus(p.And(g.reachable, p.met), p.Forbidden), p.Minus(safe, p.met))
	}
	g.effort = p.Work() - before
}

// attract returns the layers from which the supervisor can force its way to a
// target, through the open states.
func (g *Game) attract(target, open Set) Layers {
	return g.p.Grow(target, g.forcing(open))
}

// forcing returns the function that gives the open states from which the
// supervisor can force the next step into a set.
func (g *Game) forcing(open Set) func(into Set) Set {
	p := g.p
	plants, supervisors := p.And(open, g.plantMoves), p.Minus(open, g.plantMoves)
	return func(into Set) Set {
		g.noteRanked(into)
		escapes := p.pre(p.Minus(g.reachable, into), g.forced, plants)
		return p.Or(p.Minus(plants, escapes), p.pre(into, g.chosen, supervisors))
	}
}

// noteRanked lets the budget know how far ranking has come. Counting takes time,
// so it counts only once the work has grown by a tenth, and not in a huge product.
func (g *Game) noteRanked(sofar Set) {
	const listable = 1 << 30
	s := g.space
	if s.options.Budget == nil || !s.counted.Whole || s.Work() < s.nextNote {
		return
	}
	if all := game.Clamp(g.sizes.Product.States); all <= listable {
		s.counted.Ranked = float64(game.Clamp(s.Count(sofar))) / float64(all)
		s.nextNote = s.Work() + s.Work()/10
	}
}
