package engine

import (
	"github.com/leash-des/leash/engine/internal/gesture"
	"github.com/leash-des/leash/engine/internal/gloss"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/rewrite"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/backstage"
	"github.com/leash-des/leash/internal/sketch"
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
	// Constants holds the `const` lines.
	Constants []Constant `json:"constants,omitempty"`
}

// A Goal is a goal line, bracketed to show how it was parsed.
type Goal struct {
	Line    int    `json:"line"`
	Formula string `json:"formula"`
}

// A Constant is a `const` line, with its value.
type Constant struct {
	// Name is as [Overrides.Set] takes it, with no quotes.
	Name  string `json:"name"`
	Value int64  `json:"value"`
	Line  int    `json:"line"`
	// Derived is set when the text works the value out, from other constants or in a loop.
	Derived bool `json:"derived,omitempty"`
}

// Inspect outlines as much of a text as can be understood, errors or not.
func Inspect(text string) Outline {
	l := textLoader(text)
	_, _ = l.finish(Overrides{})
	return outline(l.understood)
}

// Examine is [Inspect] and [Parse] in one reading of the text, and gives its vocabulary too.
func (extras) Examine(text string) (Outline, backstage.Vocabulary, *Scenario, error) {
	l := textLoader(text)
	s, err := l.finish(Overrides{})
	return outline(l.understood), vocabulary(l.understood), s, err
}

func outline(s *model.Scenario) Outline {
	o := Outline{Title: s.Title, Description: s.Description, Events: source.Names(s.Events())}
	o.Propositions = s.Vocabulary.Propositions()
	var states nameSet
	for _, c := range s.Components {
		o.Components = append(o.Components, source.Name(c.Name))
		states.add(c.Places())
	}
	for _, g := range s.Goals {
		o.Goals = append(o.Goals, Goal{g.At.Line, g.Formula.String()})
	}
	for _, c := range s.Constants {
		o.Constants = append(o.Constants, Constant{c.Name, c.Value, c.At.Line, c.Derived})
	}
	o.States = states.spelled
	return o
}

func vocabulary(s *model.Scenario) backstage.Vocabulary {
	o := backstage.Vocabulary{Numbers: s.Vocabulary.Numbers(), Comparisons: comparisons(s.Variables)}
	for _, g := range s.Goals {
		o.Words = append(o.Words, gloss.Goal(g.Formula))
	}
	var values, zones nameSet
	for i, v := range s.Variables {
		o.Variables = append(o.Variables, syntax.Operand(v.Name))
		if !v.Truth && (i == 0 || !v.SharesNames(s.Variables[i-1])) {
			values.add(v.Names)
		}
	}
	for _, m := range s.Maps {
		o.Maps = append(o.Maps, source.Name(m.Name))
		zones.add(m.ZoneNames())
	}
	o.Values = values.spelled
	o.Zones = zones.spelled
	return o
}

// comparisons compares each variable with each of its values or, if they are many, with the two at its ends.
func comparisons(variables []*model.Variable) (list []string) {
	const mostValues, mostListed = 16, 500
	for _, v := range variables {
		if v.Truth || len(list) >= mostListed {
			continue
		}
		values := []int64{v.Low, v.High}
		if span := uint64(v.High - v.Low); span < mostValues {
			values = nil
			for offset := range int64(span) + 1 {
				values = append(values, v.Low+offset)
			}
		}
		for _, value := range values {
			spelled := v.Spell(value)
			if v.Names != nil {
				spelled = syntax.Operand(spelled)
			}
			list = append(list, syntax.Operand(v.Name)+" == "+spelled)
		}
	}
	return list
}

// A nameSet spells each name once.
type nameSet struct {
	spelled []string
	seen    map[string]bool
}

func (s *nameSet) add(names []string) {
	if s.seen == nil {
		s.seen = map[string]bool{}
	}
	for _, name := range names {
		if !s.seen[name] {
			s.seen[name] = true
			s.spelled = append(s.spelled, source.Name(name))
		}
	}
}

// WithSchedule returns text with its permissiveness line rewritten, or with one added.
func WithSchedule(text, schedule string) string { return rewrite.SetSchedule(text, schedule) }

// WithConstant returns text with another value on the `const` line of a name, if it has one.
func (extras) WithConstant(text, name string, value int64) string {
	return rewrite.SetConstant(text, source.Normal(name), value)
}

// Draw returns a text with a gesture made and the rest as it was typed, and the component
// as it then is. The text may have errors. A gesture that is refused leaves it unchanged.
func (extras) Draw(text string, g sketch.Gesture) (string, sketch.Drawing, error) {
	return gesture.Make(text, g)
}

// Expanded returns [Scenario.Text] with its loops and braces written out.
func (s *Scenario) Expanded() string { return model.Expanded(s.Text()) }

// Repaired returns the scenario's text with one of the repairs of its
// [Explanation] made. An empty Repair changes nothing.
func (s *Scenario) Repaired(r Repair) string {
	if len(r.Observable) > 0 {
		return rewrite.MakeObservable(s.Text(), r.Observable)
	}
	if len(r.Controllable) > 0 {
		return rewrite.MakeControllable(s.Text(), r.Controllable)
	}
	return rewrite.DropGoal(s.Text(), r.Goal-1)
}
