package model

import "github.com/leash-des/leash/engine/internal/source"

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
