package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/formats"
)

var modelFormats = formats.Writing(formats.Model)

// convertHelp lists what is read, and what is written.
func convertHelp() string {
	help := "Convert joins the files of " + formats.Tools() + ",\nand writes one of:\n"
	for _, name := range formats.Writing() {
		f := formats.Named(name)
		help += fmt.Sprintf("\n  %-7s %s", name, f.Note)
		if f.Several {
			help += "; for several components, -o names a folder"
		}
	}
	return help
}

func newConvert() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE... --to FORMAT",
		Short: "Write a model in another format, or its goal automaton, ranks or controller",
		Long:  convertHelp(),
		Example: `  leash convert machine.gen --spec buffer.gen --to leash
  leash convert robot.leash --to gen -o robot/
  leash convert line.leash --set N=2 --expand
  leash convert robot.leash -o ranks.csv
  leash convert robot.leash --to c -o sup.h`,
	}
	out := withDestination(cmd, formats.Writing())
	expand := cmd.Flags().Bool("expand", false, "write scenario text with its loops and braces written out")
	withInput(cmd, func(in *input) error {
		if *expand && out.format == "" && out.isStdout() {
			out.format = "leash"
		}
		if err := out.validate(); err != nil {
			return err
		}
		holds := formats.Named(out.format).Writes
		if holds == formats.Ranks {
			return writeRanks(in, out)
		}
		if holds == formats.Controller {
			return writeController(in, out)
		}
		s, err := in.load()
		if err != nil {
			return err
		}
		if *expand && out.format == "leash" {
			// The other formats have no loops to begin with.
			if s, err = engine.Parse(s.Expanded()); err != nil {
				return err
			}
		}
		if holds == formats.Model {
			return out.writeModel(s)
		}
		a, err := s.Automaton(cmd.Context(), in.limits)
		if err != nil {
			return err
		}
		return out.write(a.WriteHOA)
	})
	return cmd
}

// writeRanks writes the table even when no supervisor exists, since it shows why.
func writeRanks(in *input, out *destination) error {
	solution, err := in.solve()
	if err != nil {
		return err
	}
	err = out.write(func(w io.Writer) error { return solution.WriteRanks(in.cmd.Context(), w, out.format) })
	if err == nil && !solution.Result().Solvable {
		return engine.ErrUnsolvable
	}
	return err
}

// writeController takes the prefix of a header's names from the name of its file.
func writeController(in *input, out *destination) error {
	solution, err := in.solve()
	// The usual example would make a controller that stops at the first marked state.
	if refused, ok := errors.AsType[*engine.Error](err); ok && refused.Diagnostics[0].Option == "Goal" {
		return errors.New("there is no goal: give one with --goal. For the classical supervisor, write its guards with supcon --guards, " +
			"and convert the model together with them, with --goal 'G true'")
	}
	if err != nil {
		return err
	}
	name := filepath.Base(out.path)
	program, err := solution.Controller(in.cmd.Context(), out.format, strings.TrimSuffix(name, filepath.Ext(name)))
	if err != nil {
		return err
	}
	return out.write(content(program))
}
