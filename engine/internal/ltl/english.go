package ltl

import "strings"

// english holds the operators in words. Unlike keywords they may also be
// propositions, so each is an operator only where a proposition cannot stand.
var english = table(map[Op]string{
	OpNext:       "next",
	OpEventually: "eventually finally sometime sometimes",
	OpAlways:     "always globally henceforth never",
	OpImplies:    "implies",
	OpIff:        "iff",
	OpUntil:      "until",
	OpRelease:    "release releases",
	OpWeakUntil:  "unless weak_until weakuntil",
})

// phrases holds the operators of several words.
var phrases = []struct {
	op    Op
	words string
}{
	{OpWeakUntil, "weak until"},
	{OpStrongRelease, "strong release"},
	{OpIff, "if and only if"},
}

// plainWord passes a name with no quotes, and returns it in plain letters.
func (s *scanner) plainWord() string { return strings.Map(plain, s.bareName()) }

// infix passes the operator that comes next, in symbols or in words, if it stands between two operands.
func (s *scanner) infix() (Op, bool) {
	if op, ok := s.symbol(); ok {
		return op, op.isInfix()
	}
	for _, phrase := range phrases {
		if s.acceptWords(phrase.words) {
			return phrase.op, true
		}
	}
	word := s.plainWord()
	op, ok := keyword(word)
	if !ok {
		op = english[strings.ToLower(word)]
	}
	return op, op.isInfix()
}

func (s *scanner) acceptWords(words string) bool {
	start := s.next
	for word := range strings.FieldsSeq(words) {
		s.skipSpace()
		if !strings.EqualFold(s.plainWord(), word) {
			s.next = start
			return false
		}
	}
	return true
}

// atOperand reports whether an operand comes next. The word before it can then only be an operator.
func (s scanner) atOperand() bool {
	s.skipSpace()
	if s.accept("!=") {
		return false
	}
	start := s.next
	if op, ok := s.symbol(); ok {
		return !op.isInfix()
	}
	if _, ok := s.infix(); ok {
		return false
	}
	s.next = start
	return startsName(s.peek(0)) || s.peek(0) == '('
}

// operatorWord reads a word such as "eventually" where it is an operator, and reports whether it was.
func (p *parser) operatorWord(word string, start int) bool {
	word = strings.ToLower(word)
	op := english[word]
	if !op.isPrefix() || !p.atOperand() && !p.atBounds() {
		return false
	}
	p.operandSymbol(op, start)
	if word == "never" {
		p.pushPrefix(OpNot, start, p.next)
	}
	return true
}
