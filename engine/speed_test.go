package engine_test

import (
	"testing"

	"github.com/leash-des/leash/engine"
)

// These are for profiling. The figures in the manual come from scripts/bench.

func BenchmarkSupconMarked(b *testing.B) {
	for _, name := range []string{"line-8", "philosophers-13"} {
		s := must(engine.Parse(benchText(name)))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(s.SupconMarked(b.Context(), engine.Options{}))
			}
		})
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, name := range []string{"philosophers-12", "patrol-320"} {
		s := must(engine.Parse(benchText(name)))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(s.Solve(b.Context(), engine.Options{}))
			}
		})
	}
}
