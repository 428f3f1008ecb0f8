package cli

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

func newVerify() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify FILE... [--supervisor FILE]",
		Short: "Check that a model is controllable, nonblocking and safe",
		Long: `Verify checks the model as it stands, and ignores the goal. For each property
that fails it gives a shortest trace, and the exit status is 1.

With --supervisor, that file's components join as specs. Verify then also checks
that they allow all that the classical supervisor does and, with hidden events or
choices, that they do not depend on what cannot be seen.`,
		Example: `  leash verify machine.gen --spec buffer.gen
  leash verify factory.leash --supervisor mine.leash`,
	}
	supervisor := cmd.Flags().String("supervisor", "", "a `file` with a supervisor to check, in any format")
	withInput(cmd, func(in *input) error {
		v, err := verification(in, *supervisor)
		if err != nil {
			return err
		}
		printDiagnostics(cmd, v.Warnings, "warning: ")
		err = in.answer(v, func(p *page) { describeVerification(p, v) })
		if err == nil && !v.Holds() {
			return errNo
		}
		return err
	})
	return cmd
}

func verification(in *input, supervisor string) (*engine.Verification, error) {
	if supervisor == "" && in.cmd.Flags().Changed("supervisor") {
		return nil, errors.New("--supervisor is empty")
	}
	if supervisor == "-" && slices.Contains(in.paths(), "-") {
		return nil, errStdinTwice
	}
	s, err := in.load()
	if err != nil {
		return nil, err
	}
	if supervisor == "" {
		return s.Verify(in.cmd.Context(), in.limits)
	}
	file, err := readFile(in.cmd, supervisor, in.overrides.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return s.VerifySupervisor(in.cmd.Context(), file, in.limits)
}

func describeVerification(p *page, v *engine.Verification) {
	describeCheck(p, "Controllable", &v.Controllable)
	describeCheck(p, "Nonblocking", &v.Nonblocking)
	describeCheck(p, "Safe", &v.Safe)
	describeCheck(p, "Maximal", v.Maximal)
	describeCheck(p, "Observable", v.Observable)
	p.linef("The %s engine was used.", v.Engine)
}

func describeCheck(p *page, name string, c *engine.Check) {
	switch {
	case c == nil:
		return
	case c.Holds:
		p.linef("%s: yes", name)
	default:
		p.linef("%s: no", name)
	}
	if len(c.Trace) > 0 {
		p.linef("  Trace: %s", sequence(c.Trace))
	}
	if len(c.LookAlike) > 0 {
		p.linef("  Looks like: %s", sequence(c.LookAlike))
	}
	if c.Text != "" {
		p.linef("  %s", c.Text)
	}
}
