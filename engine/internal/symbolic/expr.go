package symbolic

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/internal/sorting"
)

// A value is what an expression comes to in every state.
type value struct {
	number
	// faulty holds the states in which working it out divides by zero or overflows.
	faulty Set
}

// holds returns the states in which a truth value is true.
func (v value) holds() Set { return v.number[0] }

// An evaluator remembers the values of expressions that are used again.
type evaluator struct {
	known map[*model.Expr]value
	// collections is the forest's count when known was started.
	collections int
	// explored holds the slots that are explored by value. See explore.go.
	explored map[int]*exploration
}

// Where returns the states in which an expression is true. It is exact for
// reachable states, and must not have a fault in one.
func (s *Space) Where(e *model.Expr) Set { return s.shared(e).holds() }

// shared is evaluate for an expression that may come again.
func (s *Space) shared(e *model.Expr) value {
	if s.values.known == nil || s.values.collections != s.Collections() {
		s.values.known = map[*model.Expr]value{}
		s.values.collections = s.Collections()
	}
	v, known := s.values.known[e]
	if !known {
		v = s.evaluate(e)
		s.values.known[e] = v
	}
	return v
}

func (s *Space) evaluate(e *model.Expr) value {
	stack.Descend()
	switch e.Op {
	case model.OpNumber:
		return value{number: constant(e.Value)}
	case model.OpRead:
		return value{number: s.variable(e.Index)}
	case model.OpIn:
		return value{number: counted(among(s, e.Index, e.States...))}
	case model.OpTable:
		return value{number: s.table(e.Index, e.Values)}
	case model.OpNamed:
		return s.shared(e.Args[0])
	}

	args := make([]value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = s.evaluate(arg)
	}
	switch e.Op {
	case model.OpAnd, model.OpOr:
		return s.junction(e.Op, args)
	case model.OpImplies:
		args[0].number = counted(s.Not(args[0].holds()))
		return s.junction(model.OpOr, args)
	case model.OpIf:
		condition := args[0].holds()
		return value{s.choose(condition, args[1].number, args[2].number), s.Or(args[0].faulty, s.If(condition, args[1].faulty, args[2].faulty))}
	case model.OpNot:
		return value{counted(s.Not(args[0].holds())), args[0].faulty}
	case model.OpNegate:
		return s.checked(s.negateWhere(mdd.All, args[0].number), args[0].faulty)
	case model.OpAbs:
		return s.checked(s.abs(args[0].number), args[0].faulty)
	case model.OpAdd:
		s.sortTerms(args)
	}
	result := args[0]
	for _, arg := range args[1:] {
		result = s.apply(e.Op, result, arg)
	}
	return result
}

// variable returns the value of a variable. One that is explored has its lowest in the states not yet seen.
func (s *Space) variable(index int) number {
	slot := s.Machine.Model.VariableSlot(index)
	f := &s.fields[slot]
	code := s.codeAt(f.levels)
	if x := s.values.explored[slot]; x != nil {
		code = s.choose(x.seen, code, constant(0))
	}
	return s.add(code, constant(f.low))
}

func (s *Space) table(component int, values []int64) number {
	n := make(number, max(len(constant(slices.Min(values))), len(constant(slices.Max(values)))))
	for i := range n {
		var states []int
		for state, value := range values {
			if value>>i&1 != 0 {
				states = append(states, state)
			}
		}
		n[i] = among(s, component, states...)
	}
	return n.trimmed()
}

// junction is And or Or. An operand's fault counts only where those before it have not decided.
func (s *Space) junction(op model.Op, args []value) value {
	join, undecided := s.AndAll, s.And
	if op == model.OpOr {
		join, undecided = s.OrAll, s.Minus
	}
	sets := make([]Set, 0, len(args))
	faulty := mdd.Empty
	for _, arg := range args {
		if arg.faulty != mdd.Empty {
			sets = []Set{join(sets)}
			faulty = s.Or(faulty, undecided(arg.faulty, sets[0]))
		}
		sets = append(sets, arg.holds())
	}
	return value{counted(join(sets)), faulty}
}

// sortTerms puts the terms of a sum in order of level, which makes adding them
// cheap. It does so only if they are too small for any order to overflow.
func (s *Space) sortTerms(terms []value) {
	const small = 32
	if !slices.ContainsFunc(terms, func(term value) bool { return len(term.number) > small }) {
		sorting.Stable(terms, func(a, b value) int { return cmp.Compare(s.Level(a.number[0]), s.Level(b.number[0])) })
	}
}

func (s *Space) checked(n number, faulty Set) value {
	n, overflow := s.narrow(n)
	return value{n, s.Or(faulty, overflow)}
}

// apply works out an operator that reads both of its operands.
func (s *Space) apply(op model.Op, left, right value) value {
	a, b := left.number, right.number
	faulty := s.Or(left.faulty, right.faulty)
	switch op {
	case model.OpAdd:
		return s.checked(s.add(a, b), faulty)
	case model.OpSubtract:
		return s.checked(s.subtract(a, b), faulty)
	case model.OpMultiply:
		return s.checked(s.multiply(a, b), faulty)
	case model.OpDivide, model.OpRemainder:
		result, remainder := s.divide(a, b)
		if op == model.OpRemainder {
			result = remainder
		}
		return s.checked(result, s.Or(faulty, s.equal(b, constant(0))))
	case model.OpMin:
		return value{s.choose(s.less(a, b), a, b), faulty}
	case model.OpMax:
		return value{s.choose(s.less(a, b), b, a), faulty}
	}
	return value{counted(s.compare(op, a, b)), faulty}
}

func (s *Space) compare(op model.Op, a, b number) Set {
	switch op {
	case model.OpEqual, model.OpIff:
		return s.equal(a, b)
	case model.OpNotEqual, model.OpXor:
		return s.Not(s.equal(a, b))
	case model.OpLess:
		return s.less(a, b)
	case model.OpLessOrEqual:
		return s.Not(s.less(b, a))
	case model.OpGreater:
		return s.less(b, a)
	}
	return s.Not(s.less(a, b))
}
