package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/work"
)

// A losing play only explains a verdict, so it must not cost far more. Its layers are cut
// short past the length of any play that is shown, or past some work. The plant's replies
// still win where there is no distance; they just need not be the quickest.

// spareWork is what an explanation may take, some seconds, on top of a few times the work of ranking.
const spareWork = 30_000_000

func (g *Game) workForExplaining() int64 { return spareWork + 4*g.effort }

// growBriefly is Grow, but stops early. It reports whether the layers are whole.
func (g *Game) growBriefly(first Set, more func(sofar Set) Set) (layers Layers, whole bool) {
	until := g.p.Work() + g.workForExplaining()
	rounds := 0
	layers = g.p.Grow(first, func(sofar Set) Set {
		rounds++
		whole = rounds <= game.MostLazySteps && g.p.Work() < until
		if !whole {
			return mdd.Empty
		}
		return more(sofar)
	})
	return layers, whole
}

// distances is a [game.Distances]. Each kind is a sequence of layers.
type distances struct {
	*Game
	toGoal, toFailure Layers
	// far holds the layers of toGoal that stand for many distances at once.
	far []int32
	// guide is set if the goal is out of reach from the start.
	guide *guide
}

func (d *distances) ToGoal(x int32) int32    { return d.distance(d.toGoal, x) }
func (d *distances) ToFailure(x int32) int32 { return d.distance(d.toFailure, x) }

// IsFar makes the distances [game.Vague].
func (d *distances) IsFar(x int32) bool { return slices.Contains(d.far, d.ToGoal(x)) }

// Starves makes the distances a [game.Starving].
func (d *distances) Starves(x, y int32) bool {
	from, to := d.distance(d.stages, x), d.distance(d.stages, y)
	return to < from || to == from && !d.in(d.p.ended, y)
}

func (g *Game) Distances(m work.Meter) (game.Distances, error) {
	d := &distances{Game: g}
	err := g.space.Do(m, "losing play", func() {
		d.toFailure = g.layersToFailure()
		d.findLayersToGoal()
	})
	if err == nil && d.ToGoal(0) == game.Never && d.ToFailure(0) == game.Never {
		// The play can do without a guide that is past the limits.
		d.guide = g.newGuide(m)
		err = m.Context.Err()
	}
	return d, err
}

// layersTo returns the layers that lead to a set through another, whoever chooses.
// If they are not whole, all that is very far away shares the last one.
func (g *Game) layersTo(target, within Set) (layers Layers, whole bool) {
	p := g.p
	backward := p.Backward(nil)
	layers, whole = g.growBriefly(target, func(sofar Set) Set { return p.pre(sofar, backward, within) })
	if whole {
		return layers, true
	}
	far := p.coreach(p.pre(layers.Last(), backward, within), backward, within)
	return append(layers, p.Or(layers.Last(), far)), false
}

// layersToFailure is the mirror of ranking. One uncontrollable event towards
// failure is enough for the plant; a state that has none fails when all its events do.
func (g *Game) layersToFailure() Layers {
	p := g.p
	losing := p.Minus(g.reachable, g.winning())
	stuck := p.Or(g.unsafe, p.Not(p.someEvent(nil, p.Enabled)))
	failures := p.And(losing, p.Or(p.Or(p.failed, p.Forbidden), p.Minus(stuck, g.accepting)))
	plants, supervisors := p.And(losing, g.plantMoves), p.Minus(losing, g.plantMoves)
	layers, _ := g.growBriefly(failures, func(sofar Set) Set {
		escapes := p.pre(p.Minus(g.reachable, sofar), g.chosen, supervisors)
		return p.Or(p.pre(sofar, g.forced, plants), p.Minus(supervisors, escapes))
	})
	return layers
}

// findLayersToGoal puts the safe ways first, and after them all that pass an unsafe state.
func (d *distances) findLayersToGoal() {
	p := d.p
	extend := func(target, within Set) {
		layers, whole := d.layersTo(target, within)
		d.toGoal = append(d.toGoal, layers...)
		if !whole {
			d.far = append(d.far, int32(len(d.toGoal)-1))
		}
	}

	goal := d.owesNothing()
	first := p.And(goal, d.winning())
	if p.goal.Rounds {
		first = p.Minus(goal, d.unsafe)
	}
	extend(first, p.Minus(p.Minus(d.reachable, d.unsafe), goal))
	safe := d.toGoal.Last()
	extend(p.Or(p.Or(safe, goal), p.pre(safe, p.Backward(nil), d.reachable)), d.reachable)
}

// owesNothing returns the states in which a round ends or, with no duty, the tasks are met.
func (g *Game) owesNothing() Set {
	if g.p.goal.Rounds {
		return g.p.And(g.reachable, g.p.ended)
	}
	return g.p.And(g.reachable, g.p.met)
}
