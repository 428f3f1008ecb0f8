package files

import (
	"slices"

	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/kit"
	"github.com/leash-des/leash/ui/internal/panel"
	"github.com/leash-des/leash/ui/internal/session"
)

// A subject is something to export.
type subject struct {
	what, label, note string
	// suffix tells its file from the model's.
	suffix  string
	formats []string
}

// exportPicture is the one subject that the page makes itself, since only it knows the layout.
const exportPicture = "picture"

var modelFormats = formats.Writing(formats.Model)

var subjects = []subject{
	{service.ExportModel, "Model", "The components, as they are in the editor", "", modelFormats},
	{exportPicture, "Picture for LaTeX", "A diagram, map or chart, as the page shows it", "", []string{"tikz"}},
	{service.ExportController, "Controller in C or Python", "The on-line supervisor, with its schedule", "", formats.Writing(formats.Controller)},
	{service.ExportSupconGoal, "Classical supervisor for the goal", "One automaton that keeps the goal reachable", "-supervisor", modelFormats},
	{service.ExportSupconMarked, "Classical supervisor for the marked states", "The textbook supcon; it ignores the goal", "-supcon", modelFormats},
	{service.ExportGuards, "Classical supervisor as guards", "The same, as a condition for each event", "-guards", []string{"leash"}},
	{service.ExportGoal, "Goal automaton", "The minimal automaton of the goal's good prefixes", "-goal", formats.Writing(formats.Goal)},
	{service.ExportRanks, "Ranks and transitions", "Enough to run the on-line supervisor elsewhere", "-ranks", formats.Writing(formats.Ranks)},
}

// formatNote says what a file of the chosen format holds.
func (x *exporter) formatNote() string {
	if x.subject.what == exportPicture {
		return "TikZ, or pgfplots for a chart. The list holds the pictures that are on the page now."
	}
	if x.subject.what == service.ExportGuards {
		return "One spec that reads the model's states and variables. It goes beside the model."
	}
	f := formats.Named(x.format)
	note := kit.Capital(f.Note) + "."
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
	// name is what was typed for a controller's file.
	name string
	// pictures holds those that were on the page when the dialog opened, and picture the chosen one's index.
	pictures []panel.Picture
	picture  int

	making
}

// subjects lists what the scenario has to export.
func (x *exporter) subjects() []subject {
	return slices.DeleteFunc(slices.Clone(subjects), func(s subject) bool {
		switch s.what {
		case service.ExportSupconGoal:
			return x.session.HasEstimates() || x.session.IsOngoing() || x.session.LacksGoal()
		case service.ExportGoal:
			return x.session.IsOngoing() || x.session.LacksGoal()
		case service.ExportGuards:
			return !x.session.CanGuard()
		case exportPicture:
			return len(x.pictures) == 0
		case service.ExportRanks, service.ExportController:
			return x.session.LacksGoal()
		}
		return false
	})
}

func (x *exporter) show() {
	x.shown = true
	x.pictures = panel.Pictures()
	x.picture = 0
	if !slices.ContainsFunc(x.subjects(), func(s subject) bool { return s.what == x.subject.what }) {
		x.subject = subjects[0]
		x.format = ""
	}
	x.choose(x.subject, x.format)
}

func (x *exporter) close() {
	x.shown = false
	x.forget()
}

// cancel hands the focus on, since its button goes with the work.
func (x *exporter) cancel() {
	x.forget()
	browser.Focus(".export-files .primary")
}

// choose keeps the format if the subject has it.
func (x *exporter) choose(s subject, format string) {
	x.subject = s
	x.format = s.formats[max(slices.Index(s.formats, format), 0)]
	x.prepare()
}
