package cif

import (
	"strconv"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A value is what an expression means: a term, or a constant of a type that terms do not have.
type value struct {
	term  *term
	datum *datum
	// at is where it was written.
	at source.Span
}

func (v value) typ() *typ {
	if v.term != nil {
		return v.term.typ
	}
	return v.datum.typ
}

func (v value) isConstant() bool { return v.term == nil || v.term.isConstant() }

// of returns the value's term, which must have a type.
func (v value) of(want *typ) *term {
	if v.typ() != want.unbounded() {
		failf(v.at, "expected %s, found %s", want, v.typ())
	}
	return v.term
}

// operand is like of, for a value that meets the state. Synthesis has no negative numbers there.
func (v value) operand(want *typ) *term {
	t := v.of(want)
	if t.op == syntax.OpSubtract {
		refuse(v.at, `subtraction ("-") on a variable, except as the last step of an assignment,`, "add to the other side instead")
	}
	if t.isConstant() && t.number < 0 {
		refuse(v.at, "a negative value", "expected 0 or more")
	}
	return t
}

// assigned is like operand, for the new value of a variable, which may be a difference.
func (v value) assigned(want *typ) *term {
	if t := v.of(want); t.op == syntax.OpSubtract {
		return t
	}
	return v.operand(want)
}

func (r *reader) condition(s *scope, e *expr) *term { return r.evaluate(s, e).of(boolType) }

// all returns the conjunction of some predicates.
func (r *reader) all(s *scope, list []*expr) *term { return r.and(r.conditions(s, list)...) }

func (r *reader) conditions(s *scope, list []*expr) []*term {
	ts := make([]*term, len(list))
	for i, e := range list {
		ts[i] = r.condition(s, e)
	}
	return ts
}

func (r *reader) wholeConstant(s *scope, e *expr) int64 {
	t := r.evaluate(s, e).of(intType)
	if !t.isConstant() {
		failf(e.at, "expected a constant, but this depends on the state")
	}
	return t.number
}

// evaluate gives an expression its meaning in a scope, and checks its types.
func (r *reader) evaluate(s *scope, e *expr) value {
	stack.Descend()
	r.spend(1)
	r.depth++
	defer func() { r.depth-- }()
	checkDepth(e.at, r.depth)
	v := r.meaning(s, e)
	v.at = e.at
	return v
}

func (r *reader) meaning(s *scope, e *expr) value {
	switch e.op {
	case "true", "false":
		return value{term: r.truth(e.op == "true")}
	case opInteger:
		// A number that is too long comes back as the largest, and is refused as that.
		number, _ := strconv.ParseInt(e.text, 10, 64)
		return r.whole(e.at, float64(number))
	case opName:
		return r.valueOf(r.lookup(s, word{e.text, e.at}), e.at)
	case "not":
		return value{term: r.not(r.condition(s, e.args[0]))}
	case "and":
		return value{term: r.all(s, e.args)}
	case "or":
		return value{term: r.or(r.conditions(s, e.args)...)}
	case "=>":
		return value{term: r.implies(r.condition(s, e.args[0]), r.condition(s, e.args[1]))}
	case "<=>":
		return value{term: r.iff(r.condition(s, e.args[0]), r.condition(s, e.args[1]))}
	case "if":
		return r.firstMatch(s, e.args, func(condition *expr) *term { return r.condition(s, condition) })
	case "switch":
		return r.firstMatch(s, e.args[1:], r.caseTest(s, e.args[0]))
	case "?":
		if r.received == nil {
			failf(e.at, `expected "?" only in the updates of an edge that receives a value`)
		}
		if !r.received.typ.isScalar() {
			refuse(e.at, "receiving "+r.received.typ.String(), "expected a truth value, a whole number or a value of an enum")
		}
		return value{term: r.variable(r.received)}
	case "time":
		refuse(e.at, "the variable time", "expected a model with no time")
	case "sample":
		refuse(e.at, "sample, from a distribution,", "expected a model with no chance")
	case "self":
		failf(e.at, "expected self only as the subject of a switch")
	}
	if levels[e.op] == 0 {
		return r.constantForm(s, e)
	}
	operands := make([]value, len(e.args))
	for i, arg := range e.args {
		operands[i] = r.evaluate(s, arg)
	}
	return r.operate(e, operands)
}

var operators = map[string]syntax.Op{
	"=": syntax.OpEqual, "!=": syntax.OpNotEqual, "<": syntax.OpLess, "<=": syntax.OpLessOrEqual, ">": syntax.OpGreater, ">=": syntax.OpGreaterOrEqual,
	"+": syntax.OpAdd, "-": syntax.OpSubtract, "div": syntax.OpDivide, "mod": syntax.OpRemainder,
}

var unsupportedOperators = map[string]string{
	"*": `multiplication ("*")`, "/": `real division ("/")`, "in": `membership of a list or set ("in")`, "sub": `the subset test ("sub")`,
}

// operate applies a comparison or an arithmetic operator.
func (r *reader) operate(e *expr, operands []value) value {
	if allConstant(operands) {
		return r.operateOnConstants(e, operands)
	}
	op, supported := operators[e.op]
	if !supported {
		refuse(e.at, unsupportedOperators[e.op]+" on a variable", "expected constants on both sides")
	}
	if len(operands) == 1 && op == syntax.OpSubtract {
		refuse(e.at, `a negative value, made by "-" on a variable,`, "expected 0 or more")
	}

	want := intType
	if op == syntax.OpEqual || op == syntax.OpNotEqual {
		want = operands[0].typ()
	}
	args := make([]*term, len(operands))
	for i, operand := range operands {
		if operand.term == nil {
			refuse(operand.at, operand.typ().String()+" that meets a variable", "expected a truth value, a whole number or a value of an enum")
		}
		args[i] = operand.operand(want)
	}
	switch {
	case len(args) == 1:
		return operands[0]
	case op.IsComparison():
		return value{term: r.compare(op, args[0], args[1])}
	case (op == syntax.OpDivide || op == syntax.OpRemainder) && (!args[1].isConstant() || args[1].number == 0):
		refuse(operands[1].at, e.op+" by this divisor", "expected a positive constant")
	}
	return value{term: r.arithmetic(op, args...)}
}

func allConstant(values []value) bool {
	for _, v := range values {
		if !v.isConstant() {
			return false
		}
	}
	return true
}

// firstMatch reads keys and values in turn, and then a last value. It gives the value of the first key that passes a test.
func (r *reader) firstMatch(s *scope, list []*expr, test func(key *expr) *term) value {
	var tests []*term
	var values []value
	// What a constant rules out is not worked out: it may divide by zero.
	for len(list) > 1 {
		passes := test(list[0])
		if passes == r.yes {
			list = list[1:2]
			break
		}
		if passes != r.no {
			tests = append(tests, passes)
			values = append(values, r.evaluate(s, list[1]))
		}
		list = list[2:]
	}
	return r.cases(tests, append(values, r.evaluate(s, list[0])))
}

// cases gives the value whose test is the first to hold, or else the last, which has no test.
func (r *reader) cases(tests []*term, values []value) value {
	last := values[len(tests)]
	if len(tests) == 0 {
		return last
	}
	if last.term == nil {
		refuse(last.at, last.typ().String()+" that depends on the state", "expected a constant")
	}
	result := last.operand(last.typ())
	for i := len(tests) - 1; i >= 0; i-- {
		result = r.choose(tests[i], values[i].operand(last.typ()), result)
	}
	return value{term: result, at: last.at}
}

// caseTest returns the test for the keys of a switch. On an automaton they are its locations.
func (r *reader) caseTest(s *scope, subject *expr) func(key *expr) *term {
	var inner *scope
	switch subject.op {
	case "self":
		inner = s
	case opName:
		inner = r.inside(r.lookup(s, word{subject.text, subject.at}))
	}
	if inner != nil && inner.automaton != nil {
		return func(key *expr) *term {
			return r.has(inner.automaton.slot, int64(inner.location(word{key.text, key.at})))
		}
	}
	v := r.evaluate(s, subject)
	return func(key *expr) *term {
		return r.operate(&expr{op: "=", at: key.at}, []value{v, r.evaluate(s, key)}).term
	}
}

// location returns the index of one of an automaton's own locations.
func (s *scope) location(name word) int {
	e := s.names[name.text]
	if e == nil || e.kind != locationDeclaration || e.argument != nil {
		failf(name.at, "unknown location %s: expected one of the automaton %s%s", name.text, s.path, source.Suggest(name.text, s.automaton.locations))
	}
	return e.index
}

// valueOf returns what an entity means in an expression at a place.
func (r *reader) valueOf(e *entity, at source.Span) value {
	switch e.kind {
	case locationDeclaration:
		return value{term: r.has(e.scope.automaton.slot, int64(e.index))}
	case discDeclaration, inputDeclaration:
		return value{term: r.variable(r.slotOf(e))}
	case literalDeclaration:
		r.settle(e, func() { e.value.term = r.constant(r.enumeration(e.literals), int64(e.index)) })
	case constDeclaration, algDeclaration:
		r.settle(e, func() { e.value = r.definedValue(e) })
	case contDeclaration:
		refuseContinuous(e)
	case functionDeclaration:
		refuse(at, "the function (func) "+e.name.text, "write its result as an expression, in an alg")
	default:
		failf(at, "expected a value, but %s is %s", e.name.text, nouns[e.kind])
	}
	return e.value
}

func refuseContinuous(e *entity) {
	refuse(e.name.at, "the continuous variable (cont) "+e.name.text, "expected disc, input or alg")
}

func (r *reader) slotOf(e *entity) *slot {
	r.settle(e, func() { e.slot = r.newSlot(word{e.path(), e.name.at}, r.stateType(e)) })
	return e.slot
}

// definedValue returns the value of a constant, an algebraic variable, or a parameter that is one.
func (r *reader) definedValue(e *entity) value {
	if e.argument != nil {
		return r.conform(r.evaluate(e.caller, e.argument), r.typeOf(e.scope.outer, e.typ))
	}
	declared := r.typeOf(e.scope, e.typ)
	var v value
	switch number, isSet := r.options.Set[e.path()]; {
	case isSet && e.kind == constDeclaration && declared.kind == "int":
		v = r.whole(e.name.at, float64(number))
		r.result.Fixed = append(r.result.Fixed, e.path())
	case len(e.values) > 0:
		v = r.evaluate(e.scope, e.values[0])
	default:
		v = r.solveEquations(e)
	}
	if e.kind == constDeclaration && !v.isConstant() {
		failf(v.at, "the constant %s depends on the state: expected alg in place of const", e.name.text)
	}
	v = r.conform(v, declared)
	if v.term != nil {
		v.term = r.named(e, v.term)
	}
	return v
}

// solveEquations returns the value that one equation gives a variable, or one in each location.
func (r *reader) solveEquations(e *entity) value {
	s := e.scope
	equationIn := func(c *conditions) *expr {
		r.spend(len(c.equations) / 16)
		for _, equation := range c.equations {
			if equation.name.text == e.name.text {
				return equation.value
			}
		}
		return nil
	}
	for _, b := range s.bodies {
		if equation := equationIn(&b.conditions); equation != nil {
			return r.evaluate(s, equation)
		}
	}
	if s.automaton == nil {
		failf(e.name.at, "expected a value or an equation for %s", e.name.text)
	}

	var tests []*term
	var values []value
	for i, l := range s.bodies[0].locations {
		equation := equationIn(&l.conditions)
		if equation == nil {
			failf(l.name.at, "expected an equation for %s in each location, or one outside them", e.name.text)
		}
		tests = append(tests, r.has(s.automaton.slot, int64(i)))
		values = append(values, r.evaluate(s, equation))
	}
	return r.cases(tests[:len(tests)-1], values)
}
