package ltl

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

var symbols = [...]string{
	OpTrue: "true", OpFalse: "false", OpNot: "!", OpNext: "X", OpEventually: "F", OpAlways: "G",
	OpAnd: "&", OpXor: "xor", OpOr: "|", OpImplies: "->", OpIff: "<->",
	OpUntil: "U", OpStrongRelease: "M", OpRelease: "R", OpWeakUntil: "W", OpBoundedUntil: "U",
}

// String spells the proposition as it is typed in a scenario that knows it.
func (a Atom) String() string {
	if a.Comparison {
		return a.Name
	}
	if a.Component != "" {
		return spell(a.Component) + "." + spell(a.Name)
	}
	if _, reserved := keyword(a.Name); reserved {
		return source.Quote(a.Name)
	}
	return spell(a.Name)
}

// spell also quotes a name that opens with a combining mark, as no word does.
func spell(name string) string {
	if first, _ := utf8.DecodeRuneInString(name); !startsName(first) {
		return source.Quote(name)
	}
	return source.Name(name)
}

// freeSpelling spells the proposition for a reader with no vocabulary, who
// would take the F of Full for an operator and an overline for a negation.
func (a Atom) freeSpelling() string {
	text := a.String()
	switch {
	case leadingOperators(text) == 0 && !strings.ContainsFunc(text, isBar) && strings.Map(plain, text) == text:
		return text
	case a.Component == "":
		return source.Quote(a.Name)
	}
	return source.Quote(a.Component) + "." + source.Quote(a.Name)
}

// String prints the formula with ASCII operators, and with brackets wherever a
// newcomer could doubt the grouping. The text parses to the same formula.
func (f *Formula) String() string {
	var b strings.Builder
	f.print(&b, false)
	return b.String()
}

func (f *Formula) print(b *strings.Builder, bracketed bool) {
	stack.Descend()
	if bracketed {
		b.WriteByte('(')
	}
	switch {
	case f.Op == OpAtom:
		b.WriteString(f.Spelling)
	case f.Op.isPrefix():
		b.WriteString(f.operator())
		infix := f.Args[0].Op.isInfix()
		if !infix && !f.Args[0].Atom.Comparison && f.Op != OpNot {
			b.WriteByte(' ')
		}
		f.Args[0].print(b, infix)
	case f.Op.isInfix():
		f.printOperands(b)
	default:
		b.WriteString(f.operator())
	}
	if bracketed {
		b.WriteByte(')')
	}
}

// printOperands brackets an open-ended last operand only to match the others.
func (f *Formula) printOperands(b *strings.Builder) {
	match := false
	for i, arg := range f.Args {
		if i > 0 {
			b.WriteString(" " + f.operator() + " ")
		}
		doubtful := arg.isOpenEnded() && (match || i < len(f.Args)-1)
		match = match || doubtful
		arg.print(b, doubtful || arg.Op.isInfix())
	}
}

// isOpenEnded reports whether, like "F a", f seems to take in what follows it.
func (f *Formula) isOpenEnded() bool {
	temporal := false
	for ; f.Op.isPrefix(); f = f.Args[0] {
		temporal = temporal || f.Op != OpNot
	}
	return temporal && !f.Op.isInfix() && !f.Atom.Comparison
}

// operator spells the operator with its bounds.
func (f *Formula) operator() string {
	symbol, from := symbols[f.Op], strconv.Itoa(f.From)
	switch {
	case f.Op == OpNext && f.From != 1:
		return symbol + "[" + from + "]"
	case f.Op != OpEventually && f.Op != OpAlways && f.Op != OpBoundedUntil, f.From == 0 && f.To == Unbounded:
		return symbol
	case f.To == Unbounded:
		return symbol + "[" + from + ":]"
	}
	return symbol + "[" + from + ":" + strconv.Itoa(f.To) + "]"
}
