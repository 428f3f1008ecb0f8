package ltl

import (
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// An Extension reads the parts of a formula that only a scenario can give a
// meaning to. Its offsets are into [Text.Runes], and it reports its own errors.
type Extension interface {
	// Operand reads the operand at an offset, such as a comparison. It returns nil if that is not one of its own.
	Operand(start int) (f *Formula, end int)
	// Number reads a bound such as {N}. It returns start as the end if there is none.
	Number(start int) (n int, end int)
	// Unknown reports whether it has dealt with a name that is not in the vocabulary.
	Unknown(a Atom, at source.Span) bool
}

// A Text is a formula that is ready to be parsed, whole or in parts.
type Text struct {
	scanner
	// Warnings and Errors are about its LaTeX.
	Warnings, Errors source.Diagnostics
}

// NewText prepares a formula. The place of its characters from start to end is place(start, end).
// With braces set, the _{ of a name such as at_{i} is not taken for LaTeX.
func NewText(text string, place func(start, end int) source.Span, braces bool) *Text {
	p := parser{scanner: newScanner(text, source.Span{})}
	p.place = place
	if !braces || strings.ContainsAny(strings.NewReplacer(`/\`, "", `\/`, "").Replace(text), `\$`) {
		p.typeset()
	}
	p.dropSemicolons()
	return &Text{p.scanner, p.warnings, p.errors}
}

// Runes returns the characters that the parser reads.
func (t *Text) Runes() []rune { return t.text }

// Span returns the place of the characters from start to end.
func (t *Text) Span(start, end int) source.Span {
	return t.span(min(start, len(t.text)), min(end, len(t.text)))
}

// Parse reads the formula from start to end, as [Parse] does.
func (t *Text) Parse(start, end int, known Vocabulary, extension Extension) (f *Formula, warnings, errs source.Diagnostics) {
	p := parser{scanner: t.scanner, known: known}
	p.text = t.text[:end]
	p.next = start
	p.extension = extension
	return p.parse()
}

// extendedOperand reads an operand of the extension, and reports whether there was one.
func (p *parser) extendedOperand() bool {
	if p.extension == nil {
		return false
	}
	start := p.next
	f, end := p.extension.Operand(start)
	if f == nil {
		return false
	}
	p.next = min(end, len(p.text))
	terms, height := f.measure()
	p.terms += terms - 1
	p.pushOperand(f, start, height)
	p.operands[len(p.operands)-1].bracketed = true
	if height > MaxNesting {
		p.tooDeep(start)
	}
	return true
}

func (f *Formula) measure() (terms, height int) {
	stack.Descend()
	terms = 1
	for _, arg := range f.Args {
		argTerms, argHeight := arg.measure()
		terms += argTerms
		height = max(height, argHeight+1)
	}
	return terms, height
}

// Comparison returns the proposition that a comparison is, given its text.
func Comparison(text string) *Formula {
	return &Formula{Op: OpAtom, Atom: Atom{Name: text, Comparison: true}, Spelling: "(" + text + ")"}
}

// Prefixed returns f under the operators that a run of F, G and X spells.
func Prefixed(operators string, f *Formula) *Formula {
	for i := len(operators) - 1; i >= 0; i-- {
		outer := newPrefix(letters[operators[i:i+1]])
		outer.Args = []*Formula{f}
		outer.At = f.At
		f = outer
	}
	return f
}

// IsPrefixWord reports whether a word can be read as operators that an operand follows, like GF or eventually.
func IsPrefixWord(word string) bool {
	op, _ := keyword(word)
	return op.isPrefix() || english[strings.ToLower(word)].isPrefix() || strings.Trim(word, "FGX") == ""
}

// Connective returns the plain spelling and the length of the Boolean operator or
// constant that opens text, if it is a symbol. Expressions share these spellings.
func Connective(text []rune) (spelling string, length int) {
	s := scanner{text: text}
	op, ok := s.symbol()
	if !ok || op.IsTemporal() {
		return "", 0
	}
	return symbols[op], s.next
}
