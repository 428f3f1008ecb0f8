package embedded

import (
	"errors"

	"github.com/leash-des/leash/internal/plural"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/task"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/exercise"
	"github.com/leash-des/leash/ui/internal/kit"
	"github.com/leash-des/leash/ui/internal/session"
)

// This file has what an embed does only if its address names a task. It then
// shows nothing of the scenario but the exercise, whatever goes wrong.

// pose opens the session's scenario as an exercise, once the solver has said that it suits the task.
func (c *Root) pose() {
	notes := notebook(exercise.Fingerprint(c.task, c.start.Text))
	kept := notes.read()
	if c.quiz != nil {
		c.quiz.notes = notes
		c.quiz.resuming = kept
	}
	if c.quiz != nil && kept != nil {
		c.session.Seed = kept.Seed
	}
	c.posing = session.Ask(c.session, service.OpPose, service.TaskArgs{Task: c.task}, func(posed task.Sheet, err error) {
		c.posing = session.Request{}
		c.posed = posed
		switch {
		case err != nil:
			c.problem = Refusal(err)
		case c.quiz == nil:
			c.sheet = newSheet(c.session, c.task, posed, notes)
		}
	})
}

// unpose drops the exercise, and what it was waiting for.
func (c *Root) unpose() {
	c.posing.Cancel()
	c.posing = session.Request{}
	if c.sheet != nil {
		c.sheet.stop()
	}
	if c.quiz != nil {
		c.quiz.explaining.Cancel()
	}
	c.quiz = nil
	c.sheet = nil
	c.posed = task.Sheet{}
}

// waiting says why there is no exercise to show yet.
func (c *Root) waiting() string {
	if trouble := c.session.Trouble; trouble != nil && c.posing.Job == nil {
		return kit.Sentence("the exercise could not be set up: " + trouble.Message)
	}
	return "Setting the exercise…"
}

func (c *Root) question() []string { return task.Question(c.session.Outline.Description) }

// A notebook keeps the progress of the exercise with this fingerprint, if a package's launch page is there to take it.
type notebook uint32

// read returns nil if nothing was kept.
func (n notebook) read() *exercise.Progress {
	return exercise.ParseProgress(browser.Sharing().Call("keptProgress").String(), uint32(n))
}

// write reports whether nothing was lost.
func (n notebook) write(p exercise.Progress) bool {
	p.Exercise = uint32(n)
	text, whole := p.Text()
	return !browser.Sharing().Call("keepProgress", text).Bool() || whole
}

// Refusal says why a task could not be posed.
func Refusal(err error) string {
	if failure, ok := errors.AsType[*service.Failure](err); ok && len(failure.Diagnostics) > 0 {
		return kit.Sentence("this scenario cannot be set as it is: " + err.Error())
	}
	return kit.Sentence(err.Error())
}

func afterHints(hints int) string {
	if hints == 0 {
		return ""
	}
	return ", after " + plural.Of(hints, "hint")
}
