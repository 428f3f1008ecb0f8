package gesture_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/gesture"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/sketch"
)

// untidy has lists, shared lines, a line that goes on, and comments everywhere.
const untidy = `# note 1
uncontrollable b, c # note 2

plant   M {   # note 3
	initial a
	# note 4
	a -> b c : a,  # note 5
	   b
	b->a:c # note 6
	label b c : p q
	marked a b
}
goal   F M.c  # note 7
`

func untidyModel() *plain {
	m := &component{name: "M"}
	a := &state{owner: m, name: "a", initial: true, marked: true}
	b := &state{owner: m, name: "b", marked: true, labels: []string{"p", "q"}}
	c := &state{owner: m, name: "c", labels: []string{"p", "q"}}
	m.states = []*state{a, b, c}
	m.arrows = []arrow{{a, b, nil, "a"}, {a, c, nil, "a"}, {a, b, nil, "b"}, {a, c, nil, "b"}, {b, a, nil, "c"}}
	return &plain{components: []*component{m}, uncontrollable: map[string]bool{"b": true, "c": true}, goal: c}
}

func TestRandomGesturesKeepTheTextTrueToAPlainModel(t *testing.T) {
	made := map[string]int{}
	whole := 0
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 1))
		m, text := untidyModel(), untidy
		if seed%4 == 0 {
			text = strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\r\n")
		}
		for range 60 {
			before := text
			g, valid := m.randomGesture(r)
			var err error
			text, _, err = gesture.Make(before, g)
			expect := func(what string, got, want any) {
				t.Helper()
				if got != want {
					t.Fatalf("seed %d: %+v (%v) on\n%s\ngives\n%s\n%s:\n%v\nwant\n%v", seed, g, err, before, text, what, got, want)
				}
			}
			expect("made", err == nil, valid)
			if !valid {
				expect("the text", text, before)
				continue
			}
			made[g.Do]++
			expect("comments", strings.Count(text, "# note "), 7)
			expect("the goal's line", strings.Contains(text, "goal   F "+m.goal.atom()+"  # note 7"), true)
			expect("mixed line ends", seed%4 == 0 && strings.Count(text, "\n") != strings.Count(text, "\r\n"), false)
			for i, c := range m.components {
				_, drawing, _ := gesture.Make(text, sketch.Gesture{Component: i})
				expect("components", len(drawing.Components), len(m.components))
				expect("the drawing", drawn(drawing).String(), m.facts(c).String())
			}
			if m.isWhole() {
				whole++
				scenario, fault := check(text)
				expect("an error", fault, "")
				for i, c := range m.components {
					expect("the model", meant(scenario, i).String(), m.facts(c).String())
				}
			}
		}
	}
	if len(made) != 19 || whole < 3000 {
		t.Errorf("%d texts were whole, after the gestures %v", whole, made)
	}
}

func unspell(list string) (texts []string) {
	for _, name := range syntax.Parse("", "uncontrollable , "+list).Statements[0].Names {
		if list != "" {
			texts = append(texts, name.Text)
		}
	}
	return texts
}

func drawn(d sketch.Drawing) (f facts) {
	f.add("component", d.Components[d.Component].Name, d.Components[d.Component].Spec)
	for _, s := range d.States {
		f.add("state", s.Name, s.Initial, s.Marked || !d.HasMarking, s.Forbidden, sorted(unspell(s.Labels)))
		if s.At != nil {
			f.add("at", s.Name, s.At.X, s.At.Y)
		}
	}
	alphabet := unspell(d.Listed)
	for _, a := range d.Transitions {
		f.add("arrow", a.From, a.To, a.Event, a.Guard)
		alphabet = append(alphabet, a.Event)
	}
	for _, e := range d.Events {
		if slices.Contains(alphabet, e.Name) {
			f.add("event", e.Name, e.Uncontrollable)
		}
	}
	return f
}

// check reads a text as the solver does, and returns its first error.
func check(text string) (*model.Scenario, string) {
	draft, errs := model.Read("", text)
	scenario, more := draft.Resolve()
	for _, fault := range slices.Concat(errs, more) {
		return nil, fault.Message
	}
	return scenario, ""
}

func meant(scenario *model.Scenario, index int) (f facts) {
	c := scenario.Components[index]
	f.add("component", c.Name, c.Spec)
	for i, s := range c.States {
		f.add("state", s.Name, i == c.Initial || slices.Contains(c.OtherInitials, i), s.Marked, s.Forbidden, sorted(s.Labels))
		if s.Position != nil {
			f.add("at", s.Name, s.Position.X, s.Position.Y)
		}
	}
	for _, a := range c.Transitions {
		guard := ""
		if a.Line != nil {
			guard = a.Line.Guard.Text
		}
		f.add("arrow", c.States[a.From].Name, c.States[a.To].Name, c.Events[a.Event], guard)
	}
	for _, event := range c.Events {
		f.add("event", event, scenario.Uncontrollable[event])
	}
	return f
}
