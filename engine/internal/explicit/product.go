// Package explicit is the engine that holds every state: it takes a plant and a
// goal automaton, and gives their product with each state's guaranteed distance
// to the goal.
package explicit

import (
	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Product is the reachable part of the paper's P, ranked. Its first
// Plant.Initials states are the initial ones.
type Product struct {
	game.Table
	Plant   *plant.Plant
	Goal    Automaton
	Letters *plant.Letters
	// Pairs holds what each state is made of.
	Pairs []Pair
}

// An Automaton reads the plant's letters from state 0. It is the goal's DFA or, with rules or duties, its monitor.
type Automaton interface {
	Size() int
	Step(q int32, letter []uint64) int32
	Accepts(q int32) bool
	Rejects(q int32) bool
	Remaining(q int32) string
}

// A Pair is a state of the plant with a state of the goal automaton.
type Pair struct{ Plant, Goal int32 }

const (
	// A table over all pairs is used up to denseCells cells, or denseGoal goal states.
	denseCells = 1 << 24
	denseGoal  = 16
)

type builder struct {
	*Product
	// numbers holds each pair's number plus one.
	numbers *grid
	// steps remembers the goal automaton's moves plus one, as far as they fit in arrays.
	steps *grid
	// check, if set, says whether the goal automaton has grown too large.
	check func() error
}

// newBuilder returns a builder that keeps the pairs of the first denseRows goal states in arrays.
func newBuilder(g *plant.Plant, a Automaton, letters *plant.Letters, denseRows int) *builder {
	return &builder{
		Product: &Product{Plant: g, Goal: a, Letters: letters},
		numbers: newGrid(denseRows, g.States()),
		steps:   newGrid(denseCells/letters.Len(), letters.Len()),
	}
}

// Solve is the paper's off-line computation, for a scenario that has a goal.
// It fails past the meter's limits, or when cancelled.
func Solve(m work.Meter, s *model.Scenario, x *machine.Machine) (*Product, error) {
	g, err := plant.Compose(m, x, plant.Whole)
	if err != nil {
		return nil, err
	}
	return solveOn(m, s, g)
}

func solveOn(m work.Meter, s *model.Scenario, g *plant.Plant) (*Product, error) {
	p, err := Multiply(m, s, g)
	if err != nil {
		return nil, err
	}
	return p, p.rank(m)
}

// Multiply builds the product of a plant and the scenario's goal, and does not rank it.
func Multiply(m work.Meter, s *model.Scenario, g *plant.Plant) (*Product, error) {
	a, err := dfa.Build(m, s.Goal())
	if err != nil {
		return nil, err
	}
	// The automaton's atoms come first, so that it can read the letters as they are.
	letters, err := g.Letters(s, a.Atoms)
	if err != nil {
		return nil, err
	}
	denseRows := 0
	if g.States()*a.Size() <= denseCells || a.Size() <= denseGoal {
		denseRows = a.Size()
	}
	return newBuilder(g, a, letters, denseRows).build(m, s.Goals[0].At)
}

func (b *builder) build(m work.Meter, at source.Span) (*Product, error) {
	const stage = "product"
	p, g := b.Product, b.Plant
	p.Start = []int32{0}
	p.Event = g.Event
	for x := range int32(g.Initials) {
		b.enter(x, 0)
	}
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
		if b.check == nil {
			continue
		}
		if err := b.check(); err != nil {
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
		b.To = graph.Reserve(b.To, len(targets))
		b.Pairs = graph.Reserve(b.Pairs, len(targets))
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
	if int(q) >= b.steps.denseRows {
		q = b.Goal.Step(q, b.Letters.Bits(letter))
	} else {
		known := b.steps.cell(q, letter)
		if *known == 0 {
			*known = b.Goal.Step(q, b.Letters.Bits(letter)) + 1
		}
		q = *known - 1
	}

	number := b.numbers.cell(q, g)
	if *number == 0 {
		b.Pairs = append(b.Pairs, Pair{g, q})
		*number = int32(len(b.Pairs))
	}
	return *number - 1
}
