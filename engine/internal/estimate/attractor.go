package estimate

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// An inbox lists, for each state of a graph, the edges into it.
type inbox struct {
	start  []int32
	arrows []arrow
}

// An arrow is an edge, as its target sees it.
type arrow struct{ from, edge int32 }

func newInbox(g *graph.Graph) inbox {
	in := inbox{make([]int32, g.States()+1), make([]arrow, len(g.To))}
	for _, y := range g.To {
		in.start[y]++
	}
	for y := range g.States() {
		in.start[y+1] += in.start[y]
	}
	// Filling each range from its end leaves start[y] at its beginning.
	for x := range int32(g.States()) {
		for i, y := range g.Targets(x) {
			in.start[y]--
			in.arrows[in.start[y]] = arrow{x, int32(i)}
		}
	}
	return in
}

func (in inbox) into(y int32) []arrow { return in.arrows[in.start[y]:in.start[y+1]] }

// attract ranks a table, outward from the queued states of rank 0. completes is
// told each edge whose target has been ranked, and says whether its source now can be.
func attract(m work.Meter, t *game.Table, queue []int32, completes func(arrow) bool) error {
	in := newInbox(&t.Graph)
	t.Ranks = graph.Filled[int32](t.States(), game.Lost)
	for _, x := range queue {
		t.Ranks[x] = 0
	}
	t.Highest = 0
	for head := 0; head < len(queue); head++ {
		if head%work.Interval == 0 {
			if err := m.Tick("ranks", head); err != nil {
				return err
			}
		}
		y := queue[head]
		t.Highest = int(t.Ranks[y])
		for _, a := range in.into(y) {
			if t.Ranks[a.from] == game.Lost && completes(a) {
				t.Ranks[a.from] = t.Ranks[y] + 1
				queue = append(queue, a.from)
			}
		}
	}
	t.Winning = len(queue)
	return nil
}
