// Package embedded is the playground as another page shows it in a frame. It
// uses no storage, and tells that page what its visitor does.
package embedded

import (
	"cmp"
	"encoding/json"
	"slices"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/store/address"
	"github.com/leash-des/leash/internal/task"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/exercise"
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
	js.Global().Get("leashSharing").Call("watchHeight", js.FuncOf(func(_ js.Value, args []js.Value) any {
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
	if c.start, c.told, c.problem = d, d.Run, problem; problem == "" {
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

func tell(kind string, detail any) { post(map[string]any{"leash": kind, "detail": detail}) }

// post writes to the host page. Any origin may hear it: a frame's parent never
// changes, and learns only what happens to the scenario that it supplied.
func post(message map[string]any) {
	text, err := json.Marshal(message)
	if err != nil {
		panic(err) // messages hold only strings and finite numbers
	}
	js.Global().Get("parent").Call("postMessage", js.Global().Get("JSON").Call("parse", string(text)), "*")
}

// tellHeight asks embed.js, and the course systems that follow Canvas, to size the frame.
func (c *Root) tellHeight() {
	if c.height > 0 {
		tell("size", c.height)
		post(map[string]any{"subject": "lti.frameResize", "height": c.height})
	}
}

// receive takes a host page's messages: a change of theme, or a request for the height.
func (c *Root) receive(event js.Value) {
	data := event.Get("data")
	if !browser.Same(event.Get("source"), js.Global().Get("parent")) || data.Type() != js.TypeObject {
		return
	}
	switch data.Get("leash").String() {
	case "theme":
		c.session.SetTheme(address.ParseEmbed("theme=" + data.Get("detail").String()).Theme)
	case "measure":
		c.tellHeight()
	}
}

// The details of the "step" and "finished" events. Host pages depend on their fields.
type (
	step struct {
		Step  int     `json:"step"`
		Event string  `json:"event,omitempty"`
		Rank  int     `json:"rank"`
		Level float64 `json:"level"`
		Done  bool    `json:"done"`
		// Round is set if the goal has a duty.
		Round int `json:"round,omitempty"`
		// Hidden is set after a move that the supervisor does not see.
		Hidden bool `json:"hidden,omitempty"`
	}
	finish struct {
		Steps  int      `json:"steps"`
		Events []string `json:"events"`
		// Task is set if the address names one.
		Task string `json:"task,omitempty"`
		*exercise.Score
	}
)

func (c *Root) hear(change session.Change) {
	c.link = ""
	if change == session.Solved && c.session.HasGoal() {
		tell("solved", c.session.Verdict.Report)
	}
	if change != session.Stepped || c.task != "" && !c.quizzing() {
		return
	}
	at := c.session.Position
	if c.quizzing() {
		if at = c.quiz.limit(at); c.quiz.catchUp(at) {
			return
		}
	}
	run := append([]string{}, c.session.Events[:at.Step]...)
	moved := !slices.Equal(run, c.told)
	if c.told = run; moved {
		detail := step{Step: at.Steps(), Rank: at.State.Rank, Level: at.Level, Done: at.Done, Round: at.Round, Hidden: c.session.IsUnseen(at.Step)}
		if len(run) > 0 {
			detail.Event = run[len(run)-1]
		}
		tell("step", detail)
	}
	end := finish{Steps: at.Steps(), Events: run, Task: c.task}
	if c.quizzing() {
		c.quiz.arrive(at)
		score := c.quiz.exercise.Score()
		end.Score = &score
	}
	// A named task refuses a scenario with nothing to answer, which must not earn a score.
	if c.task != "" && end.Total == 0 {
		return
	}
	if at.Done && c.session.Solvable() && (moved || c.quizzing()) {
		tell("finished", end)
	}
}
