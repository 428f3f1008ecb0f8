package ltl

import (
	"slices"
	"strings"
)

const (
	pastAdvice = "is a past operator, and past operators are not supported; " +
		"say it from the start of the run: that a comes before b is !b U a"
	pathAdvice = "has a path quantifier of CTL or UPPAAL; a goal is LTL and speaks of every run, so drop the A or E"
)

// foreignPrefixes says what is wrong with the words that other logics and tools put before a formula.
var foreignPrefixes = table(map[string]string{
	pastAdvice: "O H Y Z once Once historically Historically previously Previously previous prev yesterday Yesterday",
	pathAdvice: "A E AG AF AX EG EF EX",
	"is NuSMV's wrapper for a property; write only the formula after it": "LTLSPEC CTLSPEC SPEC INVARSPEC PSLSPEC",
})

// pastInfixes and pastSymbols hold the other spellings of past operators.
var (
	pastInfixes = []string{"S", "T", "since", "Since", "SINCE", "triggered"}
	pastSymbols = []string{"⊖", "●", "■", "⊟", "⧫", "◆"}
)

// refuseForeign refuses a word that opens another tool's syntax, and reports
// whether it did. Each is known by what follows, which no proposition could have after it.
func (p *parser) refuseForeign(word string, start int) bool {
	at := p.span(start, p.next)
	ahead := p.scanner
	ahead.skipSpace()
	advice, isPrefix := foreignPrefixes[word]
	switch {
	case ahead.atQuery(word):
		p.fail(at, "%s ... [ ] is PRISM's wrapper for a property; write only the formula inside the square brackets", word)
	case word == "ltl" && (ahead.peek(0) == '{' || ahead.atOperand() && slices.Contains(p.text[p.next:], '{')):
		p.fail(at, "ltl { } is Spin's wrapper for a property; write only the formula inside the braces")
	case word == "never" && ahead.peek(0) == '{':
		p.fail(at, "never { } is Spin's wrapper for an automaton; write the goal as a formula")
	case isPrefix && (ahead.atOperand() || ahead.peek(0) == '[' || p.known == nil && ahead.atBounds()):
		p.fail(at, "%s %s", word, advice)
	}
	return p.failed
}

// atQuery reports whether the word and what follows open a query such as P=? [ or P>=0.9 [.
func (s scanner) atQuery(word string) bool {
	operator := strings.TrimSuffix(strings.TrimSuffix(word, "min"), "max")
	if operator != "P" && operator != "R" && operator != "S" {
		return false
	}
	if s.accept(`{"`) {
		return true
	}
	if !s.accept("=", "<", ">", "≤", "≥") {
		return false
	}
	for strings.ContainsRune("=?. 0123456789", s.peek(0)) {
		s.next++
	}
	return s.peek(0) == '['
}
