package panel

import (
	"strconv"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/session"
)

// maxListed bounds the problems and the goals listed under the editor.
const maxListed = 50

// blank is the text of a new model, which opens ready to draw.
const blank = "title New model\n\nplant Machine {\n}\n"

// starter shows one line of each kind that a first model needs.
const starter = `title New model

# Events that the supervisor cannot disable.
uncontrollable finish

# A transition is FROM -> TO : EVENT.
plant Machine {
  initial idle
  idle -> idle : wait
  idle -> busy : start
  busy -> done : finish
}

# F reads "eventually".
goal F Machine.done
`

// Editor is the scenario's text, with its problems and its goals as parsed.
type Editor struct {
	Session *session.Session
	// Embedded leaves out New, since an embed has no library to keep the old model in.
	Embedded bool

	problems []problem
	// What the element was last given, so that a step does not pay for it again.
	given edition
}

type edition struct {
	text             string
	serial, revision int
}

// A problem is a diagnostic as <leash-editor> takes it.
type problem struct {
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndColumn int    `json:"endColumn"`
	Message   string `json:"message"`
	Severity  string `json:"severity"`
}

func (p problem) String() string {
	text := map[string]string{"error": "Error", "warning": "Warning"}[p.Severity]
	if p.Line > 0 {
		text += ", line " + strconv.Itoa(p.Line)
	}
	return text
}

// Compute runs before each render.
func (c *Editor) Compute() {
	s := c.Session
	diagnostics, severity := s.Diagnostics, "error"
	if s.Trouble == nil && s.Verdict != nil {
		diagnostics, severity = s.Verdict.Warnings, "warning"
	}
	c.problems = []problem{}
	for _, d := range diagnostics[:min(len(diagnostics), maxListed)] {
		c.problems = append(c.problems, problem{d.Line, d.Column, d.EndColumn, d.Message, severity})
	}
}

func (c *Editor) goals() []engine.Goal {
	goals := c.Session.Outline.Goals
	return goals[:min(len(goals), maxListed)]
}

func (c *Editor) attach(element js.Value) {
	s := c.Session
	now := edition{s.Text, s.Serial, s.Revision}
	if now == c.given {
		return
	}
	element.Set("text", s.Text)
	element.Set("documentKey", strconv.Itoa(s.Serial))
	if now.revision != c.given.revision || now.serial != c.given.serial {
		browser.SetJSON(element, "diagnostics", c.problems)
		browser.SetJSON(element, "names", s.Outline)
	}
	c.given = now
}

func (c *Editor) startNew() {
	c.Session.Open(session.Document{Text: blank, Seed: engine.DefaultSeed, View: session.Drawing})
	browser.Focus("leash-drawing")
}

func (c *Editor) edited(event vugu.DOMEvent) { c.Session.Type(event.PropString("detail")) }

// callEditor calls a method of the editor, if there is one. It waits for the
// render, since the editor may answer with events of its own.
func callEditor(method string, args ...any) {
	render.After(func() {
		if editor := browser.Find("leash-editor"); editor.Truthy() {
			editor.Call(method, args...)
		}
	})
}

func reveal(line, column int) {
	if line > 0 {
		callEditor("reveal", line, max(column, 1))
	}
}
