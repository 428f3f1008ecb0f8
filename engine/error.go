package engine

import (
	"errors"
	"fmt"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// ErrUnsolvable is returned for whatever needs a supervisor when there is none.
var ErrUnsolvable = errors.New("no supervisor exists: the goal cannot be forced from the initial state")

// A Diagnostic is an error or a warning about a place in the input.
type Diagnostic struct {
	File string `json:"file,omitempty"`
	// Lines and columns count from 1, columns in code points. EndColumn is the
	// column after the last. Line is 0 when the message is about no one place.
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndColumn int    `json:"endColumn"`
	Message   string `json:"message"`
	// Source is the text of the line.
	Source string `json:"source,omitempty"`
	// Limit names the limit that was passed, if that is the fault: "states" for
	// [Options.MaxStates], "analysis" for [Options.MaxPairs], or a fixed one.
	Limit string `json:"limit,omitempty"`
	// Option names the field of [Overrides] that would change what the message says, if there is one.
	Option string `json:"option,omitempty"`
}

// String returns "file:line:column: message", less the parts that are not known.
func (d Diagnostic) String() string {
	place := ""
	if d.Line > 0 {
		place = fmt.Sprintf("%d:%d:", d.Line, d.Column)
	}
	if d.File != "" {
		place = d.File + ":" + place
	}
	return strings.TrimPrefix(place+" "+d.Message, " ")
}

// An Error is bad input or a passed limit. It holds at least one Diagnostic.
type Error struct {
	Diagnostics []Diagnostic `json:"diagnostics"`
}

// Error returns the diagnostics, one on each line.
func (e *Error) Error() string {
	lines := make([]string, len(e.Diagnostics))
	for i, d := range e.Diagnostics {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

func errorf(format string, args ...any) error {
	return &Error{[]Diagnostic{{Message: fmt.Sprintf(format, args...)}}}
}

// texts holds the text of each input by its name, to quote lines from.
type texts map[string]string

func (t texts) diagnostics(list source.Diagnostics) []Diagnostic {
	var out []Diagnostic
	// quoted holds, for each file, the lines that the list is about.
	quoted := map[string]map[int]string{}
	for _, d := range list {
		if quoted[d.File] == nil {
			quoted[d.File] = map[int]string{}
		}
		quoted[d.File][d.Line] = ""
	}
	for file, lines := range quoted {
		for number, line := range source.EachLine(t[file]) {
			if _, wanted := lines[number]; wanted {
				lines[number] = line
			}
		}
	}
	for _, d := range list {
		out = append(out, Diagnostic{d.File, d.Line, d.Column, d.End, brief(d.Message), quoted[d.File][d.Line], d.Limit, d.Option})
	}
	return out
}

// brief cuts the middle out of a message that quotes an enormous name.
func brief(message string) string {
	const ends = 400
	if len(message) <= 4*ends {
		return message
	}
	return strings.ToValidUTF8(message[:ends]+" ... "+message[len(message)-ends:], "")
}

// mostErrors keeps the first errors in sight.
const mostErrors = 50

// public turns a stage's refusal into an *Error, and leaves any other error as it is.
func (t texts) public(err error) error {
	var list source.Diagnostics
	if !errors.As(err, &list) {
		return err
	}
	list.Sort()
	if len(list) > mostErrors {
		list = append(list[:mostErrors], source.Errorf(list[mostErrors].Span, "the errors from here on are not listed"))
	}
	return &Error{t.diagnostics(list)}
}
