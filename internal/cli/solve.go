package cli

import (
	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/plural"
)

func newSolve() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Say whether a supervisor exists, and if not, why",
		Example: `  leash solve robot.leash
  leash solve robot.leash --goal 'F(p5 & qs)' --json`,
	}
	withInput(cmd, solve)
	return cmd
}

func solve(in *input) error {
	solution, err := in.solve()
	if err != nil {
		return err
	}
	result := solution.Report()
	result.Explanation, err = solution.Explain(in.cmd.Context())
	if err != nil {
		return err
	}
	why := result.Explanation
	err = in.answer(result, func(p *page) {
		p.linef("%s", extras.Verdict(solution))
		if why != nil {
			describeDefeat(p, why)
		}
		p.blank()
		p.linef("plant\t%s", size(result.Plant))
		automaton := "DFA"
		if result.Ongoing != "" {
			automaton = "monitor"
		}
		p.linef("%s\t%s", automaton, plural.OfMany(result.DFA.States, "state"))
		p.linef("product\t%s", size(result.Product))
		ranked := "state"
		if result.Estimates.States > 0 {
			ranked = "estimate"
			p.linef("observer\t%s", observerSize(result.Estimates))
		}
		p.linef("winning\t%s", plural.OfMany(result.Winning, ranked))
		p.linef("alpha\t%d", result.Alpha)
		p.linef("rank\t%d", result.Rank)
		p.linef("engine\t%s", result.Engine)
		if result.Note != "" {
			p.blank()
			p.linef("%s", result.Note)
		}
	})
	if err == nil && !result.Solvable {
		return errNo
	}
	return err
}

func describeDefeat(p *page, why *engine.Explanation) {
	if len(why.Play.Events) > 0 {
		p.linef("If a supervisor heads for the goal, the plant can force: %s", playText(why.Play))
	}
	p.linef("%s", why.Text)
	describeLookAlikes(p, why.LookAlike)
	if len(why.Repairs) > 0 {
		p.blank()
		p.linef("Repairs, each checked by solving again:")
	}
	for _, r := range why.Repairs {
		p.linef("  %s (rank %d)", r.Text, r.Rank)
	}
	if why.MoreRepairs {
		p.linef("The search for repairs stopped at its bound; try others with --controllable or --goal.")
	}
}
