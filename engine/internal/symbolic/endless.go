package symbolic

import (
	"sort"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/ongoing"
)

// An endless game has rules or duties.
type endless struct{ *Game }

var _ game.Ongoing = endless{}

func (e endless) Monitor() *ongoing.Monitor      { return e.p.goal.Monitor }
func (e endless) Progress(x int32) ongoing.State { return e.progress(x) }
func (e endless) Peaks() (start, all int)        { return e.peaks[0], e.peaks[1] }

// rankUnderRules first finds where the rules can be kept for ever: the largest
// set of safe states that the plant cannot leave, each of which is at rest or has
// an event into the set. Within that, the tasks are ranked as in the paper.
func (g *Game) rankUnderRules(safe Set) {
	p := g.p
	restless := g.restless()
	mark := p.Mark()
	kept := safe
	for before := mdd.Empty; kept != before; p.Tidy(mark, &kept, &before) {
		before = kept
		kept = p.Minus(kept, p.coreach(p.Minus(g.reachable, kept), g.forced, g.reachable))
		moving := p.And(kept, restless)
		kept = p.Minus(kept, p.Minus(moving, p.pre(kept, p.Backward(nil), moving)))
	}
	g.accepting = p.And(kept, p.met)
	g.layers = g.attract(g.accepting, p.Minus(kept, p.met))
	g.findPeaks()
}

// restless returns the states whose letter would break a rule if it stayed for ever.
func (g *Game) restless() Set {
	p := g.p
	var parts []Set
	for i, w := range p.goal.Watchers {
		if w.Kind == ongoing.Rule {
			step := p.Relate(p.partSteps(i, func(q int32) int32 { return q }), p.fields[p.slots+i].levels)
			broken := p.partIn(i, func(q int32) bool { return q == w.Failed })
			parts = append(parts, p.Reach(broken, p.NewSteps([]mdd.Relation{p.Reverse(step)}), mdd.All))
		}
	}
	return p.OrAll(parts)
}

// rankRounds solves a Büchi game. It ranks the states by how soon the round can
// be forced to end among those still kept, drops those that have no rank, and repeats.
func (g *Game) rankRounds(safe Set) {
	p := g.p
	g.accepting = mdd.Empty
	g.stages = Layers{p.Minus(g.reachable, safe)}
	mark := p.Mark()
	for kept := safe; ; p.tidyLayers(mark, g.stages, &kept) {
		ends, force := p.And(kept, p.ended), g.forcing(kept)
		// Layer 0 is empty, since a round takes at least one step.
		g.layers = p.Grow(mdd.Empty, func(sofar Set) Set { return force(p.Or(ends, sofar)) })
		if g.winning() == kept {
			break
		}
		kept = g.winning()
		g.stages = append(g.stages, p.Minus(g.reachable, kept))
	}
	g.findPeaks()
}

// findPeaks finds the highest ranks that can be reached through winning states.
func (g *Game) findPeaks() {
	p := g.p
	start := p.Single(g.vector(0))
	reached := p.reach(start, g.winning())
	for i, set := range []Set{p.And(reached, p.Or(start, p.ended)), reached} {
		g.peaks[i] = sort.Search(len(g.layers), func(rank int) bool { return p.Minus(set, g.layers[rank]) == mdd.Empty })
	}
}
