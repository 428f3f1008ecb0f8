package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
)

// cutLine splits off the first line of a text, and returns it without and with its end.
func cutLine(text string) (content, whole string) {
	for i := 0; i < len(text); i++ {
		if c := text[i]; c > '\r' && c < utf8.RuneSelf {
			continue
		}
		for _, end := range [...]string{"\n", "\r\n", "\r", "\u2028", "\u2029", "\u0085"} {
			if strings.HasPrefix(text[i:], end) {
				return text[:i], text[:i+len(end)]
			}
		}
	}
	return text, text
}

func countLines(text string) int {
	count := 0
	for text != "" {
		_, whole := cutLine(text)
		text = text[len(whole):]
		count++
	}
	return count
}

// indentation returns the blanks that open a text.
func indentation(text string) string {
	content, _ := cutLine(text)
	return content[:len(content)-len(strings.TrimLeftFunc(content, source.IsSpace))]
}

// A layout says where the characters of a statement stand. A statement that goes
// on over several lines is read as one long line, with folds in it.
type layout struct {
	// first holds the file and the first line.
	first source.Span
	folds []fold
	// fixed is set when first is a place in another tool's file, and stands for every character.
	fixed bool
}

// A fold is where a further line starts.
type fold struct{ offset, line int }

// span returns the place of the characters from start to end, cut off at a fold.
func (l *layout) span(start, end int) source.Span {
	at := l.first
	if l.fixed {
		return at
	}
	offset := 0
	for _, f := range l.folds {
		if f.offset > start {
			end = max(min(end, f.offset-1), start+1)
			break
		}
		offset = f.offset
		at.Line = f.line
	}
	at.Column = start - offset + 1
	at.End = end - offset + 1
	return at
}

// A Clause is text that has a reader of its own: a title, a formula or a schedule.
type Clause struct {
	Text string
	At   source.Span

	// offset is where Text starts in layout. With no layout, Text is on one line at At.
	offset int
	layout *layout
}

// Span returns the place of the characters of Text from start to end.
func (c Clause) Span(start, end int) source.Span {
	if c.layout != nil {
		return c.layout.span(c.offset+start, c.offset+end)
	}
	at := c.At
	at.End = at.Column + end
	at.Column += start
	return at
}

// Rewritten returns a clause with other text, all of which has the place at.
func Rewritten(text string, at source.Span) Clause {
	return Clause{Text: text, At: at, layout: &layout{first: at, fixed: true}}
}
