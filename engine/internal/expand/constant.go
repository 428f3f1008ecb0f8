package expand

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A Constant is the value that a `const` line gives a name.
type Constant struct {
	Name  string
	Value int64
	// Statement is that line, and With holds the values of the loops around it.
	Statement *syntax.Statement
	With      *syntax.Index
}

// Constant returns the value of a constant.
func (x *Expander) Constant(name string) (int64, bool) {
	i, ok := x.constants[name]
	if !ok {
		return 0, false
	}
	return x.Constants[i].Value, true
}

// declare works out the constants in the order of the text, so that each can use the earlier ones.
func (x *Expander) declare(statements []*syntax.Statement, with *syntax.Index) {
	for _, s := range statements {
		x.step(1)
		switch {
		case s.Kind == syntax.Const && !s.Broken:
			x.declareConstant(s, with)
		case s.Kind != syntax.For:
			x.declare(s.Body, with)
		case !s.Broken && x.holdsConstant(s):
			for index := range x.Each(s.Range, with) {
				x.declare(s.Body, index)
			}
		}
	}
}

func (x *Expander) holdsConstant(loop *syntax.Statement) bool {
	for s := range syntax.Walk(loop.Body) {
		x.step(1)
		if s.Kind == syntax.Const {
			return true
		}
	}
	return false
}

func (x *Expander) declareConstant(s *syntax.Statement, with *syntax.Index) {
	x.spend(constantCost)
	name := x.Name(s.Name, with)
	value, ok := x.set[name.Text]
	if !ok {
		value, ok = x.Value(s.Value, with)
	}
	i, taken := x.constants[name.Text]
	switch {
	case !ok:
		x.Doubtful[name.Text] = true
	case syntax.IsNumber(name.Text):
		x.Errorf(name.At, with, "expected a name for the constant, found the number %s", name.Text)
	case !taken:
		x.constants[name.Text] = len(x.Constants)
		x.Constants = append(x.Constants, Constant{name.Text, value, s, with})
	case x.Constants[i].Statement.At.File == s.At.File:
		x.Errorf(name.At, with, "line %d has a constant named %s already: expected another name", x.Constants[i].Statement.At.Line, name)
	case x.Constants[i].Value != value:
		x.Errorf(name.At, with, "%s is %d here but %d in %s: expected one value, since files that are joined share their constants",
			name, value, x.Constants[i].Value, x.Constants[i].Statement.At.File)
	}
}

// Value works out an expression of numbers, constants and indices. A truth value is 0 or 1.
func (x *Expander) Value(e *syntax.Expr, with *syntax.Index) (int64, bool) {
	faults := x.faults
	value := x.value(e, cmp.Or(with, e.With))
	return value, x.faults == faults
}

func (x *Expander) value(e *syntax.Expr, with *syntax.Index) int64 {
	stack.Descend()
	x.step(1)
	switch e.Op {
	case syntax.OpNumber, syntax.OpTruth:
		return e.Value
	case syntax.OpName:
		return x.lookUp(e, with)
	case syntax.OpGroup:
		return x.value(e.Args[0], with)
	case syntax.OpNot:
		return bit(!x.holds(e.Args[0], with))
	case syntax.OpImplies:
		return bit(!x.holds(e.Args[0], with) || x.holds(e.Args[1], with))
	case syntax.OpIff:
		return bit(x.holds(e.Args[0], with) == x.holds(e.Args[1], with))
	case syntax.OpIf:
		if x.holds(e.Args[0], with) {
			return x.value(e.Args[1], with)
		}
		return x.value(e.Args[2], with)
	}
	return x.fold(e, with)
}

// fold works out an operator that joins its operands from the left.
func (x *Expander) fold(e *syntax.Expr, with *syntax.Index) int64 {
	stack.Descend()
	op := cmp.Or(joins[e.Op], e.Op)
	logical := op == syntax.OpAnd || op == syntax.OpOr || op == syntax.OpXor
	faults := x.faults
	result := bit(op == syntax.OpAnd)
	count := 0
	// add takes in an operand, and reports whether any further one could matter.
	add := func(arg *syntax.Expr, with *syntax.Index) bool {
		var value int64
		if logical {
			value = bit(x.holds(arg, with))
		} else {
			value = x.value(arg, with)
		}
		count++
		if x.faults > faults {
			return false
		}
		if count > 1 || len(e.Args) == 1 && IsUnary(op) {
			var err error
			value, err = Apply(op, result, value)
			if err != nil {
				x.Errorf(e.At, with, "%s %v", e, err)
			}
		}
		result = value
		return (op != syntax.OpAnd || result == 1) && (op != syntax.OpOr || result == 0)
	}
	if e.Over == nil {
		for _, arg := range e.Args {
			if !add(arg, with) {
				break
			}
		}
		return result
	}
	for index := range x.Each(e.Over, with) {
		if !add(e.Args[0], index) {
			break
		}
	}
	if count == 0 && op == e.Op && x.faults == faults {
		x.emptyRange(e, with)
	}
	return result
}

// holds works out a truth value.
func (x *Expander) holds(e *syntax.Expr, with *syntax.Index) bool {
	faults := x.faults
	value := x.value(e, with)
	if value != 0 && value != 1 && x.faults == faults {
		x.Errorf(e.At, with, "expected a truth value, but %s is the number %d; compare it, as in %s != 0", e, value, e)
	}
	return value == 1
}

func (x *Expander) lookUp(e *syntax.Expr, with *syntax.Index) int64 {
	if value, isNumber := x.number(e, with); isNumber {
		return value
	}
	faults := x.faults
	name := x.Name(e.Path[0], with).Text
	value, known := x.Constant(name)
	if (!known || len(e.Path) > 1) && x.faults == faults {
		x.Unknown(e.At, with, func() string { return x.whyNoConstant(e, name, with) }, name)
	}
	return value
}

func (x *Expander) whyNoConstant(e *syntax.Expr, name string, with *syntax.Index) string {
	const fixed = ", and this must be fixed before anything runs: expected a number, a constant or an index"
	if len(e.Path) == 2 && syntax.IsDecimal(e.Path[0].Text, e.Path[1].Text) {
		return e.String() + syntax.NotWhole
	}
	if len(e.Path) > 1 {
		return e.String() + " depends on the state" + fixed
	}
	named := func(n syntax.Name) bool { return n.Text == name && n.Braces == nil }
	for _, f := range x.files {
		for s := range syntax.Walk(f.Statements) {
			switch {
			case s.Kind == syntax.Const && named(s.Name):
				return source.Name(name) + " is not defined yet: expected a constant from an earlier line"
			case s.Kind == syntax.Var && slices.ContainsFunc(s.Names, named):
				return source.Name(name) + " is a variable" + fixed
			}
		}
	}
	var names []string
	for ; with != nil; with = with.Outer {
		names = append(names, source.Name(with.Name))
	}
	for _, c := range x.Constants {
		names = append(names, source.Name(c.Name))
	}
	return "unknown constant " + source.Name(name) + cmp.Or(source.Suggest(name, names), "; expected one from a line const NAME = VALUE, or the index of a loop around this")
}

func bit(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// The faults of arithmetic, as the rest of a sentence about an expression.
var (
	ErrOverflow = errors.New("overflows: expected a value between -2^63 and 2^63")
	errDivision = errors.New("divides by zero")
)

// IsUnary reports whether [Apply] reads only its second number for an operator.
func IsUnary(op syntax.Op) bool { return op == syntax.OpNegate || op == syntax.OpAbs }

// Apply works out an operator on two numbers, and never wraps.
func Apply(op syntax.Op, a, b int64) (int64, error) {
	var value int64
	wrapped := false
	switch op {
	case syntax.OpNegate:
		return Apply(syntax.OpSubtract, 0, b)
	case syntax.OpAbs:
		value = max(b, -b)
		wrapped = value < 0
	case syntax.OpAdd:
		value = a + b
		wrapped = (value > a) != (b > 0)
	case syntax.OpSubtract:
		value = a - b
		wrapped = (value < a) != (b > 0)
	case syntax.OpMultiply:
		value = a * b
		wrapped = a != 0 && (value/a != b || a == -1 && b == math.MinInt64)
	case syntax.OpDivide, syntax.OpRemainder:
		if b == 0 {
			return 0, errDivision
		}
		if op == syntax.OpRemainder {
			return a % b, nil
		}
		value = a / b
		wrapped = a == math.MinInt64 && b == -1
	case syntax.OpMin, syntax.OpAnd:
		value = min(a, b)
	case syntax.OpMax, syntax.OpOr:
		value = max(a, b)
	default:
		value = bit(compare(op, a, b))
	}
	if wrapped {
		return 0, ErrOverflow
	}
	return value, nil
}

func compare(op syntax.Op, a, b int64) bool {
	switch op {
	case syntax.OpEqual:
		return a == b
	case syntax.OpLess:
		return a < b
	case syntax.OpLessOrEqual:
		return a <= b
	case syntax.OpGreater:
		return a > b
	case syntax.OpGreaterOrEqual:
		return a >= b
	}
	// This is != and, between truth values, xor.
	return a != b
}
