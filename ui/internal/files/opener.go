package files

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/plural"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

// longestPaste bounds the editor's text that is looked at for another tool's format.
const longestPaste = 1 << 20

var tooLarge = fmt.Sprintf("The file is larger than the limit of %d MB. On the command line, --max-file-size raises it.", engine.MaxFileSize)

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
		name := e.Name
		for n := 2; o.has(e.Name); n++ {
			e.Name = fmt.Sprintf("%s (%d)", name, n)
		}
		o.entries = append(o.entries, e)
	}
	o.shown = o.shown || len(o.entries) > 1 || !strings.HasSuffix(o.entries[0].Name, ".leash")
	o.convert()
}

func (o *opener) has(name string) bool {
	return slices.ContainsFunc(o.entries, func(e *entry) bool { return e.Name == name })
}

const currentName = "Current scenario"

func (o *opener) addCurrent() {
	o.add(&entry{File: engine.File{Name: currentName, Data: []byte(o.session.Text)}})
}

func (o *opener) canAddCurrent() bool {
	return strings.TrimSpace(o.session.Text) != "" && !o.has(currentName)
}

func (o *opener) remove(e *entry) {
	o.entries = slices.DeleteFunc(o.entries, func(other *entry) bool { return other == e })
	if len(o.entries) == 0 {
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
	o.busy = len(readable) > 0
	if !o.busy {
		o.result = service.Opened{}
		o.shown = true
		return
	}
	args := service.OpenArgs{BlockAbsent: o.blockAbsent, SeeAll: o.seeAll}
	for _, e := range readable {
		args.Files = append(args.Files, e.File)
	}
	o.request = session.Ask(o.session, service.OpOpen, args, func(result service.Opened, err error) {
		o.result = result
		o.busy = false
		o.failure = ""
		if err != nil {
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
