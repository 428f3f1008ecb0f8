package expand

import (
	"fmt"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A Report gathers errors and warnings. A line in a loop is checked once for each
// value of the index, so each place keeps only its first message, which names the values.
type Report struct {
	Warnings source.Diagnostics
	// Doubtful holds the names that a line with an error may have been meant to declare.
	Doubtful map[string]bool
	// Incomplete is set once an error may have kept any name from being declared.
	Incomplete bool

	errors source.Diagnostics
	// faults counts the errors, with those that were dropped.
	faults         int
	failed, warned map[source.Span]bool
}

// maxWarnings keeps a generated model from burying its answer.
const maxWarnings = 20

// Add records errors that were found elsewhere.
func (r *Report) Add(with *syntax.Index, errs ...source.Diagnostic) {
	for _, d := range errs {
		r.faults++
		if !r.failed[d.Span] && !r.Full() {
			r.failed[d.Span] = true
			d.Message += with.Suffix()
			r.errors = append(r.errors, d)
		}
	}
}

// Errorf records an error.
func (r *Report) Errorf(at source.Span, with *syntax.Index, format string, args ...any) {
	r.Add(with, source.Errorf(at, format, args...))
}

// Refusef records that a limit was passed.
func (r *Report) Refusef(limit string, at source.Span, format string, args ...any) {
	r.Add(nil, source.Limitf(limit, at, format, args...))
	r.Incomplete = true
}

// Unknown records an error about a name that was never declared, unless an
// earlier error explains that. The message may be costly, and is made only if it is needed.
func (r *Report) Unknown(at source.Span, with *syntax.Index, message func() string, names ...string) {
	if r.Explains(at, names...) {
		r.faults++
		return
	}
	r.Errorf(at, with, "%s", message())
}

// Explains reports whether an earlier error is enough for an unknown name at a place.
func (r *Report) Explains(at source.Span, names ...string) bool {
	for _, name := range names {
		if r.Doubtful[name] {
			return true
		}
	}
	return r.Incomplete || r.failed[at] || r.Full()
}

// Warnf records a warning.
func (r *Report) Warnf(at source.Span, with *syntax.Index, format string, args ...any) {
	if !r.warned[at] && len(r.warned) < maxWarnings {
		r.warned[at] = true
		r.Warnings.Addf(at, "%s%s", fmt.Sprintf(format, args...), with.Suffix())
	}
}

// Hushed reports whether a warning at a place would be dropped, so that its words need not be found.
func (r *Report) Hushed(at source.Span) bool { return r.warned[at] || len(r.warned) >= maxWarnings }

// Full reports whether further errors are dropped.
func (r *Report) Full() bool { return len(r.failed) >= syntax.MaxErrors }

// Faults counts the errors so far, with those that were dropped as repeats.
func (r *Report) Faults() int { return r.faults }

// TakeErrors returns the errors since it was last called.
func (r *Report) TakeErrors() source.Diagnostics {
	errs := r.errors
	r.errors = nil
	return errs
}
