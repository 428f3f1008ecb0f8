package bdd

import (
	"errors"
	"math/rand/v2"
	"testing"
)

const variables = 6

// fromTable builds the function whose value on the assignment i is bit i.
func fromTable(m *Manager, table uint64, level int32) Node {
	if level == 0 {
		return Node(table & 1)
	}
	return m.Make(level, fromTable(m, table, level-1), fromTable(m, table>>(1<<(level-1)), level-1))
}

func fromExpression(m *Manager, e Expression) Node {
	f, combine := False, m.Xor
	switch e.Op {
	case Variable:
		f = m.Var(e.Level)
	case Conjunction:
		f, combine = True, m.And
	case Disjunction:
		combine = m.Or
	}
	for _, arg := range e.Args {
		f = combine(f, fromExpression(m, arg))
	}
	if e.Negated {
		return m.Not(f)
	}
	return f
}

func TestAgreesWithTruthTables(t *testing.T) {
	m, random := New(nil), rand.New(rand.NewPCG(7, 8))
	for i := range 500 {
		f, g, h := random.Uint64()&random.Uint64()&random.Uint64(), random.Uint64(), random.Uint64()
		node := func(table uint64) Node { return fromTable(m, table, variables) }
		if m.If(node(f), node(g), node(h)) != node(f&g|^f&h) || m.Xor(node(f), node(g)) != node(f^g) {
			t.Fatalf("wrong on %x, %x and %x", f, g, h)
		}
		for _, table := range []uint64{f, g, ^f, f & g & h, 0, ^uint64(0)} {
			if e, ok := m.Describe(node(table), 256, i%2 == 0); !ok || fromExpression(m, e) != node(table) {
				t.Fatalf("%x is described as %v", table, e)
			}
		}
	}
}

func TestStopsWhenPollFails(t *testing.T) {
	stop := errors.New("stop")
	m := New(func() error { return stop })
	f := False
	for i := range int32(40) {
		f = m.Or(f, m.And(m.Var(1+i), m.Var(41+i)))
	}
	if !errors.Is(m.Err(), stop) {
		t.Errorf("got %v with %d nodes", m.Err(), m.Len())
	}
}
