package analysis

import (
	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// ViolatedGoal returns the index of the first goal that the path violates on
// its own, or -1 if only the goals together can no longer be met.
func ViolatedGoal(m work.Meter, s *model.Scenario, g game.Game, path graph.Path) (int, error) {
	m.Progress = nil
	for i, goal := range s.Goals {
		a, err := dfa.Build(m, goal.Formula)
		if err != nil {
			// One goal alone may pass a limit that all together do not. That
			// takes seconds, so the search ends at the first.
			return -1, m.Context.Err()
		}
		if readPath(a, s, g, path) == a.Rejecting {
			return i, nil
		}
	}
	return -1, nil
}

// readPath returns the state of an automaton after the labels of a path.
func readPath(a *dfa.DFA, s *model.Scenario, g game.Game, path graph.Path) (q int32) {
	spell := newSpeller(s, a.Atoms)
	for _, x := range path.States {
		q = a.Step(q, spell.letter(g.State(x)))
	}
	return q
}

// A speller gives the letter of a plant state, over some atoms.
type speller struct {
	program *machine.Program
	atoms   int
}

func newSpeller(s *model.Scenario, atoms []ltl.Atom) speller {
	meanings := make([]*model.Expr, len(atoms))
	for i, atom := range atoms {
		meanings[i] = s.Meaning(atom)
	}
	return speller{machine.Compile(&s.Model, meanings...), len(atoms)}
}

func (s speller) letter(state model.Vector) []uint64 {
	frame := machine.NewFrame(state)
	letter := make([]uint64, s.atoms/64+1)
	for i := range s.atoms {
		if s.program.Eval(frame, i) != 0 {
			graph.SetBit(letter, i)
		}
	}
	return letter
}
