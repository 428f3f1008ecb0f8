package estimate

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/work"
)

// Ranking is an attractor, as on the product, worked backward in order of rank.
// An estimate waits for each of its uncontrollable edges, and for one event of
// each member that would otherwise stand still. It is ranked when it has had
// them all. The cost is, for each edge, one look at each member of its source.

func (g *Game) rank(m work.Meter) error {
	uncontrollable := g.Machine().Uncontrollable
	var finishing []int32
	waiting := make([]int32, g.States())
	// unserved says, for each member of each estimate, whether it still waits for an event.
	unserved := make([]bool, g.Pairs())
	for b := range int32(g.States()) {
		if b != g.Barred && g.finishes(g.Members(b)) {
			finishing = append(finishing, b)
		}
		events, _ := g.Edges(b)
		for _, e := range events {
			if uncontrollable[e] {
				waiting[b]++
			}
		}
		for i, x := range g.Members(b) {
			if g.conduct[x] == waits {
				unserved[int(g.first[b])+i] = true
				waiting[b]++
			}
		}
	}

	err := attract(m, &g.Table, finishing, func(a arrow) bool {
		event := g.Event[g.Start[a.from]+a.edge]
		if uncontrollable[event] {
			waiting[a.from]--
			return waiting[a.from] == 0
		}
		own := unserved[g.first[a.from]:]
		for i, x := range g.Members(a.from) {
			if own[i] && g.Product.Next(x, event) >= 0 {
				own[i] = false
				waiting[a.from]--
			}
		}
		return waiting[a.from] == 0
	})
	// An estimate's rank can pass the paper's alpha, which counts states.
	g.Alpha = max(g.Product.Alpha, g.States()+1)
	return err
}

// rankInformed ranks the product for a supervisor that always knows the state.
// This is the paper's game, except that an event needs all its targets to win.
// It tells a fault of the plant from a want of knowledge.
func (g *Game) rankInformed(m work.Meter, finished []bool) error {
	p := g.Product
	p.Alpha = p.PaperAlpha()
	uncontrollable := p.Plant.Uncontrollable
	var met []int32
	// waiting counts a state's uncontrollable edges. open counts the targets of a
	// controllable event, at the place of the event's first edge.
	waiting := make([]int32, p.States())
	open := make([]int32, len(p.To))
	for x := range int32(p.States()) {
		if finished[x] {
			met = append(met, x)
		}
		events, _ := p.Edges(x)
		first := 0
		for i, e := range events {
			if e != events[first] {
				first = i
			}
			open[int(p.Start[x])+first]++
			if uncontrollable[e] {
				waiting[x]++
			}
		}
	}

	return attract(m, &p.Table, met, func(a arrow) bool {
		events, _ := p.Edges(a.from)
		event := events[a.edge]
		switch {
		case g.conduct[a.from] == fails:
			return false
		case uncontrollable[event]:
			waiting[a.from]--
			return waiting[a.from] == 0
		case g.conduct[a.from] != waits:
			return false
		}
		first, _ := slices.BinarySearch(events, event)
		left := &open[int(p.Start[a.from])+first]
		*left--
		return *left == 0
	})
}
