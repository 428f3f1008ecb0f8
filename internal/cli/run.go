package cli

import (
	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/plural"
)

func newRun() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run FILE...",
		Short: "Play one random run under the supervisor, or sample many",
		Example: `  leash run robot.leash --seed 7
  leash run robot.leash --runs 1000 --json
  leash run patrol.leash --rounds 10`,
	}
	seed := cmd.Flags().Uint64("seed", engine.DefaultSeed, "the same `N` gives the same run, here and in the browser")
	runs := cmd.Flags().Int("runs", 0, "print the statistics of `N` runs")
	rounds := cmd.Flags().Int("rounds", engine.DefaultRounds, "with a duty, play `N` rounds")
	cmd.MarkFlagsMutuallyExclusive("runs", "rounds")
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
			return in.answer(figures, func(p *page) { describeStatistics(p, solution, figures) })
		}
		run, err := solution.RunRounds(cmd.Context(), *seed, *rounds)
		if err != nil {
			return err
		}
		return in.answer(run, func(p *page) { describeRun(p, solution, run) })
	})
	return cmd
}

func describeRun(p *page, solution *engine.Solution, run engine.Run) {
	if run.Moves != nil {
		describeMoves(p, solution, run)
		return
	}
	events := append([]string{""}, run.Events...)
	steps := plural.Of(len(run.Events), "step")
	if run.Rounds != nil {
		p.linef("step\tevent\trank\tlevel\tround")
		for step, event := range events {
			p.linef("%d\t%s\t%d\t%.12g\t%d", step, event, run.Ranks[step], run.Levels[step], run.Rounds[step])
		}
		p.linef("Round %d ends after %s, and the next begins.", run.Rounds[len(run.Events)]-1, steps)
		return
	}

	p.linef("step\tevent\trank\tlevel")
	for step, event := range events {
		p.linef("%d\t%s\t%d\t%.12g", step, event, run.Ranks[step], solution.Level(step))
	}
	if solution.Report().Ongoing != "" {
		p.linef("No task is left after %s. From here the supervisor only keeps the rules.", steps)
	} else {
		p.linef("The goal is met after %s.", steps)
	}
}
