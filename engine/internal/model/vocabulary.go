package model

import (
	"cmp"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
)

// A Vocabulary holds the propositions that a formula may use.
type Vocabulary struct {
	components []*Component
	named      map[string]*Component
	// plain holds labels and defines, and order lists them as they came.
	plain map[string]bool
	order []string
	// states is filled for a component when a formula first names it.
	states map[string]map[string]bool
}

func newVocabulary(components []*Component) *Vocabulary {
	v := &Vocabulary{components: components, named: map[string]*Component{}, plain: map[string]bool{}, states: map[string]map[string]bool{}}
	for _, c := range components {
		v.named[c.Name] = cmp.Or(v.named[c.Name], c)
		for _, s := range c.States {
			for _, label := range s.Labels {
				v.add(label)
			}
		}
	}
	return v
}

func (v *Vocabulary) add(name string) {
	if !v.plain[name] {
		v.plain[name], v.order = true, append(v.order, name)
	}
}

// IsMarked reports whether the atom is the built-in proposition, which like
// any keyword may be in any case.
func (v *Vocabulary) IsMarked(a ltl.Atom) bool {
	return a.Component == "" && strings.EqualFold(a.Name, Marked) && !v.plain[a.Name]
}

// Has reports whether the atom is a proposition.
func (v *Vocabulary) Has(a ltl.Atom) bool {
	if a.Component == "" {
		return v.plain[a.Name] || v.IsMarked(a)
	}
	if c := v.named[a.Component]; c != nil && v.states[a.Component] == nil {
		names := map[string]bool{}
		for _, s := range c.States {
			names[s.Name] = true
		}
		v.states[a.Component] = names
	}
	return v.states[a.Component][a.Name]
}

// Names returns every proposition as it must be typed.
func (v *Vocabulary) Names() []string {
	var names []string
	for _, name := range v.order {
		names = append(names, ltl.Atom{Name: name}.String())
	}
	names = append(names, Marked)
	for _, c := range v.components {
		for _, s := range c.States {
			names = append(names, ltl.Atom{Component: c.Name, Name: s.Name}.String())
		}
	}
	return names
}

// Hint advises on a state that lacks its component, and on an event.
func (v *Vocabulary) Hint(a ltl.Atom) string {
	event := ""
	for _, c := range v.components {
		if a.Component == "" && slices.ContainsFunc(c.States, func(s State) bool { return s.Name == a.Name }) {
			return "; did you mean " + ltl.Atom{Component: c.Name, Name: a.Name}.String() + "?"
		}
		if event != "" || a.Component != "" && a.Component != c.Name {
			continue
		}
		e := slices.Index(c.Events, a.Name)
		if i := slices.IndexFunc(c.Transitions, func(t Transition) bool { return t.Event == e }); i >= 0 {
			after := ltl.Atom{Component: c.Name, Name: c.States[c.Transitions[i].To].Name}
			event = "; it is an event, but a formula speaks of states, such as " + after.String()
		}
	}
	return event
}
