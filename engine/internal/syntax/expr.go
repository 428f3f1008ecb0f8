package syntax

import (
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// An Op is the operator at the top of an expression.
type Op uint8

// The operators.
const (
	OpNumber Op = iota // Value
	OpTruth            // Value, as true or false
	OpName             // Path: a name, or Component.state
	OpText             // Path[0].Text, printed as it is; only a Builder takes it
	OpGroup            // its operand, in brackets

	OpNot
	OpNegate

	// These take two operands or more.
	OpOr
	OpXor
	OpAnd
	OpAdd
	OpMultiply

	// These take two.
	OpImplies
	OpIff
	OpEqual
	OpNotEqual
	OpLess
	OpLessOrEqual
	OpGreater
	OpGreaterOrEqual
	OpSubtract
	OpDivide
	OpRemainder

	OpIf // a ? b : c

	// These are written as calls. All but OpAbs take one operand for each value of Over, or else a list.
	OpAbs
	OpMin
	OpMax
	OpSum
	OpAll
	OpAny
)

// An Expr is an expression as it was typed.
type Expr struct {
	Op    Op
	Args  []*Expr
	Value int64
	Path  []Name
	Over  *Range
	At    source.Span
	// With holds the loops' values, on an expression that was written out from them.
	With *Index

	height int
}

// The levels of precedence, loosest first.
const (
	levelIf = iota
	levelImplies
	levelOr
	levelXor
	levelAnd
	levelNot
	levelCompare
	levelAdd
	levelMultiply
	levelNegate
	levelOperand
)

var operators = [...]struct {
	spelling string
	level    int
}{
	OpNumber: {"", levelOperand}, OpTruth: {"", levelOperand}, OpName: {"", levelOperand}, OpGroup: {"", levelOperand},
	OpText: {"", levelIf}, OpIf: {"?", levelIf}, OpNot: {"!", levelNot}, OpNegate: {"-", levelNegate},
	OpImplies: {"->", levelImplies}, OpIff: {"<->", levelImplies}, OpOr: {"|", levelOr}, OpXor: {"xor", levelXor}, OpAnd: {"&", levelAnd},
	OpEqual: {"==", levelCompare}, OpNotEqual: {"!=", levelCompare}, OpLess: {"<", levelCompare},
	OpLessOrEqual: {"<=", levelCompare}, OpGreater: {">", levelCompare}, OpGreaterOrEqual: {">=", levelCompare},
	OpAdd: {"+", levelAdd}, OpSubtract: {"-", levelAdd},
	OpMultiply: {"*", levelMultiply}, OpDivide: {"/", levelMultiply}, OpRemainder: {"%", levelMultiply},
	OpAbs: {"abs", levelOperand}, OpMin: {"min", levelOperand}, OpMax: {"max", levelOperand},
	OpSum: {"sum", levelOperand}, OpAll: {"all", levelOperand}, OpAny: {"any", levelOperand},
}

// String returns the operator's plain spelling.
func (op Op) String() string { return operators[op].spelling }

// IsComparison reports whether op is one of == != < <= > >=.
func (op Op) IsComparison() bool { return operators[op].level == levelCompare }

func (op Op) isList() bool { return OpOr <= op && op <= OpMultiply }

// String prints the expression with plain operators. It has the brackets that
// were typed, and those that it needs.
func (e *Expr) String() string {
	var b strings.Builder
	e.print(&b, levelIf)
	return b.String()
}

// print writes the expression in a place that needs at least the given level.
func (e *Expr) print(b *strings.Builder, least int) {
	stack.Descend()
	level := operators[e.Op].level
	if e.Op == OpNumber && e.Value < 0 {
		level = levelNegate
	}
	if level < least {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch e.Op {
	case OpNumber:
		b.WriteString(strconv.FormatInt(e.Value, 10))
	case OpTruth:
		b.WriteString(strconv.FormatBool(e.Value != 0))
	case OpName:
		e.printPath(b)
	case OpText:
		b.WriteString(e.Path[0].Text)
	case OpGroup, OpAbs, OpMin, OpMax, OpSum, OpAll, OpAny:
		e.printCall(b)
	case OpNot, OpNegate:
		b.WriteString(e.Op.String())
		e.Args[0].print(b, levelOperand)
	case OpIf:
		e.Args[0].print(b, levelImplies)
		b.WriteString(" ? ")
		e.Args[1].print(b, levelImplies)
		b.WriteString(" : ")
		e.Args[2].print(b, levelIf)
	default:
		e.printInfix(b, level)
	}
}

func (e *Expr) printInfix(b *strings.Builder, level int) {
	for i, arg := range e.Args {
		if i > 0 {
			b.WriteString(" " + e.Op.String() + " ")
		}
		// Implications group to the right, comparisons not at all, and the rest to the left.
		if level == levelCompare || (i == 0) == (level == levelImplies) {
			arg.print(b, level+1)
		} else {
			arg.print(b, level)
		}
	}
}

func (e *Expr) printCall(b *strings.Builder) {
	b.WriteString(e.Op.String() + "(")
	if e.Over != nil {
		b.WriteString(e.Over.String() + ": ")
	}
	for i, arg := range e.Args {
		if i > 0 {
			b.WriteString(", ")
		}
		arg.print(b, levelIf)
	}
	b.WriteByte(')')
}

func (e *Expr) printPath(b *strings.Builder) {
	if first := e.Path[0]; len(e.Path) == 1 && first.Braces == nil {
		b.WriteString(Operand(first.Text))
		return
	}
	for i, n := range e.Path {
		if i > 0 {
			b.WriteByte('.')
		}
		b.WriteString(n.String())
	}
}

// Operand spells a name for an expression or a formula, where a number or an operator's word needs quotes.
func Operand(name string) string {
	word := strings.ToLower(name)
	_, isOperator := wordOperators[word]
	if isOperator || word == "true" || word == "false" || word == "not" || IsNumber(name) {
		return source.Quote(name)
	}
	return source.Name(name)
}

// IsNumber reports whether a name is all digits.
func IsNumber(name string) bool { return name != "" && strings.Trim(name, "0123456789") == "" }

// String prints the range, with its index and filter if it has them.
func (r *Range) String() string {
	var b strings.Builder
	if r.Index.Text != "" {
		b.WriteString(r.Index.String() + " in ")
	}
	r.Low.print(&b, levelAdd)
	b.WriteString("..")
	r.High.print(&b, levelAdd)
	if r.Filter != nil {
		b.WriteString(" if ")
		r.Filter.print(&b, levelImplies)
	}
	return b.String()
}

// String spells the name as it must be typed.
func (n Name) String() string {
	if n.Braces == nil {
		return source.Name(n.Text)
	}
	piece := func(text string) string {
		if text == "" {
			return ""
		}
		return source.Name(text)
	}
	text := piece(n.Text)
	for b := n.Braces; b != nil; b = b.Next {
		inside := b.Low.String()
		if b.High != nil {
			inside += ".." + b.High.String()
		}
		text += "{" + inside + "}" + piece(b.After)
	}
	return text
}

func (u Update) String() string {
	if u.Variable == (Name{}) {
		return u.Value.String()
	}
	return u.Variable.String() + " := " + u.Value.String()
}
