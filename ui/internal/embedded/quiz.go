package embedded

import (
	"fmt"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/chart"
	"github.com/leash-des/leash/ui/internal/exercise"
	"github.com/leash-des/leash/ui/internal/session"
)

// Quiz is the panel of an exercise.
type Quiz struct {
	session  *session.Session
	exercise exercise.Exercise
	// at is the step being asked. It is nil until the solver has described the first.
	at *service.Position
	// moving is set from the learner's click until the next step arrives.
	moving bool
}

// ruleSteps is the length of an exercise on rules alone, which has no end of its own.
const ruleSteps = 10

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

func (c *Quiz) arrive(at *service.Position) {
	if at.Step == 0 {
		c.exercise = exercise.Exercise{}
	}
	c.exercise.Ask(at.Choices)
	if c.moving { // never at the start, when taking the focus would scroll the host page
		browser.Focus(".quiz .event, .quiz .ending button")
	}
	c.at, c.moving = at, false
}

// advance checks the pattern, and once it is checked lets the plant move.
func (c *Quiz) advance() {
	switch {
	case !c.exercise.Checked:
		c.exercise.Check()
	case !c.moving:
		c.moving = true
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
	return fmt.Sprintf("%s. Your score: %d of %d control patterns right (%.0f%%).", end, score.Correct, score.Total, 100*score.Share)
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

func leads(o exercise.Option) string {
	text := fmt.Sprintf("to rank %d", o.Rank)
	if o.Reason == "losing" {
		text = "to rank α: the goal can be lost"
	}
	if !o.Controllable {
		text += ", uncontrollable"
	}
	return text
}
