package panel

import (
	"slices"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/session"
)

const (
	// traceStride is how many events the trace's window moves by. It spans three strides.
	traceStride = 30
	// traceGroup is how many buttons share an element. A step renders only the groups that it changes.
	traceGroup = 6
)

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
		render.WithThis(func() { browser.Center(".trace [aria-current]") })
	}
	c.step = step
	c.first = max(step/traceStride-1, 0) * traceStride
	c.last = min(c.first+3*traceStride, len(c.Session.Events))
}

// groups lists the steps in the window.
func (c *Trace) groups() [][]int {
	steps := make([]int, c.last-c.first)
	for i := range steps {
		steps[i] = c.first + i + 1
	}
	return slices.Collect(slices.Chunk(steps, traceGroup))
}

func (c *Trace) event(step int) string {
	entry := c.Session.Events[step-1]
	if stretch, isStretch := service.ParseStretch(entry); isStretch {
		return counted(stretch.Steps, "random step")
	}
	return short(entry)
}

// earlier counts the steps before the window, which are more than its entries if there is a stretch.
func (c *Trace) earlier() string {
	steps := c.first
	if points := c.Session.Points; c.first < len(points) {
		steps = max(steps, points[c.first].Step)
	}
	return count(steps) + " earlier"
}

func (c *Trace) class(step int) string {
	class := "chip"
	if step > c.step {
		class += " ahead"
	}
	if c.Session.IsUnseen(step) {
		class += " unseen"
	}
	if c.Session.EndsRound(step) {
		class += " round-end"
	}
	return class
}

// label names a button for a screen reader.
func (c *Trace) label(step int) string {
	switch points := c.Session.Points; {
	case c.Session.IsUnseen(step):
		return "Unseen: " + c.event(step)
	case c.Session.EndsRound(step):
		return "Step " + count(points[step].Step) + ": " + c.event(step) + ", which ends round " + count(points[step].Round-1)
	case step < len(points):
		return "Step " + count(points[step].Step) + ": " + c.event(step)
	}
	return "Step " + count(step) + ": " + c.event(step)
}
