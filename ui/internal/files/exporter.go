package files

import (
	"errors"
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/filename"
	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// A subject is something to export.
type subject struct {
	what, label, note string
	// suffix tells its file from the model's.
	suffix  string
	formats []string
}

var modelFormats = formats.Writing(formats.Model)

var subjects = []subject{
	{service.ExportModel, "Model", "The components, as they are in the editor", "", modelFormats},
	{service.ExportSupconGoal, "Classical supervisor for the goal", "One automaton that keeps the goal reachable", "-supervisor", modelFormats},
	{service.ExportSupconMarked, "Classical supervisor for the marked states", "The textbook supcon; it ignores the goal", "-supcon", modelFormats},
	{service.ExportGoal, "Goal automaton", "The minimal automaton of the goal's good prefixes", "-goal", formats.Writing(formats.Goal)},
	{service.ExportRanks, "Ranks and transitions", "Enough to run the on-line supervisor elsewhere", "-ranks", formats.Writing(formats.Ranks)},
}

// formatNote says what a file of a format holds.
func formatNote(name string) string {
	f := formats.Named(name)
	note := capitalised(f.Note) + "."
	if f.Several {
		note += " Several components come as a zip archive, with a file for each."
	}
	return note
}

// An exporter is the state of the export dialog.
type exporter struct {
	session *session.Session

	shown   bool
	subject subject
	format  string

	busy bool
	// saved names the file that was last downloaded, and warnings say what it lacks.
	saved            string
	warnings, errors []engine.Diagnostic
	request          session.Request
}

// subjects lists what the scenario has to export.
func (x *exporter) subjects() []subject {
	return slices.DeleteFunc(slices.Clone(subjects), func(s subject) bool {
		switch s.what {
		case service.ExportSupconGoal:
			return x.session.HasEstimates() || x.session.IsOngoing() || x.session.LacksGoal()
		case service.ExportGoal:
			return x.session.IsOngoing() || x.session.LacksGoal()
		case service.ExportRanks:
			return x.session.LacksGoal()
		}
		return false
	})
}

func (x *exporter) show() {
	x.shown = true
	if !slices.ContainsFunc(x.subjects(), func(s subject) bool { return s.what == x.subject.what }) {
		x.choose(subjects[0], "")
	}
}

func (x *exporter) close() {
	x.shown = false
	x.forget()
}

func (x *exporter) forget() {
	x.request.Cancel()
	x.busy, x.saved, x.warnings, x.errors = false, "", nil, nil
}

// cancel hands the focus on, since its button goes with the work.
func (x *exporter) cancel() {
	x.forget()
	browser.Focus(".export-files .primary")
}

// choose keeps the format if the subject has it.
func (x *exporter) choose(s subject, format string) {
	x.subject, x.format = s, s.formats[max(slices.Index(s.formats, format), 0)]
	x.forget()
}

func (x *exporter) run() {
	x.forget()
	// Text is saved as it is, errors and all.
	if x.subject.what == service.ExportModel && x.format == "leash" {
		x.save(service.Export{Extension: x.format, Data: []byte(x.session.Text)})
		return
	}
	x.busy = true
	x.request = session.Ask(x.session, service.OpExport, service.ExportArgs{What: x.subject.what, Format: x.format}, func(result service.Export, err error) {
		x.busy = false
		if failure, ok := errors.AsType[*service.Failure](err); ok && len(failure.Diagnostics) > 0 {
			x.errors = failure.Diagnostics
		} else if err != nil {
			x.errors = []engine.Diagnostic{{Message: err.Error()}}
		} else {
			x.save(result)
		}
	})
}

func (x *exporter) save(file service.Export) {
	x.saved = filename.Slug(x.session.Outline.Title) + x.subject.suffix + "." + file.Extension
	x.warnings = file.Warnings
	browser.Download(x.saved, "application/octet-stream", file.Data)
}
