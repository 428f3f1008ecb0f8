package machine

import (
	"math"

	"github.com/leash-des/leash/engine/internal/model"
)

// arithmetic returns the operation of e on two values. It never wraps silently.
func arithmetic(e *model.Expr) func(f *Frame, a, b int64) int64 {
	checked := func(f *Frame, value int64, wrapped bool) int64 {
		if wrapped {
			f.fail(overflow(e))
		}
		return value
	}
	switch e.Op {
	case model.OpXor:
		return func(_ *Frame, a, b int64) int64 { return a ^ b }
	case model.OpMin:
		return func(_ *Frame, a, b int64) int64 { return min(a, b) }
	case model.OpMax:
		return func(_ *Frame, a, b int64) int64 { return max(a, b) }
	case model.OpAdd:
		return func(f *Frame, a, b int64) int64 { return checked(f, a+b, (a+b > a) != (b > 0)) }
	case model.OpSubtract:
		return func(f *Frame, a, b int64) int64 { return checked(f, a-b, (a-b < a) != (b > 0)) }
	case model.OpMultiply:
		return func(f *Frame, a, b int64) int64 {
			return checked(f, a*b, a != 0 && (a*b/a != b || a == -1 && b == math.MinInt64))
		}
	}
	return func(f *Frame, a, b int64) int64 {
		switch {
		case b == 0:
			f.fail(divisionByZero(e))
			return 0
		case e.Op == model.OpRemainder:
			return a % b
		}
		return checked(f, a/b, a == math.MinInt64 && b == -1)
	}
}
