package cli

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/plural"
)

// writeGuards is supcon --guards.
func writeGuards(in *input, out *destination) error {
	if out.format == "" && !namesFormat(out.path) {
		out.format = "leash"
	}
	if err := out.validate(); err != nil || out.format != "leash" {
		return errors.New("--guards writes only scenario text: expected --to leash, or a name for -o that ends in .leash")
	}
	s, err := in.load()
	if err != nil {
		return err
	}
	guards, err := s.Guards(in.cmd.Context(), in.limits)
	if err != nil {
		return err
	}
	printDiagnostics(in.cmd, guards.Supervisor.Warnings, "warning: ")
	if err := out.write(content([]byte(guards.Text))); err != nil {
		return err
	}
	// Standard output is the guards' alone.
	if out.isStdout() {
		in.cmd.SetOut(in.cmd.ErrOrStderr())
	}
	return in.answer(guards.Supervisor.Report(), func(p *page) {
		describeClassical(p, guards.Supervisor, true)
		p.linef("It is the one for the marked states, and restricts %s.", plural.Of(guards.Events, "event"))
	})
}

// namesFormat reports whether a path ends like a file of one of the formats that are written.
func namesFormat(path string) bool {
	return slices.Contains(formats.Writing(), strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
}
