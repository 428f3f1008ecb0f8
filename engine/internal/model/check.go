package model

import (
	"cmp"
	"errors"
	"strings"

	"github.com/leash-des/leash/engine/internal/expand"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// The functions here check an expression that has been written out, from its
// leaves up. A part with an error fits anywhere, so that it causes no other.

// A kind is the type of a value.
type kind uint8

const (
	faulty kind = iota
	truth
	number
	named
)

// An operand is a checked expression, with what is known of its value.
type operand struct {
	*Expr
	kind kind
	// values lists what a named value can be.
	values *valueList
	// fixed is set on a number that is the same in every state, and is then value.
	fixed bool
	value int64
	// bit is set on a 0 or a 1, which may stand for a truth value.
	bit bool
	// readsMarked is set when it depends on the proposition `marked`.
	readsMarked bool
}

func faultyOperand() operand { return operand{Expr: &Expr{Op: OpNumber}} }

func fixedNumber(value int64) operand {
	return operand{Expr: &Expr{Op: OpNumber, Value: value}, kind: number, fixed: true, value: value, bit: value == 0 || value == 1}
}

// as returns the operand under a name that is used at a place.
func (o operand) as(text string, at source.Span) operand {
	o.Expr = &Expr{Op: OpNamed, Text: text, At: at, Args: []*Expr{o.Expr}}
	return o
}

// ops holds the model's operator for each of the text's that has one.
var ops = map[syntax.Op]Op{
	syntax.OpNot: OpNot, syntax.OpAnd: OpAnd, syntax.OpAll: OpAnd, syntax.OpOr: OpOr, syntax.OpAny: OpOr,
	syntax.OpXor: OpXor, syntax.OpImplies: OpImplies, syntax.OpIff: OpIff,
	syntax.OpEqual: OpEqual, syntax.OpNotEqual: OpNotEqual, syntax.OpLess: OpLess, syntax.OpLessOrEqual: OpLessOrEqual,
	syntax.OpGreater: OpGreater, syntax.OpGreaterOrEqual: OpGreaterOrEqual,
	syntax.OpNegate: OpNegate, syntax.OpAbs: OpAbs, syntax.OpAdd: OpAdd, syntax.OpSum: OpAdd, syntax.OpSubtract: OpSubtract,
	syntax.OpMultiply: OpMultiply, syntax.OpDivide: OpDivide, syntax.OpRemainder: OpRemainder, syntax.OpMin: OpMin, syntax.OpMax: OpMax,
	syntax.OpIf: OpIf,
}

// apply returns the operator at the top of e, with checked operands.
func apply(e *syntax.Expr, k kind, args ...operand) operand {
	o := operand{Expr: &Expr{Op: ops[e.Op], At: e.At}, kind: k}
	for _, arg := range args {
		o.Args = append(o.Args, arg.Expr)
		o.readsMarked = o.readsMarked || arg.readsMarked
		if arg.kind == faulty {
			o.kind = faulty
		}
	}
	return o
}

func each(args []*syntax.Expr, check func(*syntax.Expr) operand) []operand {
	checked := make([]operand, len(args))
	for i, arg := range args {
		checked[i] = check(arg)
	}
	return checked
}

// check checks an expression of any kind.
func (r *resolver) check(e *syntax.Expr) operand {
	stack.Descend()
	switch e.Op {
	case syntax.OpNumber:
		return fixedNumber(e.Value)
	case syntax.OpTruth:
		return operand{Expr: &Expr{Op: OpNumber, Value: e.Value}, kind: truth}
	case syntax.OpGroup:
		return r.check(e.Args[0])
	case syntax.OpName, syntax.OpIf:
		if values := r.valuesOf(e); values != nil {
			return r.namedValue(e, values)
		}
		if e.Op == syntax.OpIf {
			return r.choice(e)
		}
		return r.name(atomOf(e), e.At, e.With)
	case syntax.OpNot, syntax.OpAnd, syntax.OpOr, syntax.OpXor, syntax.OpImplies, syntax.OpIff, syntax.OpAll, syntax.OpAny:
		return apply(e, truth, each(e.Args, r.truth)...)
	}
	if e.Op.IsComparison() {
		return r.comparison(e)
	}
	return r.arithmetic(e)
}

// truth checks an expression that must be a truth value.
func (r *resolver) truth(e *syntax.Expr) operand {
	return r.asTruth(r.check(e), e.String, e.At, e.With)
}

func (r *resolver) asTruth(o operand, text func() string, at source.Span, with *syntax.Index) operand {
	switch {
	case o.kind == named:
		r.Errorf(at, with, "expected a truth value, but %s is one of %s; compare it, as in %[1]s == %[3]s", text(), o.values, syntax.Operand(o.values.names[0]))
	case o.kind == number && !o.bit:
		r.Errorf(at, with, "expected a truth value, but %s is a number; compare it, as in %[1]s != 0", text())
	case o.kind == number:
		o.kind = truth
		return o
	default:
		return o
	}
	return faultyOperand()
}

// number checks an expression that must be a number, or a truth value to be counted.
func (r *resolver) number(e *syntax.Expr) operand {
	o := r.check(e)
	if o.kind == named {
		r.Errorf(e.At, e.With, "expected a number, but %s is one of %s; named values take only == and !=", e, o.values)
		return faultyOperand()
	}
	return o
}

// lacksQuotes reports, with an error, whether a difference such as door-open was meant as one name.
func (r *resolver) lacksQuotes(e *syntax.Expr) bool {
	if e.Op != syntax.OpSubtract || e.Args[0].Op != syntax.OpName || r.Vocabulary.Has(atomOf(e.Args[0])) {
		return false
	}
	whole := atomOf(e.Args[0])
	rest, _ := literal(e.Args[1])
	whole.Name += "-" + rest
	if r.Vocabulary.Has(whole) {
		r.Errorf(e.At, e.With, `a name that holds "-" needs double quotes: %s`, whole)
	}
	return r.Vocabulary.Has(whole)
}

func (r *resolver) arithmetic(e *syntax.Expr) operand {
	if r.lacksQuotes(e) {
		return faultyOperand()
	}
	args := each(e.Args, r.number)
	o := apply(e, number, args...)
	op := e.Op
	if op == syntax.OpSum {
		op = syntax.OpAdd
	}
	value := args[0].value
	for i, arg := range args {
		if !arg.fixed {
			return o
		}
		if i == 0 && !expand.IsUnary(op) {
			continue
		}
		var err error
		value, err = expand.Apply(op, value, arg.value)
		if errors.Is(err, expand.ErrOverflow) {
			r.Errorf(e.At, e.With, "%s %v", e, err)
			return faultyOperand()
		}
		if err != nil {
			// A division by zero is an error only in a state where it is worked out.
			return o
		}
	}
	known := fixedNumber(value)
	known.Expr = o.Expr
	return known
}

func (r *resolver) comparison(e *syntax.Expr) operand {
	left, right := e.Args[0], e.Args[1]
	isEquality := e.Op == syntax.OpEqual || e.Op == syntax.OpNotEqual
	if values := r.valuesOf(left, right); values != nil && isEquality {
		r.warnIfApart(e, r.declaredValues(left), r.declaredValues(right))
		return apply(e, truth, r.namedValue(left, values), r.namedValue(right, values))
	}
	a := r.number(left)
	// The other side would probably show the same mistake.
	if a.kind == faulty {
		return a
	}
	b := r.number(right)
	switch {
	case !isEquality:
	case a.kind == truth && right.Op == syntax.OpNumber:
		b = r.truthLiteral(b, right)
	case b.kind == truth && left.Op == syntax.OpNumber:
		a = r.truthLiteral(a, left)
	}
	return apply(e, truth, a, b)
}

func (r *resolver) truthLiteral(o operand, e *syntax.Expr) operand {
	if !o.bit {
		r.Errorf(e.At, e.With, "a truth value is never %s: expected true, false, 1 or 0", e)
		return faultyOperand()
	}
	return o
}

// choice checks c ? a : b, where a and b are not named values.
func (r *resolver) choice(e *syntax.Expr) operand {
	condition := r.truth(e.Args[0])
	a := r.number(e.Args[1])
	b := r.number(e.Args[2])
	o := apply(e, number, condition, a, b)
	o.bit = (a.kind == truth || a.bit) && (b.kind == truth || b.bit)
	if o.kind != faulty && o.bit && (a.kind == truth || b.kind == truth) {
		o.kind = truth
	}
	return o
}

// atomOf returns the name that an expression is. As in a formula, P.a.b is the state "a.b" of P.
func atomOf(e *syntax.Expr) ltl.Atom {
	if len(e.Path) == 1 {
		return ltl.Atom{Name: e.Path[0].Text}
	}
	return ltl.Atom{Component: e.Path[0].Text, Name: strings.Join(texts(e.Path[1:]), ".")}
}

// name returns what a name that is used at a place stands for.
func (r *resolver) name(a ltl.Atom, at source.Span, with *syntax.Index) operand {
	o, ok := r.Vocabulary.lookUp(a)
	switch {
	case !ok:
		r.unknownName(a, at, with)
		return faultyOperand()
	case r.Vocabulary.IsMarked(a):
		r.markedAs[a.Name] = cmp.Or(r.markedAs[a.Name], at)
		return o.as(Marked, at)
	}
	return o.as(a.String(), at)
}

func (r *resolver) unknownName(a ltl.Atom, at source.Span, with *syntax.Index) {
	if r.isEarly(a, at, with) {
		return
	}
	r.Unknown(at, with, func() string {
		if syntax.IsDecimal(a.Component, a.Name) {
			return a.Component + "." + a.Name + syntax.NotWhole
		}
		hint := cmp.Or(r.Vocabulary.Hint(a), source.Suggest(a.String(), r.Vocabulary.Names()))
		if _, isIndex := with.Lookup(a.Name); isIndex && a.Component != "" {
			hint = "; for the value of the index, write " + source.Name(a.Component) + ".{" + source.Name(a.Name) + "}"
		}
		return "unknown name " + a.String() + cmp.Or(hint, "; expected a variable, a constant, a label, a define or Component.state")
	}, a.Component, a.Name)
}

// isEarly reports, with an error, whether a name is that of a define that has not been made yet.
func (r *resolver) isEarly(a ltl.Atom, at source.Span, with *syntax.Index) bool {
	early := a.Component == "" && r.pending[a.Name]
	if early {
		r.Errorf(at, with, "%s is not defined yet: expected a label, a state, or a define from an earlier line", a)
	}
	return early
}

// condition checks a guard, or a `forbidden` or `marked` line.
func (r *resolver) condition(e *syntax.Expr) (Condition, operand) {
	o := r.truth(e)
	return Condition{o.Expr, e.String()}, o
}
