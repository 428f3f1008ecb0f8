package cli

import (
	"bufio"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

func newStep() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "step FILE...",
		Short: "Be the supervisor in a control loop, in JSON lines",
		Long: `Step prints the state and the control pattern as a line of JSON, and another for
each event name on standard input. An unknown, unobservable, impossible or disabled
event gets {"error":"..."} and changes nothing.`,
		Example: `  leash step robot.leash --why
  printf 'go1\ngo2\n' | leash step robot.leash`,
	}
	why := cmd.Flags().Bool("why", false, "add to each line why each event is on or off, and what is left to do")
	withInput(cmd, func(in *input) error {
		if slices.Contains(in.paths(), "-") {
			return errors.New("step reads events from standard input, so the scenario must come from a file")
		}
		solution, err := in.solve()
		if err == nil && *why {
			solution, err = extras.Numbered(cmd.Context(), solution)
		}
		if err != nil {
			return err
		}
		v, err := solution.Supervisor()
		if err != nil {
			return errors.Join(writeJSON(cmd.OutOrStdout(), refusal{err.Error()}), err)
		}
		if *why {
			return controlLoop(cmd, v, func() any { return exactReasons(solution, reasonsOf(v)) })
		}
		return controlLoop(cmd, v, func() any { return v.Current() })
	})
	return cmd
}

type refusal struct {
	Error string `json:"error"`
}

func controlLoop(cmd *cobra.Command, v *engine.Supervisor, status func() any) error {
	if err := writeJSON(cmd.OutOrStdout(), status()); err != nil {
		return err
	}
	lines := bufio.NewScanner(cmd.InOrStdin())
	lines.Buffer(nil, engine.MaxFileSize<<20)
	for lines.Scan() {
		event := strings.TrimSpace(lines.Text())
		if event == "" {
			continue
		}
		var line any
		if err := v.Step(event); err != nil {
			line = refusal{err.Error()}
		} else {
			line = status()
		}
		if err := writeJSON(cmd.OutOrStdout(), line); err != nil {
			return err
		}
	}
	return lines.Err()
}
