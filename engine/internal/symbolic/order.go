package symbolic

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/arrange"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/internal/sorting"
)

// The order of the levels decides the size of the diagrams. A diagram must carry
// across each gap whatever ties the slots above to those below. So the slots are
// the vertices of a hypergraph, each event and each condition is an edge, and the
// order is one that keeps the edges short. Names and places in the file play no part.

// attempts is how many orders are compared. More gained little on the benchmarks.
const attempts = 3

// orderSlots returns the slots that have levels, from the bottom up. Those of one group share a place.
func orderSlots(x *machine.Machine, uses [][]use, fields []field, o Options) [][]int {
	t := newTangle(x.Model, fields, o)
	for _, list := range uses {
		t.addEvent(list)
	}
	for _, condition := range slices.Concat(x.Model.Forbidden, x.Model.Marked) {
		t.addCondition(condition.Expr)
	}
	watched := make([][]int, len(o.watchers))
	for i, w := range o.watchers {
		for _, e := range w.reads {
			t.addCondition(e)
			watched[i] = union(watched[i], t.read(e))
			if len(t.read(e)) > 0 && len(t.read(e)) <= len(t.groups)/4 {
				t.goals = append(t.goals, t.read(e))
			}
		}
	}

	t.tieWatched(watched)

	kinds := make([]uint64, len(t.groups))
	for v, group := range t.groups {
		for _, size := range fields[group[0]].sizes {
			kinds[v] = kinds[v]<<digitBits + uint64(size)
		}
	}
	return t.withWatchers(t.order(kinds), watched)
}

// order returns the vertices from the bottom up.
func (t *tangle) order(kinds []uint64) []int {
	hubs := t.hubs()
	for i, e := range t.edges {
		if slices.ContainsFunc(e.Vertices, func(v int) bool { return hubs[v] }) {
			t.edges[i].Vertices = slices.DeleteFunc(slices.Clone(e.Vertices), func(v int) bool { return hubs[v] })
		}
	}
	g := arrange.New(kinds, t.edges)
	var best []int
	var least float64
	for seed := range uint64(attempts) {
		order := g.Order(seed)
		if cost := g.Cost(order); best == nil || cost < least {
			best, least = order, cost
		}
	}

	mirrored := slices.Clone(best)
	slices.Reverse(mirrored)
	hubsFirst := func(u, v int) int { return cmp.Compare(rankOf(hubs[v]), rankOf(hubs[u])) }
	sorting.Stable(best, hubsFirst)
	sorting.Stable(mirrored, hubsFirst)
	if t.height(mirrored) < t.height(best) {
		return mirrored
	}
	return best
}

func rankOf(hub bool) int {
	if hub {
		return 1
	}
	return 0
}

// hubs finds the vertices that share events with most others, such as a lift
// that every cart uses. No place is near them all, and in the middle a hub would
// be the highest level of half the events. So hubs go to the bottom.
func (t *tangle) hubs() []bool {
	n := len(t.groups)
	events := make([][]int, n)
	for i, span := range t.spans {
		for _, v := range span {
			events[v] = append(events[v], i)
		}
	}
	neighbours := make([]int, n)
	lastSeenBy := make([]int, n)
	for v := range n {
		for _, i := range events[v] {
			for _, u := range t.spans[i] {
				if lastSeenBy[u] != v+1 {
					lastSeenBy[u] = v + 1
					neighbours[v]++
				}
			}
		}
	}
	hubs := make([]bool, n)
	sorted := slices.Sorted(slices.Values(neighbours))
	for v := range hubs {
		hubs[v] = 3*neighbours[v] > 2*n && neighbours[v] >= 3*sorted[n/2]
	}
	return hubs
}

func places(order []int) []int {
	place := make([]int, len(order))
	for i, v := range order {
		place[v] = i
	}
	return place
}

// top returns the highest place of some vertices, or -1.
func top(place, vertices []int) int {
	highest := -1
	for _, v := range vertices {
		highest = max(highest, place[v])
	}
	return highest
}

// height tells which of its two directions an order is better in: the lower.
// Saturation works on an event from its highest level down, so events should start
// low. Ranks spread from the goal, and leave the levels below alone until they get
// there, so what the goal reads should be high.
func (t *tangle) height(order []int) float64 {
	place := places(order)
	mean := func(lists [][]int) (sum float64) {
		for _, vertices := range lists {
			sum += float64(top(place, vertices))
		}
		return sum / float64(max(len(lists), 1))
	}
	const goalWeight = 0.25
	return mean(t.spans) - float64(goalWeight*mean(t.goals))
}

// withWatchers returns the groups in order, with each watcher just above the highest that it reads.
func (t *tangle) withWatchers(order []int, watched [][]int) (groups [][]int) {
	place := places(order)
	above := make([][][]int, len(order)+1)
	for i, vertices := range watched {
		at := top(place, vertices) + 1
		if len(watched) == 1 {
			at = len(order)
		}
		above[at] = append(above[at], []int{t.model.Slots() + i})
	}
	groups = above[0]
	for i, v := range order {
		groups = append(append(groups, t.groups[v]), above[i+1]...)
	}
	return groups
}
