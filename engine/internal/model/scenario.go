package model

import (
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/source"
)

// Marked is the proposition that holds in the plant's marked states.
const Marked = "marked"

// A Scenario is a model with its propositions, goals and schedule, all checked.
type Scenario struct {
	Model
	// Constants matter to the game only through the values in its expressions.
	Constants []Constant `game:"-"`
	// Defines holds the defines that are truth values, and so propositions.
	Defines []Define
	Goals   []Goal
	// Schedule is nil when the scenario leaves it to the default.
	Schedule *schedule.Schedule `game:"-"`
	End      source.Span
	Warnings source.Diagnostics `game:"-"`

	// Vocabulary is an index of the rest.
	Vocabulary *Vocabulary `game:"-"`

	// allDefines has the numbers and the named values too.
	allDefines  []Define
	comparisons map[ltl.Atom]operand
}

// A Define is a name for an expression.
type Define struct {
	Name  string
	Value *Expr
	// Text is its right side, written out.
	Text string
	// Formula is its right side if that was read as a formula, and else nil.
	Formula *ltl.Formula
}

// A Goal is one `goal` line, for one value of each loop around it.
type Goal struct {
	Formula *ltl.Formula
	At      source.Span
}

// Meaning returns the expression that a proposition of a goal stands for. It is
// all that an engine needs to know about labels, defines and comparisons.
func (s *Scenario) Meaning(a ltl.Atom) *Expr {
	if a.Comparison {
		return s.comparisons[a].Expr
	}
	if o, ok := s.Vocabulary.lookUp(a); ok {
		return o.Expr
	}
	return &Expr{Op: OpNumber}
}

// Goal returns the goals joined by "and". Its place, at which a limit points,
// is that of the goal with the most temporal parts.
func (s *Scenario) Goal() *ltl.Formula {
	formulas := s.Formulas()
	joined := ltl.And(formulas...)
	most := 0
	for i := 0; len(formulas) > 1 && i < len(formulas); i++ {
		if parts := formulas[i].TemporalParts(); parts > most {
			joined.At = formulas[i].At
			most = parts
		}
	}
	return joined
}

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
