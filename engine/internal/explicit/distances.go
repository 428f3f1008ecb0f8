package explicit

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

type distances struct {
	*Product
	toGoal, toFailure []int32
}

func (d *distances) ToGoal(x int32) int32    { return d.toGoal[x] }
func (d *distances) ToFailure(x int32) int32 { return d.toFailure[x] }

// Distances takes time linear in the product.
func (p *Product) Distances(m work.Meter) (game.Distances, error) {
	toFailure, err := p.distancesToFailure(m, p)
	return &distances{p, p.distancesToGoal(p.Accepting, p.Wins), toFailure}, err
}

// distancesToFailure is the mirror of ranking. One uncontrollable edge towards
// failure is enough for the plant; a state that has none fails when all its edges do.
func (p *Product) distancesToFailure(m work.Meter, g game.Game) ([]int32, error) {
	a := newAttractor(p.States(), game.Never)
	for x := range int32(p.States()) {
		switch {
		case p.Wins(x):
		case game.Failure(g, x) != game.Undecided:
			a.settle(x, 0)
		case p.uncontrollableEdges(x) > 0:
			a.wait(x, graph.UncontrollableEdges, 1)
		default:
			a.wait(x, graph.AllEdges, int32(len(p.Targets(x))))
		}
	}
	err := a.spread(m, "losing play", p)
	return a.distance, err
}

// distancesToGoal searches backward, breadth first, in two passes. The first
// stops at unsafe states. The second goes on from those, as if each were
// further away than any safe way is long.
func (p *Product) distancesToGoal(isGoal, isSafe func(x int32) bool) []int32 {
	far := int32(p.States())
	distance := graph.Filled[int32](p.States(), game.Never)
	var safe, unsafe []int32
	for x := range int32(p.States()) {
		switch {
		case !isGoal(x):
		case isSafe(x):
			distance[x] = 0
			safe = append(safe, x)
		default:
			distance[x] = far
			unsafe = append(unsafe, x)
		}
	}

	into := p.Reverse(graph.Filled(p.States(), graph.AllEdges), nil)
	search := func(queue []int32, stopAtUnsafe bool) {
		for head := 0; head < len(queue); head++ {
			for _, x := range into.Sources(queue[head]) {
				switch {
				case distance[x] != game.Never:
				case stopAtUnsafe && p.Unsafe(x):
					distance[x] = far
					unsafe = append(unsafe, x)
				default:
					distance[x] = distance[queue[head]] + 1
					queue = append(queue, x)
				}
			}
		}
	}
	search(safe, true)
	search(unsafe, false)
	return distance
}
