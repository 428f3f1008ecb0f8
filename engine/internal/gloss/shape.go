package gloss

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
)

// isCondition reports whether a formula is about one state.
func isCondition(f *ltl.Formula) bool {
	temporal := false
	f.Walk(func(part *ltl.Formula) bool {
		temporal = temporal || part.Op.IsTemporal()
		return !temporal
	})
	return !temporal
}

// isVisit reports whether a formula is F of a condition.
func isVisit(f *ltl.Formula) bool {
	return f.Op == ltl.OpEventually && isOpen(f) && isCondition(f.Args[0])
}

func inAnyOrder(parts []*ltl.Formula) bool {
	return len(parts) > 1 && !slices.ContainsFunc(parts, func(f *ltl.Formula) bool { return !isVisit(f) })
}

// conjuncts returns the operands of the ands at the top of a formula. A condition stays whole.
func conjuncts(f *ltl.Formula) (parts []*ltl.Formula) {
	f.Walk(func(part *ltl.Formula) bool {
		splits := part.Op == ltl.OpAnd && !isCondition(part)
		if !splits {
			parts = append(parts, part)
		}
		return splits
	})
	return parts
}

// arrival splits a formula into the state that it asks for now, and all the rest. Either may be nil.
func arrival(f *ltl.Formula) (target, rest *ltl.Formula) {
	var now, later []*ltl.Formula
	for _, part := range conjuncts(f) {
		if isCondition(part) {
			now = append(now, part)
		} else {
			later = append(later, part)
		}
	}
	if len(now) > 0 {
		target = ltl.And(now...)
	}
	if len(later) > 0 {
		rest = ltl.And(later...)
	}
	return target, rest
}

// inward moves a negation past an X, an F or a G, and drops two in a row.
func inward(f *ltl.Formula) *ltl.Formula {
	for f.Op == ltl.OpNot && f.Args[0].Op == ltl.OpNot {
		f = f.Args[0].Args[0]
	}
	if f.Op != ltl.OpNot {
		return f
	}
	dual := *f.Args[0]
	switch dual.Op {
	case ltl.OpNext:
	case ltl.OpEventually:
		dual.Op = ltl.OpAlways
	case ltl.OpAlways:
		dual.Op = ltl.OpEventually
	default:
		return f
	}
	negated := &ltl.Formula{Op: ltl.OpNot, Args: dual.Args}
	if body := dual.Args[0]; body.Op == ltl.OpNot {
		negated = body.Args[0]
	}
	dual.Args = []*ltl.Formula{negated}
	return &dual
}

// A Stage is a part of a task that can be ticked off.
type Stage struct {
	// Formula is met when this stage is, and all before it.
	Formula *ltl.Formula
	Words   string
}

// mostStages keeps a long tour from costing the square of its length.
const mostStages = 16

// Stages cuts a visit to places in order into one stage for each. Any other task is one stage.
func Stages(task *ltl.Formula) []Stage {
	var places []*ltl.Formula
	for rest := task; rest != nil; {
		var target *ltl.Formula
		if rest.Op == ltl.OpEventually && isOpen(rest) {
			target, rest = arrival(rest.Args[0])
		}
		if target == nil || len(places) == mostStages {
			return []Stage{{task, Goal(task)}}
		}
		places = append(places, target)
	}

	stages := make([]Stage, len(places))
	for i := range places {
		var tour *ltl.Formula
		for _, place := range slices.Backward(places[:i+1]) {
			if tour != nil {
				place = ltl.And(place, tour)
			}
			tour = &ltl.Formula{Op: ltl.OpEventually, To: ltl.Unbounded, Args: []*ltl.Formula{place}, At: task.At}
		}
		var w writer
		if i == 0 {
			w.say("Reach ")
		} else {
			w.say("then ")
		}
		w.place(places[i])
		stages[i] = Stage{tour, w.String()}
	}
	return stages
}

// nexts adds up the X operators that open a formula, and returns what follows them.
func nexts(f *ltl.Formula) (steps int, then *ltl.Formula) {
	for f.Op == ltl.OpNext {
		steps += f.From
		f = inward(f.Args[0])
	}
	return steps, f
}
