package engine

import (
	"maps"
	"slices"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/verify"
)

// A supervised model is a scenario with someone's own supervisor. The supervisor
// may read all of the model, but can only restrict it.
type supervised struct {
	// base is the model, loop the two together, and texts has the files of both.
	base, loop *model.Model
	texts      texts
	// own says which of the loop's slots are the supervisor's.
	own      []bool
	warnings source.Diagnostics
}

// unsupervised returns the scenario as it stands.
func (s *Scenario) unsupervised() *supervised {
	m := &s.core.Model
	return &supervised{base: m, loop: m, texts: s.texts, own: make([]bool, m.Slots())}
}

// loaded returns the same scenario, with files that can be read again.
func (s *Scenario) loaded() (*Scenario, error) {
	if s.files != nil {
		return s, nil
	}
	return Load([]File{{Data: []byte(s.Text())}}, Overrides{})
}

// under reads the scenario's files again with the supervisor's, since that may use their names.
func (s *Scenario) under(supervisor File) (*supervised, error) {
	s, err := s.loaded()
	if err != nil {
		return nil, err
	}
	supervisor.Spec = true
	if supervisor.Name == "" {
		supervisor.Name = "supervisor"
	}
	joined, err := Load(append(slices.Clone(s.files), supervisor), s.overrides)
	if err != nil {
		return nil, err
	}

	isOwn := func(at source.Span) bool {
		_, inModel := s.texts[at.File]
		return !inModel
	}
	loop := joined.core.Model
	v := &supervised{base: &s.core.Model, loop: &loop, texts: joined.texts}
	for _, c := range loop.Components {
		v.own = append(v.own, isOwn(c.At))
		c.Spec = c.Spec || isOwn(c.At)
	}
	for _, variable := range loop.Variables {
		v.own = append(v.own, isOwn(variable.At))
	}
	v.warnings = slices.DeleteFunc(joined.core.Warnings, func(d source.Diagnostic) bool { return d.File == "" || !isOwn(d.Span) })
	if !slices.Contains(v.own[:len(loop.Components)], true) {
		return nil, &Error{[]Diagnostic{{File: supervisor.Name, Message: "the supervisor has no component: expected spec NAME { ... }"}}}
	}
	v.restoreComponents()
	v.restoreEvents()
	return v, v.texts.public(v.checkWrites().Err())
}

// restoreComponents puts the model's own components and conditions in the loop. In those
// that were read again, a label or `marked` would also speak of the supervisor's states.
func (v *supervised) restoreComponents() {
	base, loop := v.base, v.loop
	sameComponent := func(a, b *model.Component) bool {
		return a.At == b.At && len(a.States) == len(b.States) && slices.Equal(a.Events, b.Events)
	}
	sameVariable := func(a, b *model.Variable) bool { return a.Name == b.Name }
	// Files in CIF are translated as one, and may come out in another order. They have no labels.
	if !hasPrefix(loop.Components, base.Components, sameComponent) || !hasPrefix(loop.Variables, base.Variables, sameVariable) {
		return
	}

	taken := map[string]bool{}
	for i, c := range loop.Components {
		if i < len(base.Components) {
			c = base.Components[i]
			loop.Components[i] = c
		}
		for taken[c.Name] {
			c.Name += "_2"
		}
		taken[c.Name] = true
	}
	loop.Forbidden = slices.Concat(base.Forbidden, conditionsAmong(loop.Forbidden, base.Forbidden, false))
	loop.Marked = slices.Concat(base.Marked, conditionsAmong(loop.Marked, base.Marked, false))
}

func hasPrefix[T any](list, prefix []T, same func(a, b T) bool) bool {
	return len(list) >= len(prefix) && slices.EqualFunc(list[:len(prefix)], prefix, same)
}

// conditionsAmong returns the conditions of a list that are among some others, or those that are not.
func conditionsAmong(list, others []model.Condition, among bool) []model.Condition {
	texts := map[string]bool{}
	for _, c := range others {
		texts[c.Text] = true
	}
	return slices.DeleteFunc(slices.Clone(list), func(c model.Condition) bool { return texts[c.Text] != among })
}

// restoreEvents lets the model alone say which of its events can be disabled, and seen.
func (v *supervised) restoreEvents() {
	loop := v.loop
	loop.Uncontrollable = maps.Clone(loop.Uncontrollable)
	loop.Unobservable = maps.Clone(loop.Unobservable)
	known := map[string]bool{}
	var disputed []string
	for _, e := range v.base.Events() {
		known[e] = true
		if loop.Uncontrollable[e] != v.base.Uncontrollable[e] || loop.Unobservable[e] != v.base.Unobservable[e] {
			disputed = append(disputed, e)
		}
		loop.Uncontrollable[e] = v.base.Uncontrollable[e]
		loop.Unobservable[e] = v.base.Unobservable[e]
	}

	first := loop.Components[slices.Index(v.own, true)]
	if len(disputed) > 0 {
		v.warnings.Addf(first.At, "the model decides which events are uncontrollable or unobservable, so what the supervisor says of %s is ignored", someEvents(disputed))
	}
	// The reader has warned of those that a person typed.
	unknown := slices.DeleteFunc(loop.Events(), func(e string) bool {
		return known[e] || slices.ContainsFunc(v.warnings, func(d source.Diagnostic) bool { return d.Span == loop.EventAt(e) && d.Span != first.At })
	})
	if len(unknown) > 0 {
		v.warnings.Addf(loop.EventAt(unknown[0]), "the model does not have %s, so only the supervisor takes part in such a step", someEvents(unknown))
	}
}

// someEvents lists the first few of some events.
func someEvents(events []string) string {
	const most = 5
	if len(events) > most {
		return source.Listed(append(source.Names(events[:most]), "others"))
	}
	return source.Listed(source.Names(events))
}

// checkWrites refuses a supervisor that writes one of the model's variables.
func (v *supervised) checkWrites() (errs source.Diagnostics) {
	reported := map[source.Span]bool{}
	for i, c := range v.loop.Components {
		for _, t := range c.Transitions {
			if !v.own[i] || t.Line == nil {
				continue
			}
			for _, u := range t.Line.Updates {
				if !v.own[v.loop.VariableSlot(u.Variable)] && !reported[t.Line.At] {
					reported[t.Line.At] = true
					errs.Addf(t.Line.At, "a supervisor may read the model's variable %s, but not change it: expected a variable of its own",
						source.Name(v.loop.Variables[u.Variable].Name))
				}
			}
		}
	}
	return errs
}

// problem compiles what is to be checked.
func (v *supervised) problem() verify.Problem {
	p := verify.Problem{Loop: machine.New(v.loop)}
	if v.loop == v.base {
		return p
	}
	alone := *v.loop
	alone.Components = slices.Clone(alone.Components)
	alone.Forbidden = conditionsAmong(alone.Forbidden, v.base.Forbidden, true)
	alone.Marked = conditionsAmong(alone.Marked, v.base.Marked, true)
	for slot, own := range v.own {
		if !own {
			continue
		}
		p.OwnSlots = append(p.OwnSlots, slot)
		if slot < len(alone.Components) {
			c := alone.Components[slot]
			alone.Components[slot] = &model.Component{Name: c.Name, Spec: true, At: c.At, Stateless: true, States: []model.State{{Marked: true}}}
		}
	}
	p.Alone = machine.New(&alone)
	return p
}
