package cif

import (
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	// A nameToken is a whole path, such as a.b.c, .a or ^a, less any $.
	nameToken
	// A fixedToken is a keyword or a symbol.
	fixedToken
	integerToken
	realToken
	stringToken
	annotationToken
)

type token struct {
	kind tokenKind
	text string
	at   source.Span
}

func (t token) is(text string) bool { return t.kind == fixedToken && t.text == text }

// isIdentifier reports whether the token is a name of one part.
func (t token) isIdentifier() bool { return t.kind == nameToken && !strings.ContainsAny(t.text, ".^") }

// String describes the token for a message.
func (t token) String() string {
	switch t.kind {
	case endToken:
		return "the end of the file"
	case stringToken:
		return "a string"
	case fixedToken:
		return source.Quote(t.text)
	}
	return t.text
}

func wordSet(words string) map[string]bool { return source.SetOf(strings.Fields(words)) }

// keywords holds the words that are names only after a $. The library's
// functions, such as min, are told by the bracket after them.
var keywords = wordSet(`alg alphabet and any automaton bool break case const cont continue controllable def der dict disables
	disc dist div do edge elif else end enum equation event false func goto group if import in initial input int invariant list
	location marked mod monitor namespace needs not now or plant print printfile real requirement return sample self set string
	sub supervisor svgcopy svgfile svgin svgmove svgout switch tau time true tuple type uncontrollable urgent void when while`)

// longSymbols holds the symbols of several characters, each before its prefixes.
var longSymbols = []string{"<=>", ":=", "<=", ">=", "!=", "=>", ".."}

const shortSymbols = ",;:'!?~*/<=>+-{}()[]"

type lexer struct {
	file, text           string
	offset, line, column int
}

func newLexer(file, text string) lexer { return lexer{file: file, text: text, line: 1, column: 1} }

func (l *lexer) rest() string { return l.text[l.offset:] }

// advance passes over some bytes.
func (l *lexer) advance(length int) {
	for _, c := range []byte(l.rest()[:length]) {
		if c == '\n' {
			l.line++
			l.column = 1
		} else if utf8.RuneStart(c) {
			l.column++
		}
	}
	l.offset += length
}

func (l *lexer) here(columns int) source.Span {
	return source.Span{File: l.file, Line: l.line, Column: l.column, End: l.column + columns}
}

// skip passes over blanks and comments.
func (l *lexer) skip() {
	for {
		l.advance(prefixLength(l.rest(), func(c byte) bool { return c <= ' ' }))
		rest := l.rest()
		switch {
		case strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			l.advance(len(line))
		case strings.HasPrefix(rest, "/*"):
			inside, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				failf(l.here(2), `this comment is never closed: expected "*/"`)
			}
			l.advance(len(inside) + len("/**/"))
		default:
			return
		}
	}
}

func (l *lexer) next() token {
	l.skip()
	rest := l.rest()
	if rest == "" {
		return token{kind: endToken, at: l.here(1)}
	}
	kind, length := l.measure(rest)
	t := token{kind: kind, text: rest[:length], at: l.here(0)}
	l.advance(length)
	t.at.End = l.column

	switch {
	case kind == stringToken:
		t.text, _, _ = source.Unquote([]rune(t.text), 0)
	case kind == nameToken && keywords[t.text]:
		t.kind = fixedToken
	case kind == nameToken && strings.Contains(t.text, "$"):
		t.text = strings.ReplaceAll(t.text, "$", "")
	}
	return t
}

// measure returns the kind and the length of the token that opens text.
func (l *lexer) measure(text string) (tokenKind, int) {
	if length := pathLength(text); length > 0 {
		return nameToken, length
	}
	if isDigit(text[0]) {
		return numberLength(text)
	}
	for _, symbol := range longSymbols {
		if strings.HasPrefix(text, symbol) {
			return fixedToken, len(symbol)
		}
	}
	first, _ := utf8.DecodeRuneInString(text)
	switch {
	case strings.ContainsRune(shortSymbols, first):
		return fixedToken, 1
	case first == '@':
		return annotationToken, prefixLength(text, func(c byte) bool { return c == '@' || c == ':' || isLetter(c) || isDigit(c) })
	case source.IsQuote(first):
		return stringToken, l.stringLength(text)
	case source.IsNameRune(first):
		failf(l.here(1), "a name in CIF has only the letters a to z, digits and _, but this one has %q", first)
	}
	failf(l.here(1), "expected a name, a number or a symbol of CIF, found %q", first)
	return endToken, 0
}

// stringLength takes curled quotes too, which word processors make.
func (l *lexer) stringLength(text string) int {
	escaped := true
	for i, r := range text {
		if r == '\n' {
			break
		}
		if !escaped && (r == '"' || text[0] != '"' && source.IsQuote(r)) {
			return i + utf8.RuneLen(r)
		}
		escaped = !escaped && r == '\\'
	}
	failf(l.here(1), "this quote is never closed")
	return 0
}

func isLetter(c byte) bool { return c == '_' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func prefixLength(text string, wanted func(byte) bool) int {
	length := 0
	for length < len(text) && wanted(text[length]) {
		length++
	}
	return length
}

func identifierLength(text string) int {
	name := strings.TrimPrefix(text, "$")
	if name == "" || !isLetter(name[0]) {
		return 0
	}
	return len(text) - len(name) + prefixLength(name, func(c byte) bool { return isLetter(c) || isDigit(c) })
}

func pathLength(text string) int {
	length := identifierLength(text)
	for length < len(text) && (text[length] == '.' || length == 0 && text[0] == '^') {
		part := identifierLength(text[length+1:])
		if part == 0 {
			break
		}
		length += 1 + part
	}
	return length
}

func numberLength(text string) (tokenKind, int) {
	whole := prefixLength(text, isDigit)
	length := whole
	// The digits of a fraction or an exponent follow one of these.
	for _, marks := range [][]string{{"."}, {"e", "E", "e+", "E+", "e-", "E-"}} {
		for _, mark := range marks {
			after, found := strings.CutPrefix(text[length:], mark)
			if digits := prefixLength(after, isDigit); found && digits > 0 {
				length += len(mark) + digits
				break
			}
		}
	}
	if length > whole {
		return realToken, length
	}
	return integerToken, length
}
