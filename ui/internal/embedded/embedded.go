// Package embedded is the playground as another page shows it in a frame. It
// uses no storage, and tells that page what its visitor does.
package embedded

import (
	"cmp"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/store/address"
	"github.com/leash-des/leash/internal/task"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// Root is the whole of an embed.
type Root struct {
	session *session.Session
	mode    address.Mode
	set     string
	// task is "" unless the address names one.
	task string
	// start is the document that the host page gave, and problem why it gave none.
	start   session.Document
	problem string
	// An exercise has a quiz if it follows a run, and else a sheet.
	quiz  *Quiz
	sheet *Sheet
	// posing is the question whether the scenario suits the task, until it is answered.
	posing session.Request
	posed  task.Sheet

	// makeLink gives the playground's address for what is shown, and link is its last answer.
	makeLink func() string
	link     string
	// told is the run that the host page knows of.
	told []string
	// height is that of the content, in CSS pixels.
	height int
}

// New returns an embed with no document.
func New(s *session.Session, embed address.Embed, makeLink func() string) *Root {
	c := &Root{session: s, mode: embed.Mode, set: embed.Set, task: embed.Task, makeLink: makeLink}
	s.Blind = embed.Mode == address.Exercise
	s.SetTheme(embed.Theme)
	s.Listen(c.hear)
	browser.Listen(js.Global(), "message", c.receive)
	browser.Sharing().Call("watchHeight", js.FuncOf(func(_ js.Value, args []js.Value) any {
		c.height = args[0].Int()
		c.tellHeight()
		return nil
	}))
	return c
}

// Open shows a document or, if there is a problem, only that.
func (c *Root) Open(d session.Document, problem string) {
	if problem == "" {
		d.Text, problem = withConstants(d.Text, c.set)
	}
	c.unpose()
	if c.mode == address.Exercise {
		d.Run = nil
	}
	if c.task != "" {
		d.View = ""
	}
	if c.mode == address.Exercise && (c.task == "" || task.IsPlayed(c.task)) {
		c.quiz = &Quiz{session: c.session, task: c.task}
	}
	c.start = d
	c.told = d.Run
	c.problem = problem
	if problem == "" {
		c.session.Open(d)
	}
	if problem == "" && c.task != "" {
		c.pose()
	}
	c.session.Refresh()
}

func (c *Root) title() string { return cmp.Or(c.session.Outline.Title, "Leash") }

// quizzing is false for a scenario with no supervisor, which shows why it has none.
func (c *Root) quizzing() bool { return c.quiz != nil && c.session.Solvable() }

// showsQuiz is quizzing, once a named task is known to suit.
func (c *Root) showsQuiz() bool { return c.quizzing() && c.posing.Job == nil }

func (c *Root) edited() bool { return c.mode == address.Edit && c.session.Text != c.start.Text }

func (c *Root) address() string {
	if c.link == "" {
		c.link = c.makeLink()
	}
	return c.link
}
