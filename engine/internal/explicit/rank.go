package explicit

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// Ranking is the attractor of a reachability game, worked backward from the
// accepting states in order of rank. Each state counts the successors that it
// waits for: all its uncontrollable ones or, if it has none, any one. It is
// ranked when the count reaches 0, so each edge is seen once.

// An attractor spreads distances backward through a product.
type attractor struct {
	// choice says which edges of each state count, and waiting how many of them must be settled.
	choice  []graph.Choice
	waiting []int32
	// distance is filled in for the states in the queue.
	distance []int32
	queue    []int32
}

func newAttractor(states int, unreached int32) *attractor {
	return &attractor{make([]graph.Choice, states), make([]int32, states), graph.Filled(states, unreached), make([]int32, 0, states)}
}

// settle gives a state its distance, and queues it.
func (a *attractor) settle(x, distance int32) {
	a.distance[x] = distance
	a.queue = append(a.queue, x)
}

// wait makes a state wait for a number of the chosen edges.
func (a *attractor) wait(x int32, choice graph.Choice, edges int32) {
	a.choice[x] = choice
	a.waiting[x] = edges
}

// spread settles every state that can be, starting from those that are.
func (a *attractor) spread(m work.Meter, stage string, p *Product) error {
	reverse := p.Reverse(a.choice, p.Plant.Uncontrollable)
	for head := 0; head < len(a.queue); head++ {
		if head%work.Interval == 0 {
			if err := m.Tick(stage, head); err != nil {
				return err
			}
		}
		a.release(a.queue[head], reverse)
	}
	return nil
}

func (a *attractor) release(y int32, reverse *graph.Reverse) {
	for _, x := range reverse.Sources(y) {
		a.waiting[x]--
		if a.waiting[x] == 0 {
			a.settle(x, a.distance[y]+1)
		}
	}
}

func (p *Product) rank(m work.Meter) error {
	p.Alpha = p.PaperAlpha()
	return p.rankAmong(m, func(int32) bool { return true })
}

// PaperAlpha returns one more than the pairs of a plant state and a goal state that does not accept.
func (p *Product) PaperAlpha() int {
	alpha := p.Plant.States()*p.Goal.Size() + 1
	for q := range int32(p.Goal.Size()) {
		if p.Goal.Accepts(q) {
			alpha -= p.Plant.States()
		}
	}
	return alpha
}

// rankAmong ranks the product as if the states that are not safe were forbidden.
func (p *Product) rankAmong(m work.Meter, isSafe func(x int32) bool) error {
	a := newAttractor(p.States(), game.Lost)
	for x := range int32(p.States()) {
		if isSafe(x) {
			p.prepare(a, x)
		}
	}
	if err := a.spread(m, "ranks", p); err != nil {
		return err
	}

	p.Ranks = a.distance
	p.Winning = len(a.queue)
	p.Highest = 0
	if p.Winning > 0 {
		p.Highest = p.Rank(a.queue[p.Winning-1])
	}
	return nil
}

func (p *Product) prepare(a *attractor, x int32) {
	switch {
	case p.Accepting(x) && !p.Forbidden(x):
		a.settle(x, 0)
	case p.Unsafe(x) || p.Rejecting(x):
	default:
		a.wait(x, graph.AllEdges, 1)
		if n := p.uncontrollableEdges(x); n > 0 {
			a.wait(x, graph.UncontrollableEdges, n)
		}
	}
}

func (p *Product) uncontrollableEdges(x int32) int32 {
	events, _ := p.Edges(x)
	uncontrollable := p.Plant.Uncontrollable
	var n int32
	for _, e := range events {
		if uncontrollable[e] {
			n++
		}
	}
	return n
}
