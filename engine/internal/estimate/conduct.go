package estimate

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
)

// conduct is what a state of the product does when it is left alone.
type conduct uint8

const (
	// It has controllable events alone, so one of them must be enabled.
	waits conduct = iota
	// It has uncontrollable events, and all of them are hidden.
	drifts
	// It has an observable uncontrollable event.
	signals
	// It is unsafe, violates the goal, is a dead end, or can take hidden events for ever.
	fails
)

// classify works out the conduct and the hidden order of each state.
func (g *Game) classify(finished []bool) {
	p := g.Product
	g.orderHidden(finished)
	g.conduct = make([]conduct, p.States())
	for x := range int32(p.States()) {
		events, _ := p.Edges(x)
		if p.Unsafe(x) || p.Rejecting(x) || len(events) == 0 || g.Spins(x) {
			g.conduct[x] = fails
			continue
		}
		for _, e := range events {
			if p.Plant.Unobservable[e] {
				g.conduct[x] = max(g.conduct[x], drifts)
			} else if p.Plant.Uncontrollable[e] {
				g.conduct[x] = signals
			}
		}
	}
}

// orderHidden sorts the hidden edges topologically, from their ends (Kahn's algorithm).
func (g *Game) orderHidden(finished []bool) {
	p, hidden := g.Product, g.Product.Plant.Unobservable
	choice := make([]graph.Choice, p.States())
	waiting := make([]int32, p.States())
	queue := make([]int32, 0, p.States())
	for x := range int32(p.States()) {
		events, _ := p.Edges(x)
		for _, e := range events {
			if hidden[e] && !finished[x] {
				choice[x] = graph.UncontrollableEdges
				waiting[x]++
			}
		}
		if waiting[x] == 0 {
			queue = append(queue, x)
		}
	}

	into := p.Reverse(choice, hidden)
	g.hiddenOrder = graph.Filled[int32](p.States(), -1)
	for head := 0; head < len(queue); head++ {
		g.hiddenOrder[queue[head]] = int32(head)
		for _, x := range into.Sources(queue[head]) {
			waiting[x]--
			if waiting[x] == 0 {
				queue = append(queue, x)
			}
		}
	}
}

// Spins reports whether hidden events can go on for ever from a state, short of the goal.
func (g *Game) Spins(x int32) bool { return g.hiddenOrder[x] < 0 }

// Waits reports whether a state has controllable events alone, and no fault.
func (g *Game) Waits(x int32) bool { return g.conduct[x] == waits }

// HiddenOrder numbers the states that do not spin, so that a hidden edge leads to a lower number.
func (g *Game) HiddenOrder(x int32) int32 { return g.hiddenOrder[x] }

func (g *Game) fails(members []int32) bool {
	return slices.ContainsFunc(members, func(x int32) bool { return g.conduct[x] == fails })
}

// finishes reports whether the goal is met, or the plant is sure to meet it with nothing more to see.
func (g *Game) finishes(members []int32) bool {
	return !slices.ContainsFunc(members, func(x int32) bool { return g.conduct[x] != drifts })
}
