package dfa

import (
	"context"
	"errors"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// series joins n copies of a pattern, in which # counts from 1 and @ is # + 1.
func series(n int, pattern, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.NewReplacer("#", strconv.Itoa(i+1), "@", strconv.Itoa(i+2)).Replace(pattern)
	}
	return strings.Join(parts, separator)
}

// nest puts each copy of a pattern in the bracket that the one before leaves open.
func nest(n int, pattern, last string) string {
	return series(n, pattern, "") + last + strings.Repeat(")", n*(strings.Count(pattern, "(")-strings.Count(pattern, ")")))
}

func shuffled(goals string) string {
	parts := strings.Split(goals, " & ")
	rand.New(rand.NewPCG(5, 6)).Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	return strings.Join(parts, " & ")
}

// stopPast cancels the work once it has reported more than so many states.
func stopPast(limit int) work.Meter {
	ctx, cancel := context.WithCancel(context.Background())
	return work.Meter{Context: ctx, Progress: func(_ string, states int) {
		if states > limit {
			cancel()
		}
	}}
}

var largeGoals = []row{
	{"sequence", nest(59, "F(p# & ", "F p60"), 61},
	{"strict sequence", nest(59, "F(p# & X ", "F p60"), 61},
	{"two sequences", nest(39, "F(p# & ", "F p40") + " & " + nest(39, "F(q# & ", "F q40"), 41 * 41},
	{"right-nested until", series(60, "p#", " U "), 61},
	{"right-nested strong release", series(60, "p#", " M "), 61},
	{"ordered visits, avoiding", nest(60, "!o U (p# & !o & ", "true"), 62},
	{"ordered visits, none early", series(59, "(!p@ U p#)", " & ") + " & F p60", 62},
	{"the same, in any order", shuffled(series(59, "(!p@ U p#)", " & ") + " & F p60"), 62},
	{"visits, then their order", series(60, "F p#", " & ") + " & " + series(59, "(!p@ U p#)", " & "), 62},
	{"an order, then its visits", series(59, "(!p@ U p#)", " & ") + " & " + series(60, "F p#", " & "), 62},
	{"200 goals", series(200, "(!p@ U p#)", " & "), 202},
	{"60 pairs", "F(" + series(60, "(a# & b#)", " | ") + ")", 2},
	{"60 pairs, named apart first", "(" + series(60, "a#", " | ") + ") U (" + series(60, "(a# & b#)", " | ") + ")", 3},
	{"60 ways", series(60, "F p#", " | "), 2},
	{"20,000 propositions", "F(" + series(20_000, "p#", " & ") + ")", 2},
	{"iff chain", "F(" + series(900, "p#", " <-> ") + ")", 2},
	{"xor chain", series(200, "X X p#", " xor "), 5},
	{"xor through time", series(100, "X[#] p", " xor "), 202},
	{"deepest nesting", strings.Repeat("X ", 1000) + "p", 1003},
	{"deepest brackets", nest(499, "(a# & (b# | ", "X c"), 4},
	{"deadline", "F[0:500] p", 503},
	{"hold", "G[0:200] p", 203},
	{"delay", "X[10000] p", 10003},
	{"three deadlines", "F[0:500] a & F[0:500] b & F[0:500] c", 3503},
	{"nested deadlines", "F[0:20](a & F[0:20] b)", 253},
	{"long response", "F(a & F[0:1000] b)", 1002},
	{"long stay", "F G[0:1000] p", 1002},
	{"late response", "F(a & F[100:] b)", 102},
}

func TestLargeGoalsWithSmallAutomata(t *testing.T) {
	for _, r := range largeGoals {
		t.Run(r.name, func(t *testing.T) {
			d, err := Build(stopPast(2*r.states+work.Interval), parse(t, r.formula))
			if err != nil {
				t.Fatal(err)
			}
			if d.Size() != r.states {
				t.Errorf("%d states, want %d", d.Size(), r.states)
			}
			for _, q := range []int32{0, int32(d.Size() / 2), int32(d.Size() - 1)} {
				if rest := d.Remaining(q); rest == TooLong || len(rest) > 3*len(r.formula)+50 {
					t.Errorf("state %d leaves %.200s", q, rest)
				}
				if len(d.Edges(q)) != len(d.Successors(q)) {
					t.Errorf("state %d has edges %v", q, d.Edges(q))
				}
			}
		})
	}
}

func TestStepReadsWideLetters(t *testing.T) {
	d := build(t, series(129, "!p#", " & ")+" & p130")
	if d.Step(0, []uint64{0, 0, 2}) != d.Accepting || d.Step(0, []uint64{0, 1, 2}) != d.Rejecting {
		t.Error("the letter is misread past 64 propositions")
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		limit, formula string
		slow           bool
	}{
		{"goal length", strings.Repeat("X[10000] ", 900) + "p", false},
		{"goal length", series(30, "F[0:10000] p#", " & "), false},
		{"goal automaton", "F(p & X[60] q)", true},
		{"decision diagram", series(60, "F p#", " & "), true},
	} {
		if c.slow && testing.Short() {
			continue
		}
		_, err := Build(meter, parse(t, c.formula))
		if ds := (source.Diagnostics{}); !errors.As(err, &ds) || ds[0].Limit != c.limit || ds[0].Line != 1 {
			t.Errorf("%.40s: %v, want the limit %q", c.formula, err, c.limit)
		}
	}
}

func TestBuildCanBeCancelled(t *testing.T) {
	for _, text := range []string{"F(p & X[60] q)", series(60, "F p#", " & ")} {
		if _, err := Build(stopPast(0), parse(t, text)); !errors.Is(err, context.Canceled) {
			t.Errorf("%.40s: %v", text, err)
		}
	}
}
