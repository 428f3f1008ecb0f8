package engine

import (
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

// An Outline is what an editor needs to know of a text. Names are spelled as
// they must be typed.
type Outline struct {
	Title        string   `json:"title"`
	Description  string   `json:"description"`
	Components   []string `json:"components"`
	States       []string `json:"states"`
	Events       []string `json:"events"`
	Propositions []string `json:"propositions"`
	Goals        []Goal   `json:"goals"`
}

// A Goal is a goal line, bracketed to show how it was parsed.
type Goal struct {
	Line    int    `json:"line"`
	Formula string `json:"formula"`
}

// Inspect outlines as much of a text as can be understood, errors or not.
func Inspect(text string) Outline {
	draft, _ := model.Read("", text)
	s, _ := draft.Resolve()
	o := Outline{Title: s.Title, Description: s.Description, Events: source.Names(s.Events()), Propositions: s.Vocabulary.Names()}
	seen := map[string]bool{}
	for _, c := range s.Components {
		o.Components = append(o.Components, source.Name(c.Name))
		for _, state := range c.States {
			if !seen[state.Name] {
				seen[state.Name], o.States = true, append(o.States, source.Name(state.Name))
			}
		}
	}
	for _, g := range s.Goals {
		o.Goals = append(o.Goals, Goal{g.At.Line, g.Formula.String()})
	}
	return o
}

// WithSchedule returns text with its permissiveness line rewritten, or with one added.
func WithSchedule(text, schedule string) string { return model.SetSchedule(text, schedule) }

// Repaired returns the scenario's text with one of the repairs of its
// [Explanation] made. An empty Repair changes nothing.
func (s *Scenario) Repaired(r Repair) string {
	if len(r.Controllable) > 0 {
		return model.MakeControllable(s.Text(), r.Controllable)
	}
	return model.DropGoal(s.Text(), r.Goal-1)
}
