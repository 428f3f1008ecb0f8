package format

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/expand"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// Supremica has only numbers and bare names, where Leash has numbers, truth
// values and named values. The functions here give each term its kind, add the
// conversions that Leash needs, and work out what is fixed.

type kind int

const (
	number kind = iota
	truth
	// reference is a name whose meaning is not settled yet. It may be declared later.
	reference
	// named is a variable with named values, and located an automaton, whose value is its state.
	named
	located
	// literal is one of the values of those.
	literal
	// interval is LOW..HIGH, and set is {a, b}.
	interval
	set
)

// A value is a term, translated.
type value struct {
	kind kind
	expr *syntax.Expr
	// size counts the nodes of expr, as they are printed.
	size int
	// known is set when the value follows from the constants alone. It is then number.
	known  bool
	number int64
	// A reference has its name and, if that is simple, its word. So has a literal.
	name name
	word string

	entity *entity
	items  []value
}

// An entity is a variable or an automaton.
type entity struct {
	kind kind
	// words are its named values, and drawing its automaton.
	words   []string
	drawing *drawing
}

func numberValue(n int64) value {
	return value{kind: number, expr: syntax.Number(n), size: 1, known: true, number: n}
}

func truthValue(holds bool) value {
	v := value{kind: truth, expr: syntax.Truth(holds), size: 1, known: true}
	v.number = v.expr.Value
	return v
}

// isLiteral reports whether the value is written as a bare number or truth value.
func (v value) isLiteral() bool {
	return v.known && (v.expr.Op == syntax.OpNumber || v.expr.Op == syntax.OpTruth)
}

func (v value) is(holds bool) bool { return v.isLiteral() && (v.number != 0) == holds }

var (
	arithmetic  = map[string]syntax.Op{"+": syntax.OpAdd, "-": syntax.OpSubtract, "*": syntax.OpMultiply, "/": syntax.OpDivide, "%": syntax.OpRemainder}
	comparisons = map[string]syntax.Op{"<": syntax.OpLess, "<=": syntax.OpLessOrEqual, ">": syntax.OpGreater, ">=": syntax.OpGreaterOrEqual}
)

const primeRefused = "this use of a variable's next value cannot be read; Leash takes it only as n' == EXPRESSION, joined to the rest of the guard by &"

func (t *translation) eval(s *scope, e *term) value {
	if !t.spend(1) {
		return numberValue(0)
	}
	switch {
	case e.op == termNumber:
		return numberValue(e.number)
	case e.op == termName || e.op == termDot:
		return t.identifier(s, e)
	case e.op == termRefused:
		t.fail(s, e.at, "%s", e.name)
	case e.op == termSet:
		v := value{kind: set}
		for _, item := range e.args {
			v.items = append(v.items, t.eval(s, item))
		}
		return v
	case e.op == "'":
		t.fail(s, e.at, primeRefused)
	case e.op == "!" && len(e.args) == 1:
		return t.not(t.condition(s, e.args[0]))
	case e.op == "-" && len(e.args) == 1:
		return t.apply(number, syntax.OpNegate, t.integer(s, e.args[0]))
	case len(e.args) == 2:
		return t.binary(s, e)
	default:
		t.fail(s, e.at, "the operator %s cannot be read here", show(e.op))
	}
	return numberValue(0)
}

func (t *translation) binary(s *scope, e *term) value {
	left, right := e.args[0], e.args[1]
	if op, ok := arithmetic[e.op]; ok {
		return t.apply(number, op, t.integer(s, left), t.integer(s, right))
	}
	if op, ok := comparisons[e.op]; ok {
		return t.apply(truth, op, t.integer(s, left), t.integer(s, right))
	}
	switch e.op {
	case "&", "&&":
		return t.join(syntax.OpAnd, t.condition(s, left), t.condition(s, right))
	case "|", "||":
		return t.join(syntax.OpOr, t.condition(s, left), t.condition(s, right))
	case "==":
		return t.equal(s, e.at, t.eval(s, left), t.eval(s, right))
	case "!=":
		return t.not(t.equal(s, e.at, t.eval(s, left), t.eval(s, right)))
	case "..":
		return value{kind: interval, items: []value{t.integer(s, left), t.integer(s, right)}}
	}
	t.fail(s, e.at, "the operator %s cannot be read here", show(e.op))
	return numberValue(0)
}

// identifier returns a constant, a parameter or an index, or else a reference.
func (t *translation) identifier(s *scope, e *term) value {
	v := value{kind: reference}
	if e.isSimpleName() {
		if bound, ok := s.lookup(e.name); ok {
			return bound
		}
		v.word = e.name
	}
	v.name = t.name(s, s.prefix, e)
	return v
}

// settle gives a reference its meaning: a variable or an automaton if there is one, else a literal.
func (t *translation) settle(s *scope, at place, v value) value {
	if v.kind != reference {
		return v
	}
	if assumed, ok := t.assumed[v.name.key]; ok {
		return assumed
	}
	if e := t.entities[v.name.key]; e != nil {
		space := t.values
		if e.kind == located {
			space = t.components
		}
		return value{kind: e.kind, entity: e, expr: syntax.Path(t.spell(space, v.name)), size: 1}
	}
	if !t.literals[v.word] && v.word != "true" && v.word != "false" {
		t.fail(s, at, "unknown name %s: expected a variable, a constant, a named value or an automaton%s", show(v.name.key), t.suggest(v.name.key))
	}
	return value{kind: literal, word: v.word}
}

// scalar returns a value as a number or a truth value.
func (t *translation) scalar(s *scope, at place, v value) value {
	switch v = t.settle(s, at, v); {
	case v.kind == number || v.kind == truth:
		return v
	case v.kind == literal && (v.word == "true" || v.word == "false"):
		return truthValue(v.word == "true")
	}
	t.fail(s, at, "expected a number or a condition, found %s", v.describe())
	return numberValue(0)
}

func (v value) describe() string {
	switch v.kind {
	case named:
		return v.expr.String() + ", whose values are names"
	case located:
		return "the automaton " + v.expr.String()
	case literal:
		return "the named value " + show(v.word)
	case interval, set:
		return "a range of values"
	}
	return "a number"
}

func (t *translation) number(s *scope, at place, v value) value {
	v = t.scalar(s, at, v)
	switch {
	case v.kind == number:
		return v
	case v.isLiteral():
		return numberValue(v.number)
	}
	return t.apply(number, syntax.OpIf, v, numberValue(1), numberValue(0))
}

func (t *translation) truth(s *scope, at place, v value) value {
	if v = t.scalar(s, at, v); v.kind == truth {
		return v
	}
	return t.apply(truth, syntax.OpNotEqual, v, numberValue(0))
}

func (t *translation) integer(s *scope, e *term) value   { return t.number(s, e.at, t.eval(s, e)) }
func (t *translation) condition(s *scope, e *term) value { return t.truth(s, e.at, t.eval(s, e)) }

// equal compares values of any kind. A named value that a variable lacks is simply not equal to it.
func (t *translation) equal(s *scope, at place, a, b value) value {
	isAutomaton := func(v value) bool { return t.entities[v.name.key] != nil && t.entities[v.name.key].kind == located }
	if isAutomaton(b) && !isAutomaton(a) {
		a, b = b, a
	}
	a = t.settle(s, at, a)
	if a.kind == located && b.kind == reference && a.entity.drawing.hasState(b.word) {
		return t.has(a, b.word)
	}
	b = t.settle(s, at, b)
	if a.kind == literal {
		a, b = b, a
	}
	switch {
	case (a.kind == named || a.kind == located) && b.kind == literal:
		return t.has(a, b.word)
	case a.kind == literal && b.kind == literal:
		return truthValue(a.word == b.word)
	case a.kind == named && b.kind == named:
		return t.apply(truth, syntax.OpEqual, a, b)
	case a.kind == located && (b.kind == named || b.kind == located):
		some := truthValue(false)
		for _, state := range a.entity.drawing.States {
			some = t.join(syntax.OpOr, some, t.join(syntax.OpAnd, t.has(a, state.Name), t.has(b, state.Name)))
		}
		return some
	}
	a, b = t.scalar(s, at, a), t.scalar(s, at, b)
	switch {
	case a.kind == truth && b.is(false):
		return t.not(a)
	case a.kind == truth && b.is(true) && b.number == 1:
		return a
	case a.kind == truth && b.kind == truth:
		return t.apply(truth, syntax.OpIff, a, b)
	}
	return t.apply(truth, syntax.OpEqual, t.number(s, at, a), t.number(s, at, b))
}

func (d *drawing) hasState(word string) bool {
	_, known := d.states[word]
	return known
}

// has says that a variable has a named value, or that an automaton is in a state.
func (t *translation) has(v value, word string) value {
	if v.kind == named {
		t.spend(len(v.entity.words) / bytesPerStep)
		if !slices.Contains(v.entity.words, word) {
			return truthValue(false)
		}
		return t.apply(truth, syntax.OpEqual, v, value{expr: syntax.Path(t.literal(word)), size: 1})
	}
	d := v.entity.drawing
	if !d.hasState(word) || d.isStateless() {
		return truthValue(d.hasState(word))
	}
	return value{kind: truth, expr: syntax.Path(v.expr.Path[0], syntax.Plain(d.States[d.states[word]].Name)), size: 1}
}

func (t *translation) not(v value) value {
	opposite := map[syntax.Op]syntax.Op{syntax.OpEqual: syntax.OpNotEqual, syntax.OpNotEqual: syntax.OpEqual}
	negated := t.apply(truth, syntax.OpNot, v)
	if op, ok := opposite[v.expr.Op]; ok {
		negated.expr = syntax.Apply(op, v.expr.Args...)
	}
	return negated
}

// join is & or |, less the operands that decide nothing.
func (t *translation) join(op syntax.Op, a, b value) value {
	deciding := op == syntax.OpOr
	switch {
	case a.is(deciding) || b.is(!deciding):
		return a
	case b.is(deciding) || a.is(!deciding):
		return b
	}
	joined := t.apply(truth, op, a, b)
	// One flat list needs no brackets, and does not nest.
	var args []*syntax.Expr
	for _, arg := range joined.expr.Args {
		if arg.Op == op {
			args = append(args, arg.Args...)
		} else {
			args = append(args, arg)
		}
	}
	t.spend(len(args) / bytesPerStep)
	joined.expr = syntax.Apply(op, args...)
	return joined
}

// apply makes an operation, and works it out if its operands are bare numbers.
func (t *translation) apply(result kind, op syntax.Op, operands ...value) value {
	v := value{kind: result, size: 1, known: true}
	literals := true
	var args []*syntax.Expr
	var numbers []int64
	for _, operand := range operands {
		args = append(args, operand.expr)
		numbers = append(numbers, operand.number)
		v.size = min(v.size+operand.size, math.MaxInt32)
		v.known = v.known && operand.known
		literals = literals && operand.isLiteral()
	}
	// Operands may be shared, so that a few constants can stand for an enormous text.
	if v.size > t.steps {
		t.spend(v.size)
		return numberValue(0)
	}
	v.expr = syntax.Apply(op, args...)
	if v.known {
		v.number, v.known = calculate(op, numbers)
	}
	switch {
	case !v.known || !literals:
		return v
	case result == truth:
		return truthValue(v.number != 0)
	}
	return numberValue(v.number)
}

// calculate works out an operation. It reports false for an overflow or a
// division by zero, which are errors only if the model ever gets to them.
func calculate(op syntax.Op, n []int64) (result int64, ok bool) {
	a, b := n[0], n[len(n)-1]
	switch op {
	case syntax.OpIf:
		if a != 0 {
			return n[1], true
		}
		return n[2], true
	case syntax.OpNot:
		return 1 - a, true
	case syntax.OpIff:
		op = syntax.OpEqual
	}
	result, err := expand.Apply(op, a, b)
	return result, err == nil
}

// fix returns the number that a value must be known to be. The text then
// depends on that number, so the constants in it can no longer be changed there.
func (t *translation) fix(s *scope, at place, v value) int64 {
	t.needKnown(s, at, v)
	if v.known && t.spend(v.size) {
		t.freeze(v.expr)
	}
	return v.number
}

func (t *translation) needKnown(s *scope, at place, v value) {
	if !v.known {
		t.fail(s, at, "expected a number that follows from the constants, with no variable, overflow or division by zero")
	}
}

func (t *translation) freeze(e *syntax.Expr) {
	if e.Op == syntax.OpName && !t.frozen[e.Path[0].Text] {
		t.frozen[e.Path[0].Text] = true
		t.freeze(t.definitions[e.Path[0].Text])
	}
	for _, arg := range e.Args {
		t.freeze(arg)
	}
}
