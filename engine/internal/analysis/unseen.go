package analysis

import (
	"cmp"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/work"
	"github.com/leash-des/leash/internal/sorting"
)

// With estimates, the Markov chain is over the true state, the estimate and the
// step. Within one step, probability first flows along hidden edges. A winning
// estimate has no loop of those, so one pass over its members in topological
// order moves it all. The rest leaves on observable edges, for the next step.
//
// Every member of an estimate is on some run that reaches the estimate. So the
// longest run is the longest path among the estimates alone.

// A flow holds the probability of each pair of the closed loop, at this step and the next.
type flow struct {
	game *estimate.Game
	rule supervisor.Rule
	loop *estimate.ClosedLoop
	// order holds the pairs of each estimate that has been visited, so that hidden edges lead forward.
	order  []int32
	sorted []bool

	now, next []float64
	// frontier holds the estimates that some run is in, and coming those of the next step.
	frontier, coming []int32
	isComing         []bool
	// enabled is the pattern in hand, by event, and edges the same by edge.
	enabled []bool
	edges   []int

	// ending holds the probability that a run ends at this step, and at the next.
	ending            [2]float64
	patterns, squares float64
}

// exactUnseen is [Exact] on a game of estimates.
func exactUnseen(m work.Meter, r supervisor.Rule, g *estimate.Game, maxPairs int, witness bool) (*Statistics, error) {
	paths, err := exactSeen(m, r, &g.Table, maxPairs, witness)
	if err != nil {
		return nil, err
	}
	loop, err := g.Close(m, g.Wins)
	if err != nil {
		return nil, err
	}
	f := &flow{
		game: g, rule: r, loop: loop, order: make([]int32, g.Pairs()), sorted: make([]bool, g.States()),
		now: make([]float64, loop.States()), next: make([]float64, loop.States()),
		frontier: []int32{0}, isComing: make([]bool, g.States()), enabled: make([]bool, len(g.Watched.Hidden)),
	}
	for x := range int32(g.Watched.Initials) {
		f.pass(f.now, 0, loop.Pair(0, x), 1/float64(g.Watched.Initials))
	}

	s := &Statistics{Min: -1, Max: paths.Max, Longest: paths.Longest}
	if g.DropsAtStart {
		s.Min = 0
	}
	pairs, nextTick := 0, 0
	for step := 0; len(f.frontier) > 0; step++ {
		for _, b := range f.frontier {
			if drops := f.advance(b, step); drops && s.Min < 0 {
				s.Min = step + 1
			}
			pairs += len(g.Members(b))
		}
		if f.ending[0] > 0 {
			s.Lengths = append(s.Lengths, Share{step, f.ending[0]})
		}
		f.turn()

		if pairs >= nextTick {
			nextTick = pairs + 16*work.Interval
			if err := m.Tick("analysis", pairs); err != nil {
				return nil, err
			}
		}
	}
	s.patterns = f.patterns
	s.squares = f.squares
	return s, nil
}

// pass gives probability to a pair in a table that is some steps ahead. Outside, the goal is met.
func (f *flow) pass(table []float64, ahead int, pair int32, probability float64) {
	if pair == f.loop.Outside {
		f.ending[ahead] += probability
	} else {
		table[pair] += probability
	}
}

// advance moves all probability out of an estimate. It reports whether a run can end after the next event.
func (f *flow) advance(b int32, step int) (drops bool) {
	events, targets := f.game.Edges(b)
	f.edges = f.rule.Pattern(b, step, f.edges[:0])
	for _, i := range f.edges {
		f.enabled[events[i]] = true
		drops = drops || f.game.Drops(b, events[i])
		if !f.isComing[targets[i]] {
			f.isComing[targets[i]] = true
			f.coming = append(f.coming, targets[i])
		}
	}
	for _, pair := range f.inOrder(b) {
		if f.now[pair] > negligible {
			f.split(pair)
		}
		f.now[pair] = 0
	}
	for _, i := range f.edges {
		f.enabled[events[i]] = false
	}
	return drops
}

func (f *flow) inOrder(b int32) []int32 {
	first, end := f.loop.Span(b)
	pairs := f.order[first:end]
	if !f.sorted[b] {
		f.sorted[b] = true
		for i := range pairs {
			pairs[i] = first + int32(i)
		}
		place := func(pair int32) int32 { return f.game.HiddenOrder(f.loop.Member(pair)) }
		sorting.Stable(pairs, func(p, q int32) int { return cmp.Compare(place(q), place(p)) })
	}
	return pairs
}

// split shares a pair's probability evenly among its hidden and enabled events, and then among their targets.
func (f *flow) split(pair int32) {
	hidden := f.game.Watched.Hidden
	events, targets := f.loop.Edges(pair)
	choices := 0.0
	for i, e := range events {
		if (hidden[e] || f.enabled[e]) && (i == 0 || e != events[i-1]) {
			choices++
		}
	}

	share := f.now[pair] / choices
	size := float64(len(f.edges))
	for first, end := 0, 0; first < len(events); first = end {
		e := events[first]
		for end < len(events) && events[end] == e {
			end++
		}
		table, ahead := f.now, 0
		if !hidden[e] {
			if !f.enabled[e] {
				continue
			}
			table, ahead = f.next, 1
			f.patterns += float64(share * size)
			f.squares += float64(share * size * size)
		}
		for _, to := range targets[first:end] {
			f.pass(table, ahead, to, share/float64(end-first))
		}
	}
}

// turn makes the next step the current one.
func (f *flow) turn() {
	f.now, f.next = f.next, f.now
	f.frontier, f.coming = f.coming, f.frontier[:0]
	f.ending = [2]float64{f.ending[1], 0}
	for _, b := range f.frontier {
		f.isComing[b] = false
	}
}
