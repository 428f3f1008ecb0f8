package symbolic

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/work"
)

// distances is a [game.Distances]. Each kind is a sequence of layers.
type distances struct {
	*Game
	toGoal, toFailure Layers
	// guide is set if the goal is out of reach from the start.
	guide *guide
}

func (d *distances) ToGoal(x int32) int32    { return d.distance(d.toGoal, x) }
func (d *distances) ToFailure(x int32) int32 { return d.distance(d.toFailure, x) }

// Starves makes the distances a [game.Starving].
func (d *distances) Starves(x, y int32) bool {
	from, to := d.distance(d.stages, x), d.distance(d.stages, y)
	return to < from || to == from && !d.in(d.p.ended, y)
}

func (g *Game) Distances(m work.Meter) (game.Distances, error) {
	d := &distances{Game: g}
	err := g.space.Do(m, "losing play", func() {
		d.toFailure = g.layersToFailure()
		d.toGoal = g.layersToGoal()
	})
	if err == nil && d.ToGoal(0) == game.Never && d.ToFailure(0) == game.Never {
		// The play can do without a guide that is past the limits.
		d.guide = g.newGuide(m)
		err = m.Context.Err()
	}
	return d, err
}

// backFrom returns the layers that lead to a set through another, whoever chooses.
func (p *product) backFrom(target, within Set) Layers {
	backward := p.Backward(nil)
	return p.Grow(target, func(sofar Set) Set { return p.pre(sofar, backward, within) })
}

// layersToFailure is the mirror of ranking. One uncontrollable event towards
// failure is enough for the plant; a state that has none fails when all its events do.
func (g *Game) layersToFailure() Layers {
	p := g.p
	losing := p.Minus(g.reachable, g.winning())
	stuck := p.Or(g.unsafe, p.Not(p.someEvent(nil, p.Enabled)))
	failures := p.And(losing, p.Or(p.Or(p.failed, p.Forbidden), p.Minus(stuck, g.accepting)))
	plants, supervisors := p.And(losing, g.plantMoves), p.Minus(losing, g.plantMoves)
	return p.Grow(failures, func(sofar Set) Set {
		escapes := p.pre(p.Minus(g.reachable, sofar), g.chosen, supervisors)
		return p.Or(p.pre(sofar, g.forced, plants), p.Minus(supervisors, escapes))
	})
}

// layersToGoal has the safe ways first, and after them all that pass an unsafe state.
func (g *Game) layersToGoal() Layers {
	p := g.p
	goal := g.owesNothing()
	first := p.And(goal, g.winning())
	if p.goal.Rounds {
		first = p.Minus(goal, g.unsafe)
	}
	safe := p.backFrom(first, p.Minus(p.Minus(g.reachable, g.unsafe), goal))
	beyond := p.Or(p.Or(safe.Last(), goal), p.pre(safe.Last(), p.Backward(nil), g.reachable))
	return append(safe, p.backFrom(beyond, g.reachable)...)
}

// owesNothing returns the states in which a round ends or, with no duty, the tasks are met.
func (g *Game) owesNothing() Set {
	if g.p.goal.Rounds {
		return g.p.And(g.reachable, g.p.ended)
	}
	return g.p.And(g.reachable, g.p.met)
}
