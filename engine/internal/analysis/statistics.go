// Package analysis takes a game and answers what the paper leaves to trial: how
// runs are distributed, why there is no supervisor, and what would give one.
package analysis

import (
	"maps"
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/work"
)

// Statistics describes all runs, or a sample of them.
type Statistics struct {
	Min, Max int
	// Lengths holds the run lengths whose probability a float can hold, in order.
	Lengths []Share
	// Longest holds the events of a run of length Max.
	Longest []int32

	// patterns and squares are the expected sums, over a run, of the pattern
	// sizes and of their squares.
	patterns, squares float64
}

// A Share is the probability of one run length.
type Share struct {
	Steps       int
	Probability float64
}

// Steps returns the mean and the standard deviation of the length of a run.
func (s *Statistics) Steps() (mean, sd float64) {
	// Measuring from Min gives exact figures when all runs are equally long.
	for _, l := range s.Lengths {
		mean += float64(float64(l.Steps-s.Min) * l.Probability)
	}
	for _, l := range s.Lengths {
		d := float64(l.Steps-s.Min) - mean
		sd += float64(d * d * l.Probability)
	}
	return float64(s.Min) + mean, math.Sqrt(sd)
}

// Pattern returns the mean and the standard deviation of the size of a control
// pattern, over all steps of all runs.
func (s *Statistics) Pattern() (mean, sd float64) {
	steps, _ := s.Steps()
	if steps == 0 {
		return 0, 0
	}
	mean = s.patterns / steps
	return mean, math.Sqrt(max(s.squares/steps-float64(mean*mean), 0))
}

// Sample draws runs, each from its own seed made from the one given.
func Sample(m work.Meter, r supervisor.Rule, runs int, seed uint64) (*Statistics, error) {
	s := &Statistics{Min: math.MaxInt, Max: -1}
	counts := map[int]int{}
	var longest uint64
	walked := 0
	for i := range runs {
		if walked >= work.Interval || i == 0 {
			walked = 0
			if lazy, isLazy := r.Game.(game.Lazy); isLazy {
				r.Game = lazy.Scratch()
			}
			if err := m.Tick("runs", i); err != nil {
				return nil, err
			}
		}
		steps := 0
		err := r.Walk(m, supervisor.Mix(seed, i), 1, func(_, _ int32, pattern int) {
			steps++
			s.patterns += float64(pattern)
			s.squares += float64(pattern * pattern)
		})
		if err != nil {
			return nil, err
		}
		counts[steps]++
		walked += steps + 1
		s.Min = min(s.Min, steps)
		if steps > s.Max {
			s.Max = steps
			longest = supervisor.Mix(seed, i)
		}
	}
	s.patterns /= float64(runs)
	s.squares /= float64(runs)
	for _, steps := range slices.Sorted(maps.Keys(counts)) {
		s.Lengths = append(s.Lengths, Share{steps, float64(counts[steps]) / float64(runs)})
	}
	run, err := r.Run(m, longest, 1)
	s.Longest = run.Events
	return s, err
}
