package guard

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
)

// spellLiteral returns a literal, or its negation, in the shorter of its forms.
func (s *simplifier) spellLiteral(l literal, negated bool) *formula {
	if l.ordered {
		return s.spellRange(l, negated)
	}
	if negated {
		l.in, l.out = l.out, l.in
	}
	var tests []*formula
	if len(l.in) <= len(l.out) {
		for _, value := range l.in {
			tests = append(tests, s.leaf(s.spellValue(l.slot, value, true)))
		}
		return s.join(or, tests...)
	}
	for _, value := range l.out {
		tests = append(tests, s.leaf(s.spellValue(l.slot, value, false)))
	}
	return s.join(and, tests...)
}

// spellValue says that a slot has a value, or that it has not.
func (s *simplifier) spellValue(slot int, value int64, has bool) string {
	subject, state := s.Machine.SlotName(slot), s.Machine.Spell(slot, value)
	not := ""
	switch {
	case slot < len(s.model.Components):
		if !has {
			not = "!"
		}
		return not + path(subject, state)
	case s.isTruth(slot):
		if has != (value == 1) {
			not = "!"
		}
		return not + name(subject)
	case has:
		return name(subject) + " == " + name(state)
	}
	return name(subject) + " != " + name(state)
}

func (s *simplifier) isTruth(slot int) bool {
	return slot >= len(s.model.Components) && s.model.Variables[slot-len(s.model.Components)].Truth
}

func (s *simplifier) spellRange(l literal, negated bool) *formula {
	subject := name(s.Machine.SlotName(l.slot))
	if l.coordinate != "" {
		subject = path(s.Machine.SlotName(l.slot), l.coordinate)
	}
	compare := func(sign string, value int64) *formula { return s.leaf(subject + " " + sign + " " + number(value)) }
	bottom, top := l.from > l.low, l.to < l.high
	switch {
	case l.from == l.to && !negated:
		return compare("==", l.from)
	case l.from == l.to && bottom && top:
		return compare("!=", l.from)
	case bottom && top && !negated:
		return s.join(and, compare(">=", l.from), compare("<=", l.to))
	}

	var tests []*formula
	if negated {
		if bottom {
			tests = append(tests, compare("<", l.from))
		}
		if top {
			tests = append(tests, compare(">", l.to))
		}
		return s.join(or, tests...)
	}
	if bottom {
		tests = append(tests, compare(">", l.from-1))
	}
	if top {
		tests = append(tests, compare("<", l.to+1))
	}
	return s.join(and, tests...)
}

// name spells a variable or a named value, so that it is taken for no number and no operator.
func name(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	if unicode.IsDigit(first) || strings.EqualFold(text, "implies") || strings.EqualFold(text, "iff") {
		return source.Quote(text)
	}
	return ltl.Atom{Name: text}.String()
}

func path(component, state string) string {
	return ltl.Atom{Component: component, Name: state}.String()
}

// spellSum writes sum <= bound with no minus sign: a - b <= -1 is a < b.
func spellSum(terms []term, bound int64) string {
	var left, right []string
	for _, t := range terms {
		if t.negative {
			right = append(right, t.text)
		} else {
			left = append(left, t.text)
		}
	}
	plus := func(texts []string) string { return strings.Join(texts, " + ") }
	switch {
	case len(right) == 0:
		return plus(left) + " < " + number(bound+1)
	case len(left) == 0:
		return plus(right) + " > " + number(-bound-1)
	case bound == 0:
		return plus(left) + " <= " + plus(right)
	case bound > 0:
		right = append(right, number(bound+1))
	case bound < -1:
		left = append(left, number(-bound-1))
	}
	return plus(left) + " < " + plus(right)
}

func number(value int64) string { return strconv.FormatInt(value, 10) }
