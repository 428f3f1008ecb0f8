package cli

import (
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/plural"
)

func newAnalyze() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "analyze FILE...",
		Aliases: []string{"analyse"},
		Short:   "Give exact figures for all runs: shortest, longest, mean and pattern size",
		Example: `  leash analyze robot.leash
  leash analyze robot.leash --permissiveness 'deadline 20' --json`,
	}
	withInput(cmd, func(in *input) error {
		solution, err := in.solve()
		if err != nil {
			return err
		}
		figures, err := solution.Analyze(cmd.Context())
		if err != nil {
			return err
		}
		return in.answer(figures, func(p *page) { describeStatistics(p, solution, figures) })
	}).withMaxPairs()
	return cmd
}

func describeStatistics(p *page, solution *engine.Solution, s *engine.Statistics) {
	if s.Runs > 0 {
		p.linef("Sampled from %s.", plural.Of(s.Runs, "run"))
	} else {
		p.linef("Exact, over all runs.")
	}
	switch solution.Report().Ongoing {
	case engine.OngoingDuties:
		p.linef("The figures describe the first round.")
	case engine.OngoingRules:
		p.linef("The figures describe a run until its tasks are met.")
	}
	p.linef("steps\tshortest %d, longest %d, mean %.2f, sd %.2f", s.Steps.Min, s.Steps.Max, s.Steps.Mean, s.Steps.SD)
	p.linef("pattern size\tmean %.2f, sd %.2f", s.Pattern.Mean, s.Pattern.SD)
	if s.Steps.Max == 0 {
		return
	}
	p.linef("a longest run\t%s", sequence(s.Longest))
	p.blank()
	histogram(p, s.Distribution)
}

// histogram draws run lengths in a few bins of equal width, and one for a long thin tail.
func histogram(p *page, shares []engine.Share) {
	const bins, thin = 12, 0.001
	end, tail := len(shares), 0.0
	for ; end > bins && tail+shares[end-1].Probability < thin; end-- {
		tail += shares[end-1].Probability
	}
	first, last := shares[0].Steps, shares[end-1].Steps
	width := (last-first)/bins + 1
	sums := make([]float64, (last-first)/width+1)
	for _, share := range shares[:end] {
		sums[(share.Steps-first)/width] += share.Probability
	}
	bar := func(label string, sum float64) {
		p.linef("%s\t%s", label, strings.TrimRight(fmt.Sprintf("%5.1f%% %s", 100*sum, strings.Repeat("#", int(math.Round(40*sum)))), " "))
	}
	for i, sum := range sums {
		if from, to := first+i*width, min(first+i*width+width-1, last); from == to {
			bar(plural.Of(from, "step"), sum)
		} else {
			bar(fmt.Sprintf("%d-%d steps", from, to), sum)
		}
	}
	if end < len(shares) {
		bar("longer", tail)
	}
}
