package guard

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

type operator string

const (
	and operator = " & "
	or  operator = " | "
)

// A formula is a text, or an operator with its operands. Equal ones are the same pointer.
type formula struct {
	id       int
	text     string
	operator operator
	operands []*formula
	// literals and length measure it with no defines, up to a bound.
	literals, length int
	// nameable is set on a node of a diagram, which may get a define.
	nameable bool
}

// formulas makes formulas.
type formulas struct {
	made          map[string]*formula
	always, never *formula
}

func newFormulas() formulas {
	f := formulas{made: map[string]*formula{}}
	f.always = f.leaf("true")
	f.never = f.leaf("false")
	return f
}

func (f formulas) intern(key string, fresh formula) *formula {
	if f.made[key] == nil {
		fresh.id = len(f.made)
		f.made[key] = &fresh
	}
	return f.made[key]
}

func (f formulas) leaf(text string) *formula {
	return f.intern(text, formula{text: text, literals: 1, length: len(text)})
}

// join returns the conjunction or the disjunction of some formulas.
func (f formulas) join(op operator, operands ...*formula) *formula {
	neutral, decisive := f.always, f.never
	if op == or {
		neutral, decisive = decisive, neutral
	}
	joined := formula{operator: op}
	key := []byte(op)
	for _, operand := range operands {
		if operand == decisive {
			return decisive
		}
		if operand != neutral {
			joined.operands = append(joined.operands, operand)
			joined.literals = min(joined.literals+operand.literals, mostBytes)
			joined.length = min(joined.length+operand.length+len(op), mostBytes)
			key = fmt.Append(key, operand.id, " ")
		}
	}
	switch len(joined.operands) {
	case 0:
		return neutral
	case 1:
		return joined.operands[0]
	}
	return f.intern(string(key), joined)
}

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

// longestInline is up to where a part of a diagram is written in its place. A longer one gets a define.
const longestInline = 60

// A printer writes formulas, and gathers their defines.
type printer struct {
	// vocabulary is nil for a printer that makes no defines.
	vocabulary *model.Vocabulary
	defines    strings.Builder
	names      map[*formula]string
	last       int
}

func newPrinter(scenario *model.Scenario) *printer {
	return &printer{vocabulary: scenario.Vocabulary, names: map[*formula]string{}}
}

func inline(f *formula) string { return new(printer).unnamed(f) }

// unnamed writes a formula out. Its operands may be defines.
func (p *printer) unnamed(f *formula) string {
	if f.operands == nil {
		return f.text
	}
	stack.Descend()
	texts := make([]string, len(f.operands))
	for i, operand := range f.operands {
		texts[i] = p.operand(operand, f.operator)
	}
	return strings.Join(texts, string(f.operator))
}

func (p *printer) operand(f *formula, of operator) string {
	if p.names[f] != "" {
		return p.names[f]
	}
	text := p.unnamed(f)
	if f.nameable && p.vocabulary != nil && len(text) > longestInline {
		p.names[f] = p.freshName()
		fmt.Fprintf(&p.defines, "define %s = %s\n", p.names[f], text)
		return p.names[f]
	}
	// & binds tighter than |, but nobody should have to know.
	if f.operands != nil && f.operator != of {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) freshName() string {
	for {
		p.last++
		if fresh := fmt.Sprint("case", p.last); !p.vocabulary.Has(ltl.Atom{Name: fresh}) {
			return fresh
		}
	}
}
