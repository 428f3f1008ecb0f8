package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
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

// Events returns every component's events, once each, in order of appearance.
func (m *Model) Events() []string {
	var events []string
	seen := map[string]bool{}
	for _, c := range m.Components {
		for _, e := range c.Events {
			if !seen[e] {
				seen[e] = true
				events = append(events, e)
			}
		}
	}
	return events
}

// EventAt returns where an event of the model is first named.
func (m *Model) EventAt(name string) source.Span {
	for _, c := range m.Components {
		if i := slices.Index(c.Events, name); i >= 0 && i < len(c.eventsAt) {
			return c.eventsAt[i]
		} else if i >= 0 {
			return c.At
		}
	}
	return source.Span{}
}

// Kind returns the keyword that opens the component.
func (c *Component) Kind() string {
	if c.Spec {
		return "spec"
	}
	return "plant"
}

// Blocked returns the events of the alphabet that label no transition.
func (c *Component) Blocked() []string {
	used := make([]bool, len(c.Events))
	for _, t := range c.Transitions {
		used[t.Event] = true
	}
	var blocked []string
	for i, e := range c.Events {
		if !used[i] {
			blocked = append(blocked, e)
		}
	}
	return blocked
}

func (c *Component) stateNames(keep func(state int) bool) []string {
	var names []string
	for i, s := range c.States {
		if keep(i) {
			names = append(names, s.Name)
		}
	}
	return names
}
