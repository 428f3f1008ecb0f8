package engine_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/reference"
	"github.com/leash-des/leash/internal/backstage"
)

var extras = backstage.Open[engine.Scenario]()

// must returns a value whose error would be a bug in the engine.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solved(t *testing.T, text string) *engine.Solution {
	t.Helper()
	s, err := engine.Parse(text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return must(s.Solve(t.Context(), engine.Options{}))
}

func caseText(name string) string {
	return string(must(os.ReadFile("testdata/cases/" + name + ".leash")))
}

// refusal returns the first diagnostic of an error that must be an *engine.Error.
func refusal(t *testing.T, err error) engine.Diagnostic {
	t.Helper()
	refused, ok := errors.AsType[*engine.Error](err)
	if !ok {
		t.Fatalf("got %v, want a refusal", err)
	}
	return refused.Diagnostics[0]
}

// A sample is one random scenario, solved by the engine and by the reference.
type sample struct {
	text           string
	scenario       *engine.Scenario
	solution       *engine.Solution
	plant, product *reference.Automaton
	ranks          map[string]int
}

func (s sample) key(id int) string {
	state := s.solution.State(id)
	return reference.Key(append(state.LocalIDs, state.Goal)...)
}

// replay follows events in the reference product, and returns every state on the way.
func (s sample) replay(t *testing.T, events []string) []string {
	t.Helper()
	states := []string{s.product.Initial}
	for i, e := range events {
		next, ok := s.product.Next[states[i]][e]
		if !ok {
			t.Fatalf("event %d of %v cannot happen in the plant", i, events)
		}
		states = append(states, next)
	}
	return states
}

// forSamples checks the seeded random scenarios that are wanted, and fails if they are too few to mean much.
func forSamples(t *testing.T, wanted func(engine.Result) bool, check func(*testing.T, sample)) {
	t.Helper()
	const seeds = 600
	checked := 0
	for seed := range uint64(seeds) {
		s := sample{text: randomScenario(rand.New(rand.NewPCG(seed, 0)))}
		s.scenario = must(engine.Parse(s.text))
		s.solution = must(s.scenario.Solve(t.Context(), engine.Options{}))
		if !wanted(s.solution.Result()) {
			continue
		}
		draft, _ := model.Read("", s.text)
		core, _ := draft.Resolve()
		s.plant = reference.Plant(core)
		s.product = must(reference.Product(t.Context(), core, s.plant))
		s.ranks = s.product.Ranks()
		checked++
		func() {
			defer func() {
				if t.Failed() {
					t.Logf("seed %d:\n%s", seed, s.text)
				}
			}()
			check(t, s)
		}()
		if t.Failed() {
			return
		}
	}
	if checked < seeds/10 {
		t.Errorf("only %d scenarios were of the wanted kind", checked)
	}
}

func anyResult(engine.Result) bool    { return true }
func needsSteps(r engine.Result) bool { return r.Solvable && r.Rank > 0 }
func unsolvable(r engine.Result) bool { return !r.Solvable }

func randomScenario(r *rand.Rand) string {
	var b strings.Builder
	const events = 5
	// Some scenarios are wide: over 64 events come first, and copies of a
	// component take the packed state past 64 bits.
	copies := 1
	if r.IntN(5) == 0 {
		copies = 40
		b.WriteString("plant Wide {\n initial w\n events")
		for i := range 70 {
			fmt.Fprintf(&b, " unused%d", i)
		}
		b.WriteString("\n}\n")
	}
	b.WriteString("plant All {\n initial o\n o -> o : e0 e1 e2 e3 e4\n states p\n label p : a b c\n}\n")
	for e := range events {
		if r.IntN(4) == 0 {
			fmt.Fprintf(&b, "uncontrollable e%d\n", e)
		}
	}
	for c := range 1 + r.IntN(3) {
		kind, body := "plant", randomComponent(r, events, c == 0)
		if c > 0 && r.IntN(2) == 0 {
			kind = "spec"
		}
		for n := range copies {
			fmt.Fprintf(&b, "%s C%d_%d {\n%s}\n", kind, c, n, body)
		}
		copies = 1
	}
	b.WriteString("define d = a & !C0_0.s1 | marked & c\n")
	for range 1 + r.IntN(2) {
		fmt.Fprintf(&b, "goal %s\n", randomGoal(r, 2))
	}
	schedules := []string{"none", "table 9 9 6.5 4 2", "deadline 9", "linear a=-0.7 b=6.3", "linear a=-2.5 b=12"}
	if i := r.IntN(len(schedules) + 1); i < len(schedules) {
		b.WriteString("permissiveness " + schedules[i] + "\n")
	}
	return b.String()
}

func randomComponent(r *rand.Rand, events int, main bool) string {
	var b strings.Builder
	n := 2 + r.IntN(2)
	if main {
		n += 3
	}
	b.WriteString(" initial s0\n")
	for e := range events {
		if !main && r.IntN(2) == 0 {
			continue
		}
		for s := range n {
			if r.IntN(10) < 6 {
				fmt.Fprintf(&b, " s%d -> s%d : e%d\n", s, r.IntN(n), e)
			}
		}
	}
	for s := range n {
		fmt.Fprintf(&b, " states s%d\n", s)
		if main && s > 0 && r.IntN(4) > 0 {
			fmt.Fprintf(&b, " label s%d : %c\n", s, 'a'+r.IntN(3))
		}
		if r.IntN(3) == 0 {
			fmt.Fprintf(&b, " marked s%d\n", s)
		}
		if s > 0 && r.IntN(15) == 0 {
			fmt.Fprintf(&b, " forbidden s%d\n", s)
		}
	}
	return b.String()
}

func randomGoal(r *rand.Rand, depth int) string {
	atom := []string{"a", "b", "c", "d", "marked", "C0_0.s2"}[r.IntN(6)]
	if depth == 0 {
		return atom
	}
	inner := randomGoal(r, depth-1)
	return fmt.Sprintf([]string{"F(%[2]s)", "F(%[2]s)", "X(%[2]s)", "!%s U (%s)", "F %s | (%s)", "F(%s & X F(%s))"}[r.IntN(6)], atom, inner)
}
