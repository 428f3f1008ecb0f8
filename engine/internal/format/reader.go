package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// MaxClaimedStates bounds the states that a file may declare by a count or a
// range, without listing them. It is also TCT's own limit.
const MaxClaimedStates = 2_000_000

// maxMessages keeps the errors of a damaged file, and each kind of warning, readable.
const maxMessages = 10

// maxTopics bounds the different things that one file is warned about.
const maxTopics = 100

// A place is a stretch of the text, in bytes.
type place struct{ start, end int }

// A word is a piece of the text, with its place.
type word struct {
	text string
	at   place
}

// A reader holds what the readers of all formats share.
type reader struct {
	name, text string
	file       File
	builders   []*builder
	errors     source.Diagnostics
	// stopped is set by a fault that makes the rest of the file meaningless.
	stopped bool
	said    map[string]bool
	// module is set once a Supremica module has been read, and instantiates if it has instances.
	module       *module
	instantiates bool

	// The last place that was looked up. Most look-ups go a short way forward.
	offset, line, column int
}

func newReader(name, text string) *reader {
	return &reader{name: name, text: text, said: map[string]bool{}, line: 1, column: 1}
}

// span turns a place into a line and columns.
func (r *reader) span(at place) source.Span {
	between := r.text[min(at.start, r.offset):max(at.start, r.offset)]
	direction := 1
	if at.start < r.offset {
		direction = -1
	}
	if lines := strings.Count(between, "\n"); lines > 0 {
		r.line += direction * lines
		r.column = 1 + utf8.RuneCountInString(r.text[strings.LastIndexByte(r.text[:at.start], '\n')+1:at.start])
	} else {
		r.column += direction * utf8.RuneCountInString(between)
	}
	r.offset = at.start
	marked, _, _ := strings.Cut(r.text[at.start:at.end], "\n")
	return source.Span{File: r.name, Line: r.line, Column: r.column, End: r.column + max(1, utf8.RuneCountInString(marked))}
}

// end returns the place after the last thing in the file.
func (r *reader) end() place {
	end := len(strings.TrimRight(r.text, " \t\n"))
	return place{end, end}
}

// refuse records an error after which reading can go on.
func (r *reader) refuse(at place, format string, args ...any) {
	if !r.stopped {
		r.errors.Addf(r.span(at), format, args...)
		r.stopped = len(r.errors) == maxMessages
	}
}

// fail records an error and stops the reader.
func (r *reader) fail(at place, format string, args ...any) {
	r.refuse(at, format, args...)
	r.stopped = true
}

// first reports whether topic comes up for the first time in this file.
func (r *reader) first(topic string) bool {
	if r.said[topic] || len(r.said) >= maxTopics {
		return false
	}
	r.said[topic] = true
	if len(r.said) == maxTopics {
		r.file.Warnings.Addf(r.span(r.end()), "the file has more than %d warnings, and the rest are not listed", maxTopics)
	}
	return true
}

// warn records a warning, unless the file has had one of its kind.
func (r *reader) warn(at place, format string, args ...any) {
	if r.first(format) {
		r.file.Warnings.Addf(r.span(at), format, args...)
	}
}

// drop warns, once a file, that what is named is left out.
func (r *reader) drop(at place, what string) {
	if r.first(what) {
		r.file.Warnings.Addf(r.span(at), "%s: dropped, here and in the rest of the file", what)
	}
}

// number reads a count or an index. One too large to hold becomes the largest.
func (r *reader) number(w word, expected string) int {
	if !syntax.IsNumber(w.text) {
		r.fail(w.at, "expected %s, found %s", expected, show(w.text))
		return 0
	}
	n, _ := strconv.Atoi(w.text) // digits can only be out of range, and then n is the largest int
	return n
}

// claimStates reports whether the file may have so many states. A file that is
// long enough to list them may.
func (r *reader) claimStates(at place, states int) bool {
	if !r.stopped && states > max(MaxClaimedStates, len(r.text)/4) {
		r.fail(at, "the file declares more than the limit of %d states that it does not list one by one; "+
			"correct the number, list the states, or split the model into components", MaxClaimedStates)
		r.errors[len(r.errors)-1].Limit = "declared-states"
	}
	return !r.stopped
}

// kept returns the automata that are part of the model. Stored ones are, if the file holds nothing else.
func (r *reader) kept() []*builder {
	kept := slices.DeleteFunc(slices.Clone(r.builders), func(b *builder) bool { return b.stored != "" })
	if len(kept) == 0 && !r.instantiates {
		return r.builders
	}
	return kept
}

// check chooses the automata to keep, and checks them.
func (r *reader) check() ([]*builder, error) {
	kept := r.kept()
	var notes source.Diagnostics
	for _, b := range r.builders {
		if b.stored != "" && len(kept) < len(r.builders) {
			notes.Addf(b.At, "the stored %s %s is left out", b.stored, show(b.Name))
		}
	}
	r.file.Warnings = append(r.file.Warnings, few(notes)...)
	for _, b := range kept {
		b.check()
	}
	if len(r.errors) > 0 {
		r.errors.Sort()
		return nil, r.errors
	}
	for _, b := range kept {
		b.tidy()
	}
	r.markUnmarked(kept)
	return kept, nil
}

// finish returns what the file holds.
func (r *reader) finish(o Options) (*File, error) {
	kept, err := r.check()
	switch {
	case err != nil:
		return nil, err
	case r.module != nil && r.module.structured:
		return r.module.translate(o)
	case len(kept) == 0 && r.file.Grid == nil:
		r.fail(place{}, noAutomaton)
		return nil, r.errors
	}
	var hidden []hiddenEvent
	for _, b := range kept {
		for i := range b.Claims {
			if b.Claims[i].Unobservable {
				hidden = append(hidden, hiddenEvent{b.Events[i], &b.Claims[i]})
			}
		}
		r.file.Automata = append(r.file.Automata, b.Automaton)
	}
	r.file.settleHidden(hidden, o.KeepUnobservable)
	r.file.Warnings.Sort()
	return &r.file, nil
}

const noAutomaton = "the file holds no automaton"

func (r *reader) markUnmarked(builders []*builder) {
	var names []string
	var at source.Span
	for _, b := range builders {
		if b.markedNowhere || anyMarked(b.Component) {
			continue
		}
		for i := range b.States {
			b.States[i].Marked = true
		}
		names = append(names, b.Name)
		if len(names) == 1 {
			at = b.At
		}
	}
	if len(names) > 0 {
		r.file.Warnings.Addf(at, "no state is marked in %s, so every state there counts as marked", showAll(names))
	}
}

// lines returns the lines that are not blank, trimmed, and cut at the comment mark if there is one.
func (r *reader) lines(comment string) func() (word, bool) {
	offset := 0
	return func() (word, bool) {
		for offset < len(r.text) && !r.stopped {
			line := r.text[offset:]
			line = line[:lengthThrough(line, "\n")]
			start := offset
			offset += len(line)
			if comment != "" {
				line, _, _ = strings.Cut(line, comment)
			}
			if w := trimmed(line, start); w.text != "" {
				return w, true
			}
		}
		return word{at: r.end()}, false
	}
}

func trimmed(text string, start int) word {
	start += len(text) - len(strings.TrimLeft(text, " \t\n"))
	text = strings.Trim(text, " \t\n")
	return word{text, place{start, start + len(text)}}
}

// cut takes the first field off w, up to any of the separators.
func (w word) cut(separators string) (field, rest word) {
	end := strings.IndexAny(w.text, separators)
	if end < 0 {
		return w, word{at: place{w.at.end, w.at.end}}
	}
	return trimmed(w.text[:end], w.at.start), trimmed(w.text[end+1:], w.at.start+end+1)
}

// few cuts short a long list of warnings of one kind.
func few(warnings source.Diagnostics) source.Diagnostics {
	if len(warnings) <= maxMessages {
		return warnings
	}
	warnings[maxMessages-1].Message += fmt.Sprintf(" (and %d more like this)", len(warnings)-maxMessages)
	return warnings[:maxMessages]
}
