package model

import (
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/ongoing"
)

// Formulas returns the formula of each goal.
func (s *Scenario) Formulas() []*ltl.Formula {
	formulas := make([]*ltl.Formula, len(s.Goals))
	for i, g := range s.Goals {
		formulas[i] = g.Formula
	}
	return formulas
}

// Endless returns the first rule or duty of the goals, if they have one. They then need a monitor, and have no DFA.
func (s *Scenario) Endless() (ongoing.Part, bool) {
	for _, g := range s.Goals {
		parts, _ := ongoing.Split(g.Formula)
		for _, part := range parts {
			if part.Kind != ongoing.Task {
				return part, true
			}
		}
	}
	return ongoing.Part{}, false
}
