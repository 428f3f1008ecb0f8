package cli

import (
	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

func newSupcon() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "supcon FILE...",
		Short: "Compute the classical supervisor, for the goal or for the marked states",
		Example: `  leash supcon robot.leash
  leash supcon --marked machine.gen --spec buffer.gen --to gen -o supervisor.gen`,
	}
	marked := cmd.Flags().Bool("marked", false, "the textbook operation: keep a marked state reachable, and ignore the goal")
	out := withDestination(cmd, modelFormats)
	withInput(cmd, func(in *input) error {
		if out.given() {
			if err := out.validate(); err != nil {
				return err
			}
		}
		c, err := classical(in, *marked)
		if err != nil {
			return err
		}
		if out.given() {
			if err := writeClassical(c, out); err != nil {
				return err
			}
		}
		err = in.answer(c, func(p *page) { describeClassical(p, c, *marked) })
		if err == nil && c.Size.States == 0 {
			return errNo
		}
		return err
	})
	return cmd
}

func classical(in *input, marked bool) (*engine.Classical, error) {
	if marked {
		s, err := in.load()
		if err != nil {
			return nil, err
		}
		return s.SupconMarked(in.cmd.Context(), in.limits)
	}
	solution, err := in.solve()
	if err != nil {
		return nil, err
	}
	return solution.Supcon(in.cmd.Context())
}

func writeClassical(c *engine.Classical, out *destination) error {
	if c.Size.States == 0 {
		out.cmd.PrintErrln("Nothing is written: an empty supervisor has no initial state.")
	} else if err := out.writeModel(c.Scenario()); err != nil {
		return err
	}
	// Standard output is the model's alone.
	if out.isStdout() {
		out.cmd.SetOut(out.cmd.ErrOrStderr())
	}
	return nil
}

func describeClassical(p *page, c *engine.Classical, marked bool) {
	if c.Size.States == 0 {
		p.linef("The classical supervisor is empty: 0 states, 0 transitions.")
		return
	}
	p.linef("The classical supervisor has %s.", size(c.Size))
	if c.Loop != nil {
		p.linef("It keeps the goal reachable, but allows a loop that never gets there: %s", playText(*c.Loop))
	} else if !marked {
		p.linef("It has no loop before the goal, so all its runs get there.")
	}
}
