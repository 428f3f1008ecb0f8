package symbolic

import "github.com/leash-des/leash/engine/internal/graph"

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
