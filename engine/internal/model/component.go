package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
)

// A Component is one automaton of the plant or of a spec.
type Component struct {
	Name string
	Spec bool
	At   source.Span

	States  []State
	Initial int
	// OtherInitials holds the further states in which the plant may start.
	OtherInitials []int
	// Stateless is set when the text gives the component no states. It then has
	// one, marked, which no state of the plant shows.
	Stateless bool
	// Events is the alphabet. An event here with no transition is blocked.
	Events      []string
	Transitions []Transition

	// VacantLabels holds the propositions of the `label` lines that list no state.
	VacantLabels []string

	// Map is the grid that the component is in, or nil. Cells then holds each state's cell.
	Map   *Map
	Cells []Point

	// eventsAt holds where each event is first named, if it came from text.
	eventsAt []source.Span
}

// Initials returns all the states in which the component may start.
func (c *Component) Initials() []int { return append([]int{c.Initial}, c.OtherInitials...) }

// A State is a state of one component.
type State struct {
	Name string
	// Marked is explicit: a component with no `marked` line has it on every state.
	Marked    bool
	Forbidden bool
	// Setup is set on a state in which the start is still being chosen. The
	// size of a classical supervisor leaves out the plant's states that hold one.
	Setup  bool
	Labels []string
	// Position is where the state is drawn, if the text says.
	Position *Point `game:"-"`
}

// A Transition holds indices into its component's States and Events.
type Transition struct {
	From, Event, To int
	// Line is nil only if the transition has no guard and no update, and is the
	// only one for its state and event.
	Line *Line
}

// A Line is what the transitions of one line of text share.
//
// An `on` line has a transition in each state, and a `move` line one in each cell
// that it can leave. Transitions with the same state, event and Line are the
// targets among which the plant picks.
type Line struct {
	At source.Span
	// Guard has a nil Expr when there is none.
	Guard   Condition
	Updates []Update
	// Everywhere is set on an `on` line, and Move on a `move` line.
	Everywhere bool
	Move       *Point
}

// A Model is the plant and its specs: what other tools' files hold.
type Model struct {
	Title       string `game:"-"`
	Description string `game:"-"`
	Components  []*Component
	Variables   []*Variable
	Maps        []*Map
	// Uncontrollable holds the names of the events that no supervisor can disable.
	// All that are Unobservable are among them.
	Uncontrollable map[string]bool
	Unobservable   map[string]bool
	// A plant state is forbidden where any of Forbidden holds, and marked only
	// where all of Marked do. What its components' states say counts too.
	Forbidden, Marked []Condition
}

// A Vector is a state of the plant: the state of each component, and then the
// value of each variable. Each place in it is a slot.
type Vector []int64

// Slots returns the length of the model's vectors.
func (m *Model) Slots() int { return len(m.Components) + len(m.Variables) }

// VariableSlot returns the slot of the variable with an index.
func (m *Model) VariableSlot(variable int) int { return len(m.Components) + variable }

// Start returns the initial state in which each component is in its Initial.
func (m *Model) Start() Vector {
	start := make(Vector, 0, m.Slots())
	for _, c := range m.Components {
		start = append(start, int64(c.Initial))
	}
	for _, v := range m.Variables {
		start = append(start, v.Initial)
	}
	return start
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

func (c *Component) names(states []int) []string {
	names := make([]string, len(states))
	for i, state := range states {
		names[i] = c.States[state].Name
	}
	return names
}

// NoState returns the word of `marked none`, in a case that is no state's name.
func (c *Component) NoState() string {
	for _, word := range []string{"none", "None", "NONE"} {
		if !slices.Contains(c.Places(), word) {
			return word
		}
	}
	return "nONE"
}

// Places returns the names that a person gave to where the component can be: its states, or the zones of its map.
func (c *Component) Places() []string {
	if c.Map != nil {
		return c.Map.ZoneNames()
	}
	return c.stateNames(func(int) bool { return !c.Stateless })
}
