// Package bdd holds reduced, ordered binary decision diagrams, within a fixed
// budget of memory and time.
package bdd

import (
	"errors"

	"github.com/leash-des/leash/engine/internal/stack"
)

// A Node is a Boolean function. Equal functions of one Manager are equal Nodes.
type Node int32

// The constant functions, at level 0. A variable is named by its level, and
// higher levels are tested first.
const (
	False Node = iota
	True
)

// The budget of one Manager.
const (
	// MaxNodes bounds its memory: a node takes 20 bytes.
	MaxNodes = 1 << 23
	// MaxSteps bounds its time: a step is one split on a variable.
	MaxSteps = 1 << 25
)

// ErrTooLarge says that a Manager has spent its budget.
var ErrTooLarge = errors.New("the decision diagrams are too large")

const (
	pollInterval = 1 << 16
	largestCache = 1 << 21
)

// A Manager owns nodes. Once it has stopped, its results mean nothing: see Err.
type Manager struct {
	table Table
	cache []result // forgetful: a newer result takes an older one's place
	steps int
	poll  func() error
	err   error
}

type result struct{ f, g, h, value Node }

// New returns a Manager that calls poll, if set, now and then, and stops on its error.
func New(poll func() error) *Manager {
	m := &Manager{cache: make([]result, firstBuckets), poll: poll}
	m.table.Intern(0, int32(False), int32(False))
	m.table.Intern(0, int32(True), int32(True))
	return m
}

// Err returns why the Manager stopped, or nil.
func (m *Manager) Err() error { return m.err }

// Stop makes every later operation return at once. The first reason is kept.
func (m *Manager) Stop(err error) {
	if m.err == nil {
		m.err = err
	}
}

// Len is one more than the largest Node so far.
func (m *Manager) Len() int { return m.table.Len() }

// Level returns the first variable that f tests.
func (m *Manager) Level(f Node) int32 { return m.table.entries[f].level }

// Branches returns f where its first variable is false, and where it is true.
func (m *Manager) Branches(f Node) (low, high Node) {
	e := &m.table.entries[f]
	return Node(e.low), Node(e.high)
}

// Split is like Branches for a variable at or above the first that f tests.
func (m *Manager) Split(f Node, level int32) (low, high Node) {
	if e := &m.table.entries[f]; e.level == level {
		return Node(e.low), Node(e.high)
	}
	return f, f
}

// Make returns the function that tests a variable above all those of low and high.
func (m *Manager) Make(level int32, low, high Node) Node {
	if low == high {
		return low
	}
	if m.Len() == MaxNodes {
		m.Stop(ErrTooLarge)
		return False
	}
	return Node(m.table.Intern(level, int32(low), int32(high)))
}

// Var returns the function that is the variable.
func (m *Manager) Var(level int32) Node { return m.Make(level, False, True) }

// Not returns the negation of f.
func (m *Manager) Not(f Node) Node { return m.If(f, False, True) }

// And returns the conjunction of f and g.
func (m *Manager) And(f, g Node) Node { return m.If(f, g, False) }

// Or returns the disjunction of f and g.
func (m *Manager) Or(f, g Node) Node { return m.If(f, True, g) }

// Xor returns the function that holds where f and g differ.
func (m *Manager) Xor(f, g Node) Node { return m.If(f, m.Not(g), g) }

// If returns the function that is g where f holds and h elsewhere.
func (m *Manager) If(f, g, h Node) Node {
	if g == f {
		g = True
	}
	if h == f {
		h = False
	}
	switch {
	case f == True || g == h:
		return g
	case f == False:
		return h
	case g == True && h == False:
		return f
	case m.err != nil:
		return False
	}
	top, below := m.table.entries[f], max(m.Level(g), m.Level(h))
	if top.level > below && Node(top.low) == False && Node(top.high) == True {
		return m.Make(top.level, h, g)
	}
	key := hash(int32(f), int32(g), int32(h))
	if r := &m.cache[key&uint32(len(m.cache)-1)]; r.f == f && r.g == g && r.h == h {
		return r.value
	}
	m.steps++
	if m.steps%firstBuckets == 0 {
		m.upkeep()
	}
	stack.Descend()
	level := max(top.level, below)
	f0, f1 := m.Split(f, level)
	g0, g1 := m.Split(g, level)
	h0, h1 := m.Split(h, level)
	value := m.Make(level, m.If(f0, g0, h0), m.If(f1, g1, h1))
	m.cache[key&uint32(len(m.cache)-1)] = result{f, g, h, value}
	return value
}

// upkeep checks the budget, and lets the cache grow with the work done.
func (m *Manager) upkeep() {
	if m.steps >= MaxSteps {
		m.Stop(ErrTooLarge)
	}
	if m.steps%pollInterval == 0 && m.poll != nil {
		m.Stop(m.poll())
	}
	if m.steps > 2*len(m.cache) && len(m.cache) < largestCache {
		old := m.cache
		m.cache = make([]result, min(4*len(old), largestCache))
		for _, r := range old {
			if r.f != False {
				m.cache[hash(int32(r.f), int32(r.g), int32(r.h))&uint32(len(m.cache)-1)] = r
			}
		}
	}
}
