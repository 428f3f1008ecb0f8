package analysis

import (
	"sync"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Classical is the supremal controllable nonblocking supervisor: the part of
// a graph that it keeps, not minimised.
type Classical struct {
	Graph  *graph.Graph
	Marked []bool
	// Kept says which states the supervisor has.
	Kept                []bool
	States, Transitions int
}

// SupconMarked is the textbook operation on the plant and its marking.
func SupconMarked(m work.Meter, g *plant.Plant) (*Classical, error) {
	c := &Classical{Graph: &g.Graph, Marked: g.Marked(), Kept: make([]bool, g.States())}
	removable := make([]graph.Choice, g.States())
	for x, unsafe := range g.Unsafe {
		if !unsafe {
			c.Kept[x], removable[x] = true, graph.AllEdges
		}
	}
	return c, c.prune(m, removable, g.Uncontrollable)
}

// SupconGoal works on the product, where accepting states are marked and stay.
func SupconGoal(m work.Meter, p *explicit.Product) (*Classical, error) {
	n := p.States()
	c := &Classical{Graph: &p.Graph, Marked: make([]bool, n), Kept: make([]bool, n)}
	removable := make([]graph.Choice, n)
	for x := range int32(n) {
		if p.Accepting(x) {
			c.Marked[x], c.Kept[x] = true, true
		} else if !p.Unsafe(x) {
			c.Kept[x], removable[x] = true, graph.AllEdges
		}
	}
	return c, c.prune(m, removable, p.Plant.Uncontrollable)
}

// Livelock returns a loop on which the supervisor puts off every marked state for ever.
func (c *Classical) Livelock() (graph.Path, bool) {
	if c.States == 0 || c.Marked[0] {
		return graph.Path{}, false
	}
	return c.Graph.Lasso(func(_, _, to int32) bool { return c.Kept[to] && !c.Marked[to] })
}

// prune removes states until the rest is controllable and nonblocking. Only the
// edges of removable states matter: the others stay, or are gone already.
func (c *Classical) prune(m work.Meter, removable []graph.Choice, uncontrollable []bool) error {
	const stage = "classical supervisor"
	g := c.Graph
	var doomed []int32
	forced := make([]graph.Choice, len(removable))
	for x, choice := range removable {
		if choice != graph.NoEdges {
			forced[x] = graph.UncontrollableEdges
		} else if !c.Kept[x] {
			doomed = append(doomed, int32(x))
		}
	}
	var forcedInto *graph.Reverse
	var other sync.WaitGroup
	other.Go(func() { forcedInto = g.Reverse(forced, uncontrollable) })
	into := g.Reverse(removable, nil)
	other.Wait()

	// via holds each kept state's next on a way to a marked one, so that a round
	// looks again only at the states whose way was cut.
	via := graph.Filled[int32](g.States(), noWay)
	c.remove(doomed, forcedInto)
	queue, doubtful := make([]int32, 0, g.States()), make([]int32, 0, g.States())
	for x := range int32(g.States()) {
		if c.Kept[x] && c.Marked[x] {
			via[x], queue = x, append(queue, x)
		} else if c.Kept[x] {
			doubtful = append(doubtful, x)
		}
	}
	for done, tick := 0, 0; c.Kept[0] && len(doubtful) > 0; {
		if done += len(doubtful); done > tick {
			tick = done + work.Interval
			if err := m.Tick(stage, done); err != nil {
				return err
			}
		}
		c.findWays(queue, into, via)
		doomed = doomed[:0]
		for _, x := range doubtful {
			if via[x] == noWay {
				c.Kept[x], doomed = false, append(doomed, x)
			}
		}
		doomed = c.remove(doomed, forcedInto)
		doubtful = c.cutWays(doomed, into, via, doubtful[:0])
		queue = c.mendWays(doubtful, via, queue[:0])
	}
	c.keepReachable(queue[:0])
	return nil
}

const noWay = -1

// remove drops every state from which the plant can force its way to a doomed
// one, and returns those with the doomed.
func (c *Classical) remove(doomed []int32, forcedInto *graph.Reverse) []int32 {
	for head := 0; head < len(doomed); head++ {
		for _, x := range forcedInto.Sources(doomed[head]) {
			if c.Kept[x] {
				c.Kept[x], doomed = false, append(doomed, x)
			}
		}
	}
	return doomed
}

// findWays gives a way to every kept state that leads to one in the queue.
func (c *Classical) findWays(queue []int32, into *graph.Reverse, via []int32) {
	for head := 0; head < len(queue); head++ {
		queue = c.redirect(queue[head], into, via, noWay, queue[head], queue)
	}
}

// cutWays appends to cut the kept states whose way led through a removed one.
func (c *Classical) cutWays(removed []int32, into *graph.Reverse, via, cut []int32) []int32 {
	for _, y := range removed {
		if via[y] != noWay {
			via[y], cut = noWay, c.redirect(y, into, via, y, noWay, cut)
		}
	}
	for head := 0; head < len(cut); head++ {
		cut = c.redirect(cut[head], into, via, cut[head], noWay, cut)
	}
	return cut
}

// redirect changes via from one value to another in the kept states that lead to y, and queues them.
func (c *Classical) redirect(y int32, into *graph.Reverse, via []int32, from, to int32, queue []int32) []int32 {
	for _, x := range into.Sources(y) {
		if via[x] == from && c.Kept[x] {
			via[x], queue = to, append(queue, x)
		}
	}
	return queue
}

// mendWays queues the cut states that have a successor with a way.
func (c *Classical) mendWays(cut, via, queue []int32) []int32 {
	for _, x := range cut {
		for _, y := range c.Graph.Targets(x) {
			if via[y] != noWay {
				via[x], queue = y, append(queue, x)
				break
			}
		}
	}
	return queue
}

// spread queues the kept states among these that are not yet seen.
func (c *Classical) spread(states []int32, seen []bool, queue []int32) []int32 {
	for _, x := range states {
		if !seen[x] && c.Kept[x] {
			seen[x], queue = true, append(queue, x)
		}
	}
	return queue
}

func (c *Classical) keepReachable(queue []int32) {
	reached := make([]bool, len(c.Kept))
	queue = c.spread([]int32{0}, reached, queue)
	for head := 0; head < len(queue); head++ {
		targets := c.Graph.Targets(queue[head])
		queue = c.spread(targets, reached, queue)
		for _, y := range targets {
			if reached[y] {
				c.Transitions++
			}
		}
	}
	c.Kept, c.States = reached, len(queue)
}
