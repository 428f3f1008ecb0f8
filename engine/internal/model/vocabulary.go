package model

import (
	"slices"
	"strings"
	"sync"

	"github.com/leash-des/leash/engine/internal/ltl"
)

// A Vocabulary holds the names that a formula or an expression may use.
type Vocabulary struct {
	components []*Component
	// named gives each component's index.
	named map[string]int
	// plain holds labels, constants, variables and defines, and order lists them as they came.
	plain  map[string]*entry
	order  []string
	marked operand

	// locals is filled for a component when a formula first names it.
	locals map[int]*locals
	lock   sync.Mutex
}

// An entry is what a plain name stands for.
type entry struct {
	operand
	// role is "a proposition", "a constant", "a variable" or "a define".
	role string
}

// The roles of plain names, as a message says them.
const (
	aProposition = "a proposition"
	aConstant    = "a constant"
	aVariable    = "a variable"
	aDefine      = "a define"
)

// The locals of a component are what may follow its name and a dot.
type locals struct {
	states map[string]int
	known  map[string]operand
}

func newVocabulary(components []*Component) *Vocabulary {
	v := &Vocabulary{components: components, named: map[string]int{}, plain: map[string]*entry{}, locals: map[int]*locals{}}
	// The conditions of `marked` lines are added to it once they are checked.
	v.marked = operand{Expr: &Expr{Op: OpNumber, Value: 1}, kind: truth, readsMarked: true}
	for i, c := range slices.Backward(components) {
		v.named[c.Name] = i
	}
	for i, c := range components {
		for j, s := range c.States {
			for _, label := range s.Labels {
				in := v.carrier(label, i)
				in.States = append(in.States, j)
			}
		}
		for _, label := range c.VacantLabels {
			v.carrier(label, i)
		}
	}
	return v
}

// carrier returns the test for the states of one component that have a label.
func (v *Vocabulary) carrier(label string, component int) *Expr {
	if v.plain[label] == nil {
		v.add(label, aProposition, operand{Expr: &Expr{Op: OpOr}, kind: truth})
	}
	some := v.plain[label].Expr
	if len(some.Args) == 0 || some.Args[len(some.Args)-1].Index != component {
		some.Args = append(some.Args, &Expr{Op: OpIn, Index: component})
	}
	return some.Args[len(some.Args)-1]
}

func (v *Vocabulary) add(name, role string, o operand) {
	v.plain[name] = &entry{o, role}
	v.order = append(v.order, name)
}

// IsMarked reports whether the atom is the built-in proposition, which like
// any keyword may be in any case.
func (v *Vocabulary) IsMarked(a ltl.Atom) bool {
	return a.Component == "" && strings.EqualFold(a.Name, Marked) && v.plain[a.Name] == nil
}

// Has reports whether the atom is a name, of whatever kind of value.
func (v *Vocabulary) Has(a ltl.Atom) bool {
	_, ok := v.lookUp(a)
	return ok
}

func (v *Vocabulary) lookUp(a ltl.Atom) (operand, bool) {
	if a.Component != "" {
		return v.local(a)
	}
	if e := v.plain[a.Name]; e != nil {
		return e.operand, true
	}
	return v.marked, v.IsMarked(a)
}

// local looks up Component.state, Component.zone, Component.x or Component.y.
func (v *Vocabulary) local(a ltl.Atom) (operand, bool) {
	index, ok := v.named[a.Component]
	if !ok || v.components[index].Stateless {
		return operand{}, false
	}
	c := v.components[index]
	v.lock.Lock()
	defer v.lock.Unlock()
	l := v.locals[index]
	if l == nil {
		l = &locals{known: map[string]operand{}}
		v.locals[index] = l
	}
	if o, ok := l.known[a.Name]; ok {
		return o, true
	}
	o, ok := c.inMap(index, a.Name)
	if !ok {
		state, found := l.state(c, a.Name)
		if !found {
			return operand{}, false
		}
		o = operand{Expr: &Expr{Op: OpIn, Index: index, States: []int{state}}, kind: truth}
	}
	l.known[a.Name] = o
	return o, true
}

func (l *locals) state(c *Component, name string) (int, bool) {
	if l.states == nil {
		l.states = make(map[string]int, len(c.States))
		for i, s := range c.States {
			l.states[s.Name] = i
		}
	}
	state, ok := l.states[name]
	return state, ok
}

// inMap looks up a zone or a coordinate of the component, which has the given index.
func (c *Component) inMap(index int, name string) (operand, bool) {
	if c.Map == nil {
		return operand{}, false
	}
	if name != "x" && name != "y" {
		states, ok := c.zone(name)
		return operand{Expr: &Expr{Op: OpIn, Index: index, States: states}, kind: truth}, ok
	}
	table := &Expr{Op: OpTable, Index: index, Values: make([]int64, len(c.Cells))}
	for i, p := range c.Cells {
		table.Values[i] = int64(p.X)
		if name == "y" {
			table.Values[i] = int64(p.Y)
		}
	}
	return operand{Expr: table, kind: number}, true
}

// Propositions returns every name of a truth value, as it must be typed. Of a map it has the zones, not the cells.
func (v *Vocabulary) Propositions() []string {
	var names []string
	for _, name := range v.order {
		if v.plain[name].kind == truth {
			names = append(names, ltl.Atom{Name: name}.String())
		}
	}
	names = append(names, Marked)
	for _, c := range v.components {
		for _, name := range c.Places() {
			names = append(names, ltl.Atom{Component: c.Name, Name: name}.String())
		}
	}
	return names
}

// Numbers returns every other name: constants, variables and defines, and the coordinates of components in maps.
func (v *Vocabulary) Numbers() []string {
	var names []string
	for _, name := range v.order {
		if v.plain[name].kind != truth {
			names = append(names, ltl.Atom{Name: name}.String())
		}
	}
	for _, c := range v.components {
		if c.Map != nil {
			names = append(names, ltl.Atom{Component: c.Name, Name: "x"}.String(), ltl.Atom{Component: c.Name, Name: "y"}.String())
		}
	}
	return names
}

// Names returns every name as it must be typed.
func (v *Vocabulary) Names() []string { return append(v.Propositions(), v.Numbers()...) }

// Hint advises on a state that lacks its component, on a component that lacks its state, and on an event.
func (v *Vocabulary) Hint(a ltl.Atom) string {
	event := ""
	for _, c := range v.components {
		places := c.Places()
		if a.Component == "" && slices.Contains(places, a.Name) {
			return "; did you mean " + ltl.Atom{Component: c.Name, Name: a.Name}.String() + "?"
		}
		if a.Component == "" && a.Name == c.Name && len(places) > 0 {
			return "; a component's state is written Component.state, as in " + ltl.Atom{Component: c.Name, Name: places[0]}.String()
		}
		if event != "" || c.Stateless || c.Map != nil || a.Component != "" && a.Component != c.Name {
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
