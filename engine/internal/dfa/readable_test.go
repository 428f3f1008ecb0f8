package dfa

import (
	"fmt"
	"slices"
	"testing"
)

func TestWhatIsLeftReadsWell(t *testing.T) {
	for goal, want := range map[string][]string{
		"X(!p0 U (p3 & qs)) & X(!p0 U (p4 & qs)) & X(!(p3 & qs) U (p4 & qs)) & X F(p0 & !qs)": {
			"(!p0 U (p3 & qs)) & (!p0 U (p4 & qs)) & (!(p3 & qs) U (p4 & qs)) & F(p0 & !qs)",
			"(!p0 U (p3 & qs)) & F(p0 & !qs)", "false", "F(p0 & !qs)", "true",
		},
		"F(a & F(b & F c))":     {"F(b & F c)", "F c", "true"},
		"F(a & X F(b & X F c))": {"F(b & X F c)", "F c", "true"},
		"a U (b U (c U d))":     {"false", "true", "c U d", "b U (c U d)"},
		"!o U (a & (!o U b))":   {"false", "!o U b", "true"},
		`F[0:2] "Full"`:         {`F[0:1] "Full"`, "true", `"Full"`, "false"},
		"F(a & G[0:2] b)":       {"(G[0:1] b) | F(a & G[0:2] b)", "b | F(a & G[0:2] b)", "true"},
	} {
		d := build(t, goal)
		var got []string
		for q := range int32(d.Size()) {
			got = append(got, d.Remaining(q))
		}
		if !slices.Equal(got, append([]string{goal}, want...)) {
			t.Errorf("got %q", got)
		}
	}
}

func TestLabelsAreShort(t *testing.T) {
	pairs := series(60, "(a# & b#)", " | ")
	for _, condition := range []string{
		"a", "a & !b & c", "(a | b) & (c | d)", "a xor b xor c", "(a & b) | (a & c) | (b & c)", `P.x & "Full"`,
		pairs, series(60, "p#", " xor "),
	} {
		d := build(t, "F("+condition+")")
		if got := d.Edges(0)[1]; got != (Edge{d.Accepting, condition}) {
			t.Errorf("%s is labelled %v", condition, got)
		}
	}
	if got := fmt.Sprint(build(t, "a U b").Edges(0), build(t, "true").Edges(0)); got != "[{0 a & !b} {1 !a & !b} {2 b}] [{0 true}]" {
		t.Errorf("got %s", got)
	}
}

func TestLabelsAreBounded(t *testing.T) {
	parity := series(40, "p#", " xor ")
	d := build(t, fmt.Sprintf("F((%s) & q | (%s))", parity, series(39, "(p# & p@)", " | ")))
	for _, edge := range d.Edges(0) {
		if edge.Label != TooLong {
			t.Errorf("got %.200s", edge.Label)
		}
	}
	checkHOA(t, d)
}
