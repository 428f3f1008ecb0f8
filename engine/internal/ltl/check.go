package ltl

import (
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

var meanings = [...]string{
	OpNext: "next", OpEventually: "eventually", OpAlways: "always", OpUntil: "until",
	OpStrongRelease: "strong release", OpRelease: "release", OpWeakUntil: "weak until", OpBoundedUntil: "until",
}

// named spells a temporal operator with its meaning.
func (f *Formula) named() string {
	return f.operator() + " (" + meanings[f.Op] + ")"
}

// CheckBoolean refuses the temporal operators in f.
func CheckBoolean(f *Formula) source.Diagnostics {
	var ds source.Diagnostics
	f.Walk(func(g *Formula) bool {
		if g.Op.IsTemporal() {
			ds.Addf(g.At, "a define is a Boolean combination of propositions, so it cannot use the temporal operator %s; move this part to a goal", g.named())
		}
		return !g.Op.IsTemporal()
	})
	return ds
}

// CheckCoSafe refuses each part of f that, with negations pushed inward, would
// have to hold for ever.
func CheckCoSafe(f *Formula) source.Diagnostics {
	var ds source.Diagnostics
	checkCoSafe(f, sense{plain: true}, &ds)
	return ds
}

// A sense says whether a part is needed as it stands, negated, or both.
type sense struct {
	plain, negated bool
	cause          Op // the operator that negates it
}

func (s sense) under(op Op, operand int) sense {
	switch {
	case s.plain && s.negated:
		return s
	case op == OpXor || op == OpIff:
		return sense{true, true, op}
	case op == OpNot || op == OpImplies && operand == 0:
		return sense{s.negated, s.plain, op}
	}
	return s
}

func checkCoSafe(f *Formula, s sense, ds *source.Diagnostics) {
	stack.Descend()
	endless := f.Op == OpAlways && f.To == Unbounded || f.Op == OpRelease || f.Op == OpWeakUntil
	awaited := (f.Op == OpEventually || f.Op == OpBoundedUntil) && f.To == Unbounded || f.Op == OpUntil || f.Op == OpStrongRelease
	switch {
	case endless && s.plain && s.negated:
		ds.Addf(f.At, "the goal is not co-safe: %s is needed both plain and negated, as a side of %s, and it %s; %s",
			f.named(), symbols[s.cause], endlessCause(f.Op), hint(f))
	case endless && s.plain:
		ds.Addf(f.At, "the goal is not co-safe: %s %s; %s", f.named(), endlessCause(f.Op), hint(f))
	case awaited && s.negated:
		ds.Addf(f.At, "the goal is not co-safe: %s %s, and so asks that something never happens, which no finite run can show; %s",
			f.named(), negationCause(s.cause), hint(f))
	default:
		for i, arg := range f.Args {
			checkCoSafe(arg, s.under(f.Op, i), ds)
		}
	}
}

func endlessCause(op Op) string {
	if op == OpAlways {
		return "must hold for ever, which no finite run can show"
	}
	return "can be met by waiting for ever, which no finite run can show"
}

func negationCause(op Op) string {
	switch op {
	case OpNot:
		return "is negated"
	case OpImplies:
		return "is negated by standing on the left of ->"
	default:
		return "is also needed negated, as a side of " + symbols[op]
	}
}

func hint(f *Formula) string {
	const avoid = "to always avoid bad until the task is done, write !bad U done, or use a spec"
	switch {
	case f.Op == OpWeakUntil:
		return "use U, whose right side must come, or a spec"
	case f.Op == OpRelease:
		return "use M, whose left side must come, or a spec"
	case f.word != "":
		return splitAdvice(f.word) + "; " + avoid
	}
	return avoid
}
