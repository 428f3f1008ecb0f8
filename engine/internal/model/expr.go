package model

import "github.com/leash-des/leash/engine/internal/source"

// An Op is the operator at the top of an expression.
type Op uint8

// The operators. Every value is a whole number: false is 0, true is 1, and a
// named value is its place in its variable's list. Operands of Not, And, Or,
// Xor, Implies and Iff, and the first of If, are always 0 or 1.
const (
	// OpNumber is Value.
	OpNumber Op = iota
	// OpRead is the value of the variable with the given Index.
	OpRead
	// OpIn says whether the component with the given Index is in one of States.
	OpIn
	// OpTable is Values[s], where s is the state of the component with the given Index.
	OpTable
	// OpNamed is its one operand, which the text calls Text: a label, a define,
	// a constant, a named value, Component.state, or marked.
	OpNamed

	// These take one operand.
	OpNot
	OpNegate
	OpAbs

	// These take one or more. And and Or stop at the first that decides.
	OpAnd
	OpOr
	OpXor
	OpAdd
	OpMultiply
	OpMin
	OpMax

	// These take two. Implies stops early. Divide and Remainder truncate.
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

	// OpIf takes a condition and two values, and works out only the one it picks.
	OpIf
)

// An Expr is a checked expression over a state of the plant. It never changes.
//
// All uses of one define share the operand of their OpNamed nodes. A walk must
// therefore remember the operands that it has seen, or take exponential time.
type Expr struct {
	Op    Op
	Args  []*Expr
	Value int64
	Index int
	// States is sorted.
	States []int
	Values []int64
	// Text is the name of a OpNamed node, as it must be typed.
	Text string
	At   source.Span
}

// A Condition is a truth-valued expression, with how it reads in the source
// once loops and braces are written out.
type Condition struct {
	*Expr
	Text string
}
