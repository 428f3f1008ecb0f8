package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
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

// A destination is the flags that say what to write, and where.
type destination struct {
	cmd          *cobra.Command
	formats      []string
	format, path string
}

func withDestination(cmd *cobra.Command, names []string) *destination {
	d := &destination{cmd: cmd, formats: names}
	cmd.Flags().StringVar(&d.format, "to", "", "the `format` to write: "+strings.Join(names, ", ")+" (default: the extension of -o)")
	cmd.Flags().StringVarP(&d.path, "output", "o", "", "the `path` to write to (default: standard output)")
	return d
}

func (d *destination) given() bool {
	return d.cmd.Flags().Changed("to") || d.cmd.Flags().Changed("output")
}

func (d *destination) isStdout() bool { return d.path == "" || d.path == "-" }

// validate settles the format, before any long work.
func (d *destination) validate() error {
	expected := "expected --to with one of " + strings.Join(d.formats, ", ")
	typed := d.format
	if typed == "" {
		d.format = filepath.Ext(d.path)
	}
	d.format = formats.ForExtension(strings.ToLower(strings.TrimPrefix(d.format, ".")))
	switch {
	case slices.Contains(d.formats, d.format):
		return nil
	case typed == "":
		return fmt.Errorf("%s; see %s --help", expected, d.cmd.CommandPath())
	}
	return fmt.Errorf("%s, found %q", expected, typed)
}

func (d *destination) write(fill func(io.Writer) error) error {
	if d.isStdout() {
		return fill(d.cmd.OutOrStdout())
	}
	return replaceFiles(newFile{d.path, fill})
}

// writeModel writes to a folder when the path names one, or the format needs several files.
func (d *destination) writeModel(s *engine.Scenario) error {
	files, warnings, err := s.Export(d.format)
	if err != nil {
		return err
	}
	if len(files) > 1 && d.isStdout() {
		return fmt.Errorf("a .%s file holds one automaton, and there are %d: name a folder for them with -o", d.format, len(files))
	}
	printDiagnostics(d.cmd, warnings, "warning: ")
	if len(files) == 1 && (d.isStdout() || !namesFolder(d.path)) {
		return d.write(content(files[0].Data))
	}
	var inFolder []newFile
	for _, f := range files {
		inFolder = append(inFolder, newFile{filepath.Join(d.path, f.Name), content(f.Data)})
	}
	if err := replaceInFolder(d.path, inFolder); err != nil {
		return err
	}
	for _, f := range inFolder {
		d.cmd.PrintErrln("wrote", printable(f.path))
	}
	return nil
}
