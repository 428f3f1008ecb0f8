package cli

import (
	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

func newSupcon() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "supcon FILE...",
		Short: "Compute the classical supervisor, for the goal or for the marked states",
		Long: `Supcon computes the classical supervisor for the goal. With --marked, or when
the model has no goal, it computes the one for the marked states.`,
		Example: `  leash supcon robot.leash
  leash supcon --marked machine.gen --spec buffer.gen --to gen -o supervisor.gen
  leash supcon --guards factory.leash -o guards.leash`,
	}
	marked := cmd.Flags().Bool("marked", false, "the textbook operation: keep a marked state reachable, and ignore the goal")
	guards := cmd.Flags().Bool("guards", false, "write the supervisor of --marked as a guard for each event that it restricts")
	out := withDestination(cmd, modelFormats)
	withInput(cmd, func(in *input) error {
		if *guards {
			return writeGuards(in, out)
		}
		if out.given() {
			if err := out.validate(); err != nil {
				return err
			}
		}
		c, marked, err := classical(in, *marked)
		if err != nil {
			return err
		}
		if out.given() {
			if err := writeClassical(c, out); err != nil {
				return err
			}
		}
		err = in.answer(c.Report(), func(p *page) {
			describeClassical(p, c, marked)
			p.linef("The %s engine was used.", c.Report().Engine)
		})
		if err == nil && c.Size.States == 0 {
			return errNo
		}
		return err
	})
	return cmd
}

// classical also reports whether the supervisor is that for the marked states.
func classical(in *input, marked bool) (*engine.Classical, bool, error) {
	s, err := in.load()
	if err != nil {
		return nil, false, err
	}
	if !marked && len(s.Summary().Goals) == 0 {
		in.cmd.PrintErrln("There is no goal, so this is the supervisor for the marked states, as with --marked.")
		marked = true
	}

	if marked {
		c, err := s.SupconMarked(in.cmd.Context(), in.limits)
		if err == nil {
			printDiagnostics(in.cmd, c.Warnings, "warning: ")
		}
		return c, true, err
	}
	solution, err := in.solveScenario(s)
	if err != nil {
		return nil, false, err
	}
	c, err := extras.NumberedSupcon(in.cmd.Context(), solution)
	return c, false, err
}

func writeClassical(c *engine.Classical, out *destination) error {
	automaton, err := c.Export(out.cmd.Context())
	if err != nil {
		return err
	}
	if automaton == nil {
		out.cmd.PrintErrln("Nothing is written: an empty supervisor has no initial state.")
	} else if err := out.writeModel(automaton); err != nil {
		return err
	}
	// Standard output is the model's alone.
	if out.isStdout() {
		out.cmd.SetOut(out.cmd.ErrOrStderr())
	}
	return nil
}

func describeClassical(p *page, c *engine.Classical, marked bool) {
	report := c.Report()
	aim := "the goal"
	if marked {
		aim = "a marked state"
	}
	if c.Size.States == 0 {
		p.linef("The classical supervisor is empty: 0 states, 0 transitions.")
		if play := c.Explanation.Play; len(play.Events) > 0 {
			p.linef("If a supervisor heads for %s, the plant can force: %s", aim, playText(play))
		}
		p.linef("%s", c.Explanation.Text)
		describeLookAlikes(p, c.Explanation.LookAlike)
		return
	}
	if c.Estimates.States > 0 {
		p.linef("The supremal controllable, normal and nonblocking supervisor has %s.", observerSize(c.Estimates))
		p.linef("With the plant it makes a closed loop of %s.", size(report.Size))
		return
	}
	p.linef("The classical supervisor has %s.", size(report.Size))
	if c.Setup.States > 0 {
		p.linef("That leaves out the set-up phase, in which it chooses the start: %s.", size(report.Setup))
	}
	if c.Loop != nil {
		p.linef("It keeps the goal reachable, but allows a loop that never gets there: %s", playText(*c.Loop))
	} else if !marked {
		p.linef("It has no loop before the goal, so all its runs get there.")
	}
}
