package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/expand"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A resolver checks a draft as a whole.
type resolver struct {
	*expand.Expander
	*Scenario
	// pending holds the names of the defines that have not been made yet.
	pending map[string]bool
	// markedAs holds where each spelling of the proposition `marked` is first used.
	markedAs map[string]source.Span

	// lists holds each list of named values by its names, and firstList the first that has each name.
	lists, firstList map[string]*valueList
	unions           map[[2]*valueList]*valueList
}

func (d *Draft) report() *expand.Expander {
	if d.expander == nil {
		d.expander = expand.New(nil)
	}
	return d.expander
}

// Resolve checks the draft as a whole. Beside any errors it returns what it understood.
func (d *Draft) Resolve() (*Scenario, source.Diagnostics) {
	s := &Scenario{Model: d.Model, End: d.End, Vocabulary: newVocabulary(d.Components), comparisons: map[ltl.Atom]operand{}}
	r := &resolver{
		Expander: d.report(), Scenario: s, pending: map[string]bool{}, markedAs: map[string]source.Span{},
		lists: map[string]*valueList{}, firstList: map[string]*valueList{}, unions: map[[2]*valueList]*valueList{},
	}
	r.checkComponents()
	r.declare()
	if len(d.Components) > 0 {
		d.checkEvents(d.Declared)
		r.statements(d)
		r.warnOfSpecEvents(d.typed)
	}
	s.Warnings = slices.Concat(r.Report.Warnings, s.Warnings)
	return s, r.TakeErrors()
}

func (r *resolver) statements(d *Draft) {
	for _, s := range d.definitions {
		r.pending[s.Name.Text] = true
	}
	for _, s := range d.definitions {
		r.define(s)
	}
	for _, s := range d.conditions {
		r.topCondition(s)
	}
	*r.Vocabulary.marked.Expr = *r.IsMarked()
	for _, a := range d.actions {
		r.action(a)
	}
	for _, s := range d.Goals {
		r.goal(s)
	}
	if d.Schedule != nil {
		faults := r.Faults()
		text := r.Numbers(*d.Schedule, nil)
		if r.Faults() == faults {
			r.readSchedule(text)
		}
	}
}

func (r *resolver) checkComponents() {
	if len(r.Components) == 0 && len(r.Doubtful) == 0 && !r.Incomplete {
		r.Errorf(r.End, nil, "there is no component: expected plant NAME { ... }")
	}
	for i, c := range r.Components {
		if first := r.Vocabulary.named[c.Name]; first != i && !r.Doubtful[c.Name] {
			r.Errorf(c.At, nil, "line %d has a component named %s already: expected another name", r.Components[first].At.Line, source.Name(c.Name))
		}
	}
}

// isNew reports whether a name means nothing yet. If it does, that is an error.
func (r *resolver) isNew(name string, at source.Span, with *syntax.Index) bool {
	e := r.Vocabulary.plain[name]
	if e == nil && name != Marked {
		return true
	}
	role := aProposition
	if e != nil && (e.role != aDefine || e.kind != truth) {
		role = e.role
	}
	r.Errorf(at, with, "%s is %s already: expected a new name", source.Name(name), role)
	return false
}

// declare adds the constants and the variables to the vocabulary.
func (r *resolver) declare() {
	for _, c := range r.Expander.Constants {
		if r.Exhausted() && c.With != nil {
			continue
		}
		at := c.Statement.Name.At
		value := c.Statement.Value
		isLiteral := value.Op == syntax.OpNumber || value.Op == syntax.OpNegate && value.Args[0].Op == syntax.OpNumber
		r.Scenario.Constants = append(r.Scenario.Constants, Constant{Name: c.Name, Value: c.Value, At: at, Derived: !isLiteral || c.With != nil})
		if r.isNew(c.Name, at, c.With) {
			r.Vocabulary.add(c.Name, aConstant, fixedNumber(c.Value))
		}
	}
	for i, v := range r.Variables {
		o := operand{Expr: &Expr{Op: OpRead, Index: i}, kind: number}
		if v.Truth {
			o.kind = truth
		} else if v.Names != nil {
			o.kind = named
			o.values = r.valuesOfVariable(i)
		}
		// A state of the plant lists its components and its variables together, by name.
		if c, taken := r.Vocabulary.named[v.Name]; taken && !r.Components[c].Stateless {
			r.Errorf(v.At, nil, "%s is a component already: expected a new name", source.Name(v.Name))
		}
		if r.isNew(v.Name, v.At, nil) {
			r.Vocabulary.add(v.Name, aVariable, o)
		} else {
			r.Vocabulary.add(v.Name, aVariable, operand{Expr: o.Expr})
		}
	}
}

func (r *resolver) valuesOfVariable(i int) *valueList {
	// A list may be long, so it is not looked up again for each variable of a line.
	if i > 0 && r.Variables[i].SharesNames(r.Variables[i-1]) {
		if values := r.Vocabulary.plain[r.Variables[i-1].Name].values; values != nil {
			return values
		}
	}
	return r.listOf(r.Variables[i].Names)
}

// CheckEvents refuses each name that is not an event of the model.
func (d *Draft) CheckEvents(names []syntax.Name) source.Diagnostics {
	d.checkEvents(names)
	return d.report().TakeErrors()
}

func (d *Draft) checkEvents(names []syntax.Name) {
	events := d.Events()
	known := source.SetOf(events)
	for _, name := range names {
		if known[name.Text] {
			continue
		}
		d.report().Unknown(name.At, nil, func() string {
			return "unknown event " + name.String() + ": expected one that some component has" + source.Suggest(name.Text, source.Names(events))
		}, name.Text)
	}
}

// CheckConstants refuses each name that is not a constant.
func (d *Draft) CheckConstants(settings []syntax.Name) source.Diagnostics {
	x := d.report()
	var names []string
	for _, c := range x.Constants {
		names = append(names, c.Name)
	}
	for _, setting := range settings {
		name := setting.Text
		if _, known := x.Constant(name); known {
			continue
		}
		x.Unknown(setting.At, nil, func() string {
			if len(names) == 0 {
				return "unknown constant " + source.Name(name) + ": the model has no line const NAME = VALUE"
			}
			return "unknown constant " + source.Name(name) + ": expected " + someOf(names) + source.Suggest(name, source.Names(names))
		}, name)
	}
	return x.TakeErrors()
}

func (r *resolver) topCondition(s *syntax.Statement) {
	condition, o := r.condition(s.Value)
	switch {
	case s.Kind == syntax.ForbiddenIf:
		r.Forbidden = append(r.Forbidden, condition)
	case o.readsMarked:
		r.Errorf(s.Value.At, s.With, "this says which states are marked, so it cannot depend on the proposition marked")
	default:
		r.Marked = append(r.Marked, condition)
	}
}

func (r *resolver) goal(s *syntax.Statement) {
	if r.Full() || r.Exhausted() {
		return
	}
	f := r.plainFormula(s)
	if f == nil {
		f = r.formula(s)
	}
	if f != nil {
		r.Goals = append(r.Goals, Goal{f, s.Text.At})
		r.Add(s.With, ongoing.Check(f)...)
	}
}

func (r *resolver) readSchedule(c syntax.Clause) {
	// The schedule's reader counts columns along one line.
	origin := source.Span{Column: 1, End: 1 + max(len([]rune(c.Text)), 1)}
	s, warnings, errs := schedule.Parse(c.Text, origin)
	for _, list := range []source.Diagnostics{warnings, errs} {
		for i, d := range list {
			list[i].Span = c.Span(d.Column-1, d.End-1)
		}
	}
	if s != nil {
		s.At = c.At
	}
	r.Schedule = s
	r.warn(nil, warnings)
	r.Add(nil, errs...)
}
