package panel

import (
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/session"
)

// traceBlock is how many events the trace's window moves by. It spans three
// blocks, so that most steps add one button and change no other.
const traceBlock = 30

// Trace is the run's events, each a button that goes back to its step.
type Trace struct {
	Session *session.Session

	step, first, last int
}

// Compute runs before each render.
func (c *Trace) Compute() {
	step := 0
	if c.Session.Position != nil {
		step = c.Session.Position.Step
	}
	if step != c.step {
		render.After(func() { browser.Center(".trace [aria-current]") })
	}
	c.step = step
	c.first = max(step/traceBlock-1, 0) * traceBlock
	c.last = min(c.first+3*traceBlock, len(c.Session.Events))
}

func (c *Trace) class(step int) string {
	if step > c.step {
		return "chip ahead"
	}
	return "chip"
}
