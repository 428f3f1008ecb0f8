package analysis

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// ViolatedGoal returns the index of the first goal that the path violates on
// its own, or -1 if only the goals together can no longer be met.
func ViolatedGoal(m work.Meter, s *model.Scenario, p *explicit.Product, path graph.Path) (int, error) {
	m.Progress = nil
	for i, goal := range s.Goals {
		a, err := dfa.Build(m, goal.Formula)
		if err != nil {
			// One goal alone may pass a limit that all together do not. That
			// takes seconds, so the search ends at the first.
			return -1, m.Context.Err()
		}
		var q int32
		for _, x := range path.States {
			q = a.Step(q, letterFor(a, p, x))
		}
		if q == a.Rejecting {
			return i, nil
		}
	}
	return -1, nil
}

// letterFor spells the letter of x in the atoms of another automaton.
func letterFor(a *dfa.DFA, p *explicit.Product, x int32) []uint64 {
	letter := make([]uint64, len(a.Atoms)/64+1)
	for bit, atom := range a.Atoms {
		if p.Letters.Holds(p.Letters.Of[p.Pairs[x].Plant], slices.Index(p.Letters.Atoms, atom)) {
			graph.SetBit(letter, bit)
		}
	}
	return letter
}
