package gesture_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/sketch"
)

// plain is what a text should mean, kept with no text at all. Arrows, guards and the goal
// point at states, so they follow a renaming by themselves.
type plain struct {
	components     []*component
	uncontrollable map[string]bool
	goal           *state
}

type component struct {
	name   string
	spec   bool
	states []*state
	arrows []arrow
	listed []string
}

type state struct {
	owner                      *component
	name                       string
	initial, marked, forbidden bool
	labels                     []string
	at                         *sketch.Point
}

// An arrow's guard, if it has one, is that some component is in a state.
type arrow struct {
	from, to, guard *state
	event           string
}

// names holds words that a careless edit would misread or fail to quote.
var names = []string{"a", "b", "c", "idle", "0", "12", "none", "initial", "on", "for", "at", "F", "Fa", "and", "two words", `q"t`, "#é", "x.y", "->"}

var labelNames = []string{"p", "q", "hot spot", "label"}

func (s *state) atom() string {
	if s == nil {
		return ""
	}
	return ltl.Atom{Component: s.owner.name, Name: s.name}.String()
}

func (a arrow) sketched() sketch.Arrow {
	return sketch.Arrow{From: a.from.name, To: a.to.name, Event: a.event, Guard: a.guard.atom()}
}

func (c *component) state(name string) *state {
	if i := slices.IndexFunc(c.states, func(s *state) bool { return s.name == name }); i >= 0 {
		return c.states[i]
	}
	return nil
}

func (m *plain) hasComponent(name string) bool {
	return slices.ContainsFunc(m.components, func(c *component) bool { return c.name == name })
}

func (m *plain) uses(event string) (count int) {
	for _, c := range m.components {
		for _, a := range c.arrows {
			if a.event == event {
				count++
			}
		}
		if slices.Contains(c.listed, event) {
			count++
		}
	}
	return count
}

// isTested reports whether the goal or a guard is about a state, which would be an error with the state gone.
func (m *plain) isTested(s *state) bool {
	return m.goal == s || slices.ContainsFunc(m.components, func(c *component) bool {
		return slices.ContainsFunc(c.arrows, func(a arrow) bool { return a.guard == s })
	})
}

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

func some(r *rand.Rand, from []string) []string {
	return slices.DeleteFunc(slices.Clone(from), func(string) bool { return r.IntN(len(from)) > 0 })
}

func spell(list []string) string { return strings.Join(source.Names(list), " ") }

// randomGesture changes the model, and returns the gesture that should do the same. It reports false for one that must be refused.
func (m *plain) randomGesture(r *rand.Rand) (g sketch.Gesture, valid bool) {
	g = sketch.Gesture{Component: r.IntN(len(m.components)), Text: pick(r, names), On: r.IntN(3) > 0}
	c := m.components[g.Component]
	switch dice := r.IntN(20); {
	case dice < 2:
		valid = m.changeComponent(r, c, &g)
	case dice < 4 || len(c.states) == 0:
		valid = c.addState(r, &g)
	case dice < 9:
		valid = m.changeState(r, pick(r, c.states), &g)
	case dice < 14 || len(c.arrows) == 0:
		a := arrow{from: pick(r, c.states), to: pick(r, c.states), event: pick(r, names[:8])}
		g.Do, g.Arrow = sketch.Connect, a.sketched()
		if valid = !slices.Contains(c.arrows, a); valid {
			c.arrows = append(c.arrows, a)
		}
	default:
		valid = m.changeArrow(r, c, &g)
	}
	maps.DeleteFunc(m.uncontrollable, func(event string, on bool) bool { return !on || m.uses(event) == 0 })
	return g, valid
}

func (m *plain) changeComponent(r *rand.Rand, c *component, g *sketch.Gesture) bool {
	g.Do = pick(r, []string{sketch.AddComponent, sketch.RenameComponent, sketch.SetSpec, sketch.ListEvents, sketch.DeleteComponent})
	switch g.Do {
	case sketch.AddComponent:
		if m.hasComponent(g.Text) {
			return false
		}
		m.components = append(m.components, &component{name: g.Text, spec: g.On})
	case sketch.RenameComponent:
		if g.Text != c.name && m.hasComponent(g.Text) {
			return false
		}
		c.name = g.Text
	case sketch.SetSpec:
		c.spec = g.On
	case sketch.ListEvents:
		c.listed = some(r, names)
		g.Text = spell(c.listed)
	case sketch.DeleteComponent:
		if slices.ContainsFunc(c.states, m.isTested) {
			g.Component = len(m.components)
			return false
		}
		m.components = slices.Delete(m.components, g.Component, g.Component+1)
	}
	return true
}

func (s *state) move(r *rand.Rand) []sketch.Place {
	s.at = &sketch.Point{X: r.IntN(200) - 100, Y: r.IntN(200) - 100}
	return []sketch.Place{{State: s.name, Point: *s.at}}
}

func (c *component) addState(r *rand.Rand, g *sketch.Gesture) bool {
	g.Do, g.State = sketch.AddState, g.Text
	if c.state(g.State) != nil {
		return false
	}
	s := &state{owner: c, name: g.State, initial: len(c.states) == 0}
	c.states = append(c.states, s)
	if g.On {
		g.Places = s.move(r)
	}
	return true
}

func (m *plain) changeState(r *rand.Rand, s *state, g *sketch.Gesture) bool {
	c := s.owner
	g.Do = pick(r, []string{sketch.RenameState, sketch.SetInitial, sketch.SetMarked, sketch.SetForbidden, sketch.SetLabels, sketch.Move, sketch.DeleteState})
	g.State = s.name
	switch g.Do {
	case sketch.RenameState:
		if g.Text != s.name && c.state(g.Text) != nil {
			return false
		}
		s.name = g.Text
	case sketch.SetInitial:
		for _, other := range c.states {
			other.initial = other.initial && !g.On
		}
		s.initial = g.On
	case sketch.SetMarked:
		s.marked = g.On
	case sketch.SetForbidden:
		s.forbidden = g.On
	case sketch.SetLabels:
		s.labels = some(r, labelNames)
		g.Text = spell(s.labels)
	case sketch.Move:
		g.Places = s.move(r)
	case sketch.DeleteState:
		if m.isTested(s) {
			g.State = "no such state"
			return false
		}
		c.states = slices.DeleteFunc(c.states, func(other *state) bool { return other == s })
		c.arrows = slices.DeleteFunc(c.arrows, func(a arrow) bool { return a.from == s || a.to == s })
	}
	return true
}

func (m *plain) changeArrow(r *rand.Rand, c *component, g *sketch.Gesture) bool {
	i := r.IntN(len(c.arrows))
	a := c.arrows[i]
	g.Do = pick(r, []string{sketch.SetEvent, sketch.SetGuard, sketch.Disconnect, sketch.RenameEvent, sketch.SetUncontrollable})
	g.Arrow = a.sketched()
	switch g.Do {
	case sketch.SetEvent:
		if m.uses(a.event) == 1 && m.uses(g.Text) == 0 {
			m.renameEvent(a.event, g.Text)
			return true
		}
		a.event = g.Text
	case sketch.SetGuard:
		a.guard = pick(r, append([]*state{nil}, pick(r, m.components).states...))
		g.Text = a.guard.atom()
	case sketch.Disconnect:
		c.arrows = slices.Delete(c.arrows, i, i+1)
		return true
	case sketch.RenameEvent:
		if g.Text != a.event && m.uses(g.Text) > 0 {
			return false
		}
		m.renameEvent(a.event, g.Text)
		return true
	case sketch.SetUncontrollable:
		m.uncontrollable[a.event] = g.On
	}
	if a != c.arrows[i] && slices.Contains(c.arrows, a) {
		return false
	}
	c.arrows[i] = a
	return true
}

func (m *plain) renameEvent(old, name string) {
	m.uncontrollable[name] = m.uncontrollable[old]
	for _, c := range m.components {
		for i, a := range c.arrows {
			if a.event == old {
				c.arrows[i].event = name
			}
		}
		if i := slices.Index(c.listed, old); i >= 0 {
			c.listed[i] = name
		}
	}
}

// isWhole reports whether the text should be free of errors.
func (m *plain) isWhole() bool {
	for _, c := range m.components {
		if !slices.ContainsFunc(c.states, func(s *state) bool { return s.initial }) {
			return false
		}
	}
	return slices.ContainsFunc(m.components, func(c *component) bool { return !c.spec })
}

// facts lists what a component says, in a form that drawings and checked models are put in too.
type facts []string

func (f *facts) add(what string, values ...any) { *f = append(*f, fmt.Sprintf("%s %#v", what, values)) }

func (f facts) String() string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(f))), "\n")
}

func sorted(list []string) string { return strings.Join(slices.Sorted(slices.Values(list)), "|") }

func (m *plain) facts(c *component) (f facts) {
	f.add("component", c.name, c.spec)
	unmarked := !slices.ContainsFunc(c.states, func(s *state) bool { return s.marked })
	for _, s := range c.states {
		f.add("state", s.name, s.initial, s.marked || unmarked, s.forbidden, sorted(s.labels))
		if s.at != nil {
			f.add("at", s.name, s.at.X, s.at.Y)
		}
	}
	for _, a := range c.arrows {
		f.add("arrow", a.from.name, a.to.name, a.event, a.guard.atom())
		f.add("event", a.event, m.uncontrollable[a.event])
	}
	for _, event := range c.listed {
		f.add("event", event, m.uncontrollable[event])
	}
	return f
}
