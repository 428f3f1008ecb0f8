package model

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/source"
)

// Marked is the proposition that holds when every component is in a marked state.
const Marked = "marked"

// A Scenario is a model with its propositions, goals and schedule, all checked.
type Scenario struct {
	Model
	Constants []Constant
	Defines   []Define
	Goals     []Goal
	// Schedule is nil when the scenario leaves it to the default.
	Schedule *schedule.Schedule
	End      source.Span
	Warnings source.Diagnostics

	Vocabulary *Vocabulary
}

// A Define is a named Boolean formula over labels, states and earlier defines.
type Define struct {
	Name    string
	Formula *ltl.Formula
}

// A Goal is one `goal` line.
type Goal struct {
	Formula *ltl.Formula
	At      source.Span
}

// Resolve checks the draft as a whole. Beside any errors it returns what it understood.
func (d *Draft) Resolve() (*Scenario, source.Diagnostics) {
	s := &Scenario{Model: d.Model, End: d.End, Vocabulary: newVocabulary(d.Components)}
	errs := d.checkComponents()
	if len(d.Components) == 0 {
		return s, errs
	}
	errs = append(errs, d.CheckEvents(d.Declared)...)
	for i := 0; i < len(d.Definitions) && len(errs) < maxErrors; i++ {
		errs = append(errs, d.withoutEchoes(d.Definitions[i].Body, s.define(d.Definitions[i], d.Definitions[i:]))...)
	}
	for i := 0; i < len(d.Goals) && len(errs) < maxErrors; i++ {
		goal := d.Goals[i]
		f, warnings, faults := ltl.Parse(goal.Text, goal.At, s.Vocabulary)
		s.Warnings = append(s.Warnings, warnings...)
		if len(faults) == 0 {
			s.Goals = append(s.Goals, Goal{f, goal.At})
			faults = ongoing.Check(f)
		}
		errs = append(errs, d.withoutEchoes(goal, faults)...)
	}
	if d.Schedule != nil {
		var warnings, faults source.Diagnostics
		s.Schedule, warnings, faults = schedule.Parse(d.Schedule.Text, d.Schedule.At)
		s.Warnings = append(s.Warnings, warnings...)
		errs = append(errs, faults...)
	}
	return s, errs
}

// withoutEchoes drops the errors in a formula that are about a doubtful name.
func (d *Draft) withoutEchoes(formula Clause, errs source.Diagnostics) source.Diagnostics {
	return slices.DeleteFunc(errs, func(e source.Diagnostic) bool {
		return len(d.Doubtful) > 0 && strings.HasPrefix(e.Message, ltl.UnknownProposition) &&
			slices.ContainsFunc(strings.Split(formula.under(e.Span), "."), func(part string) bool {
				return d.Doubtful[source.Normal(strings.TrimFunc(part, source.IsQuote))]
			})
	})
}

func (d *Draft) checkComponents() (errs source.Diagnostics) {
	if len(d.Components) == 0 && len(d.Doubtful) == 0 {
		errs.Addf(d.End, "there is no component: expected plant NAME { ... }")
	}
	seen := map[string]*Component{}
	for _, c := range d.Components {
		if first := seen[c.Name]; first != nil && !d.Doubtful[c.Name] && len(errs) < maxErrors {
			errs.Addf(c.At, "line %d has a component named %s already: expected another name", first.At.Line, source.Name(c.Name))
		}
		seen[c.Name] = c
	}
	return errs
}

// CheckEvents refuses each name that is not an event of the model.
func (d *Draft) CheckEvents(names []Clause) (errs source.Diagnostics) {
	events := d.Events()
	known := make(map[string]bool, len(events))
	for _, e := range events {
		known[e] = true
	}
	for _, name := range names {
		if !known[name.Text] && !d.Doubtful[name.Text] && len(errs) < maxErrors {
			errs.Addf(name.At, "unknown event %s: expected one that some component has%s", source.Name(name.Text), source.Suggest(name.Text, source.Names(events)))
		}
	}
	return errs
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

// define adds one definition. The ones not yet made, itself included, are in pending.
func (s *Scenario) define(def Definition, pending []Definition) source.Diagnostics {
	name := def.Name.Text
	if name == Marked || s.Vocabulary.plain[name] {
		return source.Diagnostics{source.Errorf(def.Name.At, "%s is a proposition already: expected a new name", source.Name(name))}
	}
	f, warnings, errs := ltl.Parse(def.Body.Text, def.Body.At, s.Vocabulary)
	s.Warnings = append(s.Warnings, warnings...)
	for i, e := range errs {
		word := def.Body.under(e.Span)
		if slices.ContainsFunc(pending, func(later Definition) bool { return later.Name.Text == word }) {
			errs[i].Message = word + " is not defined yet: expected a label, a state, or a define from an earlier line"
		}
	}
	s.Vocabulary.add(name)
	if len(errs) > 0 {
		return errs
	}
	s.Defines = append(s.Defines, Define{name, f})
	return ltl.CheckBoolean(f)
}

// Goal returns the goals joined by "and". Its place, at which a limit points,
// is that of the goal with the most temporal parts.
func (s *Scenario) Goal() *ltl.Formula {
	formulas := s.Formulas()
	joined, most := ltl.And(formulas...), 0
	for i := 0; len(formulas) > 1 && i < len(formulas); i++ {
		if parts := formulas[i].TemporalParts(); parts > most {
			joined.At, most = formulas[i].At, parts
		}
	}
	return joined
}

// String returns the whole scenario as text.
func (s *Scenario) String() string {
	var tail strings.Builder
	for _, d := range s.Defines {
		tail.WriteString("define " + source.Name(d.Name) + " = " + d.Formula.String() + "\n")
	}
	for _, g := range s.Goals {
		tail.WriteString("goal " + g.Formula.String() + "\n")
	}
	if s.Schedule != nil {
		tail.WriteString("permissiveness " + s.Schedule.Text + "\n")
	}
	if tail.Len() == 0 {
		return s.Model.String()
	}
	return s.Model.String() + "\n" + tail.String()
}

// SameGame reports whether two scenarios have the same product and ranks,
// with states and events numbered alike.
func (s *Scenario) SameGame(o *Scenario) bool {
	sameState := func(a, b State) bool {
		return a.Name == b.Name && a.Marked == b.Marked && a.Forbidden == b.Forbidden && slices.Equal(a.Labels, b.Labels)
	}
	sameComponent := func(a, b *Component) bool {
		return a.Name == b.Name && a.Spec == b.Spec && a.Initial == b.Initial && slices.Equal(a.Events, b.Events) &&
			slices.Equal(a.Transitions, b.Transitions) && slices.EqualFunc(a.States, b.States, sameState)
	}
	return slices.EqualFunc(s.Components, o.Components, sameComponent) &&
		!slices.ContainsFunc(s.Events(), func(e string) bool { return s.Uncontrollable[e] != o.Uncontrollable[e] }) &&
		slices.EqualFunc(s.Defines, o.Defines, func(a, b Define) bool { return a.Name == b.Name && a.Formula.String() == b.Formula.String() }) &&
		slices.EqualFunc(s.Goals, o.Goals, func(a, b Goal) bool { return a.Formula.String() == b.Formula.String() })
}
