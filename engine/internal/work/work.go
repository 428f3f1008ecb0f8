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
	// transitionsPerState scales the limit on transitions with the one on states.
	transitionsPerState = 16
	// mostIndexed leaves room below the end of int32 for one more batch.
	mostIndexed = 2_000_000_000
)

// Check refuses a plant or product that has grown past the limits.
func (m Meter) Check(stage string, at source.Span, states, transitions int) error {
	most := min(m.MaxStates, mostIndexed)
	if states > most {
		return LimitError("states", at, "the %s has more than %d states, the limit: raise it with --max-states, or make the model smaller", stage, most)
	}
	if most = min(transitionsPerState*max(most, DefaultMaxStates/2), mostIndexed); transitions > most {
		return LimitError("states", at, "the %s has more than %d transitions, the limit: raise it with --max-states, or make the model smaller", stage, most)
	}
	return nil
}
