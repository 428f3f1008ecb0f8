package files

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/plural"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/kit"
	"github.com/leash-des/leash/ui/internal/session"
)

// longestPaste bounds the editor's text that is looked at for another tool's format.
const longestPaste = 1 << 20

var tooLarge = fmt.Sprintf("The file is larger than the limit of %d MB. On the command line, --max-file-size raises it.", engine.MaxFileSize)

// An entry is one file in the dialog.
type entry struct {
	engine.File
	service.OpenedFile
	// unreadable says why the browser did not hand the file over.
	unreadable string
}

// An opener holds files until they replace the document. The session's
// listeners keep the document that was open.
type opener struct {
	session     *session.Session
	entries     []*entry
	blockAbsent bool
	// seeAll drops that events are unobservable.
	seeAll bool
	goal   string
	// typed is set once the goal is the user's own, and no starter may replace it.
	typed bool

	result  service.Opened
	failure string
	busy    bool
	// shown is false until it is known that there is something to ask.
	shown   bool
	request session.Request
}

func newOpener(s *session.Session) *opener {
	o := &opener{session: s}
	s.Listen(func(change session.Change) {
		if change == session.Failed && len(s.Text) < longestPaste && strings.Count(s.Text, "\n") > 1 {
			o.offerConversion()
		}
	})
	return o
}

// offerConversion helps whoever has pasted another tool's file into the editor.
func (o *opener) offerConversion() {
	if _, format, err := (engine.File{Data: []byte(o.session.Text)}).Decode(); err == nil && format != "leash" {
		o.session.Notify(session.Notice{Text: "This text looks like a " + formats.Named(format).Tool + " file.", Action: "Convert", Do: o.addCurrent})
	}
}

// add takes more files, and gives each a name of its own.
func (o *opener) add(entries ...*entry) {
	for _, e := range entries {
		for name, n := e.Name, 2; slices.ContainsFunc(o.entries, func(other *entry) bool { return other.Name == e.Name }); n++ {
			e.Name = fmt.Sprintf("%s (%d)", name, n)
		}
		o.entries = append(o.entries, e)
	}
	o.shown = o.shown || len(o.entries) > 1 || !strings.HasSuffix(o.entries[0].Name, ".leash")
	o.convert()
}

const currentName = "Current scenario"

func (o *opener) addCurrent() {
	o.add(&entry{File: engine.File{Name: currentName, Data: []byte(o.session.Text)}})
}

func (o *opener) canAddCurrent() bool {
	return strings.TrimSpace(o.session.Text) != "" && !slices.ContainsFunc(o.entries, func(e *entry) bool { return e.Name == currentName })
}

func (o *opener) remove(e *entry) {
	if o.entries = slices.DeleteFunc(o.entries, func(other *entry) bool { return other == e }); len(o.entries) == 0 {
		o.close()
		return
	}
	o.convert()
}

func (o *opener) close() {
	o.request.Cancel()
	*o = opener{session: o.session}
}

func (o *opener) setKind(e *entry, kind string) {
	e.Plant, e.Spec = kind == "Plant", kind == "Spec"
	o.convert()
}

func (o *opener) setBlockAbsent(block bool) {
	o.blockAbsent = block
	o.convert()
}

func (o *opener) setSeeAll(all bool) {
	o.seeAll = all
	o.convert()
}

func (o *opener) setGoal(goal string) { o.goal, o.typed = goal, true }

func (o *opener) convert() {
	readable := slices.DeleteFunc(slices.Clone(o.entries), func(e *entry) bool { return e.unreadable != "" })
	o.request.Cancel()
	if o.busy = len(readable) > 0; !o.busy {
		o.result, o.shown = service.Opened{}, true
		return
	}
	args := service.OpenArgs{BlockAbsent: o.blockAbsent, SeeAll: o.seeAll}
	for _, e := range readable {
		args.Files = append(args.Files, e.File)
	}
	o.request = session.Ask(o.session, service.OpOpen, args, func(result service.Opened, err error) {
		if o.result, o.busy, o.failure = result, false, ""; err != nil {
			o.failure = err.Error()
		}
		for i, described := range result.Files {
			readable[i].OpenedFile = described
		}
		if !o.typed && len(result.Starters) > 0 {
			o.goal = result.Goal
		}
		// One scenario, with a goal and no fault, leaves nothing to ask.
		if !o.shown && len(result.Summary.Goals) > 0 && len(result.Warnings) == 0 {
			o.open()
		} else {
			o.shown = true
		}
	})
}

func (o *opener) ready() bool {
	return !o.busy && o.result.Text != "" && !slices.ContainsFunc(o.entries, func(e *entry) bool { return e.unreadable != "" })
}

func (o *opener) open() {
	if !o.ready() {
		return
	}
	text := o.result.Text
	if goal := strings.TrimPrefix(strings.TrimSpace(o.goal), "goal "); goal != "" && len(o.result.Starters) > 0 {
		text = service.WithGoal(text, goal)
	}
	o.close()
	o.session.Open(session.Document{Text: text, Seed: engine.DefaultSeed})
}

// hasTCTSpec reports whether there is a choice to make about absent events.
func (o *opener) hasTCTSpec() bool {
	return slices.ContainsFunc(o.entries, func(e *entry) bool { return e.Format == "ads" && e.Spec })
}

// about returns the messages about one file or, for nil, those about none.
func (o *opener) about(e *entry, list []engine.Diagnostic) []engine.Diagnostic {
	return slices.DeleteFunc(slices.Clone(list), func(d engine.Diagnostic) bool {
		return e == nil && d.File != "" || e != nil && d.File != e.Name
	})
}

func (o *opener) status() string {
	switch summary := o.result.Summary; {
	case o.busy:
		return "Reading…"
	case len(o.result.Errors) > 0 && o.ready():
		return "You can mend the errors in the editor."
	case !o.ready():
		return "Remove the files with errors, or mend them and add them again."
	default:
		return fmt.Sprintf("%s, %s (%d controllable)", plural.Of(len(summary.Components), "component"), plural.Of(summary.Events, "event"), summary.Controllable)
	}
}

// savedKind returns the kind that the file's automata have by themselves.
func (e *entry) savedKind() string {
	has := func(kind string) bool {
		return slices.ContainsFunc(e.Components, func(c engine.Component) bool { return c.Kind == kind })
	}
	switch {
	case has("plant") && has("spec"):
		return "As saved"
	case has("spec"):
		return "Spec"
	}
	return "Plant"
}

func (e *entry) kinds() []string {
	if saved := e.savedKind(); saved != "Plant" && saved != "Spec" {
		return []string{saved, "Plant", "Spec"}
	}
	return []string{"Plant", "Spec"}
}

func (e *entry) kind() string {
	switch {
	case e.Spec:
		return "Spec"
	case e.Plant:
		return "Plant"
	}
	return e.savedKind()
}

// describe says whose file it is, and what it holds.
func (e *entry) describe() string {
	tool := formats.Named(e.Format).Tool
	if e.Part && e.Format == "cif" {
		return tool + " · imported by another file"
	}
	if e.Part {
		return tool + " · a module that another file uses"
	}
	if len(e.Components) == 0 {
		return tool
	}
	states, transitions := 0, 0
	for _, c := range e.Components {
		states, transitions = states+c.States, transitions+c.Transitions
	}
	holds := e.Components[0].Name
	if len(e.Components) > 1 {
		holds = plural.Of(len(e.Components), "component")
	}
	return fmt.Sprintf("%s · %s · %s, %s", tool, holds, plural.Of(states, "state"), plural.Of(transitions, "transition"))
}

// sentence starts a message with a capital, or with its line.
func sentence(d engine.Diagnostic) string {
	if d.Line > 0 {
		return fmt.Sprintf("Line %d: %s", d.Line, d.Message)
	}
	return kit.Capital(d.Message)
}

// excerpt returns the part of a line around the place that a message is about.
func excerpt(d engine.Diagnostic) string {
	const before, width = 30, 110
	line := []rune(d.Source)
	start := min(max(d.Column-1-before, 0), len(line))
	return strings.TrimSpace(string(line[start:min(start+width, len(line))]))
}
