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
