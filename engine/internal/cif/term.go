package cif

import (
	"encoding/binary"
	"slices"

	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A slot is one part of the state: an automaton's location, or a variable.
type slot struct {
	word
	index int
	typ   *typ
	// automaton is nil for a variable.
	automaton *automaton
	// name is what the Leash text calls it.
	name string
}

// A term is a checked expression over the state, with constants folded. Equal
// terms are one object (hash-consing), so == compares them and a map can remember them.
//
// Its operators are Leash's. The leaves are a constant (OpNumber) and a slot
// (OpName): a variable, or the test that an automaton is in the location number.
// OpGroup is its operand, under the name of an algebraic variable.
type term struct {
	op     syntax.Op
	typ    *typ
	number int64
	slot   *slot
	alg    *entity
	args   []*term

	id, depth int
}

func (t *term) isConstant() bool { return t.op == syntax.OpNumber }

// terms makes terms.
type terms struct {
	*log
	known   map[termKey]*term
	yes, no *term
}

type termKey struct {
	op     syntax.Op
	typ    *typ
	number int64
	slot   *slot
	alg    *entity
	args   string
}

func newTerms(l *log) *terms {
	ts := &terms{log: l, known: map[termKey]*term{}}
	ts.no = ts.constant(boolType, 0)
	ts.yes = ts.constant(boolType, 1)
	return ts
}

func (ts *terms) intern(t term) *term {
	ts.spend(1 + len(t.args))
	ids := make([]byte, 0, 64)
	for _, arg := range t.args {
		ids = binary.AppendUvarint(ids, uint64(arg.id))
		t.depth = max(t.depth, arg.depth+1)
	}
	key := termKey{t.op, t.typ, t.number, t.slot, t.alg, string(ids)}
	if known := ts.known[key]; known != nil {
		return known
	}
	checkDepth(ts.at, t.depth)
	made := t
	made.id = len(ts.known)
	ts.known[key] = &made
	return &made
}

func (ts *terms) constant(of *typ, number int64) *term {
	return ts.intern(term{op: syntax.OpNumber, typ: of.unbounded(), number: number})
}

func (ts *terms) integer(number int64) *term { return ts.constant(intType, number) }

func (ts *terms) truth(holds bool) *term {
	if holds {
		return ts.yes
	}
	return ts.no
}

func (ts *terms) variable(s *slot) *term {
	return ts.intern(term{op: syntax.OpName, typ: s.typ.unbounded(), slot: s})
}

// has returns the test that a variable has a value, or that an automaton is in a location.
func (ts *terms) has(s *slot, number int64) *term {
	switch {
	case s.automaton == nil:
		return ts.compare(syntax.OpEqual, ts.variable(s), ts.constant(s.typ, number))
	case s.typ.high == 0:
		return ts.yes
	}
	return ts.intern(term{op: syntax.OpName, typ: boolType, slot: s, number: number})
}

// named keeps the name of an algebraic variable, where Leash can define it.
func (ts *terms) named(alg *entity, t *term) *term {
	if t.typ != boolType || t.isConstant() {
		return t
	}
	return ts.intern(term{op: syntax.OpGroup, typ: boolType, alg: alg, args: []*term{t}})
}

var opposites = map[syntax.Op]syntax.Op{
	syntax.OpEqual: syntax.OpNotEqual, syntax.OpNotEqual: syntax.OpEqual,
	syntax.OpLess: syntax.OpGreaterOrEqual, syntax.OpGreaterOrEqual: syntax.OpLess,
	syntax.OpGreater: syntax.OpLessOrEqual, syntax.OpLessOrEqual: syntax.OpGreater,
}

func (ts *terms) not(t *term) *term {
	switch {
	case t.isConstant():
		return ts.truth(t.number == 0)
	case t.op == syntax.OpNot:
		return t.args[0]
	case t.op.IsComparison():
		return ts.intern(term{op: opposites[t.op], typ: boolType, args: t.args})
	}
	return ts.intern(term{op: syntax.OpNot, typ: boolType, args: []*term{t}})
}

func (ts *terms) and(args ...*term) *term { return ts.join(syntax.OpAnd, ts.yes, ts.no, args) }

func (ts *terms) or(args ...*term) *term { return ts.join(syntax.OpOr, ts.no, ts.yes, args) }

// join makes one flat list, in which each operand stands once.
func (ts *terms) join(op syntax.Op, neutral, decisive *term, args []*term) *term {
	switch len(args) {
	case 0:
		return neutral
	case 1:
		return args[0]
	}
	kept := make([]*term, 0, len(args))
	seen := map[*term]bool{neutral: true}
	for i, arg := range args {
		parts := args[i : i+1]
		if arg.op == op {
			parts = arg.args
		}
		for _, part := range parts {
			if !seen[part] {
				seen[part] = true
				kept = append(kept, part)
			}
		}
	}
	switch {
	case seen[decisive] || slices.ContainsFunc(kept, func(t *term) bool { return t.op == syntax.OpNot && seen[t.args[0]] }):
		return decisive
	case len(kept) == 0:
		return neutral
	case len(kept) == 1:
		return kept[0]
	}
	return ts.intern(term{op: op, typ: boolType, args: kept})
}

func (ts *terms) implies(a, b *term) *term {
	if a.isConstant() || b.isConstant() || a == b {
		return ts.or(ts.not(a), b)
	}
	return ts.intern(term{op: syntax.OpImplies, typ: boolType, args: []*term{a, b}})
}

func (ts *terms) iff(a, b *term) *term {
	switch {
	case a == b:
		return ts.yes
	case a.isConstant():
		return ts.choose(b, a, ts.not(a))
	case b.isConstant():
		return ts.iff(b, a)
	}
	return ts.intern(term{op: syntax.OpIff, typ: boolType, args: []*term{a, b}})
}

// choose returns `condition ? then : otherwise`.
func (ts *terms) choose(condition, then, otherwise *term) *term {
	switch {
	case condition == ts.yes || then == otherwise:
		return then
	case condition == ts.no:
		return otherwise
	case then == ts.yes:
		return ts.or(condition, otherwise)
	case then == ts.no:
		return ts.and(ts.not(condition), otherwise)
	case otherwise == ts.yes:
		return ts.implies(condition, then)
	case otherwise == ts.no:
		return ts.and(condition, then)
	}
	return ts.intern(term{op: syntax.OpIf, typ: then.typ, args: []*term{condition, then, otherwise}})
}

func (ts *terms) compare(op syntax.Op, a, b *term) *term {
	stack.Descend()
	ts.spend(1)
	switch {
	case a.typ == boolType && op == syntax.OpNotEqual:
		return ts.not(ts.iff(a, b))
	case a.typ == boolType:
		return ts.iff(a, b)
	case a == b || a.isConstant() && b.isConstant():
		return ts.truth(compareRanges(op, point(a.number), point(b.number)).low == 1)
	// Leash knows a named value by the variable that it meets, so the two are brought together.
	case a.typ != intType && a.op == syntax.OpIf:
		return ts.choose(a.args[0], ts.compare(op, a.args[1], b), ts.compare(op, a.args[2], b))
	case a.typ != intType && (b.op == syntax.OpIf || a.isConstant()):
		return ts.compare(op, b, a)
	}
	return ts.intern(term{op: op, typ: boolType, args: []*term{a, b}})
}

// arithmetic takes two operands, or more for a sum. A divisor must be a positive constant.
func (ts *terms) arithmetic(op syntax.Op, args ...*term) *term {
	if slices.ContainsFunc(args, func(t *term) bool { return !t.isConstant() }) {
		return ts.intern(term{op: op, typ: intType, args: args})
	}
	result := point(args[0].number)
	for _, arg := range args[1:] {
		result = combineRanges(op, result, point(arg.number))
	}
	return ts.integer(result.low)
}

// rebuild returns a term like t, with other operands.
func (ts *terms) rebuild(t *term, args []*term) *term {
	switch {
	case slices.Equal(t.args, args):
		return t
	case t.op.IsComparison():
		return ts.compare(t.op, args[0], args[1])
	}
	switch t.op {
	case syntax.OpGroup:
		return args[0]
	case syntax.OpNot:
		return ts.not(args[0])
	case syntax.OpAnd:
		return ts.and(args...)
	case syntax.OpOr:
		return ts.or(args...)
	case syntax.OpImplies:
		return ts.implies(args[0], args[1])
	case syntax.OpIff:
		return ts.iff(args[0], args[1])
	case syntax.OpIf:
		return ts.choose(args[0], args[1], args[2])
	}
	return ts.arithmetic(t.op, args...)
}

// substitution returns a function that replaces, in a term, each leaf that reads a slot.
func (ts *terms) substitution(replace func(leaf *term) *term) func(*term) *term {
	done := map[*term]*term{}
	var apply func(*term) *term
	apply = func(t *term) *term {
		if done[t] != nil {
			return done[t]
		}
		stack.Descend()
		ts.spend(1)
		if t.slot != nil {
			done[t] = replace(t)
			return done[t]
		}
		args := make([]*term, len(t.args))
		for i, arg := range t.args {
			args[i] = apply(arg)
		}
		done[t] = ts.rebuild(t, args)
		return done[t]
	}
	return apply
}

// leafAt returns what a leaf is where its slot has a value.
func (ts *terms) leafAt(leaf *term, number int64) *term {
	if leaf.slot.automaton != nil {
		return ts.truth(leaf.number == number)
	}
	return ts.constant(leaf.typ, number)
}

// reads returns the slots that some terms read, each once.
func (ts *terms) reads(list ...*term) []*slot {
	var slots []*slot
	seen := map[*slot]bool{}
	visit := ts.substitution(func(leaf *term) *term {
		if !seen[leaf.slot] {
			seen[leaf.slot] = true
			slots = append(slots, leaf.slot)
		}
		return leaf
	})
	for _, t := range list {
		visit(t)
	}
	return slots
}

// conjuncts returns the operands of an `and`, or else the term itself.
func conjuncts(t *term) []*term {
	if t.op == syntax.OpAnd {
		return t.args
	}
	return []*term{t}
}
