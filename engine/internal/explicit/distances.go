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

	into := p.ReverseAll()
	into.Search(safe, func(x, y int32) bool {
		if distance[x] != game.Never {
			return false
		}
		if p.Unsafe(x) {
			distance[x] = far
			unsafe = append(unsafe, x)
			return false
		}
		distance[x] = distance[y] + 1
		return true
	})
	into.Search(unsafe, func(x, y int32) bool {
		if distance[x] != game.Never {
			return false
		}
		distance[x] = distance[y] + 1
		return true
	})
	return distance
}

type ongoingDistances struct {
	*distances
	game  *Ongoing
	meter work.Meter
}

// Distances takes the end of a round for the goal, if there are rounds.
func (o *Ongoing) Distances(m work.Meter) (game.Distances, error) {
	toFailure, err := o.distancesToFailure(m, o)
	isSafe := o.Wins
	if o.Monitor().Rounds {
		isSafe = func(x int32) bool { return !o.Unsafe(x) }
	}
	return &ongoingDistances{&distances{o.Product, o.distancesToGoal(o.owesNothing, isSafe), toFailure}, o, m}, err
}

// owesNothing reports whether a round ends at x or, with no duty, the tasks are met.
func (o *Ongoing) owesNothing(x int32) bool { return o.Progress(x).Ended || o.Product.Accepting(x) }

func (d *ongoingDistances) Starves(x, y int32) bool {
	layers := d.game.layers
	return layers == nil || layers[y] < layers[x] || layers[y] == layers[x] && !d.game.Progress(y).Ended
}
