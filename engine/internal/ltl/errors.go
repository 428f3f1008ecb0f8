package ltl

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// splitAdvice says how a word that opens with F, G or X was read.
func splitAdvice(word string) string {
	count := leadingOperators(word)
	operators := strings.Join(strings.Split(word[:count], ""), " ")
	quoted := source.Quote(word)
	return "the word " + word + " was split into " + operators + " " + word[count:] + "; if " + quoted + " is one proposition, write it in quotes"
}

func (p *parser) missingOperand(start int) {
	if len(p.text) == 0 {
		p.fail(p.span(0, 0), "expected a formula, such as F done")
		return
	}
	found, at := p.found(start)
	if slices.Contains(pastSymbols, p.typed(start, p.next)) {
		p.fail(at, "%s %s", found, pastAdvice)
	}
	after, previous := "", ""
	if len(p.operators) > 0 {
		top := p.operators[len(p.operators)-1]
		previous = p.typed(top.start, top.end)
		after = ` after "` + previous + `"`
	}
	if previous == "()" {
		top := p.operators[len(p.operators)-1]
		p.fail(p.span(top.start, top.end), "expected a proposition between the brackets")
	}
	hint := ""
	for _, name := range []string{previous, p.typed(start, p.next)} {
		if _, ok := letters[name]; ok && p.known != nil && p.known.Has(Atom{Name: name}) {
			hint = "; " + name + " alone is an operator, so write the proposition in quotes: " + source.Quote(name)
		}
	}
	p.fail(at, `expected a proposition or "("%s, but found %s%s`, after, found, hint)
}

func (p *parser) missingOperator(start int) {
	found, at := p.found(start)
	hint := ""
	switch typed := p.typed(start, p.next); {
	case slices.Contains(pastInfixes, typed):
		p.fail(at, "%s %s", typed, pastAdvice)
	case typed == "," || typed == ";":
		hint = `; to ask for both, write &`
	case typed == "-" || typed == ".":
		hint = "; a name that holds " + found + " needs double quotes"
	case typed == "=":
		hint = "; a component's state is written Component.state"
	}
	p.fail(at, "expected an operator such as &, | or U, but found %s%s", found, hint)
}

func (p *parser) count(start int) {
	p.terms++
	if p.terms > MaxTerms {
		p.refuse("formula size", p.span(start, p.next),
			"the formula is past the limit of %d propositions and operators; give one label to the states that it lists", MaxTerms)
	}
}

func (p *parser) tooDeep(start int) {
	p.refuse("nesting", p.span(start, start+1),
		"the formula is past the nesting limit of %d levels; drop brackets, write X[n] for a row of X, or split it into several goals", MaxNesting)
}

// warn records a doubt about how the formula was read, unless it repeats one.
func (p *parser) warn(at source.Span, message string) {
	repeats := slices.ContainsFunc(p.warnings, func(d source.Diagnostic) bool { return d.Message == message })
	if !repeats && len(p.warnings) < mostWarnings {
		p.warnings.Addf(at, "%s", message)
	}
}

// mostWarnings keeps a generated formula from burying the answer.
const mostWarnings = 10

// fail records the first fault that ends the reading.
func (p *parser) fail(at source.Span, format string, args ...any) {
	p.refuse("", at, format, args...)
}

func (p *parser) refuse(limit string, at source.Span, format string, args ...any) {
	if !p.failed {
		p.errors = append(p.errors, source.Limitf(limit, at, format, args...))
		p.failed = true
	}
}
