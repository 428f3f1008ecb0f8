package bdd

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/internal/sorting"
)

// An Expression is a Boolean formula: a variable, or an operator on several
// formulas. A conjunction of none is true, and a disjunction of none is false.
type Expression struct {
	Op      Operator
	Negated bool
	Level   int32
	Args    []Expression
}

// An Operator is the top of an Expression.
type Operator uint8

// The operators.
const (
	Variable Operator = iota
	Conjunction
	Disjunction
	Parity
)

// effortPerLiteral relates the nodes that Describe may visit to the literals that it may write.
const effortPerLiteral = 200

// Describe returns a short formula for f, with Parity only if that is allowed.
// It reports false when it soon finds none of at most so many literals.
func (m *Manager) Describe(f Node, literals int, parity bool) (Expression, bool) {
	d := describer{Manager: m, literals: literals, effort: effortPerLiteral * literals, parity: parity}
	e := d.describe(f)
	return e, !d.spent()
}

type describer struct {
	*Manager
	literals, effort int // what is left of each
	parity           bool
}

func (d *describer) spent() bool { return d.literals < 0 || d.effort < 0 || d.err != nil }

func (d *describer) literal(level int32, negated bool) Expression {
	d.literals--
	return Expression{Level: level, Negated: negated}
}

func join(op Operator, args ...Expression) Expression {
	e := Expression{Op: op, Args: make([]Expression, 0, len(args))}
	for _, arg := range args {
		if arg.Op == op && !arg.Negated {
			e.Args = append(e.Args, arg.Args...)
		} else {
			e.Args = append(e.Args, arg)
		}
	}
	if len(e.Args) == 1 {
		return e.Args[0]
	}
	return e
}

// negate moves the negation inside where that cancels another.
func negate(e Expression) Expression {
	if e.Op != Disjunction || e.Negated || !slices.ContainsFunc(e.Args, func(arg Expression) bool { return arg.Negated }) {
		e.Negated = !e.Negated
		return e
	}
	for i := range e.Args {
		e.Args[i].Negated = !e.Args[i].Negated
	}
	return join(Conjunction, e.Args...)
}

func (d *describer) describe(f Node) Expression {
	stack.Descend()
	// Most guards are plain conjunctions of literals, or start with one.
	var factors []Expression
	for f > True && !d.spent() {
		low, high := d.Branches(f)
		if low != False && high != False {
			break
		}
		factors = append(factors, d.literal(d.Level(f), high == False))
		f = max(low, high)
	}
	switch {
	case f == False || d.spent():
		return Expression{Op: Disjunction}
	case f != True:
		factors = append(factors, d.decompose(f))
	}
	return join(Conjunction, factors...)
}

func (d *describer) decompose(f Node) Expression {
	nodes := d.nodes(f)
	for _, op := range []Operator{Conjunction, Disjunction} {
		if parts := d.cut(nodes, op); len(parts) > 1 {
			args := make([]Expression, len(parts))
			for i, part := range parts {
				args[i] = d.describe(part)
			}
			return join(op, args...)
		}
	}
	if d.spent() {
		return Expression{}
	}
	if low, high := d.Branches(f); d.parity && high == d.Not(low) {
		return join(Parity, d.literal(d.Level(f), false), d.describe(low))
	}
	plain, negated := *d, *d
	sum, negatedSum := plain.sum(f), negated.sum(d.Not(f))
	if plain.spent() || !negated.spent() && negated.literals > plain.literals {
		sum, plain = negate(negatedSum), negated
	}
	*d = plain
	return sum
}

// nodes lists the tests of f from the top down.
func (d *describer) nodes(f Node) []Node {
	nodes, seen := []Node{f}, map[Node]bool{False: true, True: true}
	for i := 0; i < len(nodes); i++ {
		if d.effort--; d.spent() {
			return nil
		}
		low, high := d.Branches(nodes[i])
		for _, next := range [...]Node{low, high} {
			if !seen[next] {
				seen[next], nodes = true, append(nodes, next)
			}
		}
	}
	sorting.Stable(nodes, func(a, b Node) int { return cmp.Compare(d.Level(b), d.Level(a)) })
	return nodes
}

// cut splits a function into operands of op that share no variable. It cuts at
// each node through which pass all the paths that op has not yet decided.
func (d *describer) cut(nodes []Node, op Operator) []Node {
	decided, neutral := False, True
	if op == Disjunction {
		decided, neutral = True, False
	}
	var parts []Node
	open, start := map[Node]bool{}, 0
	for i, f := range nodes {
		low, high := d.Branches(f)
		open[low], open[high] = true, true
		delete(open, f)
		delete(open, decided)
		if len(open) != 1 {
			continue
		}
		copies := map[Node]Node{decided: decided}
		for next := range open {
			copies[next] = neutral
		}
		for _, g := range slices.Backward(nodes[start : i+1]) {
			low, high := d.Branches(g)
			copies[g] = d.Make(d.Level(g), copies[low], copies[high])
		}
		parts, start = append(parts, copies[nodes[start]]), i+1
	}
	return parts
}

// sum returns f as an irredundant sum of products.
func (d *describer) sum(f Node) Expression {
	var products []Expression
	d.cover(f, f, nil, &products)
	return join(Disjunction, products...)
}

// cover is Minato and Morreale's method. It adds products, each extending
// prefix, for a function between lower and upper, and returns that function.
func (d *describer) cover(lower, upper Node, prefix []Expression, products *[]Expression) Node {
	if d.effort--; lower == False || d.spent() {
		return False
	}
	if upper == True {
		d.literals -= len(prefix)
		*products = append(*products, join(Conjunction, prefix...))
		return True
	}
	stack.Descend()
	level := max(d.Level(lower), d.Level(upper))
	lower0, lower1 := d.Split(lower, level)
	upper0, upper1 := d.Split(upper, level)
	with := d.cover(d.If(upper0, False, lower1), upper1, append(prefix, Expression{Level: level}), products)
	without := d.cover(d.If(upper1, False, lower0), upper0, append(prefix, Expression{Level: level, Negated: true}), products)
	rest := d.Or(d.If(without, False, lower0), d.If(with, False, lower1))
	return d.Or(d.Make(level, without, with), d.cover(rest, d.And(upper0, upper1), prefix, products))
}
