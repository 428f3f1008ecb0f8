package estimate

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// Ranking is an attractor, as on the product, worked backward in order of rank.
// An estimate waits for each of its uncontrollable edges, and for one event of
// each member that would otherwise stand still. It is ranked when it has had
// them all. The cost is, for each edge, one look at each member of its source.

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
