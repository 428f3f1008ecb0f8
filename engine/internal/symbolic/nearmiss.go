package symbolic

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// When no play meets the goal, the one that explains most heads for what the goal
// waits for, and fails on the way. The way must follow the plant's replies, which
// are known only position by position. So it is found by a beam search, with
// distances on diagrams as its guide.

// The search keeps the most promising positions of each depth, and gives up at last.
const (
	beamWidth    = 64
	mostSearched = 20_000
)

// A guide is a game on the same plant, with the layers that lead to where the play heads.
type guide struct {
	*Game
	layers Layers
}

// newGuide returns nil if there is none.
func (g *Game) newGuide(m work.Meter) *guide {
	found, target := &guide{Game: g}, g.tooLate
	if g.p.goal.endless {
		// Head for what is owed, as if there were no rules.
		free, err := newGame(m, g.scenario, &goal{Monitor: g.p.goal.WithoutRules(), endless: true}, g.machine, g.sharingMemory())
		if err != nil {
			return nil
		}
		found.Game, target = free, free.owesNothing
	}
	if found.space.Do(m, "losing play", func() { found.layers, _ = found.layersTo(target(), found.reachable) }) != nil {
		return nil
	}
	return found
}

// tooLate returns the states in which the goal is violated, and whose letter
// would take its automata from states that some play reaches to ones that none does.
func (g *Game) tooLate() Set {
	p := g.p
	reached := p.Exists(g.reachable, p.levelsOf(0, p.slots))
	advanced := p.Minus(p.Minus(p.read(p.And(reached, p.Reachable())), reached), p.failed)
	return p.And(p.And(g.reachable, p.failed), p.Exists(advanced, p.levelsOf(p.slots, len(p.fields))))
}

// A visit is a position of the search, with where the same events lead in the guide.
type visit struct {
	position, guided int32
	event, parent    int32
	distance         int32
}

func (d *distances) NearMiss(reply func(x int32) int32) graph.Path {
	if d.guide == nil {
		return graph.Path{}
	}
	visits := []visit{{parent: -1}}
	seen := map[int32]bool{}
	for head := 0; head < min(len(visits), mostSearched); {
		depthEnd := len(visits)
		for ; head < depthEnd; head++ {
			from, forced := visits[head], int32(-1)
			if !d.Rejecting(from.position) && !d.Unsafe(from.position) {
				forced = reply(from.position)
			}
			events, targets := d.guide.Edges(from.guided)
			for i, y := range targets {
				distance := d.guide.distance(d.guide.layers, y)
				if seen[y] || distance == game.Never || forced >= 0 && forced != events[i] {
					continue
				}
				seen[y] = true
				visits = append(visits, visit{d.Take(from.position, events[i]), y, events[i], int32(head), distance})
				if distance == 0 {
					return d.untilLost(visits)
				}
			}
		}
		if next := visits[depthEnd:]; len(next) > beamWidth {
			slices.SortStableFunc(next, func(a, b visit) int { return cmp.Compare(a.distance, b.distance) })
			visits = visits[:depthEnd+beamWidth]
		}
	}
	return graph.Path{}
}

// untilLost returns the way to the last visit as far as its first failure, or no path if it has none.
func (d *distances) untilLost(visits []visit) graph.Path {
	var way []visit
	for v := visits[len(visits)-1]; v.parent >= 0; v = visits[v.parent] {
		way = append(way, v)
	}
	path := graph.PathAt(0)
	for _, v := range slices.Backward(way) {
		path.Extend(v.event, v.position)
		if game.Failure(d.whole(), v.position) != game.Undecided {
			return path
		}
	}
	return graph.Path{}
}
