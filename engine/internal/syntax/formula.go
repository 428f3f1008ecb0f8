package syntax

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
)

// A Formula finds the parts of a goal or a define that package ltl cannot read:
// comparisons, all and any, and names with braces.
//
// Whether a comparison starts at a token depends on what comes much later, as in
// (a + b) * 2 == n. So one pass from the right works out where the arithmetic
// that starts at each token ends, and each question is then one look-up.
type Formula struct {
	cursor
	// partner holds, for each "(", the index of its ")", or 0.
	partner []int
	// chooses holds, for each "(", whether a "?" stands directly inside.
	chooses []bool
	// operandEnd holds the token after the arithmetic that starts at each, or 0.
	operandEnd []int
	// older holds whether each "=" that was asked about has its older meaning.
	older map[int]bool
}

// Names tells a Formula what it must know of the scenario's names.
type Names interface {
	// IsOperator reports whether a bare word is no name, but operators such as GF.
	IsOperator(word string) bool
	// IsProposition reports whether a plain name stands for a truth value.
	IsProposition(name string) bool
}

// A Part is an operand that Formula found. It ends at the offset End.
type Part struct {
	// Expr is a truth value, or else a name with braces, or else an OpAll or OpAny with no operands.
	Expr *Expr
	// BodyStart and BodyEnd enclose the formula inside all or any.
	BodyStart, BodyEnd int
	End                int
	Fault              *source.Diagnostic
}

// NewFormula takes the text of a formula, and the function that gives places in it.
func NewFormula(text []rune, place func(start, end int) source.Span) *Formula {
	f := &Formula{cursor: cursor{line: text, place: place}, older: map[int]bool{}}
	f.tokens, _ = lex(nil, text, 0, "")
	f.partner = make([]int, len(f.tokens)+1)
	f.chooses = make([]bool, len(f.tokens)+1)
	f.operandEnd = make([]int, len(f.tokens)+2)
	var open []int
	for i, t := range f.tokens {
		switch last := len(open) - 1; {
		case t.is("("):
			open = append(open, i)
		case t.is("?") && last >= 0:
			f.chooses[open[last]] = true
		case t.is(")") && last >= 0:
			f.partner[open[last]] = i
			open = open[:last]
		}
	}
	for i := len(f.tokens) - 1; i >= 0; i-- {
		f.operandEnd[i] = f.findOperandEnd(i)
	}
	return f
}

func (f *Formula) findOperandEnd(i int) int {
	t := f.tokens[i]
	_, called := f.function(i)
	end := 0
	switch {
	case t.is("-") || called:
		return f.operandEnd[i+1]
	case t.is("(") && f.partner[i] > 0:
		end = f.partner[i] + 1
	case f.insideName(i):
		return 0
	case t.isName() || f.opensBraces(i):
		end = f.afterPath(i)
	default:
		return 0
	}
	if op, ok := infix(f.token(end)); ok && operators[op].level >= levelAdd && f.operandEnd[end+1] > 0 {
		return f.operandEnd[end+1]
	}
	return end
}

// insideName reports whether token i goes on from a name or a brace before it.
func (f *Formula) insideName(i int) bool {
	if !f.touches(i) {
		return false
	}
	before := f.tokens[i-1]
	return before.isName() || before.is(".") || before.is("}") || before.is("{")
}

// seek makes the token at an offset the next, and reports whether one starts there.
func (f *Formula) seek(offset int) bool {
	i, found := slices.BinarySearchFunc(f.tokens, offset, func(t token, offset int) int { return t.start - offset })
	f.next = i
	f.fault = nil
	return found
}

// Part returns the operand that starts at an offset, if it is one that package ltl cannot read.
func (f *Formula) Part(offset int, names Names) (Part, bool) {
	if !f.seek(offset) {
		return Part{}, false
	}
	i := f.next
	op, called := f.function(i)
	switch {
	case f.comparesAt(i, names):
		return f.part(f.climb(levelCompare)), true
	case called && (op == OpAll || op == OpAny) && f.startsLoop(i+2) && f.partner[i+1] > 0:
		return f.quantifier(op), true
	case called && !names.IsProposition(f.tokens[i].text), f.chooses[i]:
		return f.part(f.prefixed(levelOperand)), true
	case f.startsName() && slices.ContainsFunc(f.tokens[i:f.afterPath(i)], func(t token) bool { return t.is("{") }):
		return f.part(f.reference()), true
	}
	return Part{}, false
}

func (f *Formula) part(e *Expr) Part {
	if f.fault != nil {
		return Part{End: len(f.line), Fault: f.fault}
	}
	return Part{Expr: e, End: f.tokens[f.next-1].end}
}

func (f *Formula) quantifier(op Op) Part {
	first := f.next
	closer := f.partner[first+1]
	f.next += 2
	over := f.loop()
	f.expect(":")
	bodyStart := f.peek().start
	f.next = closer + 1
	part := f.part(&Expr{Op: op, Over: over, At: f.since(first)})
	part.BodyStart = bodyStart
	part.BodyEnd = f.tokens[closer].start
	return part
}

// comparesAt reports whether a comparison starts at token i.
func (f *Formula) comparesAt(i int, names Names) bool {
	sign := f.operandEnd[i]
	op, ok := infix(f.token(sign))
	if sign == 0 || !ok || !op.IsComparison() {
		return false
	}
	if t := f.tokens[i]; t.kind == bareName && f.afterPath(i) == i+1 && names.IsOperator(t.text) {
		return false
	}
	// PRISM's P=? [ and P>=0.9 [ have errors of their own.
	end := f.operandEnd[sign+1]
	if f.token(sign+1).is("?") || end > 0 && f.token(end).is("[") {
		return false
	}
	if _, asked := f.older[sign]; !asked {
		f.older[sign] = f.isValueSign(sign) && f.isBoolean(i, end, names)
	}
	return !f.older[sign]
}

// isValueSign reports whether token i is the = of x=0 or x=1, as Spot writes !x and x.
func (f *Formula) isValueSign(i int) bool {
	value := f.token(i + 1).keyword()
	return f.token(i).is("=") && f.touches(i) && f.touches(i+1) && f.tokens[i-1].isName() && (value == "0" || value == "1")
}

// isBoolean reports whether some tokens hold nothing that must be arithmetic.
func (f *Formula) isBoolean(start, end int, names Names) bool {
	for i := start; i < end; i++ {
		t := f.tokens[i]
		switch {
		case t.is("-") || t.is("/") || t.is("%") || t.is("{"):
			return false
		case f.continuesPath(i + 1):
			// Robot.x and Robot.y may be numbers, and any other Component.state is not.
			if state := f.token(i + 2).text; (state == "x" || state == "y") && !names.IsProposition(t.text+"."+state) {
				return false
			}
			i += 2
		case t.isName() && t.text != "0" && t.text != "1" && !names.IsProposition(t.text):
			return false
		}
	}
	return true
}

// FalseSums returns the place of each `+ b=1` that looks like the end of an
// equation, but was not read as one.
func (f *Formula) FalseSums() []source.Span {
	var places []source.Span
	for i, t := range f.tokens {
		if !t.is("+") && !t.is("*") || !f.token(i+1).isName() {
			continue
		}
		sign := f.afterPath(i + 1)
		if older, asked := f.older[sign]; f.isValueSign(sign) && (older || !asked) {
			places = append(places, f.place(t.start, f.tokens[sign+1].end))
		}
	}
	return places
}

// Number returns the {EXPR} or the bare name that starts at an offset.
func (f *Formula) Number(offset int) (Part, bool) {
	if !f.seek(offset) {
		return Part{}, false
	}
	if f.accept("{") {
		e := f.expression()
		f.closeBracket("}")
		return f.part(e), true
	}
	if t := f.peek(); t.kind == bareName && !IsNumber(t.text) {
		f.next++
		return f.part(&Expr{Op: OpName, Path: []Name{{Text: t.text, At: f.at(t)}}, At: f.at(t)}), true
	}
	return Part{}, false
}

// Repeats reports whether the formula has braces, or a range to go through.
func (c Clause) Repeats() bool {
	f := cursor{tokens: tokensOf(c.Text)}
	for i, t := range f.tokens {
		if _, called := f.function(i); t.is("{") || called && f.startsLoop(i+2) {
			return true
		}
	}
	return false
}

// Expression reads the whole text as an expression. Beside a fault, it returns what came before.
func (f *Formula) Expression() (*Expr, *source.Diagnostic) {
	f.seek(0)
	e := f.expression()
	if f.peek().kind != endOfLine {
		f.unexpected("an operator or the end of the line")
	}
	return e, f.fault
}
