package arrange

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

// shuffled returns the graph with the given edges, its vertices numbered at random.
func shuffled(seed uint64, vertices int, pairs [][2]int) *Graph {
	r := rand.New(rand.NewPCG(seed, 0))
	number := r.Perm(vertices)
	var edges []Edge
	for _, i := range r.Perm(len(pairs)) {
		u, v := number[pairs[i][0]], number[pairs[i][1]]
		edges = append(edges, Edge{[]int{min(u, v), max(u, v)}, 1})
	}
	return New(make([]uint64, vertices), edges)
}

func TestOrdersAreNearTheBestHoweverTheVerticesAreNumbered(t *testing.T) {
	const n = 200
	var chain, ring, ladder [][2]int
	for v := range n {
		ring = append(ring, [2]int{v, (v + 1) % n})
		if v+1 < n {
			chain = append(chain, [2]int{v, v + 1})
		}
		if v+2 < n {
			ladder = append(ladder, [2]int{v, v + 2})
		}
		if v%2 == 0 {
			ladder = append(ladder, [2]int{v, v + 1})
		}
	}
	for name, c := range map[string]struct {
		pairs [][2]int
		// least is the cost of the best order.
		least float64
	}{"chain": {chain, n - 1}, "ring": {ring, 4 * (n - 1)}, "ladder": {ladder, 4*(n/2+1) + 9*(n/2-2)}} {
		for seed := range uint64(10) {
			g := shuffled(seed, n, c.pairs)
			order := slices.MinFunc([][]int{g.Order(0), g.Order(1), g.Order(2)}, func(a, b []int) int { return cmp.Compare(g.Cost(a), g.Cost(b)) })
			if cost := g.Cost(order); cost > 1.2*c.least {
				t.Errorf("%s, seed %d: the cost is %v, and the best is %v", name, seed, cost, c.least)
			}
			slices.Sort(order)
			if len(slices.Compact(order)) != n {
				t.Fatalf("%s: a vertex is missing", name)
			}
		}
	}
}
