package ltl

import (
	"github.com/leash-des/leash/engine/internal/source"
)

// Parse reads a formula that starts at the given place. With no vocabulary,
// every word is a proposition once its leading F, G and X are taken off.
// The formula is nil when there are errors. The warnings are about readings that the writer may not have meant.
func Parse(text string, at source.Span, known Vocabulary) (f *Formula, warnings, errs source.Diagnostics) {
	p := parser{scanner: newScanner(text, at), known: known}
	p.typeset()
	p.dropSemicolons()
	return p.parse()
}

func (p *parser) parse() (f *Formula, warnings, errs source.Diagnostics) {
	for more := true; more && !p.failed; {
		if p.readOperand() {
			more = p.readOperator()
		}
	}
	if len(p.errors) > 0 {
		return nil, p.warnings, p.errors
	}
	return p.operands[0].Formula, p.warnings, nil
}

// A parser sorts operators by precedence on stacks of its own, so that no text
// can exhaust the call stack.
type parser struct {
	scanner
	known     Vocabulary
	operands  []operand
	operators []operator
	brackets  int // open ones
	terms     int

	warnings source.Diagnostics
	errors   source.Diagnostics
	failed   bool // a fault that ends the reading
	reported map[word]bool
	names    []string
}

type operand struct {
	*Formula
	start, end int // with its brackets
	height     int
	bracketed  bool
}

// An operator waits for its right operand. With no Formula it is an open bracket.
type operator struct {
	*Formula
	start, end int
}

func precedence(op Op) int {
	switch op {
	case OpImplies, OpIff:
		return 1
	case OpOr:
		return 2
	case OpXor:
		return 3
	case OpAnd:
		return 4
	case OpUntil, OpStrongRelease, OpRelease, OpWeakUntil, OpBoundedUntil:
		return 5
	default:
		return 6
	}
}

// readOperand reads one piece where an operand is due, and reports whether that completed it.
func (p *parser) readOperand() bool {
	p.skipSpace()
	start := p.next
	if p.extendedOperand() {
		return true
	}
	if startsName(p.peek(0)) {
		return p.operandWord()
	}
	if op, ok := p.symbol(); ok {
		return p.operandSymbol(op, start)
	}
	if !p.accept("(") {
		p.missingOperand(start)
		return false
	}
	p.operators = append(p.operators, operator{start: start, end: p.next})
	p.brackets++
	if p.brackets > MaxNesting {
		p.tooDeep(start)
	}
	return false
}

// operandSymbol takes the operator or constant just passed, and reports whether it is an operand.
func (p *parser) operandSymbol(op Op, start int) bool {
	switch {
	case op.isInfix():
		p.missingOperand(start)
	case op.isPrefix():
		f := p.pushPrefix(op, start, p.next)
		if op != OpNot {
			p.readBounds(f)
			p.operators[len(p.operators)-1].end = p.next
		}
	default:
		p.pushOperand(&Formula{Op: op}, start, 0)
		return true
	}
	return false
}

func newPrefix(op Op) *Formula {
	f := &Formula{Op: op}
	if op == OpNext {
		f.From, f.To = 1, 1
	} else if op != OpNot {
		f.To = Unbounded
	}
	return f
}

func (p *parser) pushPrefix(op Op, start, end int) *Formula {
	f := newPrefix(op)
	p.pushOperator(f, start, end)
	return f
}

func (p *parser) pushOperator(f *Formula, start, end int) {
	p.count(start)
	p.operators = append(p.operators, operator{f, start, end})
	if len(p.operators)-p.brackets > MaxNesting {
		p.tooDeep(start)
	}
}

func (p *parser) pushAtom(atom Atom, negated bool, start int) {
	f := &Formula{Op: OpAtom, Atom: atom, Spelling: atom.String(), At: p.span(start, p.next)}
	if p.known == nil {
		f.Spelling = atom.freeSpelling()
	}
	// Spot also writes !a as a=0, and a as a=1.
	if !p.accept("=1") && p.accept("=0") {
		negated = !negated
	}
	if negated {
		p.pushOperand(&Formula{Op: OpNot, Args: []*Formula{f}}, start, 1)
		return
	}
	p.pushOperand(f, start, 0)
}

func (p *parser) pushOperand(f *Formula, start, height int) {
	p.count(start)
	f.At = p.span(start, p.next)
	p.operands = append(p.operands, operand{Formula: f, start: start, end: p.next, height: height})
}

// readOperator reads what follows an operand, and reports whether another is due.
func (p *parser) readOperator() bool {
	for p.skipSpace(); !p.failed && p.accept(")"); p.skipSpace() {
		p.closeBracket()
	}
	start := p.next
	if p.failed {
		return false
	}
	if start == len(p.text) {
		p.reduce(0)
		if p.brackets > 0 {
			open := p.operators[len(p.operators)-1]
			p.fail(p.span(open.start, open.end), `this "(" is never closed; expected ")"`)
		}
		return false
	}
	op, ok := p.infix()
	if !ok {
		p.missingOperator(start)
		return false
	}
	f := &Formula{Op: op}
	switch {
	case p.text[start] == '∪':
		p.warn(p.span(start, p.next), `∪ is set union, and is read as "or"; did you mean the letter U, for "until"?`)
	case op == OpUntil:
		p.readUntilBounds(f)
	case op.IsTemporal() && p.atBounds():
		p.fail(p.span(start, p.next), "%s takes no bounds; write it with U[n:m], F[n:m] or G[n:m]", f.named())
	}
	if op.IsList() {
		p.reduce(precedence(op))
	} else {
		p.reduce(precedence(op) + 1)
	}
	p.pushOperator(f, start, p.next)
	return true
}

func (p *parser) closeBracket() {
	if p.brackets == 0 {
		p.fail(p.span(p.next-1, p.next), `this ")" has no "(" before it`)
		return
	}
	p.reduce(0)
	last := len(p.operators) - 1
	inner := &p.operands[len(p.operands)-1]
	inner.start, inner.end, inner.bracketed = p.operators[last].start, p.next, true
	p.operators = p.operators[:last]
	p.brackets--
}

// reduce applies the waiting operators of at least the given precedence, back to the last open bracket.
func (p *parser) reduce(least int) {
	for len(p.operators) > 0 {
		top := p.operators[len(p.operators)-1]
		if top.Formula == nil || precedence(top.Op) < least {
			return
		}
		p.operators = p.operators[:len(p.operators)-1]
		right := p.popOperand()
		made := operand{Formula: top.Formula, start: top.start, end: right.end, height: right.height + 1}
		if top.Op.isInfix() {
			left := p.popOperand()
			if top.Op.IsList() && left.Op == top.Op && !left.bracketed {
				made.Formula, made.height = left.Formula, max(made.height, left.height)
			} else {
				made.Args, made.height = []*Formula{left.Formula}, max(made.height, left.height+1)
			}
			made.start = left.start
		}
		made.Args, made.At = append(made.Args, right.Formula), p.span(made.start, made.end)
		p.operands = append(p.operands, made)
		if made.height > MaxNesting {
			p.tooDeep(top.start)
		}
	}
}

func (p *parser) popOperand() operand {
	last := p.operands[len(p.operands)-1]
	p.operands = p.operands[:len(p.operands)-1]
	return last
}
