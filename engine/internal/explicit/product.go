// Package explicit takes a plant and a goal automaton, and gives their product with
// each state's guaranteed distance to the goal.
package explicit

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Product is the reachable part of the paper's P, ranked.
type Product struct {
	graph.Graph
	Plant   *plant.Plant
	Goal    *dfa.DFA
	Letters *plant.Letters
	// Pairs holds what each state is made of.
	Pairs []Pair

	// Alpha is the rank of a state from which the goal cannot be forced.
	Alpha int
	// Winning counts the states of rank below Alpha, and Highest is the largest such rank.
	Winning, Highest int
	ranks            []int32
}

// A Pair is a state of the plant with a state of the goal automaton.
type Pair struct{ Plant, Goal int32 }

// Accepting reports whether the goal is met at x.
func (p *Product) Accepting(x int32) bool { return p.Pairs[x].Goal == p.Goal.Accepting }

// Rejecting reports whether the goal is violated at x, whatever follows.
func (p *Product) Rejecting(x int32) bool { return p.Pairs[x].Goal == p.Goal.Rejecting }

// Unsafe reports whether the plant's part of x is unsafe.
func (p *Product) Unsafe(x int32) bool { return p.Plant.Unsafe[p.Pairs[x].Plant] }

const (
	// A table over all pairs is used up to denseCells cells, or denseGoal goal states.
	denseCells = 1 << 24
	denseGoal  = 16
)

type builder struct {
	*Product
	goalStates int
	// direct holds each pair's number plus one; a large space is hashed instead.
	direct []int32
	hashed *graph.Table
	// steps remembers the goal automaton's moves plus one, when they are few enough.
	steps []int32
}

// Solve is the paper's off-line computation, for a scenario that has a goal.
// It fails past the meter's limits, or when cancelled.
func Solve(m work.Meter, s *model.Scenario) (*Product, error) {
	g, err := plant.Compose(m, &s.Model, plant.Whole)
	if err != nil {
		return nil, err
	}
	return Resolve(m, s, g)
}

// Resolve is Solve for a scenario whose plant is composed already.
func Resolve(m work.Meter, s *model.Scenario, g *plant.Plant) (*Product, error) {
	goal := s.Goal()
	a, err := dfa.Build(m, goal)
	if err != nil {
		return nil, err
	}
	// The automaton's atoms come first, so that it can read the letters as they are.
	atoms := slices.Clone(a.Atoms)
	for _, use := range goal.Atoms() {
		atoms = append(atoms, use.Atom)
	}
	p, err := multiply(m, g, a, g.Letters(s, atoms), s.Goals[0].At)
	if err != nil {
		return nil, err
	}
	return p, p.rank(m)
}

func multiply(m work.Meter, g *plant.Plant, a *dfa.DFA, letters *plant.Letters, at source.Span) (*Product, error) {
	const stage = "product"
	p := &Product{Plant: g, Goal: a, Letters: letters}
	b := &builder{Product: p, goalStates: a.Size()}
	if cells := g.States() * a.Size(); cells <= denseCells || a.Size() <= denseGoal {
		b.direct = make([]int32, cells)
	} else {
		b.hashed = graph.NewTable(1)
	}
	if cells := letters.Len() * a.Size(); cells <= denseCells {
		b.steps = make([]int32, cells)
	}

	p.Start, p.Event = []int32{0}, g.Event
	b.enter(0, 0)
	for p.States() < len(p.Pairs) {
		if p.States()%work.Interval == 0 {
			if err := m.Tick(stage, len(p.Pairs)); err != nil {
				return nil, err
			}
		}
		b.expandSome()
		if err := m.Check(stage, at, len(p.Pairs), len(p.To)); err != nil {
			return nil, err
		}
	}
	p.EventStart = make([]int32, len(p.Pairs))
	for x, pair := range p.Pairs {
		p.EventStart[x] = g.Start[pair.Plant]
	}
	return p, nil
}

// expandSome gives their edges to the states up to the next multiple of 1,024.
func (b *builder) expandSome() {
	const some = 1024
	b.Start = graph.Reserve(b.Start, some)
	for x, end := b.States(), b.States()/some*some+some; x < min(end, len(b.Pairs)); x++ {
		pair := b.Pairs[x]
		targets := b.Plant.Targets(pair.Plant)
		b.To, b.Pairs = graph.Reserve(b.To, len(targets)), graph.Reserve(b.Pairs, len(targets))
		for _, g := range targets {
			b.To = append(b.To, b.enter(g, pair.Goal))
		}
		b.Start = append(b.Start, int32(len(b.To)))
	}
}

// enter returns the state in which the plant has come to g, and the goal
// automaton has read g's letter from q.
func (b *builder) enter(g, q int32) int32 {
	letter := b.Letters.Of[g]
	if b.steps == nil {
		q = b.Goal.Step(q, b.Letters.Bits(letter))
	} else {
		known := &b.steps[int(letter)*b.goalStates+int(q)]
		if *known == 0 {
			*known = b.Goal.Step(q, b.Letters.Bits(letter)) + 1
		}
		q = *known - 1
	}

	var x int32
	if b.hashed != nil {
		x = b.hashed.Add([]uint64{uint64(g)<<32 | uint64(q)})
	} else {
		cell := &b.direct[int(q)*len(b.Letters.Of)+int(g)]
		if *cell == 0 {
			*cell = int32(len(b.Pairs)) + 1
		}
		x = *cell - 1
	}
	if int(x) == len(b.Pairs) {
		b.Pairs = append(b.Pairs, Pair{g, q})
	}
	return x
}
