package engine

import (
	"cmp"
	"context"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/work"
)

const (
	// DefaultMaxStates is the limit where [Options.MaxStates] is 0.
	DefaultMaxStates = work.DefaultMaxStates
	// DefaultMaxPairs is the limit where [Options.MaxPairs] is 0.
	DefaultMaxPairs = analysis.DefaultMaxPairs
	// DefaultSeed is the seed of the command line and the playground, where none is given.
	DefaultSeed = 1
)

// Options bound and watch long work. The zero value is ready for use. A
// [Solution] keeps the options that it was solved with, for its own methods.
type Options struct {
	// MaxStates bounds the plant, the product and the estimates. 0 means 20 million.
	MaxStates int
	// MaxPairs bounds the (state, step) pairs of [Solution.Analyze]; a
	// thousandth of it bounds the steps. 0 means two billion.
	MaxPairs int
	// Progress hears each stage's name and its count so far, many times a
	// second, on the goroutine that does the work.
	Progress func(stage string, count int)
	// Previous spares solving when it differs from the new scenario only in
	// its schedule, comments or layout, and was solved with the same Engine under no higher limit.
	Previous *Solution
	// Engine is [Explicit], [Symbolic] or [Auto]. Empty means Explicit. Under Auto,
	// MaxStates only bounds what may be left to the explicit engine.
	Engine string
}

func (o Options) meter(ctx context.Context) work.Meter {
	return work.Meter{Context: ctx, MaxStates: cmp.Or(max(o.MaxStates, 0), work.DefaultMaxStates), Progress: o.Progress}
}
