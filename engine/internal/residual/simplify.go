package residual

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/stack"
)

// The search for implications in one step gives up after so many comparisons,
// and at such a depth. The formula is then longer than it need be, but right.
const (
	mostEffort = 50_000
	mostDepth  = 200
)

func (r *Rewriter) and(a, b *Term) *Term { return r.join(ltl.OpAnd, []*Term{a, b}, nil) }
func (r *Rewriter) or(a, b *Term) *Term  { return r.join(ltl.OpOr, []*Term{a, b}, nil) }

// join returns the conjunction or disjunction of the operands, less what the
// others make needless. Those that stood together before are not compared, so
// a goal that was typed stays in view until it is met.
func (r *Rewriter) join(op ltl.Op, operands, before []*Term) *Term {
	stack.Descend()
	neutral, decisive := r.constant(op == ltl.OpAnd), r.constant(op == ltl.OpOr)
	var kept []*Term
	seen, old := map[*Term]bool{neutral: true}, map[*Term]bool{}
	for _, t := range before {
		old[t] = true
	}
	for _, operand := range operands {
		flat := []*Term{operand}
		if operand.Op == op {
			flat = operand.operands
		}
		for _, t := range flat {
			if !seen[t] {
				seen[t] = true
				kept = append(kept, t)
			}
		}
	}
	if seen[decisive] || slices.ContainsFunc(kept, func(t *Term) bool { return t.Op == ltl.OpNot && seen[t.operands[0]] }) {
		return decisive
	}
	changed := false
	for i := len(kept) - 1; i >= 0 && r.effort > 0; i-- {
		for j, other := range kept {
			r.effort--
			if i != j && (!old[kept[i]] || !old[other]) {
				simpler := r.beside(kept[i], other, op, 0)
				changed = changed || simpler != kept[i]
				kept[i] = simpler
			}
		}
	}
	if changed {
		return r.join(op, kept, before)
	}
	return r.list(op, kept)
}

// beside simplifies t as an operand of op, next to other. It matters only where
// other does not decide op, and there some of its parts are known.
func (r *Rewriter) beside(t, other *Term, op ltl.Op, depth int) *Term {
	stack.Descend()
	if t.atoms&other.atoms == 0 || r.effort <= 0 || depth > mostDepth {
		return t
	}
	if op == ltl.OpAnd && r.implies(other, t, 0) || op == ltl.OpOr && r.implies(t, other, 0) {
		return r.constant(op == ltl.OpAnd)
	}
	if t.Op != ltl.OpAnd && t.Op != ltl.OpOr {
		return t
	}
	operands := make([]*Term, len(t.operands))
	for i, operand := range t.operands {
		operands[i] = r.beside(operand, other, op, depth+1)
	}
	if slices.Equal(operands, t.operands) {
		return t
	}
	return r.join(t.Op, operands, t.operands)
}

// implies reports whether the shapes of a and b show that a implies b.
func (r *Rewriter) implies(a, b *Term, depth int) bool {
	if a == b {
		return true
	}
	r.effort--
	if a.atoms&b.atoms == 0 || r.effort <= 0 || depth > mostDepth {
		return false
	}
	pair := [2]*Term{a, b}
	holds, ok := r.implied[pair]
	if !ok {
		holds = r.alike(a, b, depth+1) || r.byRight(a, b, depth+1) || r.byLeft(a, b, depth+1)
		r.implied[pair] = holds
	}
	return holds
}

// alike compares two formulas operand by operand.
func (r *Rewriter) alike(a, b *Term, depth int) bool {
	stack.Descend()
	switch {
	case a.Op == ltl.OpNot && b.Op == ltl.OpNot:
		return r.implies(b.operands[0], a.operands[0], depth)
	case isSometime(a) && isSometime(b):
		return isWithin(a, b) && r.implies(a.operands[0], b.operands[0], depth)
	case a.Op == ltl.OpAlways && b.Op == ltl.OpAlways:
		return isWithin(b, a) && r.implies(a.operands[0], b.operands[0], depth)
	case a.Op == b.Op && a.Op.IsTemporal() && isWithin(a, b):
		return r.implies(a.operands[0], b.operands[0], depth) && r.implies(a.operands[1], b.operands[1], depth)
	}
	return false
}

// byRight looks for a part of b that a implies, and that is enough for b.
func (r *Rewriter) byRight(a, b *Term, depth int) bool {
	implied := func(t *Term) bool { return r.implies(a, t, depth) }
	switch b.Op {
	case ltl.OpOr:
		return slices.ContainsFunc(b.operands, implied)
	case ltl.OpAnd, ltl.OpRelease, ltl.OpStrongRelease:
		return all(b.operands, implied)
	case ltl.OpEventually:
		return b.From == 0 && implied(b.operands[0])
	case ltl.OpUntil, ltl.OpWeakUntil, ltl.OpBoundedUntil:
		return b.From == 0 && implied(b.operands[1])
	}
	return false
}

// byLeft looks for a part of a that must hold, and that implies b.
func (r *Rewriter) byLeft(a, b *Term, depth int) bool {
	enough := func(t *Term) bool { return r.implies(t, b, depth) }
	// If b is an F, it is met by being met later.
	patient := b.Op == ltl.OpEventually && b.To == ltl.Unbounded
	switch a.Op {
	case ltl.OpAnd:
		return slices.ContainsFunc(a.operands, enough)
	case ltl.OpOr, ltl.OpWeakUntil:
		return all(a.operands, enough)
	case ltl.OpNext, ltl.OpEventually, ltl.OpBoundedUntil:
		return patient && enough(a.operands[len(a.operands)-1])
	case ltl.OpAlways:
		return (patient || a.From == 0) && enough(a.operands[0])
	case ltl.OpRelease, ltl.OpStrongRelease:
		return enough(a.operands[1])
	case ltl.OpUntil:
		// Or b is an until that can wait just as long.
		waits := patient || b.Op == ltl.OpUntil && r.implies(a.operands[0], b.operands[0], depth)
		return (waits || enough(a.operands[0])) && enough(a.operands[1])
	}
	return false
}

func all(terms []*Term, holds func(*Term) bool) bool {
	return !slices.ContainsFunc(terms, func(t *Term) bool { return !holds(t) })
}

func isSometime(t *Term) bool { return t.Op == ltl.OpNext || t.Op == ltl.OpEventually }

// isWithin reports whether b looks at every step that a does.
func isWithin(a, b *Term) bool {
	return a.From >= b.From && (b.To == ltl.Unbounded || a.To != ltl.Unbounded && a.To <= b.To)
}
