package machine

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/stack"
)

// Expressions are compiled to closures, so that no tree is walked and no
// operator is looked up in a state. Each also gets the interval of its values,
// which shows whether it can divide by zero or overflow.

// A code gives an expression's value in a frame's state.
type code func(*Frame) int64

type compiled struct {
	code code
	interval
	// height is how deep the calls of code nest.
	height int
}

type compiler struct {
	model *model.Model
	// named holds the operands of names, which many uses share.
	named map[*model.Expr]compiled
	// memories counts the values that a frame has to remember.
	memories int
}

// shallow is how deep calls may nest before a browser's stack needs care.
const shallow = 32

func newCompiler(m *model.Model) *compiler {
	return &compiler{model: m, named: map[*model.Expr]compiled{}}
}

func (c *compiler) compile(e *model.Expr) compiled {
	stack.Descend()
	if e.Op == model.OpNamed {
		return c.name(e.Args[0])
	}

	var made compiled
	codes := make([]code, len(e.Args))
	intervals := make([]interval, len(e.Args))
	for i, arg := range e.Args {
		operand := c.compile(arg)
		codes[i] = operand.code
		intervals[i] = operand.interval
		made.height = max(made.height, operand.height+1)
	}
	made.interval = bound(c.model, e, intervals)
	made.code = c.operation(e, codes)

	if inner := made.code; made.height > shallow {
		made.code = func(f *Frame) int64 {
			stack.Descend()
			return inner(f)
		}
	}
	return made
}

// name compiles what a name stands for, once. Its value is worked out once in a
// state too, or n defines that each use the one before twice would take 2^n steps.
func (c *compiler) name(meaning *model.Expr) compiled {
	made, known := c.named[meaning]
	if known {
		return made
	}
	made = c.compile(meaning)
	if made.height > 0 {
		made.code = remember(made.code, c.memories)
		c.memories++
	}
	c.named[meaning] = made
	return made
}

func remember(inner code, index int) code {
	return func(f *Frame) int64 {
		if index >= len(f.remembered) {
			f.remembered = append(f.remembered, make([]memory, index+1-len(f.remembered))...)
		}
		if f.remembered[index].era != f.era {
			value := inner(f)
			f.remembered[index] = memory{f.era, value}
		}
		return f.remembered[index].value
	}
}

func (c *compiler) operation(e *model.Expr, args []code) code {
	switch e.Op {
	case model.OpNumber:
		return func(*Frame) int64 { return e.Value }
	case model.OpRead:
		slot := c.model.VariableSlot(e.Index)
		return func(f *Frame) int64 { return f.State[slot] }
	case model.OpIn:
		return membership(e.Index, e.States)
	case model.OpTable:
		return func(f *Frame) int64 { return e.Values[f.State[e.Index]] }
	case model.OpNot, model.OpAnd, model.OpOr, model.OpImplies, model.OpIf:
		return logic(e.Op, args)
	case model.OpNegate, model.OpAbs:
		return sign(e, args[0])
	}

	result := args[0]
	if len(args) == 2 {
		return binary(e, result, args[1])
	}
	combine := arithmetic(e)
	return func(f *Frame) int64 {
		value := result(f)
		for _, arg := range args[1:] {
			value = combine(f, value, arg(f))
		}
		return value
	}
}

func membership(slot int, states []int) code {
	if len(states) == 1 {
		state := int64(states[0])
		return func(f *Frame) int64 { return truth(f.State[slot] == state) }
	}
	return func(f *Frame) int64 {
		_, found := slices.BinarySearch(states, int(f.State[slot]))
		return truth(found)
	}
}

// logic compiles the operators that may leave an operand unread.
func logic(op model.Op, args []code) code {
	switch op {
	case model.OpNot:
		return func(f *Frame) int64 { return truth(args[0](f) == 0) }
	case model.OpImplies:
		return func(f *Frame) int64 { return truth(args[0](f) == 0 || args[1](f) != 0) }
	case model.OpIf:
		return func(f *Frame) int64 {
			if args[0](f) != 0 {
				return args[1](f)
			}
			return args[2](f)
		}
	}

	decisive := op == model.OpOr
	return func(f *Frame) int64 {
		for _, arg := range args {
			if (arg(f) != 0) == decisive {
				return truth(decisive)
			}
		}
		return truth(!decisive)
	}
}

func sign(e *model.Expr, arg code) code {
	return func(f *Frame) int64 {
		value := arg(f)
		if value == math.MinInt64 {
			f.fail(overflow(e))
		}
		if e.Op == model.OpNegate || value < 0 {
			return -value
		}
		return value
	}
}

func binary(e *model.Expr, a, b code) code {
	switch e.Op {
	case model.OpEqual, model.OpIff:
		return func(f *Frame) int64 { return truth(a(f) == b(f)) }
	case model.OpNotEqual:
		return func(f *Frame) int64 { return truth(a(f) != b(f)) }
	case model.OpLess:
		return func(f *Frame) int64 { return truth(a(f) < b(f)) }
	case model.OpLessOrEqual:
		return func(f *Frame) int64 { return truth(a(f) <= b(f)) }
	case model.OpGreater:
		return func(f *Frame) int64 { return truth(a(f) > b(f)) }
	case model.OpGreaterOrEqual:
		return func(f *Frame) int64 { return truth(a(f) >= b(f)) }
	}
	combine := arithmetic(e)
	return func(f *Frame) int64 { return combine(f, a(f), b(f)) }
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}
