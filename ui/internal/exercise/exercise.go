// Package exercise keeps a learner's answers and score. In an Exercise they play the supervisor: at each
// step they pick a control pattern, and it is compared with the engine's. An Attempt is at a task with one answer.
package exercise

import "github.com/leash-des/leash/engine"

// An Option is an event that the plant can take at this step.
type Option struct {
	engine.Choice
	// Picked says that the learner enabled it.
	Picked bool
}

// Wrong says whether the learner differs from the supervisor.
func (o Option) Wrong() bool { return o.Picked != o.Enabled }

// Mistake says what the learner did wrong.
func (o Option) Mistake() string {
	switch {
	case o.Picked:
		return "Too permissive."
	case !o.Controllable:
		return "A supervisor cannot disable that."
	}
	return "Too strict."
}

// Reasoning gives the reason. The engine's words alone would read as if they described the learner's pattern.
func (o Option) Reasoning() string {
	if !o.Controllable {
		return o.Text
	}
	return "In the right pattern, " + o.Text
}

// A Score counts one run. Its fields are part of the "finished" event.
type Score struct {
	// Correct is how many of the Total patterns, states or properties were exactly right.
	Correct int `json:"correct"`
	Total   int `json:"total"`
	// Mistakes counts the events that were wrongly on or off, or else the rest of the Total.
	Mistakes int `json:"mistakes"`
	// Share is Correct over Total, less what hints cost, or 1 when the goal was met from the start.
	Share float64 `json:"score"`
	Hints int     `json:"hints,omitempty"`
}

// An Exercise is one run. Its zero value is ready for Ask.
type Exercise struct {
	Options []Option
	// Checked says that this step's pattern has been marked, and can no longer change.
	Checked bool
	// Hinted says that this step's hint is shown, so that it earns half.
	Hinted bool

	score Score
	// halved counts the right patterns that were hinted.
	halved int
}

// Ask begins a step, with every event off.
func (e *Exercise) Ask(choices []engine.Choice) {
	e.Options = nil
	e.Checked = false
	e.Hinted = false
	for _, choice := range choices {
		// The others cannot happen, or are not the supervisor's to decide.
		if choice.Reason != "blocked" && choice.Reason != "hidden" && choice.Reason != "ends" {
			e.Options = append(e.Options, Option{Choice: choice})
		}
	}
}

// Toggle switches an option on or off.
func (e *Exercise) Toggle(index int) {
	if !e.Checked && index < len(e.Options) {
		e.Options[index].Picked = !e.Options[index].Picked
	}
}

// Hint takes this step's hint, unless it is too late.
func (e *Exercise) Hint() {
	if !e.Checked && !e.Hinted {
		e.Hinted = true
		e.score.Hints++
	}
}

// Check marks the pattern. Each step counts once.
func (e *Exercise) Check() {
	if e.Checked {
		return
	}
	e.Checked = true
	mistakes := len(e.Mistakes())
	e.score.Total++
	e.score.Mistakes += mistakes
	if mistakes == 0 {
		e.score.Correct++
	}
	if mistakes == 0 && e.Hinted {
		e.halved++
	}
}

// Mistakes lists the wrong options, once they are checked.
func (e *Exercise) Mistakes() []Option {
	var wrong []Option
	for _, o := range e.Options {
		if e.Checked && o.Wrong() {
			wrong = append(wrong, o)
		}
	}
	return wrong
}

// Score counts the steps checked so far.
func (e *Exercise) Score() Score {
	score := e.score
	score.Share = 1
	if score.Total > 0 {
		score.Share = (float64(score.Correct) - float64(e.halved)/2) / float64(score.Total)
	}
	return score
}
