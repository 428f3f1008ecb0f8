package machine

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
)

// An interval holds all values of an expression, and perhaps more. Its ends are
// floats so that they cannot wrap themselves.
type interval struct {
	low, high float64
	// risky is set unless the expression is sure to give no fault.
	risky bool
}

// exact is how far floats hold every whole number. Arithmetic that may start or
// end further out is taken as risky, which costs only some checks.
const exact = 1 << 53

// anything is the interval of an expression about which nothing is known.
var anything = interval{math.MinInt64, math.MaxInt64, true}

func (i interval) size() float64 { return max(-i.low, i.high) }

// bound returns the interval of e, given those of its operands.
func bound(m *model.Model, e *model.Expr, args []interval) interval {
	result := interval{high: 1}
	switch e.Op {
	case model.OpNumber:
		return interval{low: float64(e.Value), high: float64(e.Value)}
	case model.OpRead:
		v := m.Variables[e.Index]
		return interval{low: float64(v.Low), high: float64(v.High)}
	case model.OpTable:
		return interval{low: float64(slices.Min(e.Values)), high: float64(slices.Max(e.Values))}
	case model.OpNegate:
		result = interval{low: -args[0].high, high: -args[0].low}
	case model.OpAbs:
		result = interval{high: args[0].size()}
	case model.OpIf:
		result = joined(model.OpMax, args[1], args[2])
	case model.OpAdd, model.OpSubtract, model.OpMultiply, model.OpDivide, model.OpRemainder, model.OpMin, model.OpMax:
		result = args[0]
		for _, arg := range args[1:] {
			result = joined(e.Op, result, arg)
		}
	}

	if result.size() >= exact {
		return anything
	}
	result.risky = result.risky || slices.ContainsFunc(args, func(arg interval) bool { return arg.risky })
	return result
}

// joined returns the interval of an operation on two operands.
func joined(op model.Op, a, b interval) interval {
	var result interval
	switch op {
	case model.OpAdd:
		result = interval{low: a.low + b.low, high: a.high + b.high}
	case model.OpSubtract:
		result = interval{low: a.low - b.high, high: a.high - b.low}
	case model.OpMultiply:
		corners := []float64{a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high}
		result = interval{low: slices.Min(corners), high: slices.Max(corners)}
	case model.OpDivide, model.OpRemainder:
		result = interval{-a.size(), a.size(), b.low <= 0 && b.high >= 0}
	default:
		result = interval{low: min(a.low, b.low), high: max(a.high, b.high)}
	}

	// A partial sum or product may overflow, even if the whole comes back into range.
	// And the difference of two rounded operands is small, but wrong.
	if max(result.size(), a.size(), b.size()) >= exact {
		return anything
	}
	result.risky = result.risky || a.risky
	return result
}
