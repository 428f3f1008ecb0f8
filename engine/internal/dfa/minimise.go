package dfa

import (
	"math/bits"

	"github.com/leash-des/leash/engine/internal/bdd"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/work"
)

// maxRefinement bounds the signatures that minimising may compute, and so its time.
const maxRefinement = 1 << 28

// A refiner splits blocks of states until each block's states behave alike. It is
// Moore's algorithm on decision diagrams, with Hopcroft's rule that the smaller half moves.
//
// The signature of a branch names its diagram with each state replaced by its
// block. A round recomputes only the signatures above the states of new blocks.
// Those differ from every older one, so the round needs no older table.
type refiner struct {
	diagram
	users
	*partition
	signatures []int32 // by slot
	table      bdd.Table
	base       int32 // the first signature of this round
	effort     int

	stale      []uint64 // the tests to recompute, as bits
	first, end int      // the words of stale that may have some

	// The states whose root has a new signature, in one list for each.
	heads []int32
	links []int32
}

// minimise returns the coarsest partition that respects transitions and keeps the good states apart.
func minimise(m work.Meter, d diagram, u users, good []int32) (*partition, error) {
	r := refiner{
		diagram: d, users: u, partition: newPartition(len(d.roots)), base: 1,
		signatures: make([]int32, len(d.roots)+len(d.tests)),
		stale:      make([]uint64, len(d.tests)/64+1), links: make([]int32, len(d.roots)),
	}
	for _, q := range good {
		r.mark(q)
	}
	r.split()
	for done, nextTick := 1, work.Interval; done < len(r.blocks) && len(r.blocks) < len(d.roots); {
		fresh := len(r.blocks)
		r.round(done)
		done = fresh
		if r.effort > maxRefinement {
			return nil, bdd.ErrTooLarge
		}
		if r.effort > nextTick {
			nextTick = r.effort + 16*work.Interval
			if err := m.Tick(stage, len(d.roots)); err != nil {
				return nil, err
			}
		}
	}
	return r.partition, nil
}

// round splits by the blocks from firstNew on.
func (r *refiner) round(firstNew int) {
	r.table.Reset()
	r.heads = r.heads[:0]
	r.first = len(r.stale)
	r.end = 0
	for b := firstNew; b < len(r.blocks); b++ {
		signature := r.intern(None, int32(b), 0)
		for _, q := range r.statesOf(b) {
			r.sign(leaf(q), signature)
		}
	}
	// A test comes after those that it leads to, so one pass upward is enough.
	for word := r.first; word < r.end; word++ {
		for r.stale[word] != 0 {
			index := word*64 + bits.TrailingZeros64(r.stale[word])
			r.stale[word] &= r.stale[word] - 1
			t := &r.tests[index]
			signature, high := r.signatures[r.slot(t.next[0])], r.signatures[r.slot(t.next[1])]
			if signature != high {
				signature = r.intern(t.atom, signature, high)
			}
			r.sign(branch(index), signature)
		}
	}
	for _, q := range r.heads {
		for ; q != None; q = r.links[q] {
			r.mark(q)
		}
		r.split()
	}
	r.base += int32(r.table.Len())
	r.effort += max(r.end-r.first, 0) / 64
}

func (r *refiner) intern(atom, low, high int32) int32 {
	index := r.table.Intern(atom, low, high)
	if int(index) == len(r.heads) {
		r.heads = append(r.heads, None)
	}
	return r.base + index
}

// sign gives b a signature of this round, and passes the news to its users.
func (r *refiner) sign(b branch, signature int32) {
	r.effort++
	r.signatures[r.slot(b)] = signature
	for _, user := range r.of(b) {
		if user.isLeaf() {
			head := &r.heads[signature-r.base]
			r.links[user.state()] = *head
			*head = user.state()
			continue
		}
		word := int(user >> 6)
		r.stale[word] |= 1 << (user & 63)
		r.first = min(r.first, word)
		r.end = max(r.end, word+1)
	}
}

// A merger copies a diagram with one state for each block.
type merger struct {
	*DFA
	raw     diagram
	blocks  *partition
	numbers []int32 // 1 + each block's state
	chosen  []int32 // the raw state that stands for each state
	copies  []branch
	copied  []bool
	table   bdd.Table
}

// quotient fills d with the blocks as states, numbered breadth first.
func (d *DFA) quotient(raw diagram, blocks *partition, accepting int32) {
	size := len(blocks.blocks)
	m := merger{
		DFA: d, raw: raw, blocks: blocks, numbers: make([]int32, size), chosen: make([]int32, 0, size),
		copies: make([]branch, len(raw.tests)), copied: make([]bool, len(raw.tests)),
	}
	d.roots = make([]branch, 0, size)
	d.parents = make([]int32, 0, size)
	m.copy(leaf(0))
	for q := 0; q < len(m.chosen); q++ {
		d.roots = append(d.roots, m.copy(raw.roots[m.chosen[q]]))
	}
	d.Accepting, d.Rejecting = None, None
	if accepting != None {
		d.Accepting = m.copy(leaf(accepting)).state()
	}
	for q := range int32(size) {
		if d.roots[q] == leaf(q) && q != d.Accepting {
			d.Rejecting = q
		}
	}
}

func (m *merger) copy(b branch) branch {
	if b.isLeaf() {
		number := &m.numbers[m.blocks.members[b.state()].block]
		if *number == 0 {
			m.chosen = append(m.chosen, b.state())
			m.parents = append(m.parents, int32(len(m.roots)))
			*number = int32(len(m.chosen))
		}
		return leaf(*number - 1)
	}
	if !m.copied[b] {
		stack.Descend()
		t := m.raw.tests[b]
		low, high := m.copy(t.next[0]), m.copy(t.next[1])
		m.copies[b] = m.addTest(&m.table, t.atom, low, high)
		m.copied[b] = true
	}
	return m.copies[b]
}

// addTest returns the branch that tests a proposition. The table holds the tests so far, so that equal ones are shared.
func (d *diagram) addTest(table *bdd.Table, atom int32, low, high branch) branch {
	if low == high {
		return low
	}
	made := branch(table.Intern(atom, int32(low), int32(high)))
	if int(made) == len(d.tests) {
		d.tests = append(d.tests, test{atom, [2]branch{low, high}})
	}
	return made
}
