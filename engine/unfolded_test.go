package engine_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

// The test here writes one random model twice: with two variables, and with their
// values in the states of automata, worked out in Go and with no help from the engine.

// values is how many values each of the variables u and v has.
const values = 3

// A term is an expression as text and as a function.
type term struct {
	text string
	of   func(u, v int) int
}

func truth(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

var (
	guardTerms = []term{
		{"true", func(_, _ int) int { return 1 }},
		{"u < 2", func(u, _ int) int { return truth(u < 2) }},
		{"!u == v", func(u, v int) int { return truth(u != v) }},
		{"u + v >= 2 -> v = 1", func(u, v int) int { return truth(u+v < 2 || v == 1) }},
		{"v > 0 & u / v == 0 | u == 2", func(u, v int) int { return truth(v > 0 && u/v == 0 || u == 2) }},
		{"any(i in 0..1: abs(u - v) == i)", func(u, v int) int { return truth(max(u-v, v-u) <= 1) }},
	}
	valueTerms = []term{
		{"u", func(u, _ int) int { return u }},
		{"v", func(_, v int) int { return v }},
		{"u + 1", func(u, _ int) int { return u + 1 }},
		{"v - 1", func(_, v int) int { return v - 1 }},
		{"(u + v + 1) % 3", func(u, v int) int { return (u + v + 1) % 3 }},
		{"u > v ? 0 : min(v + 1, 2)", func(u, v int) int { return truth(u <= v) * min(v+1, 2) }},
		{"(u == 0) + (v == 0)", func(u, v int) int { return truth(u == 0) + truth(v == 0) }},
	}
)

// twoWays returns a random model with variables, and the same with none.
func twoWays(random *rand.Rand) (folded, unfolded string) {
	const states, events = 3, 4
	var with, without strings.Builder
	head := "uncontrollable e0\n"
	// A plant's range is a fact and a spec's a requirement, so the variables belong to one or the other.
	kind := []string{"plant", "spec"}[random.IntN(2)]
	if kind == "spec" {
		head += "plant Free {\n initial a\n a -> b : e1 e2\n b -> a : e0 e3\n a -> a : e3\n}\n"
	}
	head += kind + " C {\n events e0 e1 e2 e3\n"
	with.WriteString("var u : 0..2\nvar v : 0..2 = 1\n" + head + " initial s0\n states s1 s2\n marked s0 s1\n")
	without.WriteString(head + " initial s0_0_1\n")
	for s := range states {
		for e := range events {
			if random.IntN(5) == 0 {
				continue
			}
			to := random.IntN(states)
			guard := guardTerms[random.IntN(len(guardTerms))]
			newU := valueTerms[random.IntN(len(valueTerms))]
			newV := valueTerms[random.IntN(len(valueTerms))]
			fmt.Fprintf(&with, " s%d -> s%d : e%d [%s] / u := %s, v := %s\n", s, to, e, guard.text, newU.text, newV.text)
			for i := range values * values {
				u, v := i/values, i%values
				if a, b := newU.of(u, v), newV.of(u, v); guard.of(u, v) == 1 && min(a, b) >= 0 && max(a, b) < values {
					fmt.Fprintf(&without, " s%d_%d_%d -> s%d_%d_%d : e%d\n", s, u, v, to, a, b, e)
				}
			}
		}
		for i := range values * values {
			u, v := i/values, i%values
			name := fmt.Sprintf("s%d_%d_%d", s, u, v)
			without.WriteString(" states " + name + "\n")
			for statement, holds := range map[string]bool{
				"marked " + name: s < 2 && u != 1, "forbidden " + name: s == 1 && u+v == 4, "label " + name + " : more": u > v, "label " + name + " : last": s == 2,
			} {
				if holds {
					without.WriteString(" " + statement + "\n")
				}
			}
		}
	}
	with.WriteString("}\nmarked u != 1\nforbidden C.s1 & u + v == 4\ngoal F(u > v & F C.s2)\n")
	without.WriteString("}\ngoal F(more & F last)\n")
	return with.String(), without.String()
}

func TestVariablesEqualTheirUnfolding(t *testing.T) {
	answers := func(text string) (result engine.Result, all string) {
		s := must(engine.Parse(text))
		solution := must(s.Solve(t.Context(), engine.Options{}))
		all = fmt.Sprint(solution.Result(), must(s.SupconMarked(t.Context(), engine.Options{})).Size, must(solution.Supcon(t.Context())).Size)
		if solution.Result().Solvable {
			all += fmt.Sprint(must(solution.Run(t.Context(), 1)).Events)
		}
		return solution.Result(), all
	}
	solvable := 0
	for seed := range uint64(300) {
		folded, unfolded := twoWays(rand.New(rand.NewPCG(seed, 0)))
		result, got := answers(folded)
		if _, want := answers(unfolded); got != want {
			t.Fatalf("seed %d: got %s, want %s\n%s", seed, got, want, folded)
		}
		solvable += truth(result.Solvable)
	}
	if solvable < 30 || solvable > 270 {
		t.Errorf("%d of 300 are solvable, which tests too little of one kind", solvable)
	}
}
