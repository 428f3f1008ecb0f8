// Package work lets a long stage report progress, be cancelled, and stop at a limit.
package work

import "context"

// A Meter is handed to every long stage.
type Meter struct {
	Context context.Context
	// MaxStates bounds the composed plant and the product.
	MaxStates int
	// Progress, if set, hears the stage and how many states it has so far.
	Progress func(stage string, states int)
}

// Interval is how many states a stage handles between calls to Tick.
const Interval = 1 << 14

// InNodes ends the name of a stage whose progress counts the nodes of decision
// diagrams, and not states.
const InNodes = ", in diagram nodes"

// Tick reports progress, and returns the context's error once it is cancelled.
func (m Meter) Tick(stage string, states int) error {
	if m.Progress != nil {
		m.Progress(stage, states)
	}
	return m.Context.Err()
}

// Impatient returns a meter that reports to nobody, and is cancelled after so
// many reports. That bounds any stage, and by the same work on every machine.
func (m Meter) Impatient(reports int) (Meter, context.CancelFunc) {
	ctx, cancel := context.WithCancel(m.Context)
	m.Context = ctx
	m.Progress = func(string, int) {
		reports--
		if reports < 0 {
			cancel()
		}
	}
	return m, cancel
}

// ForVariant returns a meter that keeps a variant of a game with so many states
// from taking far longer than the game did.
func (m Meter) ForVariant(states int) Meter {
	const spareStates = 250_000
	m.MaxStates = min(m.MaxStates, 2*states+spareStates)
	return m
}
