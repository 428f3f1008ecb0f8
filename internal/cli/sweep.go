package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

func newSweep() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep FILE...",
		Short: "Trade speed against permissiveness, over several slopes or deadlines",
		Long: `Sweep solves once, then gives exact and sampled figures for several schedules.
With neither --slope nor --deadline it tries a range around the file's schedule.
A slope keeps the b of the file's schedule.`,
		Example: `  leash sweep robot.leash
  leash sweep robot.leash --slope -0.25,-0.5,-1,-2 --csv
  leash sweep robot.leash --deadline 14,20,30 --runs 0`,
	}
	var o engine.SweepOptions
	flags := cmd.Flags()
	slopes := flags.StringSlice("slope", nil, "the `values` of a in a linear schedule, with commas between")
	deadlines := flags.StringSlice("deadline", nil, "the `values` of a deadline, with commas between")
	csv := flags.Bool("csv", false, "print CSV")
	flags.IntVar(&o.Runs, "runs", 1000, "sample `N` runs at each point, or none with 0")
	flags.Uint64Var(&o.Seed, "seed", engine.DefaultSeed, "the seed `N` of the samples")
	withInput(cmd, func(in *input) error {
		if len(*slopes) > 0 {
			o.Parameter, o.Values = "slope", *slopes
		} else if len(*deadlines) > 0 {
			o.Parameter, o.Values = "deadline", *deadlines
		}
		solution, err := in.solve()
		if err != nil {
			return err
		}
		curve, err := solution.Sweep(cmd.Context(), o)
		if err != nil {
			return err
		}
		if *csv {
			_, err = io.WriteString(cmd.OutOrStdout(), curve.CSV())
			return err
		}
		return in.answer(curve, func(p *page) { describeCurve(p, curve) })
	}).withMaxPairs()
	cmd.MarkFlagsMutuallyExclusive("slope", "deadline")
	cmd.MarkFlagsMutuallyExclusive("csv", "json")
	return cmd
}

func describeCurve(p *page, curve *engine.Curve) {
	cells := func(s *engine.Statistics) string {
		if s == nil {
			return "-\t-\t-"
		}
		return fmt.Sprintf("%d\t%.2f ± %.2f\t%.2f", s.Steps.Max, s.Steps.Mean, s.Steps.SD, s.Pattern.Mean)
	}
	p.linef("schedule\texact: longest\tsteps\tpattern\tsampled: longest\tsteps\tpattern")
	for _, point := range curve.Points {
		p.linef("%s\t%s\t%s", point.Schedule, cells(point.Exact), cells(point.Sampled))
	}
}
