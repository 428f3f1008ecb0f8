package model

import "github.com/leash-des/leash/engine/internal/source"

// A Component is one deterministic automaton of the plant or of a spec.
type Component struct {
	Name string
	Spec bool
	At   source.Span

	States  []State
	Initial int
	// Events is the alphabet. An event here with no transition is blocked.
	Events      []string
	Transitions []Transition

	// eventsAt holds where each event is first named, if it came from text.
	eventsAt []source.Span
}

// A State is a state of one component.
type State struct {
	Name string
	// Marked is explicit: a component with no `marked` line has it on every state.
	Marked    bool
	Forbidden bool
	Labels    []string
}

// A Transition holds indices into its component's States and Events.
type Transition struct {
	From, Event, To int
}

// A Model is automata alone: what other tools' files hold.
type Model struct {
	Title       string
	Description string
	Components  []*Component
	// Uncontrollable holds the names of the events that no supervisor can disable.
	Uncontrollable map[string]bool
}
