package graph_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/graph"
)

const events = 4

// random returns a graph that is numbered breadth first, and each state's distance from the start.
func random(seed uint64) (g *graph.Graph, depth []int) {
	r := rand.New(rand.NewPCG(seed, 0))
	g = &graph.Graph{Start: []int32{0}}
	depth = []int{0}
	for x := 0; x < len(depth); x++ {
		for e := range int32(events) {
			if r.IntN(2) == 0 {
				continue
			}
			y := r.IntN(len(depth))
			if len(depth) < 30 && r.IntN(3) > 0 {
				y = len(depth)
				depth = append(depth, depth[x]+1)
			}
			g.Event = append(g.Event, e)
			g.To = append(g.To, int32(y))
		}
		g.Start = append(g.Start, int32(len(g.To)))
	}
	g.EventStart = g.Start
	return g, depth
}

// follows reports whether a path starts at state 0, and takes only edges that the graph has and a filter allows.
func follows(g *graph.Graph, path graph.Path, may graph.Filter) bool {
	for i, e := range path.Events {
		if g.Next(path.States[i], e) != path.States[i+1] || !may(path.States[i], e, path.States[i+1]) {
			return false
		}
	}
	return path.States[0] == 0 && len(path.States) == len(path.Events)+1
}

func anyEdge(_, _, _ int32) bool { return true }

func TestWaysAreShortest(t *testing.T) {
	for seed := range uint64(100) {
		g, depth := random(seed)
		for x := int32(1); int(x) < g.States(); x++ {
			searched, found := g.ShortestPath(0, anyEdge, func(y int32) bool { return y == x })
			for _, path := range []graph.Path{searched, g.WayTo(x, 1)} {
				if !found || !follows(g, path, anyEdge) || path.Last() != x || len(path.Events) != depth[x] {
					t.Fatalf("seed %d: got %v to state %d, which is at depth %d", seed, path, x, depth[x])
				}
			}
		}
	}
}

func TestALassoIsFoundIfAWalkCanGoOnForEver(t *testing.T) {
	may := func(_, event, _ int32) bool { return event < 2 }
	loops := 0
	for seed := range uint64(300) {
		g, _ := random(seed)
		// A walk with as many edges as there are states has a loop.
		ends := map[int32]bool{0: true}
		for range g.States() {
			next := map[int32]bool{}
			for x := range ends {
				next[g.Next(x, 0)] = true
				next[g.Next(x, 1)] = true
			}
			delete(next, -1)
			ends = next
		}

		path, found := g.Lasso(may)
		if found != (len(ends) > 0) || found && (!follows(g, path, may) || path.LoopFrom >= len(path.Events) || path.States[path.LoopFrom] != path.Last()) {
			t.Fatalf("seed %d: got %v, %v", seed, path, found)
		}
		if found {
			loops++
		}
	}
	if loops < 50 || loops > 250 {
		t.Errorf("%d of the graphs have a loop, so one answer is hardly tested", loops)
	}
}

func TestReverseHasTheChosenEdges(t *testing.T) {
	uncontrollable := []bool{true, false, true, false}
	for seed := range uint64(100) {
		g, _ := random(seed)
		choice := make([]graph.Choice, g.States())
		want := make([][]int32, g.States())
		for x := range int32(g.States()) {
			choice[x] = graph.Choice((uint64(x) + seed) % 3)
			events, targets := g.Edges(x)
			for i, y := range targets {
				if choice[x] == graph.AllEdges || choice[x] == graph.UncontrollableEdges && uncontrollable[events[i]] {
					want[y] = append(want[y], x)
				}
			}
		}
		into := g.Reverse(choice, uncontrollable)
		for y := range want {
			if got := slices.Sorted(slices.Values(into.Sources(int32(y)))); !slices.Equal(got, want[y]) {
				t.Fatalf("seed %d: got the sources %v of %d, want %v", seed, got, y, want[y])
			}
		}
	}
}

func TestSearchingBackwardMeetsTheStartAtItsDistance(t *testing.T) {
	for seed := range uint64(100) {
		g, depth := random(seed)
		last := int32(g.States() - 1)
		distance := map[int32]int{last: 0}
		g.ReverseAll().Search([]int32{last}, func(x, y int32) bool {
			_, known := distance[x]
			if !known {
				distance[x] = distance[y] + 1
			}
			return !known
		})
		if distance[0] != depth[last] {
			t.Fatalf("seed %d: got %d, want %d", seed, distance[0], depth[last])
		}
	}
}

func TestATableNumbersKeysInOrderOfArrival(t *testing.T) {
	r := rand.New(rand.NewPCG(0, 0))
	table := graph.NewTable(2)
	numbers := map[[2]uint64]int32{}
	for range 200 {
		var keys []uint64
		var want []int32
		for range r.IntN(300) {
			key := [2]uint64{r.Uint64N(128) << 57, r.Uint64N(128)}
			if _, known := numbers[key]; !known {
				numbers[key] = int32(len(numbers))
			}
			keys = append(keys, key[:]...)
			want = append(want, numbers[key])
		}
		got := make([]int32, len(want))
		table.AddAll(keys, got)
		if !slices.Equal(got, want) || table.Len() != len(numbers) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
	for key, number := range numbers {
		if !slices.Equal(table.Key(number), key[:]) {
			t.Fatalf("key %d is %v, want %v", number, table.Key(number), key)
		}
	}
}
