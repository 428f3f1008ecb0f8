package engine

import (
	"context"
	"io"
	"slices"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/ongoing"
)

// An Automaton is the minimal complete DFA of a formula's good prefixes.
type Automaton struct {
	dfa      *dfa.DFA
	formula  *ltl.Formula
	warnings *[]Diagnostic // behind a pointer, so that an Automaton can be compared
}

// Translate builds the automaton of a co-safe formula, in which every word is
// a proposition once its leading F, G and X are taken as operators.
func Translate(ctx context.Context, formula string, o Options) (*Automaton, error) {
	t := texts{}
	clause := t.clause("formula", formula)
	f, warnings, errs := ltl.Parse(clause.Text, clause.At, nil)
	if len(errs) == 0 {
		errs = ltl.CheckCoSafe(f)
		if len(errs) > 0 && ongoing.Check(f) == nil {
			errs[0].Message += "; as a scenario's goal it is accepted, but it has no DFA"
		}
	}
	if len(errs) > 0 {
		return nil, t.public(errs)
	}
	a, err := translate(ctx, f, o, t)
	if err != nil {
		return nil, err
	}
	a.warnings = new(t.diagnostics(warnings))
	return a, nil
}

// Warnings returns where [Translate] may not have read the formula as it was meant.
func (a *Automaton) Warnings() []Diagnostic {
	if a.warnings == nil {
		return nil
	}
	return slices.Clone(*a.warnings)
}

// Automaton builds the goal's automaton, and composes nothing.
func (s *Scenario) Automaton(ctx context.Context, o Options) (*Automaton, error) {
	if err := s.needGoal(); err != nil {
		return nil, err
	}
	if err := s.refuseEndless("%s has no automaton of good prefixes, since it never ends: only a co-safe goal has a DFA"); err != nil {
		return nil, err
	}
	return translate(ctx, s.core.Goal(), o, s.texts)
}

func translate(ctx context.Context, f *ltl.Formula, o Options, t texts) (*Automaton, error) {
	a, err := dfa.Build(o.meter(ctx), f)
	if err != nil {
		return nil, t.public(err)
	}
	return &Automaton{dfa: a, formula: f}, nil
}

// States counts the states, with the accepting and the rejecting sink where they exist.
func (a *Automaton) States() int { return a.dfa.Size() }

// Graph draws the automaton from its initial state, with at most maxNodes nodes if that is not 0.
func (a *Automaton) Graph(maxNodes int) Graph { return a.drawing().draw(0, maxNodes) }

// WriteHOA writes the automaton in the Hanoi Omega-Automata format.
func (a *Automaton) WriteHOA(w io.Writer) error { return a.dfa.WriteHOA(w, a.formula.String()) }

func (a *Automaton) drawing() drawing {
	return drawing{
		name: "Goal", total: a.dfa.Size(),
		node: func(id int) Node {
			q := int32(id)
			return Node{ID: id, Label: goalName(q), Note: a.dfa.Remaining(q), Initial: q == 0, Marked: q == a.dfa.Accepting, Losing: q == a.dfa.Rejecting, Rank: -1}
		},
		targets: func(id int) []int32 { return a.dfa.Successors(int32(id)) },
		edges: func(id int) (edges []Edge) {
			for _, e := range a.dfa.Edges(int32(id)) {
				edges = append(edges, Edge{From: id, To: int(e.To), Label: e.Label})
			}
			return edges
		},
	}
}
