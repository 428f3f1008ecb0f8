package ongoing

import (
	"fmt"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

func parse(t *testing.T, text string) *ltl.Formula {
	t.Helper()
	f, _, errs := ltl.Parse(text, source.Span{Line: 1, Column: 1}, nil)
	if errs != nil {
		t.Fatal(errs)
	}
	return f
}

func build(t *testing.T, text string) *Monitor {
	t.Helper()
	m, err := Build(work.Meter{Context: t.Context()}, []*ltl.Formula{parse(t, text)})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSplit(t *testing.T) {
	for text, want := range map[string]string{
		"G !crash & F done":        "[the rule G !crash the task F done]",
		"!open W warned":           "[the rule !open W warned]",
		"G(a -> X b) & a":          "[the rule G(a -> X b) the task a]",
		"G(F a & !b & G F c)":      "[the duty G F a the rule G !b the duty G F c]",
		"!(F a | F G !b)":          "[the rule G !a the duty G !G !b]",
		"!(G a -> F b)":            "[the rule G a the rule G !b]",
		"!F(a & G b)":              "[the duty G !(a & G b)]",
		"G[2:](F a & b)":           "[the duty G[2:] F a the rule G[2:] b]",
		"G F[0:3] a & G[0:3] F a":  "[the rule G F[0:3] a the task G[0:3] F a]",
		"G(a -> (b U[1:] c & d))":  "[the duty G(a -> ((b U[1:] c) & d))]",
		"!(a U b) & !(a U[0:2] b)": "[the rule !(a U b) the task !(a U[0:2] b)]",
	} {
		if parts, errs := Split(parse(t, text)); errs != nil || fmt.Sprint(parts) != want {
			t.Errorf("%s: got %v %v, want %s", text, parts, errs, want)
		}
	}
}

func TestOtherPartsAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"F G a":                  "1:1: F G a is not supported",
		"G F a -> G F b":         "1:1: (G F a) -> (G F b) is not supported",
		"F a & (G a | F b)":      "1:8: (G a) | (F b) is not supported",
		"G(F a & (a -> F G b))":  "1:10: G(a -> F G b) is not supported",
		"G !c & !G F a":          "1:8: !G F a is not supported",
		"G((a U b) <-> (a U c))": "is not supported",
	} {
		if errs := Check(parse(t, text)); len(errs) != 1 || !strings.Contains(errs.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, errs, want)
		}
	}
}

// Without antichains the bounded ones would have a state for each set of open copies.
func TestTrackersStaySmall(t *testing.T) {
	for text, most := range map[string]int{
		"G F a": 2, "G(a -> F b)": 4, "G F(a & F(b & F(c & F d)))": 16,
		"G(a -> (F[0:60] b & F c))": 8000, "G(a -> (b U[0:40] c | F d))": 8000,
	} {
		if got := build(t, text).Watchers[0].Steps.Size(); got > most {
			t.Errorf("%s has %d states, want at most %d", text, got, most)
		}
	}
}

func TestRounds(t *testing.T) {
	m := build(t, "G(a -> F b) & G F c & G !(a & b)")
	const a, b, c = 1, 2, 4
	q := m.Start([]uint64{0})
	for _, step := range []struct {
		letter uint64
		ended  bool
		owed   string
	}{
		{a, false, "F c"}, // the call comes in the middle of a round, and is carried over
		{c, true, "(F b) & (F c)"},
		{c, false, "F b"},
		{b, true, "(a -> F b) & F c"},
		{a | b, false, "false"},
	} {
		q = m.Step(q, []uint64{step.letter})
		if got := m.Owed(q); q.Ended != step.ended || parse(t, got).String() != parse(t, step.owed).String() {
			t.Fatalf("got %+v owing %s, want %+v", q, got, step)
		}
	}
}
