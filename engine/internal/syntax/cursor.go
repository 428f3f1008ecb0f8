package syntax

import (
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// A cursor reads the tokens of one statement. After its first error it finds
// only the end of the line, so that one mistake gives one error.
type cursor struct {
	line   []rune
	tokens []token
	next   int
	// place gives the place of the characters from start to end.
	place func(start, end int) source.Span
	// nesting counts the expressions that are being read, one inside another.
	nesting int
	fault   *source.Diagnostic
}

func (c *cursor) token(i int) token {
	if i < len(c.tokens) {
		return c.tokens[i]
	}
	return token{kind: endOfLine, start: len(c.line), end: len(c.line) + 1}
}

func (c *cursor) peek() token {
	if c.fault != nil {
		return c.token(len(c.tokens))
	}
	return c.token(c.next)
}

func (c *cursor) take() token {
	t := c.peek()
	if t.kind != endOfLine {
		c.next++
	}
	return t
}

// accept passes the next token if it is one of the symbols.
func (c *cursor) accept(symbols ...string) bool {
	for _, text := range symbols {
		if c.peek().is(text) {
			c.next++
			return true
		}
	}
	return false
}

func (c *cursor) acceptWord(keyword string) bool {
	found := c.peek().keyword() == keyword
	if found {
		c.next++
	}
	return found
}

func (c *cursor) expect(symbol string) {
	if !c.accept(symbol) {
		c.unexpected(`"` + symbol + `"`)
	}
}

func (c *cursor) at(t token) source.Span { return c.place(t.start, t.end) }

// since returns the place of the tokens from an earlier one to the last that was read.
func (c *cursor) since(first int) source.Span {
	return c.place(c.token(first).start, c.token(max(first, c.next-1)).end)
}

func (c *cursor) failf(at source.Span, format string, args ...any) {
	if c.fault == nil {
		fault := source.Errorf(at, format, args...)
		c.fault = &fault
	}
}

// show describes a token for a message, with a symbol as it was typed.
func (c *cursor) show(t token) string {
	if t.kind == symbol {
		t.text = string(c.line[t.start:t.end])
	}
	return t.String()
}

func (c *cursor) unexpected(expected string) {
	t := c.peek()
	c.failf(c.at(t), "expected %s, found %s", expected, c.show(t))
}

// unexpectedInName is unexpected where the token may have been meant as part of a name.
func (c *cursor) unexpectedInName(expected string) {
	t := c.peek()
	hint := ""
	switch {
	case t.is(";"):
		hint = "; write one statement a line"
	case t.kind == symbol && !strings.Contains(":{}=,", t.text):
		hint = "; a name with such a character goes in double quotes"
	}
	c.failf(c.at(t), "expected %s, found %s%s", expected, c.show(t), hint)
}

// touches reports whether token i follows the one before it with no space between.
func (c *cursor) touches(i int) bool {
	return i > 0 && i < len(c.tokens) && c.tokens[i-1].end == c.tokens[i].start
}

// opensBraces reports whether token i is the { of a name. One that ends the line opens a block.
func (c *cursor) opensBraces(i int) bool { return c.token(i).is("{") && i+1 < len(c.tokens) }

func (c *cursor) startsName() bool {
	return c.peek().isName() || c.fault == nil && c.opensBraces(c.next)
}

// afterName returns the token after the name that starts at token i, and reads nothing.
func (c *cursor) afterName(i int) int {
	first := i
	if c.token(i).isName() {
		i++
	}
	for c.opensBraces(i) && (i == first || c.touches(i)) {
		depth := 1
		for i++; depth > 0 && i < len(c.tokens); i++ {
			if c.tokens[i].is("{") {
				depth++
			} else if c.tokens[i].is("}") {
				depth--
			}
		}
		if c.touches(i) && c.tokens[i].isName() {
			i++
		}
	}
	return i
}

// name reads a name, with any braces in it.
func (c *cursor) name(what string) Name {
	first := c.next
	if t := c.peek(); t.isName() && !c.token(first+1).is("{") {
		c.next++
		return Name{Text: t.text, At: c.at(t), Quoted: t.kind == quotedName}
	}
	var n Name
	if !c.startsName() {
		n.At = c.at(c.peek())
		c.unexpectedInName(what)
		return n
	}
	if c.peek().isName() {
		t := c.take()
		n.Text = t.text
		n.Quoted = t.kind == quotedName
	}
	last := &n.Braces
	for c.fault == nil && c.opensBraces(c.next) && (c.next == first || c.touches(c.next)) {
		c.next++
		braces := &Braces{Low: c.expression()}
		if c.accept("..") {
			braces.High = c.expression()
		}
		c.expect("}")
		if c.touches(c.next) && c.peek().isName() {
			braces.After = c.take().text
		}
		*last = braces
		last = &braces.Next
	}
	n.At = c.since(first)
	return n
}

// names reads one or more names, parted by spaces or commas.
func (c *cursor) names(what string) []Name {
	var names []Name
	for {
		switch {
		case c.accept(","):
		case c.startsName() || names == nil && c.fault == nil:
			n := c.name(what)
			if c.fault != nil {
				return names
			}
			names = append(names, n)
		default:
			return names
		}
	}
}
