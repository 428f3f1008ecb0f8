package embedded

import (
	"encoding/json"
	"slices"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/store/address"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/exercise"
	"github.com/leash-des/leash/ui/internal/session"
)

// This file has the messages between an embed and the page around it.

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
		at = c.quiz.limit(at)
		if c.quiz.catchUp(at) {
			return
		}
	}
	run := append([]string{}, c.session.Events[:at.Step]...)
	moved := !slices.Equal(run, c.told)
	c.told = run
	if moved {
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
