// Package source holds what every reader of text shares: decoding, places in a
// file, and messages tied to those places.
package source

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/leash-des/leash/internal/sorting"
)

// A Span is a stretch of one line. Lines and columns count from 1, columns in
// code points, and End is the column after the last. The zero Span is nowhere.
type Span struct {
	File         string
	Line, Column int
	End          int
}

// A Diagnostic is an error or a warning, with the place that it is about.
type Diagnostic struct {
	Span
	Message string
	// Limit names the limit that was passed, when that is the fault.
	Limit string
	// Option names the field of engine.Overrides that would change what the message says.
	Option string
}

// Errorf makes a Diagnostic.
func Errorf(at Span, format string, args ...any) Diagnostic {
	return Diagnostic{Span: at, Message: fmt.Sprintf(format, args...)}
}

// Limitf makes the Diagnostic for a limit that was passed.
func Limitf(limit string, at Span, format string, args ...any) Diagnostic {
	return Diagnostic{Span: at, Limit: limit, Message: fmt.Sprintf(format, args...)}
}

// Diagnostics is a list of messages. It is also the error of every stage that
// refuses its input.
type Diagnostics []Diagnostic

// Addf appends a message.
func (ds *Diagnostics) Addf(at Span, format string, args ...any) {
	*ds = append(*ds, Errorf(at, format, args...))
}

// Sort orders the messages by line and column, within each file.
func (ds Diagnostics) Sort() {
	sorting.Stable(ds, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
}

// Err returns the list as an error, or nil when it is empty.
func (ds Diagnostics) Err() error {
	if len(ds) == 0 {
		return nil
	}
	return ds
}

func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = fmt.Sprintf("%d:%d: %s", d.Line, d.Column, d.Message)
	}
	return strings.Join(lines, "\n")
}
