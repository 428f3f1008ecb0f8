package format

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

var written = []Format{Gen, FSM, Wmod}

// holding returns the formats that can hold a model's shape.
func holding(m *model.Model) []Format {
	if slices.ContainsFunc(m.Components, func(c *model.Component) bool { return len(c.OtherInitials) > 0 }) {
		return []Format{Gen, Wmod}
	}
	return written
}

func mustWrite(t testing.TB, m *model.Model, format Format) ([]Output, source.Diagnostics) {
	t.Helper()
	outputs, warnings, err := Write(m, format)
	if err != nil {
		t.Fatal(err)
	}
	return outputs, warnings
}

// roundTrip writes a model and reads it again.
func roundTrip(t testing.TB, m *model.Model, format Format) *model.Model {
	t.Helper()
	outputs, _ := mustWrite(t, m, format)
	var automata []Automaton
	for _, out := range outputs {
		file, err := openWith(out.Name, out.Data, Options{KeepUnobservable: true})
		if err != nil {
			t.Fatalf("%v\n%s", err, out.Data)
		}
		automata = append(automata, file.Automata...)
	}
	back, _ := Join(automata, false)
	return back
}

// shape is what a round trip keeps whatever happens to names: each component's
// transitions, in a walk from its initial state, with events numbered across the model.
func shape(m *model.Model, format Format) string {
	var b strings.Builder
	number := map[string]int{}
	for _, c := range m.Components {
		leaving := make([][]model.Transition, len(c.States))
		for _, tr := range c.Transitions {
			leaving[tr.From] = append(leaving[tr.From], tr)
		}
		fmt.Fprintln(&b, len(c.States), len(c.Events), len(c.Transitions))
		if format == Wmod { // it gathers transitions by their ends, so the order differs
			continue
		}
		order, seen := []int{c.Initial}, map[int]int{c.Initial: 0}
		for i := 0; i < len(order); i++ {
			fmt.Fprintln(&b, c.States[order[i]].Marked || !anyMarked(c))
			for _, tr := range leaving[order[i]] {
				event := c.Events[tr.Event]
				if _, ok := seen[tr.To]; !ok {
					seen[tr.To], order = len(order), append(order, tr.To)
				}
				if _, ok := number[event]; !ok {
					number[event] = len(number)
				}
				fmt.Fprintln(&b, number[event], m.Uncontrollable[event], seen[tr.To])
			}
		}
	}
	fmt.Fprintln(&b, len(m.Events()), len(m.Uncontrollable))
	return b.String()
}

func TestRoundTrip(t *testing.T) {
	const text = `uncontrollable "a+" 0
plant M {
  "0x3" -> 2 : "a+" "+C+"
  2 -> 1 : 0 "x<y&amp;" uc
  1 -> 1 : "%" "'"
  initial 2
  marked 1
  states lone
  events blocked
}
plant m {
  initial s
  s -> s : 0
}`
	for _, format := range written {
		m := parse(t, text)
		back := roundTrip(t, m, format)
		back.Components[1].Name = "m" // a .fsm file is m_2, clear of M on any file system
		wantModel(t, back, text)
	}
}

const choosing = `unobservable slip
plant M {
  initial a b
  marked a
  a -> a b : go
  b -> a : slip
  at a : -20 30
  at b : 100 0
}`

func TestChoicesAndHiddenEventsAreWritten(t *testing.T) {
	for _, format := range []Format{Gen, Wmod} {
		wantModel(t, roundTrip(t, parse(t, choosing), format), choosing)
	}
	_, warnings := mustWrite(t, parse(t, choosing), FSM)
	wantMessages(t, warnings, "M gets the new state start")
	wantModel(t, roundTrip(t, parse(t, choosing), FSM),
		"unobservable start_M\n"+strings.Replace(choosing, "initial a b", "initial start\nstart -> a b : start_M", 1))
}

func TestPositionsCarryOver(t *testing.T) {
	for want, m := range map[string]*model.Model{
		"at a : -20 30\n  at b : 100 0":      roundTrip(t, parse(t, choosing), Wmod),
		"at q0 : 0 0\n  at q1 : 90 0":        mustOpen(t, "lamp", fixture(t, "lamp.jff")).model(),
		"at dark : 0 0\n  at lit : 90 0":     mustOpen(t, "lamp", fixture(t, "lamp-nadzoru.xml")).model(),
		"at dark : 41 60\n  at lit : 130 60": mustOpen(t, "lamp", fixture(t, "lamp.xmd")).model(),
		"q0 -> q1 : a\n}":                    mustOpen(t, "lamp", strings.Replace(fixture(t, "lamp.jff"), "90", "0", 1)).model(),
	} {
		if !strings.Contains(m.String(), want) {
			t.Errorf("got\n%vwant %q", m, want)
		}
	}
}

const rich = `# Two lines
# of <description>
title A & B
uncontrollable ":accepting"
plant "../P" {
  initial "é"
  "é" -> e : "a b" a_b ":accepting"
  e -> "(e)" : "a−b" "a-b" Ж
  label e : a_b hot
  marked e
}
spec K {
  initial s
  states EVENTS
  marked none
  forbidden EVENTS
  events Ж
}`

func TestWhatIsLostIsWarnedOf(t *testing.T) {
	lost := []string{"open these as specs: K.", "forbidden states; those of K", `labels; those of "../P"`, "and K has none"}
	for format, want := range map[Format][]string{
		Gen:  append(slices.Clone(lost), `"a b" to a_b_2, "a−b" to "a-b_2", Ж to u0416, é to e_2`),
		FSM:  slices.Concat([]string{"K blocks Ж"}, lost, []string{`"(e)" to "_(e)", EVENTS to _EVENTS`}),
		Wmod: {`":accepting" to "_:accepting", "a−b" to "a-b_2", a_b to a_b_2`},
	} {
		m := parse(t, rich)
		outputs, warnings := mustWrite(t, m, format)
		wantMessages(t, warnings, want...)
		if name := outputs[0].Name; name != "P."+string(format) && name != "A_B.wmod" {
			t.Errorf("the file is called %s", name)
		}
		if got, want := shape(roundTrip(t, m, format), format), shape(m, format); got != want {
			t.Errorf("%s: got\n%swant\n%s", format, got, want)
		}
	}
}

func TestModuleHoldsTheWholeModel(t *testing.T) {
	text := strings.NewReplacer(`":accepting"`, "done", `"a−b" `, "", "a_b hot", "hot").Replace(rich)
	outputs, warnings := mustWrite(t, parse(t, text), Wmod)
	wantMessages(t, warnings)
	file := mustOpen(t, "m.wmod", string(outputs[0].Data))
	wantModel(t, file.model(), text)
	if file.Title != "A & B" || file.Description != "Two lines\nof <description>" {
		t.Errorf("got the title %q and the description %q", file.Title, file.Description)
	}
}
