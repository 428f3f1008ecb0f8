package dfa

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/bdd"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/work"
)

// An obligation is a variable that stands for the formula
//
//	now | (hold & X next)
//
// of which Boolean formulas, X, F[0:n], U and U[0:n] are all cases.
type obligation struct{ now, hold, next bdd.Node }

// itself is the next of an until.
const itself bdd.Node = -1

// An encoder turns formulas into Boolean functions of obligations. Negation is
// the diagram's own, so no normal form is needed: in a co-safe formula every
// until ends up positive.
//
// Where one obligation implies another, the encoding of the weaker includes the
// stronger. The implication then holds in the Boolean algebra, and states that
// differ only by it are one node. Without that, "a U (b U (c U ...))" and a
// nested F[0:n] would pass through exponentially many states.
type encoder struct {
	*bdd.Manager
	levels      []int32
	at          source.Span
	obligations []obligation // by level, from 1
	known       map[obligation]int32
	// patient holds functions for which X f implies f, such as F a.
	patient map[bdd.Node]bool
	// sufficient finds what implies a function whatever the present letter is.
	// Conditions on that would lengthen every state, and seldom merge two.
	sufficient quantifier
	// necessary finds the patient obligations that a function implies.
	necessary quantifier
}

func newEncoder(m *bdd.Manager, levels []int32, at source.Span) *encoder {
	e := &encoder{
		Manager: m, levels: levels, at: at, obligations: make([]obligation, 1),
		known: map[obligation]int32{}, patient: map[bdd.Node]bool{},
	}
	isCondition := func(level int32) bool { return e.obligations[level].hold == bdd.False }
	isImpatient := func(level int32) bool { return !e.patient[e.Var(level)] }
	e.sufficient = quantifier{isCondition, e.And, map[bdd.Node]bdd.Node{}}
	e.necessary = quantifier{isImpatient, e.Or, map[bdd.Node]bdd.Node{}}
	return e
}

// encode returns p over obligations. It is repeated when it may be started at several steps.
func (e *encoder) encode(p *part, repeated bool) bdd.Node {
	stack.Descend()
	if e.Err() != nil {
		return bdd.False
	}
	if !p.temporal {
		return e.condition(e.boolean(p))
	}
	repeated = repeated || p.Op.IsTemporal() && (len(p.operands) == 2 || p.From != p.To)
	// From the right, since later obligations lie above earlier ones.
	args := make([]bdd.Node, len(p.operands))
	for i, operand := range slices.Backward(p.operands) {
		args[i] = e.encode(operand, repeated)
	}
	return e.apply(p, args, repeated)
}

// boolean returns p over the propositions.
func (e *encoder) boolean(p *part) bdd.Node {
	stack.Descend()
	if p.Op == ltl.OpAtom {
		return e.Var(e.levels[p.atom])
	}
	args := make([]bdd.Node, len(p.operands))
	for i, operand := range p.operands {
		args[i] = e.boolean(operand)
	}
	return e.connect(p.Op, args)
}

func (e *encoder) connect(op ltl.Op, args []bdd.Node) bdd.Node {
	combine := e.Xor
	switch op {
	case ltl.OpTrue:
		return bdd.True
	case ltl.OpFalse:
		return bdd.False
	case ltl.OpNot:
		return e.Not(args[0])
	case ltl.OpImplies:
		return e.If(args[0], args[1], bdd.True)
	case ltl.OpIff:
		return e.If(args[0], args[1], e.Not(args[1]))
	case ltl.OpAnd:
		combine = e.And
	case ltl.OpOr:
		combine = e.Or
	}
	f := args[len(args)-1]
	for _, arg := range slices.Backward(args[:len(args)-1]) {
		f = combine(arg, f)
	}
	return f
}

func (e *encoder) apply(p *part, args []bdd.Node, repeated bool) bdd.Node {
	switch p.Op {
	case ltl.OpNext, ltl.OpEventually:
		return e.sometime(args[0], p.From, p.To, repeated)
	case ltl.OpAlways:
		return e.Not(e.sometime(e.Not(args[0]), p.From, p.To, repeated))
	case ltl.OpUntil:
		return e.until(args[0], args[1])
	case ltl.OpBoundedUntil:
		return e.boundedUntil(args[0], args[1], p.From, p.To)
	case ltl.OpStrongRelease:
		return e.until(args[1], e.And(args[0], args[1]))
	case ltl.OpRelease:
		return e.Not(e.until(e.Not(args[0]), e.Not(args[1])))
	case ltl.OpWeakUntil:
		return e.Not(e.until(e.Not(args[1]), e.Not(e.Or(args[0], args[1]))))
	}
	f := e.connect(p.Op, args)
	if (p.Op == ltl.OpAnd || p.Op == ltl.OpOr) && !slices.ContainsFunc(args, func(arg bdd.Node) bool { return !e.patient[arg] }) {
		e.patient[f] = true
	}
	return f
}

// condition returns the obligation to meet a function of the propositions at once.
func (e *encoder) condition(f bdd.Node) bdd.Node {
	if e.isNegative(f) {
		return e.Not(e.condition(e.Not(f)))
	}
	if f == bdd.False {
		return f
	}
	return e.Var(e.oblige(obligation{now: f}))
}

// isNegative picks one of each function and its negation, so that they share an obligation.
func (e *encoder) isNegative(f bdd.Node) bool {
	for f > bdd.True {
		f, _ = e.Branches(f)
	}
	return f == bdd.True
}

// sometime encodes F[from:to] f.
func (e *encoder) sometime(f bdd.Node, from, to int, repeated bool) bdd.Node {
	switch {
	case f <= bdd.True:
		return f
	case to == ltl.Unbounded:
		f = e.until(bdd.True, f)
	case !e.patient[f]:
		f = e.within(bdd.True, f, to-from, repeated)
	}
	if from == 0 {
		return f
	}
	if !e.patient[f] && e.isNegative(f) {
		return e.Not(e.delay(e.Not(f), from, repeated))
	}
	return e.delay(f, from, repeated)
}

// boundedUntil encodes hold U[from:to] goal. Before step from only hold is
// asked, so a U[2:5] b is a & X(a & X(a U[0:3] b)).
func (e *encoder) boundedUntil(hold, goal bdd.Node, from, to int) bdd.Node {
	if hold == bdd.True {
		return e.sometime(goal, from, to, true)
	}
	f := goal
	switch {
	case to == ltl.Unbounded:
		f = e.until(hold, goal)
	case goal > bdd.True && hold != bdd.False && !e.patient[goal]:
		f = e.within(hold, goal, to-from, true)
	}
	for i := 0; i < from && e.Err() == nil; i++ {
		f = e.And(hold, e.sometime(f, 1, 1, true))
	}
	return f
}

// within encodes hold U[0:steps] f.
func (e *encoder) within(hold, f bdd.Node, steps int, repeated bool) bdd.Node {
	sooner := f
	for i := 0; i < steps && e.Err() == nil; i++ {
		later := e.Var(e.oblige(obligation{f, hold, sooner}))
		if repeated {
			later = e.Or(later, sooner)
		}
		sooner = later
	}
	return sooner
}

// delay encodes X[steps] f.
func (e *encoder) delay(f bdd.Node, steps int, repeated bool) bdd.Node {
	patient := e.patient[f]
	for i := 0; i < steps && e.Err() == nil; i++ {
		later := e.Var(e.oblige(obligation{bdd.False, bdd.True, f}))
		if patient {
			e.patient[later] = true
			if repeated {
				later = e.And(later, f)
			}
		}
		f = later
	}
	if patient {
		e.patient[f] = true
	}
	return f
}

// until encodes hold U goal.
func (e *encoder) until(hold, goal bdd.Node) bdd.Node {
	if goal <= bdd.True || hold == bdd.False || e.patient[goal] {
		return goal
	}
	level := e.oblige(obligation{goal, hold, itself})
	if e.Err() != nil {
		return bdd.False
	}
	o := &e.obligations[level]
	if o.next == itself {
		o.next = e.withImplications(e.Var(level), hold, goal)
	}
	if hold == bdd.True {
		e.patient[e.Var(level)] = true
		e.patient[o.next] = true
	}
	return o.next
}

// withImplications returns a function with the same meaning as v, the variable of
// hold U goal, that also shows what implies the until and what it implies. If
// enough implies v, and v implies needed, then "if v then needed else enough" is v.
//
// For example, u = a U (b U c) is implied by w = b U c, so it is encoded as u | w.
// The states "u" and "u or w" are then one node, and are explored once.
func (e *encoder) withImplications(v, hold, goal bdd.Node) bdd.Node {
	// The goal is enough for the until.
	enough := e.quantify(goal, &e.sufficient)
	// The until needs one of its sides now. What a function needs is the negation of what is enough for its negation.
	neither := e.Not(e.Or(hold, goal))
	needed := e.Not(e.quantify(neither, &e.sufficient))
	// It also needs what the goal needs and can wait for: a U (b & F c) implies F c.
	needed = e.And(needed, e.quantify(goal, &e.necessary))
	return e.If(v, needed, enough)
}

// A quantifier removes some obligations from functions.
type quantifier struct {
	removes func(level int32) bool
	combine func(low, high bdd.Node) bdd.Node
	results map[bdd.Node]bdd.Node
}

func (e *encoder) quantify(f bdd.Node, q *quantifier) bdd.Node {
	if f <= bdd.True || e.Err() != nil {
		return f
	}
	result, ok := q.results[f]
	if !ok {
		stack.Descend()
		low, high := e.Branches(f)
		low = e.quantify(low, q)
		high = e.quantify(high, q)
		if level := e.Level(f); q.removes(level) {
			result = q.combine(low, high)
		} else {
			result = e.Make(level, low, high)
		}
		q.results[f] = result
	}
	return result
}

// oblige returns the level of an obligation.
func (e *encoder) oblige(o obligation) int32 {
	level, ok := e.known[o]
	if ok {
		return level
	}
	if len(e.obligations) > MaxObligations {
		e.Stop(work.LimitError("goal length", e.at,
			"the goal is past the limit of %d temporal parts, where X[n] and F[0:n] count n; use smaller bounds", MaxObligations))
		return MaxObligations
	}
	level = int32(len(e.obligations))
	e.known[o] = level
	e.obligations = append(e.obligations, o)
	return level
}
