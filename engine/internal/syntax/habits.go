package syntax

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// People bring the habits of other languages and of textbooks. The functions here
// know some, so that the error says what to write in their place, and says it once.

// otherKeywords holds what other tools call a statement.
var otherKeywords = map[string]string{
	"automaton": "plant", "component": "plant", "generator": "plant", "machine": "plant", "process": "plant",
	"specification": "spec", "requirement": "spec", "supervisor": "spec",
	"start": "initial", "init": "initial",
	"final": "marked", "accepting": "marked", "accept": "marked",
	"bad": "forbidden", "unsafe": "forbidden", "illegal": "forbidden", "forbid": "forbidden",
	"hidden": "unobservable", "silent": "unobservable",
	"alphabet": "events",
	"variable": "var", "int": "var", "bool": "var",
	"constant": "const", "param": "const", "parameter": "const",
	"formula": "goal", "objective": "goal", "task": "goal", "rule": "goal", "duty": "goal",
	"schedule": "permissiveness",
}

// suggestKeyword returns the end of a message, with the keyword that a word may stand for.
func suggestKeyword(t token, kinds []Kind) string {
	if t.kind != bareName {
		return ""
	}
	if word := otherKeywords[t.keyword()]; slices.Contains(spell(kinds), word) {
		return "; did you mean " + word + "?"
	}
	return source.Suggest(t.text, spell(kinds))
}

// reword changes the error on a line if a habit explains it.
func (p *parser) reword(s *Statement) {
	found := p.token(p.next)
	message := &p.fault.Message
	switch {
	case p.fault.Limit != "":
	case strings.Contains(string(p.line), "\x1b["):
		*message = "this text holds the colour codes of a terminal: expected plain text; copy or save it without colours"
		p.hopeless = true
	case p.findPair("/", "*") >= 0:
		*message = "expected # or // before each line of a comment, and no /* */"
		p.inComment = p.findPair("*", "/") < 0
	case p.token(0).is("%") || p.findPair("-", "-") == 0:
		*message = "expected # or // before a comment"
	case s.Kind.IsBlock() && found.is("[") && p.touches(p.next):
		*message = "expected an index in braces, as in M{i} and go{i}, and not in square brackets"
		p.hopeless = true
	case s.Kind == Var && (found.is("[") || found.is("{") || found.is("=") || found.is("..")):
		*message = "expected a variable with its values, as in var n : 0..3, var open : bool or var light : red green"
	case isList(s.Kind) && p.isBracketed():
		*message = "expected a list with no brackets around it, and spaces or commas between its parts"
	case s.Kind == Transition && found.is("->"):
		*message = "expected one arrow on a line: STATE -> STATE : EVENT"
	case s.Kind == Invalid && found.is(",") && slices.ContainsFunc(p.tokens, func(t token) bool { return t.is("->") }):
		*message = "expected one state before the arrow; give each a line of its own"
	case s.Kind == Invalid && (found.is("<->") || p.findPair("<", "-") == p.next):
		*message = `expected "->" after the state ` + p.token(0).String() + "; an arrow points one way, from left to right"
	}
}

// findPair returns where two symbols first stand with nothing between them, or -1.
func (p *parser) findPair(first, second string) int {
	for i, t := range p.tokens {
		if t.is(first) && p.token(i+1).is(second) && p.touches(i+1) {
			return i
		}
	}
	return -1
}

func isList(kind Kind) bool {
	return slices.Contains([]Kind{Uncontrollable, Unobservable, Events, Initial, States, Marked, Forbidden}, kind)
}

// isBracketed reports whether all that follows the keyword is written as a set or a tuple, as in = {a, b}.
func (p *parser) isBracketed() bool {
	opening := p.token(1)
	if opening.is("=") || opening.is(":") {
		opening = p.token(2)
	}
	if opening.is("{") {
		// Braces may also open a name. The fault is then inside them, and no comma.
		return p.last().is("}") && (p.token(p.next).is(",") || p.token(p.next).is("="))
	}
	return opening.is("[") && p.last().is("]") || opening.is("(") && p.last().is(")")
}

// restOfComment passes a line after a /*, which has had its error.
func (p *parser) restOfComment(s *Statement, content string) {
	s.Kind = Invalid
	s.Broken = true
	p.inComment = !strings.Contains(content, "*/")
}

// isEnd reports whether the line is the word end, in place of a }.
func (p *parser) isEnd() bool {
	return len(p.open) > 0 && len(p.tokens) == 1 && p.token(0).keyword() == "end"
}

// closingEnd takes such a line. A block that lacks its { too has had its error.
func (p *parser) closingEnd() {
	if block := p.open[len(p.open)-1]; !block.Broken {
		p.failf(p.at(p.token(0)), "expected } to close %s, found end", block.block())
	}
}

// NotWhole follows a decimal in the message that refuses it.
const NotWhole = " is not a whole number, and a model has no others; count in a smaller unit"

// IsDecimal reports whether a Component.state that is unknown was meant as a number, as 2.5 is.
func IsDecimal(component, state string) bool { return IsNumber(component) && IsNumber(state) }
