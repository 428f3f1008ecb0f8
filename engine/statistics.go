package engine

import (
	"cmp"
	"context"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// Statistics describes the runs in which each event is drawn uniformly from the control pattern.
type Statistics struct {
	Steps   Steps   `json:"steps"`
	Pattern Pattern `json:"pattern"`
	// Distribution holds the run lengths in order, less those too unlikely for a float.
	Distribution []Share `json:"distribution,omitempty"`
	// Longest holds the events of a run of length Steps.Max.
	Longest []string `json:"longest,omitempty"`
	// Runs is the size of the sample, or 0 when the figures are exact.
	Runs int `json:"runs,omitempty"`
}

// Steps describes the length of a run. SD is the population's standard deviation.
type Steps struct {
	Min  int     `json:"min"`
	Max  int     `json:"max"`
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
}

// Pattern describes the size of the control pattern, over all steps of all runs.
type Pattern struct {
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
}

// A Share is the probability that a run has a given length.
type Share struct {
	Steps       int     `json:"steps"`
	Probability float64 `json:"probability"`
}

// Analyze returns the exact statistics of all runs. If they would take more
// than [Options.MaxPairs] it fails at once, and [Solution.Sample] is the way.
func (s *Solution) Analyze(ctx context.Context) (*Statistics, error) {
	return s.exact(ctx, s.rule, true)
}

// Sample returns the statistics of a number of seeded runs.
func (s *Solution) Sample(ctx context.Context, runs int, seed uint64) (*Statistics, error) {
	return s.sample(ctx, s.rule, runs, seed)
}

func (s *Solution) exact(ctx context.Context, r supervisor.Rule, witness bool) (*Statistics, error) {
	if !r.Wins(0) {
		return nil, ErrUnsolvable
	}
	s, err := s.withEveryState(ctx, "analysis", "an exact analysis", "sample the runs instead")
	if err != nil {
		return nil, err
	}
	r = supervisor.New(s.game, r.Schedule)
	table := s.game.(game.Enumerated)
	found, err := analysis.Exact(s.options.meter(ctx), r, table.Enumerate(), cmp.Or(max(s.options.MaxPairs, 0), DefaultMaxPairs), witness)
	if err != nil {
		return nil, s.scenario.texts.public(err)
	}
	return s.statistics(found, 0), nil
}

func (s *Solution) sample(ctx context.Context, r supervisor.Rule, runs int, seed uint64) (*Statistics, error) {
	if !r.Wins(0) {
		return nil, ErrUnsolvable
	}
	if runs < 1 {
		return nil, errorf("expected 1 or more runs, found %d", runs)
	}
	found, err := analysis.Sample(s.options.meter(ctx), r, runs, seed)
	if err != nil {
		return nil, s.scenario.texts.public(err)
	}
	return s.statistics(found, runs), nil
}

func (s *Solution) statistics(found *analysis.Statistics, runs int) *Statistics {
	out := &Statistics{Steps: Steps{Min: found.Min, Max: found.Max}, Longest: s.eventNames(found.Longest), Runs: runs}
	out.Steps.Mean, out.Steps.SD = found.Steps()
	out.Pattern.Mean, out.Pattern.SD = found.Pattern()
	for _, share := range found.Lengths {
		out.Distribution = append(out.Distribution, Share(share))
	}
	return out
}
