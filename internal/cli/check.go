package cli

import (
	"github.com/spf13/cobra"

	"github.com/leash-des/leash/internal/plural"
)

func newCheck() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Read a scenario and count its parts, without composing it",
		Example: `  leash check robot.leash
  leash check machine.gen --spec buffer.gen --json`,
	}
	withInput(cmd, func(in *input) error {
		s, err := in.load()
		if err != nil {
			return err
		}
		summary := s.Summary()
		return in.answer(summary, func(p *page) {
			for _, c := range summary.Components {
				p.linef("%s %s\t%s, %s", c.Kind, c.Name, plural.Of(c.States, "state"), plural.Of(c.Transitions, "transition"))
			}
			p.linef("%s, %d controllable", plural.Of(summary.Events, "event"), summary.Controllable)
			for i, goal := range summary.Goals {
				p.linef("goal %s", goal)
				p.linef("  # %s", summary.Words[i])
			}
		})
	})
	return cmd
}
