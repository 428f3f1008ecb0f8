package dfa

import (
	"encoding/binary"
	"slices"

	"github.com/leash-des/leash/engine/internal/bdd"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Tracker follows G of a co-safe formula, the body, in rounds.
//
// Each step opens a copy of the body's automaton. This is the breakpoint
// construction of Miyano and Hayashi: a state is the set of copies that this
// round owes, and the set that is carried over to the next. Both sets are kept
// as antichains: a copy is dropped if another is sure to be met no sooner. So
// G F a has two states, and G(a -> F b) four. At worst the size is
// exponential in that of the body's automaton.
type Tracker struct {
	// Steps has the transitions. State 0 owes one fresh copy. No state is
	// Accepting, and Rejecting is where a copy can no longer be met.
	Steps *DFA
	// Restart gives, for each state that owes nothing, the state in which the
	// next round starts. For the others it is None.
	Restart []int32
	// Body is the automaton of the body, whose states the copies are in.
	Body   *DFA
	copies []copies
}

// copies holds open copies of the body, as its states or, part of the way
// through a letter, as its tests. Each list is sorted.
type copies struct{ owed, carried []branch }

// Copies returns the states of Body that q owes, and those that it carries over.
func (t *Tracker) Copies(q int32) (owed, carried []int32) {
	for _, b := range t.copies[q].owed {
		owed = append(owed, b.state())
	}
	for _, b := range t.copies[q].carried {
		carried = append(carried, b.state())
	}
	return owed, carried
}

// maxTrackerWork bounds the copies that building a tracker may handle, and so its time and memory.
const maxTrackerWork = 1 << 24

type trackerBuilder struct {
	*Tracker
	meter   work.Meter
	order   inclusion
	numbers map[string]int32
	// made holds the branch for each set of copies that has been read.
	made  map[string]branch
	tests bdd.Table
	work  int
	err   error
}

// Track builds the tracker of a body.
func Track(m work.Meter, body *DFA) (*Tracker, error) {
	steps := &DFA{Atoms: body.Atoms, Accepting: None, Rejecting: None, order: body.order, goal: body.goal}
	b := trackerBuilder{
		Tracker: &Tracker{Steps: steps, Body: body}, meter: m, order: newInclusion(body),
		numbers: map[string]int32{}, made: map[string]branch{},
	}
	fresh := []branch{leaf(0)}
	b.state(copies{owed: fresh})
	for q := 0; q < len(b.copies) && b.err == nil; q++ {
		c := b.copies[q]
		open := slices.Concat(c.carried, fresh)
		restart := int32(None)
		if len(c.owed) == 0 {
			restart = b.state(copies{owed: open})
		}
		b.Restart = append(b.Restart, restart)
		steps.roots = append(steps.roots, b.read(copies{body.rootsOf(c.owed), body.rootsOf(open)}))
	}
	if b.err != nil {
		return nil, b.err
	}
	return b.Tracker, nil
}

func (d *DFA) rootsOf(states []branch) []branch {
	roots := make([]branch, len(states))
	for i, b := range states {
		roots[i] = d.roots[b.state()]
	}
	return asSet(roots)
}

func asSet(branches []branch) []branch {
	slices.Sort(branches)
	return slices.Compact(branches)
}

// read lets all copies read one letter together, a proposition at a time.
func (b *trackerBuilder) read(c copies) branch {
	key := c.key()
	made, known := b.made[key]
	if known || b.err != nil {
		return made
	}
	stack.Descend()
	b.spend(len(c.owed) + len(c.carried))
	atom := b.Body.firstTested(slices.Concat(c.owed, c.carried)...)
	if atom == None {
		made = leaf(b.state(c))
	} else {
		low := b.read(b.assume(c, atom, 0))
		high := b.read(b.assume(c, atom, 1))
		made = b.Steps.addTest(&b.tests, atom, low, high)
	}
	b.made[key] = made
	return made
}

func (b *trackerBuilder) assume(c copies, atom int32, value int) copies {
	follow := func(branches []branch) []branch {
		next := make([]branch, len(branches))
		for i, from := range branches {
			next[i] = b.Body.assume(from, atom, value)
		}
		return asSet(next)
	}
	return copies{follow(c.owed), follow(c.carried)}
}

// state returns the number of a set of copies, less the needless ones.
func (b *trackerBuilder) state(c copies) int32 {
	dead := leaf(b.Body.Rejecting)
	rejected := b.Body.Rejecting != None && (slices.Contains(c.owed, dead) || slices.Contains(c.carried, dead))
	if rejected {
		c = copies{owed: []branch{dead}}
	} else {
		c.owed = b.needed(c.owed, nil)
		// What this round owes is met before the next begins, and the next step opens a fresh copy anyway.
		c.carried = b.needed(c.carried, append([]branch{leaf(0)}, c.owed...))
	}

	key := c.key()
	q, known := b.numbers[key]
	if !known {
		q = int32(len(b.copies))
		b.numbers[key] = q
		b.copies = append(b.copies, c)
	}
	if rejected {
		b.Steps.Rejecting = q
	}
	return q
}

// needed returns the open copies that no other one, and none of those given, is sure to outlast.
func (b *trackerBuilder) needed(open, given []branch) (kept []branch) {
	open = asSet(slices.Clone(open))
	for i, c := range open {
		outlasts := func(other branch) bool { return b.order.implies(other.state(), c.state()) }
		b.spend(len(open) / 16)
		if c.state() != b.Body.Accepting && !slices.ContainsFunc(given, outlasts) &&
			!slices.ContainsFunc(kept, outlasts) && !slices.ContainsFunc(open[i+1:], outlasts) {
			kept = append(kept, c)
		}
	}
	return kept
}

func (b *trackerBuilder) spend(copies int) {
	// Each call also costs a key in a map.
	const overhead = 4
	before := b.work
	b.work += copies + overhead
	switch {
	case b.err != nil:
	case b.work > maxTrackerWork:
		b.err = work.LimitError("goal automaton", b.Body.goal.At, "this duty can have too many combinations of copies open at once; %s", advice)
	case b.work/work.Interval != before/work.Interval:
		b.err = b.meter.Tick(stage, len(b.copies))
	}
}

func (c copies) key() string {
	key := binary.AppendVarint(nil, int64(len(c.owed)))
	for _, b := range slices.Concat(c.owed, c.carried) {
		key = binary.AppendVarint(key, int64(b))
	}
	return string(key)
}
