package format

import (
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/syntax"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	bare
	quoted
	option // +C+
	opening
	closing
)

// A token is a tag of XML, or a unit of a libFAUDES file, which only looks like XML.
type token struct {
	word
	kind       tokenKind
	attributes map[string]string
}

// isIndex reports whether the token is a state's number. In quotes it is a name.
func (t token) isIndex() bool { return t.kind == bare && syntax.IsNumber(t.text) }

// isFlags reports whether the token is an attribute of what stands before it.
func (t token) isFlags() bool {
	return t.kind == option || t.kind == bare && len(t.text) > 2 && t.text[:2] == "0x" && strings.Trim(t.text[2:], "0123456789abcdefABCDEF") == ""
}

func (t token) isName() bool { return t.kind == bare || t.kind == quoted }

func (t token) String() string {
	switch t.kind {
	case endOfFile:
		return "the end of the file"
	case opening:
		return "<" + show(t.text) + ">"
	case closing:
		return "</" + show(t.text) + ">"
	case option:
		return "+" + show(t.text) + "+"
	}
	return show(t.text)
}

var entities = strings.NewReplacer("&lt;", "<", "&gt;", ">", "&amp;", "&", "&quot;", `"`, "&apos;", "'")

type scanner struct {
	*reader
	next int
	// xml allows numbered characters, and line ends in attributes.
	xml bool
	// pending is the closing tag that an empty one, <X/>, stands for.
	pending *token
}

func (s *scanner) scan() token {
	if t := s.pending; t != nil && !s.stopped {
		s.pending = nil
		return *t
	}
	s.skipBlank()
	if s.stopped || s.next == len(s.text) {
		return token{word: word{at: s.end()}}
	}
	start := s.next
	var t token
	if s.text[start] == '<' {
		t = s.scanTag()
	} else {
		t.text, t.kind = s.scanString(" \t\n<")
	}
	t.at = place{start, s.next}
	if s.pending != nil {
		s.pending.at = t.at
	}
	return t
}

func (s *scanner) skipBlank() {
	for s.skipSpace(); s.skipRemark(); {
		s.skipSpace()
	}
}

// skipRemark passes over a comment or a declaration, if one comes next.
func (s *scanner) skipRemark() bool {
	switch rest := s.text[s.next:]; {
	case strings.HasPrefix(rest, "%"):
		s.next += lengthThrough(rest, "\n")
	case strings.HasPrefix(rest, "<!--"):
		s.next += lengthThrough(rest, "-->")
	case strings.HasPrefix(rest, "<!") || strings.HasPrefix(rest, "<?"):
		s.next += lengthThrough(rest, ">")
	default:
		return false
	}
	return true
}

// unescape decodes the five named entities and, in XML, numbered characters.
func (s *scanner) unescape(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	if s.xml {
		return unescapeXML(text)
	}
	return entities.Replace(text)
}

func (s *scanner) skipSpace() {
	for s.next < len(s.text) && s.text[s.next] <= ' ' {
		s.next++
	}
}

// take passes over prefix if it comes next.
func (s *scanner) take(prefix string) bool {
	found := strings.HasPrefix(s.text[s.next:], prefix)
	if found {
		s.next += len(prefix)
	}
	return found
}

// until takes the text before the first of the given characters.
func (s *scanner) until(stops string) string {
	rest := s.text[s.next:]
	if end := strings.IndexAny(rest, stops); end >= 0 {
		rest = rest[:end]
	}
	s.next += len(rest)
	return rest
}

// closingQuotes returns the characters that close what r opens, or "" if r is no quote.
func closingQuotes(r rune) string {
	switch r {
	case '"', '\'':
		return string(r)
	case '“', '”', '„':
		return `“”"`
	case '‘', '’':
		return "‘’'"
	}
	return ""
}

// scanString reads a quoted string, an option, or a bare word up to one of stops.
func (s *scanner) scanString(stops string) (string, tokenKind) {
	start := s.next
	first, size := utf8.DecodeRuneInString(s.text[start:])
	if quotes := closingQuotes(first); quotes != "" {
		s.next += size
		end := '\n'
		if s.xml {
			end = '<'
		}
		text := s.until(quotes + string(end))
		last, size := utf8.DecodeRuneInString(s.text[s.next:])
		if size == 0 || last == end {
			s.fail(place{start, s.next}, "this quote is not closed")
		}
		s.next += size
		return s.unescape(strings.ReplaceAll(text, "\t", " ")), quoted
	}
	if s.take("+") {
		if letters := s.until("+" + stops); s.take("+") {
			return letters, option
		}
		s.next = start
	}
	text := s.until(stops)
	if strings.ContainsAny(text, `"“”`) {
		s.fail(place{start, s.next}, "a quote stands inside this name; is one missing before it?")
	}
	return s.unescape(text), bare
}

func (s *scanner) scanTag() token {
	const stops = " \t\n<>/="
	start := s.next
	t := token{kind: opening}
	if s.next++; s.take("/") {
		t.kind = closing
	}
	t.text = s.until(stops)
	for t.text != "" && !s.stopped {
		if s.skipSpace(); s.take(">") {
			return t
		}
		if t.kind == opening && s.take("/>") {
			s.pending = &token{word: t.word, kind: closing}
			return t
		}
		name := s.until(stops)
		if s.skipSpace(); name == "" || !s.take("=") {
			break
		}
		if t.attributes == nil {
			t.attributes = map[string]string{}
		}
		s.skipSpace()
		t.attributes[name], _ = s.scanString(stops)
	}
	s.fail(place{start, s.next}, "this tag is damaged: expected a name, attributes such as name=\"G\", and then >")
	return token{}
}

// section calls read for each token up to the tag that closes open.
func (s *scanner) section(open token, read func(token)) {
	for {
		switch t := s.scan(); {
		case t.kind == closing && t.text == open.text:
			return
		case t.kind == closing || t.kind == endOfFile:
			s.unclosed(open, t)
			return
		default:
			read(t)
		}
	}
}

// skip passes over a section, and reports whether it held anything.
func (s *scanner) skip(open token) (held bool) {
	for depth := 1; ; held = true {
		t := s.scan()
		switch {
		case t.kind == endOfFile:
			s.unclosed(open, t)
			return held
		case t.kind == opening && t.text == open.text:
			depth++
		case t.kind == closing && t.text == open.text:
			if depth--; depth == 0 {
				return held
			}
		}
	}
}

func (s *scanner) unclosed(open, found token) {
	if !s.stopped {
		s.fail(found.at, "expected </%s>, to close the section from line %d, found %v", show(open.text), s.span(open.at).Line, found)
	}
}
