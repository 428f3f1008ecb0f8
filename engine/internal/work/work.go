// Package work lets a long stage report progress, be cancelled, and stop at a limit.
package work

import (
	"context"
	"fmt"

	"github.com/leash-des/leash/engine/internal/source"
)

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

// Tick reports progress, and returns the context's error once it is cancelled.
func (m Meter) Tick(stage string, states int) error {
	if m.Progress != nil {
		m.Progress(stage, states)
	}
	return m.Context.Err()
}

// LimitError is the refusal for passing the named limit. Its message says what
// the limit is and what to do about it.
func LimitError(limit string, at source.Span, format string, args ...any) error {
	return source.Diagnostics{{Span: at, Limit: limit, Message: fmt.Sprintf(format, args...)}}
}

const (
	// DefaultMaxStates is the limit where the caller sets none.
	DefaultMaxStates = 20_000_000
	// The limits on transitions and on memory scale with the one on states.
	transitionsPerState = 16
	bytesPerState       = 32
	// mostIndexed leaves room below the end of int32 for one more batch.
	mostIndexed = 2_000_000_000
)

// MostStates returns the limit on states that is in force.
func (m Meter) MostStates() int { return min(m.MaxStates, mostIndexed) }

// scale returns what the other limits grow with. A low limit on states does not lower them.
func (m Meter) scale() int { return max(m.MostStates(), DefaultMaxStates/2) }

// Check refuses a plant or product that has grown past the limits.
func (m Meter) Check(stage string, at source.Span, states, transitions int) error {
	if states > m.MostStates() {
		return tooLarge(stage, at, m.MostStates(), "states")
	}
	if most := min(transitionsPerState*m.scale(), mostIndexed); transitions > most {
		return tooLarge(stage, at, most, "transitions")
	}
	return nil
}

// MostBytes returns the limit on memory that goes with the one on states.
func (m Meter) MostBytes() int { return bytesPerState * m.scale() }

// CheckMemory refuses states of so many components that fewer than the limit fill the memory.
func (m Meter) CheckMemory(stage string, at source.Span, bytes int) error {
	if most := m.MostBytes(); bytes > most {
		return tooLarge(stage, at, most>>20, "MB of states")
	}
	return nil
}

func tooLarge(stage string, at source.Span, most int, unit string) error {
	return LimitError("states", at, "the %s has more than %d %s, the limit: allow more states, or make the model smaller", stage, most, unit)
}
