// Package machine says what one event does in one state of the plant: whether
// it happens, where it leads, and what stops it.
//
// It is the only place that holds those rules for a single state. The explicit
// engine composes with it, and every engine gives its reasons with it.
package machine

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/internal/sorting"
)

// A Machine is a model, compiled. It is safe for concurrent use; a [Frame] is not.
type Machine struct {
	Model *model.Model
	// Events numbers the events in order of appearance. The next two are indexed alike.
	Events         []string
	Uncontrollable []bool
	Unobservable   []bool

	ids        map[string]int32
	components []*component
	rules      []Rule
	// forbidden and marked hold the code of the model's conditions.
	forbidden, marked []code
	conditionsRisky   bool
}

// A Rule sums up how the components take part in one event.
type Rule struct {
	// Computed is set when a guard, an update or a choice of targets is involved.
	Computed bool
	// Risky is set when the event may give a [Fault], even where it is blocked.
	Risky bool
	// Slots holds all that the event reads or writes, and Written what it may change.
	Slots, Written []int

	// users holds the plants, and then the specs.
	users []user
}

// A user is a component that has an event, with its own number for the event.
type user struct{ component, event int }

// New compiles a model.
func New(m *model.Model) *Machine {
	x := &Machine{Model: m, Events: m.Events(), ids: map[string]int32{}}
	for e, name := range x.Events {
		x.ids[name] = int32(e)
		x.Uncontrollable = append(x.Uncontrollable, m.Uncontrollable[name] || m.Unobservable[name])
		x.Unobservable = append(x.Unobservable, m.Unobservable[name])
	}

	c := newCompiler(m)
	x.rules = make([]Rule, len(x.Events))
	for i, source := range m.Components {
		x.components = append(x.components, newComponent(c, source))
		x.addUser(i)
	}
	for e := range x.rules {
		x.rules[e].finish(m)
	}

	x.forbidden = x.compileConditions(c, m.Forbidden)
	x.marked = x.compileConditions(c, m.Marked)
	return x
}

func (x *Machine) compileConditions(c *compiler, conditions []model.Condition) (codes []code) {
	for _, condition := range conditions {
		compiled := c.compile(condition.Expr)
		codes = append(codes, compiled.code)
		x.conditionsRisky = x.conditionsRisky || compiled.risky
	}
	return codes
}

// addUser enters a component in the rule of each of its events.
func (x *Machine) addUser(index int) {
	c := x.components[index]
	rules := make([]*Rule, len(c.Events))
	for i, name := range c.Events {
		rules[i] = &x.rules[x.ids[name]]
		rules[i].users = append(rules[i].users, user{index, i})
		rules[i].Slots = append(rules[i].Slots, index)
	}

	type use struct {
		line  *model.Line
		event int
	}
	seen := map[use]bool{}
	moves := make([]bool, len(c.Events))
	for _, t := range c.Transitions {
		rule := rules[t.Event]
		if t.From != t.To && !moves[t.Event] {
			moves[t.Event] = true
			rule.Written = append(rule.Written, index)
		}
		if t.Line != nil && !seen[use{t.Line, t.Event}] {
			seen[use{t.Line, t.Event}] = true
			rule.add(c.lines[t.Line])
		}
	}

	if len(c.lines) > 0 {
		c.markBranching(rules)
	}
}

func (r *Rule) add(l *line) {
	r.Computed = r.Computed || l.guard != nil || len(l.updates) > 0
	r.Risky = r.Risky || l.risky
	r.Slots = append(r.Slots, l.reads...)
	for _, u := range l.updates {
		r.Slots = append(r.Slots, u.slot)
		r.Written = append(r.Written, u.slot)
	}
}

func (r *Rule) finish(m *model.Model) {
	r.Slots = sortedSet(r.Slots)
	r.Written = sortedSet(r.Written)
	turn := func(u user) int64 { return truth(m.Components[u.component].Spec) }
	sorting.Stable(r.users, func(a, b user) int { return cmp.Compare(turn(a), turn(b)) })
}

func sortedSet(slots []int) []int {
	slices.Sort(slots)
	return slices.Compact(slots)
}

// EventID returns the number of an event.
func (x *Machine) EventID(name string) (int32, bool) {
	id, known := x.ids[name]
	return id, known
}

// EventsOf returns the number of each of a component's events.
func (x *Machine) EventsOf(c *model.Component) []int32 {
	ids := make([]int32, len(c.Events))
	for i, name := range c.Events {
		ids[i] = x.ids[name]
	}
	return ids
}

// Rule returns how the components take part in an event.
func (x *Machine) Rule(event int32) *Rule { return &x.rules[event] }

// Risky reports whether some state may give a [Fault]. If so, an engine has to
// look at every reachable state, even past unsafe ones.
func (x *Machine) Risky() bool {
	return x.conditionsRisky || slices.ContainsFunc(x.rules, func(r Rule) bool { return r.Risky })
}

// Determined reports whether an observer who sees the observable events always
// knows the state: nothing is hidden, and the plant picks no target and no start.
func (x *Machine) Determined() bool {
	return !slices.Contains(x.Unobservable, true) &&
		!slices.ContainsFunc(x.components, func(c *component) bool { return c.chooses || len(c.OtherInitials) > 0 })
}

// Starts returns the initial states, as an outcome to apply to the model's Start.
func (x *Machine) Starts() *Outcome {
	starts := &Outcome{Happens: true, PlantsAgree: true}
	for i, c := range x.Model.Components {
		if len(c.OtherInitials) > 0 {
			starts.choices = append(starts.choices, choice{i, c.Initials()})
		}
	}
	return starts
}

// WithControllable returns the same machine with more events controllable, and so observable.
func (x *Machine) WithControllable(events []int32) *Machine {
	changed := x.WithObservable(events)
	changed.Uncontrollable = slices.Clone(x.Uncontrollable)
	for _, e := range events {
		changed.Uncontrollable[e] = false
	}
	return changed
}

// WithObservable returns the same machine with more events observable. They stay uncontrollable.
func (x *Machine) WithObservable(events []int32) *Machine {
	changed := *x
	changed.Unobservable = slices.Clone(x.Unobservable)
	for _, e := range events {
		changed.Unobservable[e] = false
	}
	return &changed
}

// Banned reports whether a spec has the event and no transition for it, which
// is how a text says that the event must never happen.
func (x *Machine) Banned(event int32) bool {
	return slices.ContainsFunc(x.rules[event].users, func(u user) bool {
		c := x.components[u.component]
		return c.Spec && !slices.ContainsFunc(c.Transitions, func(t model.Transition) bool { return t.Event == u.event })
	})
}
