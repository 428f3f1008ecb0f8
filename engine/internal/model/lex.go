package model

import (
	"fmt"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

type tokenKind int

const (
	endOfLine tokenKind = iota
	bareName
	quotedName
	unclosedName
	arrow
	symbol
)

type token struct {
	kind tokenKind
	text string
	at   source.Span
}

func (t token) isName() bool { return t.kind == bareName || t.kind == quotedName }

func (t token) is(text string) bool { return t.kind == symbol && t.text == text }

// keyword returns the token as a keyword would be spelled, if it could be one.
func (t token) keyword() string {
	if t.kind != bareName {
		return ""
	}
	return strings.ToLower(t.text)
}

// String describes the token for an error message.
func (t token) String() string {
	switch t.kind {
	case endOfLine:
		return "the end of the line"
	case unclosedName:
		return "a quote that is never closed"
	case bareName, quotedName:
		return source.Name(t.text)
	}
	return fmt.Sprintf("%q", t.text)
}

// A lexer reads the tokens of one line. Copy it to look ahead.
type lexer struct {
	line []rune
	pos  int
	// at holds the file and the line.
	at source.Span
}

func (l *lexer) span(start, end int) source.Span {
	at := l.at
	at.Column, at.End = start+1, end+1
	return at
}

func (l *lexer) skipSpace() {
	for l.pos < len(l.line) && source.IsSpace(l.line[l.pos]) {
		l.pos++
	}
}

func (l *lexer) peek() token {
	ahead := *l
	return ahead.next()
}

func (l *lexer) next() token {
	l.skipSpace()
	start := l.pos
	if start == len(l.line) || l.line[start] == '#' {
		return token{kind: endOfLine, at: l.span(start, start+1)}
	}
	t := token{kind: symbol}
	r := l.line[start]
	l.pos++
	switch {
	case source.IsQuote(r):
		var closed bool
		t.text, l.pos, closed = source.Unquote(l.line, start)
		if t.kind = quotedName; !closed {
			t.kind = unclosedName
		}
	case source.IsNameRune(r):
		for l.pos < len(l.line) && (source.IsNameRune(l.line[l.pos]) || source.IsInvisible(l.line[l.pos])) {
			l.pos++
		}
		t.kind, t.text = bareName, source.Normal(string(l.line[start:l.pos]))
	case r == '→' || r == '⟶' || r == '➔' || source.IsDash(r) && l.finishArrow():
		t.kind, t.text = arrow, "->"
	default:
		t.text = string(r)
	}
	t.at = l.span(start, l.pos)
	return t
}

// finishArrow reads what is left of an arrow after its first dash.
func (l *lexer) finishArrow() bool {
	i := l.pos
	for i < len(l.line) && i < l.pos+2 && (source.IsDash(l.line[i]) || source.IsInvisible(l.line[i])) {
		i++
	}
	if i == len(l.line) || l.line[i] != '>' {
		return false
	}
	l.pos = i + 1
	return true
}

// clause returns what is left of the line before its comment.
func (l *lexer) clause() Clause {
	l.skipSpace()
	start, end := l.pos, l.pos
	for l.next().kind != endOfLine {
		end = l.pos
	}
	return Clause{Text: string(l.line[start:end]), At: l.span(start, max(end, start+1))}
}

// title returns what is left of the line as prose, in which quotes need not
// pair up and only a # between spaces opens a comment, so that "Cell #2" is whole.
func (l *lexer) title() string {
	ahead := *l
	if t := ahead.next(); t.kind == quotedName && ahead.next().kind == endOfLine {
		return t.text
	}
	text, _, _ := strings.Cut(source.Normal(string(l.line[l.pos:]))+" ", " # ")
	return strings.TrimSpace(text)
}
