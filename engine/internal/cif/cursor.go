package cif

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// This file moves the parser over the words. What they mean is in parse.go.

func (p *parser) readWhile(wanted func() bool) {
	p.take()
	p.take()
	p.unit.body = &body{}
	for p.current.kind != endToken && wanted() {
		p.topLevel()
	}
}

func (p *parser) take() word {
	p.previous = p.current
	p.current = p.following
	p.following = p.next()
	if !p.unmistakable && p.previous.kind == fixedToken {
		p.ownWord = p.ownWord || ownWords[p.previous.text]
		p.unmistakable = p.ownWord && p.previous.text == ";"
	}
	return word{p.previous.text, p.previous.at}
}

func (p *parser) sees(texts ...string) bool {
	return p.current.kind == fixedToken && slices.Contains(texts, p.current.text)
}

func (p *parser) accept(text string) bool {
	if !p.current.is(text) {
		return false
	}
	p.take()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected(source.Quote(text))
	}
}

func (p *parser) unexpected(what string) {
	failf(p.current.at, "expected %s, found %s", what, p.current)
}

// finish takes the semicolon of a declaration. A missing one is reported where it belongs.
func (p *parser) finish() {
	if !p.accept(";") {
		failf(p.previous.at, `expected ";" after %s, found %s`, p.previous, p.current)
	}
}

// enter is called by each rule that can hold itself, with leave deferred.
func (p *parser) enter() {
	stack.Descend()
	p.depth++
	checkDepth(p.current.at, p.depth)
}

func (p *parser) leave() { p.depth-- }

func (p *parser) path(what string) word {
	if p.current.kind == fixedToken && keywords[p.current.text] {
		failf(p.current.at, "expected %s, found the keyword %s; as a name it is written $%[2]s", what, p.current.text)
	}
	if p.current.kind != nameToken {
		p.unexpected(what)
	}
	return p.take()
}

func (p *parser) identifier(what string) word {
	if p.current.kind == nameToken && !p.current.isIdentifier() {
		p.unexpected(what + ", with no dot")
	}
	return p.path(what)
}

// each reads one item or more, with commas between them.
func (p *parser) each(item func()) {
	item()
	for p.accept(",") {
		item()
	}
}

func (p *parser) paths(what string) []word {
	var words []word
	p.each(func() { words = append(words, p.path(what)) })
	return words
}

// skipAnnotations passes over @name(arguments), which means nothing to synthesis.
func (p *parser) skipAnnotations() {
	for p.current.kind == annotationToken {
		p.take()
		if p.current.is("(") {
			p.skipNested(")", "(")
		}
	}
}

// skipNested passes over the current token, and all up to the closer that matches it.
func (p *parser) skipNested(closer string, openers ...string) {
	p.take()
	for open := 1; open > 0; p.take() {
		switch {
		case p.current.kind == endToken:
			p.unexpected(source.Quote(closer))
		case p.sees(closer):
			open--
		case p.sees(openers...):
			open++
		}
	}
}
