package embedded

import (
	"fmt"
	"strconv"

	"github.com/leash-des/leash/internal/plural"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/task"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/chart"
	"github.com/leash-des/leash/ui/internal/exercise"
	"github.com/leash-des/leash/ui/internal/session"
)

// Quiz is the panel of an exercise.
type Quiz struct {
	session *session.Session
	// task is "" in an embed that names none, which is then patterns.
	task     string
	notes    notebook
	exercise exercise.Exercise
	// at is the step being asked. It is nil until the solver has described the first.
	at *service.Position
	// moving is set from the learner's click until the next step arrives.
	moving bool
	// resuming is where an earlier visit had come to, until the run is there again.
	resuming *exercise.Progress
	// explaining is the request for the plays that show this step's mistakes.
	explaining session.Request
}

// ruleSteps is the length of an exercise on rules alone, which has no end of its own.
const ruleSteps = 10

// mostExplained bounds the mistakes of one step that get a play.
const mostExplained = 6

// limit ends the exercise where control does not end: after the first round, or where the tasks are met.
func (c *Quiz) limit(at *service.Position) *service.Position {
	limited := *at
	switch s := c.session; {
	case s.HasRounds():
		limited.Done = at.Round > 1
	case !s.HasRanks():
		limited.Done = at.Done || at.Step >= ruleSteps
	case s.IsOngoing():
		limited.Done = at.State.Rank == 0
	}
	return &limited
}

// catchUp takes the next step of a run that is being resumed, and reports whether there was one.
func (c *Quiz) catchUp(at *service.Position) bool {
	if c.resuming == nil || at.Step >= c.resuming.Step || at.Done {
		return false
	}
	c.session.Random()
	return true
}

func (c *Quiz) arrive(at *service.Position) {
	if at.Step == 0 {
		c.exercise = exercise.Exercise{}
	}
	c.exercise.Ask(at.Choices)
	if c.moving { // never at the start, when taking the focus would scroll the host page
		browser.Focus(".quiz .event, .quiz .ending button")
	}
	c.at = at
	c.moving = false
	if c.resuming != nil {
		c.exercise.Resume(*c.resuming)
		c.resuming = nil
		c.explain()
	}
	c.keep()
}

func (c *Quiz) keep() { c.notes.write(c.exercise.Progress(c.session.Seed, c.at.Step)) }

func (c *Quiz) toggle(index int) {
	c.exercise.Toggle(index)
	c.keep()
}

func (c *Quiz) takeHint() {
	c.exercise.Hint()
	c.keep()
	browser.Focus(".quiz .event")
}

// showsRanks is false in the task blind, until the step is checked or hinted.
func (c *Quiz) showsRanks() bool {
	return c.task != task.Blind || c.exercise.Checked || c.exercise.Hinted || c.at.Done
}

func (c *Quiz) hint() string {
	if c.task == task.Blind {
		return "The ranks are shown for this step."
	}
	enabled := 0
	for _, o := range c.exercise.Options {
		if o.Enabled {
			enabled++
		}
	}
	return "The right pattern has " + plural.Of(enabled, "event") + "."
}

// explain plays the mistakes on the diagrams, where the learner could not see the ranks. An estimate has no one play.
func (c *Quiz) explain() {
	s := c.session
	args := service.MistakeArgs{Run: s.Events[:c.at.Step]}
	for _, o := range c.exercise.Mistakes() {
		args.Events = append(args.Events, o.Event)
	}
	if c.task != task.Blind || len(args.Events) == 0 || s.HasEstimates() {
		return
	}
	args.Events = args.Events[:min(len(args.Events), mostExplained)]
	c.explaining = session.Ask(s, service.OpMistakes, args, func(found service.Verified, err error) {
		// Without the plays, each mistake still has its reason in words.
		if err == nil {
			s.GiveFindings(&found)
		}
	})
}

// stopExplaining gives the diagrams back to the run.
func (c *Quiz) stopExplaining() {
	c.explaining.Cancel()
	c.session.DropFindings()
}

// advance checks the pattern, and once it is checked lets the plant move.
func (c *Quiz) advance() {
	switch {
	case !c.exercise.Checked:
		c.exercise.Check()
		c.keep()
		c.explain()
	case !c.moving:
		c.moving = true
		c.stopExplaining()
		c.session.Random()
	}
}

// again starts over with the next seed, so that the answers cannot be repeated from memory.
func (c *Quiz) again() {
	c.moving = true
	c.session.Seed++
	c.session.Reset()
}

func (c *Quiz) advanceLabel() string {
	if c.exercise.Checked {
		return "Next step"
	}
	return "Check"
}

func (c *Quiz) rank() string {
	if !c.showsRanks() {
		return "?"
	}
	return strconv.Itoa(c.at.State.Rank)
}

func (c *Quiz) level() string { return chart.Number(c.at.Level) }

func (c *Quiz) tally() string {
	score := c.exercise.Score()
	return fmt.Sprintf("%d of %d right", score.Correct, score.Total)
}

func (c *Quiz) ending() string {
	score := c.exercise.Score()
	if score.Total == 0 {
		return "The goal is met from the start, so there is nothing to control."
	}
	end := "Goal met"
	switch s := c.session; {
	case s.HasRounds():
		end = "The first round is over"
	case !s.HasRanks():
		end = "The rules were kept"
	case s.IsOngoing():
		end = "The tasks are met"
	}
	return fmt.Sprintf("%s. Your score: %d of %d control patterns right (%.0f%%%s).", end, score.Correct, score.Total, 100*score.Share, afterHints(score.Hints))
}

func (c *Quiz) endingClass() string {
	if c.exercise.Score().Mistakes > 0 {
		return "ending note"
	}
	return "ending note good"
}

func (c *Quiz) class(o exercise.Option) string {
	class := "event"
	if !o.Controllable {
		class += " uncontrollable"
	}
	if c.exercise.Checked && o.Wrong() {
		class += " wrong"
	}
	return class
}

func correction(o exercise.Option) string {
	if o.Enabled {
		return "should be on"
	}
	return "should be off"
}

func (c *Quiz) leads(o exercise.Option) string {
	switch hidden := !c.showsRanks(); {
	case hidden && o.Controllable:
		return "controllable"
	case hidden:
		return "uncontrollable"
	}
	text := fmt.Sprintf("to rank %d", o.Rank)
	if o.Reason == "losing" {
		text = "to rank α: the goal can be lost"
	}
	if !o.Controllable {
		text += ", uncontrollable"
	}
	return text
}
