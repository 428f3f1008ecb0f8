// Package cli is the leash command, with one file a subcommand.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

// Exit statuses.
const (
	exitDone = 0
	exitNo   = 1
	exitBad  = 2
)

// errNo ends a command that has printed its answer, and the answer is no.
var errNo = errors.New("the answer is no")

// Main runs the command with its arguments, and returns the exit status.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(ctx)
	var refused *engine.Error
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNo):
		return exitNo
	case errors.Is(err, engine.ErrUnsolvable):
		cmd.PrintErrf("%v. Run leash solve to see why.\n", err)
		return exitNo
	case errors.As(err, &refused):
		printDiagnostics(cmd, refused.Diagnostics, "")
	default:
		cmd.PrintErrln("leash:", err)
	}
	return exitBad
}

func newRoot() *cobra.Command {
	serve := newServe()
	root := &cobra.Command{
		Use:   "leash",
		Short: "On-line permissive supervisory control for co-safe LTL goals",
		Long: `Leash ranks every state of a plant by its guaranteed distance to a goal, then
supervises on a leash that shortens with time: permissive at first, yet certain
to finish. With no command, it serves the playground.

Exit status: 0 done; 1 the answer is no; 2 bad input, or a limit.`,
		Example: `  leash
  leash solve robot.leash
  leash analyze robot.leash --permissiveness 'deadline 20'`,
		Version:       version(),
		RunE:          serve.RunE,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.Flags().AddFlagSet(serve.Flags())
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(serve, newCheck(), newSolve(), newRun(), newStep(), newWhy(), newAnalyze(), newSweep(), newSupcon(), newVerify(), newConvert(), newPackage(), newDFA())
	return root
}
