package panel

import (
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/kit"
	"github.com/leash-des/leash/ui/internal/session"
)

// Checks lists the properties that were verified, and plays the counterexample to one that fails.
type Checks struct {
	Session *session.Session

	answer  session.Answer[service.Verified]
	showing *session.Showing
}

// meanings says what it is for each property to hold.
var meanings = map[string]string{
	"controllable": "No spec ever refuses an uncontrollable event that the plants allow.",
	"nonblocking":  "A marked state can always be reached.",
	"safe":         "No forbidden state can be reached.",
	"maximal":      "It allows all that the classical supervisor does.",
	"observable":   "Runs that look the same are treated the same.",
	"equivalent":   "In every run, your formula is met at the same step as the goal.",
	"consistent":   "Every state keeps to the definition.",
}

var runLabels = []string{"Counterexample", "A run that looks the same"}

// Compute runs before each render.
func (c *Checks) Compute() {
	c.answer = c.Session.Verification()
	c.showing = c.Session.Showing()
}

func (c *Checks) heading() string {
	return map[string]string{
		session.UnderNothing:   "The model as it stands",
		session.UnderClassical: "Under the classical supervisor",
		session.UnderOwn:       "Under your supervisor",
		session.UnderTask:      "Feedback",
	}[c.Session.Verifying.Under]
}

// waiting says why nothing is checked, if that is up to the supervisor.
func (c *Checks) waiting() string {
	switch {
	case c.answer.Value != nil || c.answer.Loading:
		return ""
	case supervisorErrors(c.answer.Err) != nil:
		return "The supervisor has an error."
	case c.answer.Err == nil:
		return "There is no supervisor to check yet."
	}
	return ""
}

func findingLabel(f service.Finding) string {
	switch {
	case f.Label != "":
		return short(f.Label)
	case f.Holds:
		return kit.Capital(f.Property)
	case f.Property == "nonblocking":
		return "Blocking"
	}
	return "Not " + f.Property
}

func findingIcon(f service.Finding) string {
	if f.Holds {
		return "check"
	}
	return "close"
}

func (c *Checks) isShown(f service.Finding) bool {
	return c.showing != nil && c.showing.Finding.Property == f.Property
}

// notes holds what is said of the properties that have no counterexample to show.
func (c *Checks) notes() (notes []string) {
	for _, f := range c.answer.Value.Findings {
		switch {
		case f.Runs == nil && f.Text != "":
			notes = append(notes, findingLabel(f)+": "+f.Text)
		case c.showing == nil:
			notes = append(notes, meanings[f.Property])
		}
	}
	return notes
}

func (c *Checks) runs() []service.Counterexample {
	if c.showing == nil {
		return nil
	}
	return c.showing.Finding.Runs
}

func firstChip(walk service.Counterexample) string {
	if walk.Skipped > 0 {
		return counted(walk.Skipped, "earlier event")
	}
	return "initial"
}

func fate(walk service.Counterexample) string {
	if walk.Allowed {
		return "is allowed"
	}
	return "is refused"
}

func (c *Checks) isAt(run, step int) bool { return run == c.showing.Run && step == c.showing.Step }

func (c *Checks) chipClass(run, step int, event string) string {
	class := "chip"
	if run == c.showing.Run && step > c.showing.Step {
		class += " ahead"
	}
	if slices.Contains(c.answer.Value.Hidden, event) {
		class += " unseen"
	}
	return class
}

func (c *Checks) seek(run, step int) {
	if w := c.Session.Showing(); w != nil {
		c.Session.ShowCounterexample(w.Finding.Property, run)
		c.Session.SeekCounterexample(step)
	}
}

func (c *Checks) move(by int) {
	if w := c.Session.Showing(); w != nil {
		c.Session.SeekCounterexample(w.Step + by)
	}
}

func (c *Checks) replayIcon() string {
	if c.Session.Verifying.Replaying {
		return "pause"
	}
	return "play"
}

func (c *Checks) replayLabel() string {
	if c.Session.Verifying.Replaying {
		return "Pause"
	}
	return "Replay"
}

// values returns what no diagram shows of the step: the variables, and the states of the supervisor.
func (c *Checks) values() []engine.Value {
	if c.showing == nil {
		return nil
	}
	state := c.showing.States[c.showing.Step]
	values := slices.Clone(state.Variables)
	for i := len(c.Session.Components); i < len(state.Local); i++ {
		if slices.ContainsFunc(c.showing.States, func(other engine.State) bool { return other.Local[i] != state.Local[i] }) {
			values = append(values, engine.Value{Name: "supervisor", Value: state.Local[i]})
		}
	}
	return values
}

func verifying(s *session.Session) bool { return s.Shown().Tab == session.TabVerify }

// counterexample returns the one to draw, or nil. While another is on its way, the model may have changed.
func counterexample(s *session.Session) *session.Showing {
	if w := s.Showing(); w != nil && !s.Verification().Loading {
		return w
	}
	return nil
}
