package cli

import (
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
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
		return in.answer(figures, func(p *page) { describeStatistics(p, figures) })
	}).withMaxPairs()
	return cmd
}

func describeStatistics(p *page, s *engine.Statistics) {
	if s.Runs > 0 {
		p.linef("Sampled from %s.", count(s.Runs, "run"))
	} else {
		p.linef("Exact, over all runs.")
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

// histogram draws run lengths in a few bins of equal width.
func histogram(p *page, shares []engine.Share) {
	const bins, barWidth = 12, 40
	first, last := shares[0].Steps, shares[len(shares)-1].Steps
	width := (last-first)/bins + 1
	sums := make([]float64, (last-first)/width+1)
	for _, share := range shares {
		sums[(share.Steps-first)/width] += share.Probability
	}
	for i, sum := range sums {
		from, to := first+i*width, min(first+i*width+width-1, last)
		bar := strings.TrimRight(" "+strings.Repeat("#", int(math.Round(sum*barWidth))), " ")
		if from == to {
			p.linef("%s\t%5.1f%%%s", count(from, "step"), 100*sum, bar)
		} else {
			p.linef("%d-%d steps\t%5.1f%%%s", from, to, 100*sum, bar)
		}
	}
}
