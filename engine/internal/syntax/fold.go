package syntax

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// The functions here gather the lines of one statement. A further line is taken
// only where it could not be a statement by itself.

// readLine starts a statement with the next line, and returns that line.
func (p *parser) readLine(s *Statement) string {
	content, whole := cutLine(p.text[p.offset:])
	p.layout = layout{first: source.Span{File: p.file.Name, Line: p.number}}
	if p.number <= len(p.origins) {
		p.layout = layout{first: p.origins[p.number-1], fixed: true}
	}
	p.line = p.line[:0]
	p.tokens = p.tokens[:0]
	p.next = 0
	p.fault = nil
	p.appendLine(s, content)
	s.At = p.place(p.token(0).start, p.last().end)
	p.offset += len(whole)
	p.number++
	return content
}

func (p *parser) appendLine(s *Statement, content string) {
	start := len(p.line)
	for _, r := range content {
		p.line = append(p.line, r)
	}
	if start > 0 {
		// Offsets into the long line are not offsets into this one.
		content = ""
	}
	var comment int
	p.tokens, comment = lex(p.tokens, p.line, start, content)
	if comment < len(p.line) {
		s.Comment = strings.TrimSpace(s.Comment + " " + strings.TrimFunc(string(p.line[comment:]), source.IsSpace))
	}
	// The end of the line is where its comment starts.
	if comment > start && p.line[comment-1] == '#' && (len(p.tokens) == 0 || p.last().end < comment) {
		p.line = p.line[:comment-1]
	}
	// People end a statement with a semicolon, as they would in C.
	for p.last().is(";") {
		p.tokens = p.tokens[:len(p.tokens)-1]
	}
}

// A following line is the next one that holds more than a comment.
type following struct {
	content string
	tokens  []token
	// end is the offset after it, and number its line.
	end, number int
}

func (p *parser) following() following {
	f := following{end: p.offset, number: p.number - 1}
	for f.end < len(p.text) && len(f.tokens) == 0 {
		var whole string
		f.content, whole = cutLine(p.text[f.end:])
		f.tokens = tokensOf(f.content)
		f.end += len(whole)
		f.number++
	}
	return f
}

// join adds a following line to the statement.
func (p *parser) join(s *Statement, f following) {
	p.line = append(p.line[:p.last().end], ' ')
	p.layout.folds = append(p.layout.folds, fold{len(p.line), f.number})
	p.appendLine(s, f.content)
	p.offset = f.end
	p.number = f.number + 1
}

// joinBrace takes the { of a block from the line after its header.
func (p *parser) joinBrace(s *Statement) {
	if p.last().is("{") {
		return
	}
	if f := p.following(); len(f.tokens) == 1 && f.tokens[0].is("{") {
		p.join(s, f)
	}
}

// maxFolds bounds the lines of one statement, since finding a place takes a step for each.
const maxFolds = 2000

// goOn takes the lines that the statement goes on over. A list goes on after a
// comma. A formula goes on inside brackets, and before or after an operator.
func (p *parser) goOn(s *Statement, formula bool) {
	if s.Kind.IsBlock() {
		p.joinBrace(s)
		return
	}
	brackets := openBrackets(p.tokens)
	for len(p.layout.folds) < maxFolds {
		unfinished := brackets > 0 || len(p.tokens) == 1 || p.last().is(",") || p.last().is(":") || p.last().is("/") || isOperator(p.last(), formula)
		if !unfinished && !formula && !p.actionFollows() {
			return
		}
		f := p.following()
		if len(f.tokens) == 0 || p.standsAlone(s, f, formula, unfinished) {
			return
		}
		if formula && !unfinished && !isOperator(f.tokens[0], true) {
			return
		}
		p.join(s, f)
		brackets += openBrackets(f.tokens)
	}
}

// actionFollows reports whether the next line opens with a guard or with updates.
func (p *parser) actionFollows() bool {
	rest := strings.TrimLeft(p.text[p.offset:], " \t")
	return strings.HasPrefix(rest, "[") || strings.HasPrefix(rest, "/") && !strings.HasPrefix(rest, "//")
}

// standsAlone reports whether a following line may be a statement by itself.
func (p *parser) standsAlone(s *Statement, f following, formula, unfinished bool) bool {
	next := cursor{tokens: f.tokens}
	first := f.tokens[0]
	word := first.keyword()
	switch {
	case first.is("}") || first.is(";"):
		return true
	case word == "marked" && formula && unfinished:
		// It is a proposition too.
		return len(indentation(f.content)) <= len(indentation(p.text[s.offset:]))
	case IsKeyword(word) || slices.Contains(scheduleWords, word):
		return true
	case formula:
		return false
	}
	return kindOf(word, componentKinds) != Invalid || word == "zone" || next.hasArrow()
}

// hasArrow reports whether there is an arrow outside brackets.
func (c *cursor) hasArrow() bool {
	for _, t := range c.tokens {
		if t.is("->") || t.is("[") || t.is("(") {
			return t.is("->")
		}
	}
	return false
}

// isOperator reports whether a token needs an operand on each side. A word can be one only in a formula.
func isOperator(t token, formula bool) bool {
	if t.kind == symbol {
		_, ok := infix(t)
		return ok || t.is(":=") || t.is(":")
	}
	_, ok := wordOperators[t.keyword()]
	return formula && (ok || t.keyword() == "until" || t.kind == bareName && len(t.text) == 1 && strings.Contains("UWRM", t.text))
}

func openBrackets(tokens []token) int {
	open := 0
	for _, t := range tokens {
		switch {
		case t.is("(") || t.is("["):
			open++
		case t.is(")") || t.is("]"):
			open--
		}
	}
	return open
}
