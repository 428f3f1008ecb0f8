package cli

import (
	"github.com/spf13/cobra"

	"github.com/leash-des/leash/internal/plural"
)

const defaultSeed = 1

func newRun() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run FILE...",
		Short: "Play one random run under the supervisor, or sample many",
		Example: `  leash run robot.leash --seed 7
  leash run robot.leash --runs 1000 --json`,
	}
	seed := cmd.Flags().Uint64("seed", defaultSeed, "the same `N` gives the same run, here and in the browser")
	runs := cmd.Flags().Int("runs", 0, "print the statistics of `N` runs")
	withInput(cmd, func(in *input) error {
		solution, err := in.solve()
		if err != nil {
			return err
		}
		if cmd.Flags().Changed("runs") {
			figures, err := solution.Sample(cmd.Context(), *runs, *seed)
			if err != nil {
				return err
			}
			return in.answer(figures, func(p *page) { describeStatistics(p, figures) })
		}
		run, err := solution.Run(cmd.Context(), *seed)
		if err != nil {
			return err
		}
		return in.answer(run, func(p *page) {
			p.linef("step\tevent\trank\tlevel")
			for step, event := range append([]string{""}, run.Events...) {
				p.linef("%d\t%s\t%d\t%.12g", step, event, run.Ranks[step], solution.Level(step))
			}
			p.linef("The goal is met after %s.", plural.Of(len(run.Events), "step"))
		})
	})
	return cmd
}
