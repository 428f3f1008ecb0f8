package explicit

import (
	"math"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// lost stands for alpha, which may not fit in 32 bits.
const lost = math.MaxInt32

// Rank returns the most steps that the goal can be away from x under the best
// control (the paper's xi), or Alpha.
func (p *Product) Rank(x int32) int {
	if p.ranks[x] == lost {
		return p.Alpha
	}
	return int(p.ranks[x])
}

// Wins reports whether the goal can be forced from x.
func (p *Product) Wins(x int32) bool { return p.ranks[x] != lost }

// Uncontrollable counts the uncontrollable edges of x.
func (p *Product) Uncontrollable(x int32) int32 {
	events, _ := p.Edges(x)
	var n int32
	for _, e := range events {
		if p.Plant.Uncontrollable[e] {
			n++
		}
	}
	return n
}

// WithControllable returns the same product, ranked with more events controllable.
func (p *Product) WithControllable(m work.Meter, events []int32) (*Product, error) {
	q := *p
	q.Plant = p.Plant.WithControllable(events)
	return &q, q.rank(m)
}

// A ranker works backward from the accepting states, in order of rank. A state
// is ranked when the last of its uncontrollable successors is or, if it has
// none, when the first of its successors is; so each edge is seen once.
type ranker struct {
	*Product
	choice []graph.Choice
	// waiting counts the successors that each state still waits for.
	waiting []int32
	queue   []int32
}

func (p *Product) rank(m work.Meter) error {
	n := p.States()
	p.Alpha = p.Plant.States()*p.Goal.Size() + 1
	if p.Goal.Accepting >= 0 {
		p.Alpha -= p.Plant.States()
	}
	p.ranks = graph.Filled[int32](n, lost)
	r := ranker{p, make([]graph.Choice, n), make([]int32, n), make([]int32, 0, n)}
	for x := range int32(n) {
		r.prepare(x)
	}
	reverse := p.Reverse(r.choice, p.Plant.Uncontrollable)
	for head := 0; head < len(r.queue); head++ {
		if head%work.Interval == 0 {
			if err := m.Tick("ranks", head); err != nil {
				return err
			}
		}
		r.release(r.queue[head], reverse)
	}
	p.Winning, p.Highest = len(r.queue), 0
	if p.Winning > 0 {
		p.Highest = p.Rank(r.queue[p.Winning-1])
	}
	return nil
}

func (r *ranker) prepare(x int32) {
	if r.Accepting(x) {
		r.ranks[x], r.queue = 0, append(r.queue, x)
	} else if !r.Unsafe(x) && !r.Rejecting(x) {
		r.choice[x], r.waiting[x] = graph.AllEdges, 1
		if n := r.Uncontrollable(x); n > 0 {
			r.choice[x], r.waiting[x] = graph.UncontrollableEdges, n
		}
	}
}

func (r *ranker) release(y int32, reverse *graph.Reverse) {
	for _, x := range reverse.Sources(y) {
		if r.waiting[x]--; r.waiting[x] == 0 {
			r.ranks[x], r.queue = r.ranks[y]+1, append(r.queue, x)
		}
	}
}

// ByRank returns all states in order of rank.
func (p *Product) ByRank() []int32 {
	bucket := func(x int) int { return min(p.Rank(int32(x)), p.Highest+1) }
	next := make([]int, p.Highest+3)
	for x := range p.ranks {
		next[bucket(x)+1]++
	}
	for r := 1; r < len(next); r++ {
		next[r] += next[r-1]
	}
	order := make([]int32, len(p.ranks))
	for x := range p.ranks {
		order[next[bucket(x)]] = int32(x)
		next[bucket(x)]++
	}
	return order
}

// Class returns "legal" for an edge on which the rank falls, "illegal" for one
// that leads to Alpha, and else "neutral". Once the goal is met it returns "".
func (p *Product) Class(from, to int32) string {
	switch {
	case p.Accepting(from):
		return ""
	case !p.Wins(to):
		return "illegal"
	case p.Rank(to) < p.Rank(from):
		return "legal"
	}
	return "neutral"
}
