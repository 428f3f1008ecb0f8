package work

import (
	"errors"

	"github.com/leash-des/leash/engine/internal/source"
)

// LimitError is the refusal for passing the named limit. Its message says what
// the limit is and what to do about it.
func LimitError(limit string, at source.Span, format string, args ...any) error {
	return source.Diagnostics{source.Limitf(limit, at, format, args...)}
}

// Refusal returns the diagnostic of an error that is the refusal for passing a limit.
func Refusal(err error) (refusal source.Diagnostic, isRefusal bool) {
	var list source.Diagnostics
	if !errors.As(err, &list) || list[0].Limit == "" {
		return source.Diagnostic{}, false
	}
	return list[0], true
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
