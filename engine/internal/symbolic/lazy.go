package symbolic

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
)

// This file makes a Game a [game.Lazy], whose comments say what each method gives.

var _ game.Lazy = (*Game)(nil)

func (g *Game) Below(x int32, limit int, events []int32) []int32 {
	defer g.lock()()
	if limit == 0 {
		return events
	}
	p := g.p
	below := g.layers[min(limit, len(g.layers))-1]
	from, to := g.vector(x), p.NewVector()
	for e := range int32(len(p.events)) {
		if p.successor(from, e, to) && (p.Contains(below, to) || p.Contains(p.ended, to) && p.Contains(g.winning(), to)) {
			events = append(events, e)
		}
	}
	return events
}

func (g *Game) Take(x, event int32) int32 {
	defer g.lock()()
	to := g.p.NewVector()
	g.p.successor(g.vector(x), event, to)
	return g.table.Add(to)
}

func (g *Game) Scratch() game.Game {
	defer g.lock()()
	scratch := *g
	scratch.startNumbering()
	return scratch.whole()
}

// mostNearest is how many states are put in the explicit engine's order. That takes well under a second.
const mostNearest = 50_000

func (g *Game) Precedes(y, z int32) bool {
	defer g.lock()()
	if g.nearest == nil {
		g.nearest = g.p.listNearest()
	}
	// A state that was not listed gets a number too, but one that says nothing.
	place := func(x int32) int32 { return min(g.nearest.Add(g.vector(x)), mostNearest) }
	return place(y) < place(z)
}

// listNearest numbers the states breadth first, as far as mostNearest.
func (p *product) listNearest() *graph.Table {
	next := p.start()
	met := graph.NewTable(len(next))
	met.Add(next)
	for x := 0; x < met.Len() && met.Len() < mostNearest; x++ {
		for e := range int32(len(p.events)) {
			if p.successor(met.Key(int32(x)), e, next) {
				met.Add(next)
			}
		}
	}
	return met
}
