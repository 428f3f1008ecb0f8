package engine

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/gloss"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

// A Scenario is a plant, with a goal and a schedule if it has them, free of errors.
type Scenario struct {
	door //nolint:unused // backstage.Open needs only its type

	core  *model.Scenario
	texts texts
	// text gives the files' own text. It is nil for a scenario that was computed.
	text func() string
	// files and overrides are what Load was given, for joining a supervisor to them.
	files     []File
	overrides Overrides
}

// A Summary counts what a scenario declares.
type Summary struct {
	Title        string      `json:"title,omitempty"`
	Components   []Component `json:"components"`
	Events       int         `json:"events"`
	Controllable int         `json:"controllable"`
	// Goals holds each goal as it was parsed.
	Goals []string `json:"goals,omitempty"`
	// Words holds each goal in plain English.
	Words []string `json:"words,omitempty"`
}

// A Component is one automaton of a scenario.
type Component struct {
	Name string `json:"name"`
	// Kind is "plant" or "spec".
	Kind        string `json:"kind"`
	States      int    `json:"states"`
	Transitions int    `json:"transitions"`
}

// Text returns the scenario in the scenario language. It keeps the comments and
// the loops of its files, and says what the overrides do.
func (s *Scenario) Text() string {
	if s.text != nil {
		return s.text()
	}
	return s.core.String()
}

// Summary counts the scenario's parts, and composes nothing.
func (s *Scenario) Summary() Summary {
	summary := Summary{Title: s.core.Title}
	for _, c := range s.core.Components {
		summary.Components = append(summary.Components, Component{c.Name, c.Kind(), len(c.States), len(c.Transitions)})
	}
	for _, e := range s.core.Events() {
		summary.Events++
		if !s.core.Uncontrollable[e] {
			summary.Controllable++
		}
	}
	for _, g := range s.core.Goals {
		summary.Goals = append(summary.Goals, g.Formula.String())
		summary.Words = append(summary.Words, gloss.Goal(g.Formula))
	}
	return summary
}

// Warnings returns what reading found worth saying.
func (s *Scenario) Warnings() []Diagnostic { return s.texts.diagnostics(s.core.Warnings) }

// needGoal refuses a scenario that has no goal.
func (s *Scenario) needGoal() error {
	if len(s.core.Goals) > 0 {
		return nil
	}
	example := model.Marked
	if !slices.ContainsFunc(s.core.Components, startsUnmarked) && slices.ContainsFunc(s.core.Components, hasMarking) {
		// F marked would be met before any step.
		example = "(!marked & F marked)"
	}
	placed := slices.IndexFunc(s.core.Components, func(c *model.Component) bool { return len(c.Places()) > 0 })
	if placed >= 0 && len(s.core.Marked) == 0 && !slices.ContainsFunc(s.core.Components, hasMarking) {
		c := s.core.Components[placed]
		places := c.Places()
		example = ltl.Atom{Component: c.Name, Name: places[len(places)-1]}.String()
	}
	if s.core.End.Line == 0 { // No file is in the scenario language.
		return &Error{[]Diagnostic{{Message: "there is no goal: add a .leash file of goals, or give one, such as F " + example, Option: "Goal"}}}
	}
	return s.texts.public(source.Diagnostics{source.Errorf(s.core.End, "there is no goal: expected a line such as goal F %s", example)})
}

func startsUnmarked(c *model.Component) bool { return !c.States[c.Initial].Marked }
