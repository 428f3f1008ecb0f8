package analysis

import (
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/rank"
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
func SupconGoal(m work.Meter, p *rank.Product) (*Classical, error) {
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
	into, forcedInto := g.Reverse(removable, nil), g.Reverse(forced, uncontrollable)

	queue := make([]int32, 0, g.States())
	for {
		c.remove(doomed, forcedInto)
		live := c.coreachable(into, queue)
		doomed = doomed[:0]
		for x, kept := range c.Kept {
			if kept && !live[x] {
				c.Kept[x], doomed = false, append(doomed, int32(x))
			}
		}
		if err := m.Tick(stage, g.States()); err != nil {
			return err
		}
		if len(doomed) == 0 || !c.Kept[0] {
			c.keepReachable(queue)
			return nil
		}
	}
}

// remove drops every state from which the plant can force its way to a doomed one.
func (c *Classical) remove(doomed []int32, forcedInto *graph.Reverse) {
	for head := 0; head < len(doomed); head++ {
		for _, x := range forcedInto.Sources(doomed[head]) {
			if c.Kept[x] {
				c.Kept[x], doomed = false, append(doomed, x)
			}
		}
	}
}

func (c *Classical) coreachable(into *graph.Reverse, queue []int32) []bool {
	live := make([]bool, len(c.Kept))
	for x, marked := range c.Marked {
		if marked && c.Kept[x] {
			live[x], queue = true, append(queue, int32(x))
		}
	}
	for head := 0; head < len(queue); head++ {
		queue = c.spread(into.Sources(queue[head]), live, queue)
	}
	return live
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
