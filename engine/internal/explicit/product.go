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
	Goal    *dfa.DFA
	Letters *plant.Letters
	// Pairs holds what each state is made of.
	Pairs []Pair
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
	goalStates int
	// direct holds each pair's number plus one; a large space is hashed instead.
	direct []int32
	hashed *graph.Table
	// steps remembers the goal automaton's moves plus one, when they are few enough.
	steps []int32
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
	return multiply(m, g, a, letters, s.Goals[0].At)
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
