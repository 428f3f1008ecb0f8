// Package modeltest makes models and meters for the tests of the packages that solve.
package modeltest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

// Read returns the scenario of a text, and its machine.
func Read(t testing.TB, text string) (*model.Scenario, *machine.Machine) {
	t.Helper()
	draft, errs := model.Read("", text)
	s, more := draft.Resolve()
	errs = append(errs, more...)
	if len(errs) > 0 {
		t.Fatalf("%v\n%s", errs, text)
	}
	return s, machine.New(&s.Model)
}

// Machine returns the machine of a text.
func Machine(t testing.TB, text string) *machine.Machine {
	t.Helper()
	_, x := Read(t, text)
	return x
}

// Solve gives a text to an engine, which must not fail.
func Solve[G any](t testing.TB, text string, engine func(work.Meter, *model.Scenario, *machine.Machine) (G, error)) G {
	t.Helper()
	s, x := Read(t, text)
	g, err := engine(Meter(t), s, x)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return g
}

// Meter returns a meter with the default limits.
func Meter(t testing.TB) work.Meter {
	return work.Meter{Context: t.Context(), MaxStates: work.DefaultMaxStates}
}

// Must returns the result of a call that is not expected to fail.
func Must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// Limit returns the name of the limit that an error refuses for, or "".
func Limit(err error) string {
	refusal, _ := work.Refusal(err)
	return refusal.Limit
}

// Names returns the names of some events, with spaces between.
func Names(x *machine.Machine, events []int32) string {
	names := make([]string, len(events))
	for i, e := range events {
		names[i] = x.Events[e]
	}
	return strings.Join(names, " ")
}

// After returns the position of a game after some events, named with spaces between.
func After(t testing.TB, g game.Game, events string) (x int32) {
	t.Helper()
	for name := range strings.FieldsSeq(events) {
		event, known := g.Machine().EventID(name)
		x = game.Next(g, x, event)
		if !known || x < 0 {
			t.Fatalf("%s cannot happen in the run %s", name, events)
		}
	}
	return x
}

// Plant returns the text of a plant P that starts in state 0, and has the given lines.
func Plant(lines ...string) string {
	return "plant P {\ninitial 0\n" + strings.Join(lines, "\n") + "\n}\n"
}

// Random returns the text of a plant P and a spec S, with the events e0 to e4 and the labels a, b and c.
// It has no goal. Some of its states are marked, some may be forbidden, and some events are uncontrollable.
func Random(seed uint64) string {
	const events, plantStates, specStates = 5, 7, 3
	r := rand.New(rand.NewPCG(seed, 0))
	var b strings.Builder
	transitions := func(states, event, percent int) {
		fmt.Fprintf(&b, "events e%d\n", event)
		for from := range states {
			if r.IntN(100) < percent {
				fmt.Fprintf(&b, "%d -> %d : e%d\n", from, r.IntN(states), event)
			}
		}
	}

	b.WriteString("plant P {\ninitial 0\nstates 1 2 3 4 5 6\nlabel 1 4 : a\nlabel 2 4 : b\nlabel 3 : c\n")
	for e := range events {
		percent := 70
		if r.IntN(4) == 0 {
			fmt.Fprintf(&b, "uncontrollable e%d\n", e)
			percent = 30
		}
		transitions(plantStates, e, percent)
	}
	fmt.Fprintf(&b, "marked %d\n", r.IntN(plantStates))
	if r.IntN(2) == 0 {
		fmt.Fprintf(&b, "forbidden %d\n", 1+r.IntN(plantStates-1))
	}
	b.WriteString("}\nspec S {\ninitial 0\nstates 1 2\n")
	transitions(specStates, 0, 80)
	transitions(specStates, 1, 80)
	return b.String() + "}\n"
}

// RandomWithTask is Random with a co-safe goal.
func RandomWithTask(seed uint64) string {
	goals := []string{"F a", "F a & F b", "!c U a", "F(a & X F c)", "X X b | F c"}
	return Random(seed) + "goal " + goals[seed%uint64(len(goals))] + "\n"
}

// RandomWithDuty is Random with a goal that has rounds.
func RandomWithDuty(seed uint64) string {
	goals := []string{"G F a", "G F a & G F b", "G(a -> F c)", "G F b & G !c", "F c & G F a"}
	return Random(seed) + "goal " + goals[seed%uint64(len(goals))] + "\n"
}
