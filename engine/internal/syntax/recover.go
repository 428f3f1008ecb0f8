package syntax

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/internal/plural"
)

// The functions here deal with a line that does not belong where it stands.

// block describes a block for a message.
func (s *Statement) block() string {
	if s.Kind == For {
		return "this loop"
	}
	return s.Kind.Keyword() + " " + s.Name.String()
}

func (p *parser) closingBrace(s *Statement) {
	p.next = 1
	if len(p.open) > 0 {
		if p.peek().kind != endOfLine {
			p.unexpected("the end of the line (one statement a line)")
		}
		return
	}
	s.Kind = Invalid
	s.Broken = true
	if !p.stray && !p.unbalanced {
		p.failf(p.at(p.token(0)), "this } closes nothing: expected a line that ends with { before it")
	}
	p.stray = false
}

// strayLine takes a line of a component that stands outside one. A run of them has one cause, and gets one error.
func (p *parser) strayLine(s *Statement, what string) {
	s.Kind = Invalid
	s.Broken = true
	if !p.stray {
		p.failf(p.at(p.token(0)), "expected %s inside a component: plant NAME { ... }", what)
	}
	p.stray = true
	p.file.Incomplete = true
}

// misplaced takes a statement of the top that stands in a component or a map.
// Either the } before it was forgotten, or it comes later.
func (p *parser) misplaced(s, owner *Statement, depth int, content string) {
	first := p.token(0)
	if !kindOf(first.keyword(), topKinds).IsBlock() && p.closesLater(owner) {
		p.file.Errors.Addf(p.at(first), "expected %s outside %s: move this line below its }", first, owner.block())
	} else {
		// A block with no { has had its error.
		if !owner.Broken {
			p.file.Errors.Addf(p.at(first), "expected } to close %s before %s", owner.block(), first)
		}
		p.open = p.open[:depth]
		p.unbalanced = true
	}
	p.atTop(s, content)
}

// closesLater reports whether a block's } comes before the next component does.
func (p *parser) closesLater(block *Statement) bool {
	if p.closedAt >= p.offset {
		return true
	}
	for offset := p.offset; offset < len(p.text); {
		content, whole := cutLine(p.text[offset:])
		tokens := tokensOf(content)
		switch {
		case len(tokens) == 0:
		case tokens[0].is("}"):
			p.closedAt = offset
			return len(indentation(content)) >= len(indentation(block.typed))
		case tokens[len(tokens)-1].is("{") && tokens[0].keyword() != "for":
			return false
		}
		offset += len(whole)
	}
	return false
}

func (p *parser) unknownAtTop(s *Statement) {
	first := p.token(0)
	s.Kind = Invalid
	hint := suggestKeyword(first, topKinds)
	switch first.keyword() {
	case "controllable":
		p.failf(p.at(first), "events are controllable already: expected uncontrollable, with the others")
	case "observable":
		p.failf(p.at(first), "events are observable already: expected unobservable, with the others")
	default:
		p.failf(p.at(first), "expected %s, found %s%s", plural.Either(spell(topKinds)), p.show(first), hint)
	}
	// A misspelt `plant` must not make an error of every line inside it.
	p.joinBrace(s)
	switch {
	case !p.last().is("{"):
		p.stray = p.stray || strings.Contains(hint, "plant") || strings.Contains(hint, "spec")
	case slices.ContainsFunc(p.tokens, func(t token) bool { return t.is("..") }):
		s.Kind = For
	case strings.Contains(hint, "map"):
		s.Kind = Map
	default:
		s.Kind = Plant
	}
	s.Name = Name{Text: first.text, At: p.at(first)}
}

func (p *parser) unknownInside(s, owner *Statement) {
	first := p.token(0)
	s.Kind = Invalid
	if len(p.tokens) > 1 && p.last().is("{") {
		s.Kind = For
	}
	hint := suggestKeyword(first, slices.Concat(componentKinds, sharedKinds))
	p.next = p.afterName(0)
	second := p.peek()
	switch {
	case owner.Kind == Map && slices.ContainsFunc(owner.Body, func(row *Statement) bool { return row.Kind == Invalid }):
		// All the rows have probably been typed the same way.
		s.Broken = true
	case owner.Kind == Map:
		p.failf(p.at(first), `expected a row in quotes, such as "..#.", zone or }, found %s%s`, p.show(first), suggestKeyword(first, []Kind{Zone}))
	case first.keyword() == "controllable":
		p.failf(p.at(first), "events are controllable already: expected uncontrollable, with the others")
	case first.isName() && second.kind == symbol && (hint == "" || !second.is(":")):
		p.unexpectedInName(`"->" after the state ` + first.String())
	default:
		p.failf(p.at(first), "expected a transition (STATE -> STATE : EVENT), %s, found %s%s", plural.Either(append(spell(componentKinds), "}")), p.show(first), hint)
	}
}

// closeAtEnd reports the innermost block that the text leaves open.
func (p *parser) closeAtEnd() {
	if len(p.open) == 0 {
		return
	}
	block := p.open[len(p.open)-1]
	at := block.Name.At
	if block.Kind == For {
		at = block.At
	}
	if !p.unbalanced && !block.Broken {
		p.file.Errors.Addf(at, "expected } to close %s before the end of the file", block.block())
	}
	p.breakOpenLoops()
}

// breakOpenLoops keeps a loop that was not read to its end from being written out, and its errors with it.
func (p *parser) breakOpenLoops() {
	for _, block := range p.open {
		block.Broken = block.Broken || block.Kind == For
	}
}
