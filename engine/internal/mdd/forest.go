// Package mdd holds sets of vectors, and relations between vectors, as
// multi-valued decision diagrams. It knows nothing of models.
//
// A vector has one digit at each level, and higher levels are tested first.
// Diagrams are fully reduced: a set skips the levels that it does not depend on,
// and equal sets are equal Nodes. Nodes lie end to end in one array, each after
// its children, so making one is an append and collecting garbage is one sweep.
//
// Any operation may pass a limit or be cancelled. It then unwinds to the call
// of [Forest.Do] that all work is wrapped in, which returns the error.
package mdd

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/stack"
)

// A Node is a set of vectors. It is the place of its header in the forest's array.
type Node int32

// The sets that test nothing.
const (
	Empty Node = iota
	All
)

// A Level is a place in a vector. Levels are even, from 2. The odd one just
// below each is its twin, for the digit after a step: see [Forest.Relate].
type Level int32

// LevelAt returns the level with an index, counted from the bottom and from 0.
func LevelAt(index int) Level { return Level(2*index + 2) }

// Next returns the twin of a level.
func (l Level) Next() Level { return l - 1 }

// MaxSize is the most values that a digit can have. Every node holds a child
// for each, so wider digits waste memory on sparse sets.
const MaxSize = 16

// A header is a node's level and then its number of children, so headers
// compare as levels do.
const (
	sizeBits = 5
	sizeMask = 1<<sizeBits - 1
)

// A Forest owns nodes and relations. It is not safe for concurrent use.
type Forest struct {
	Limits Limits

	// headers holds the header of each level's nodes.
	headers []Node
	words   []Node
	// unique finds a node by its children. It is open addressed.
	unique []bucket
	nodes  int
	cache  []result
	// misses counts the results stored since the cache last grew.
	misses int
	memo   memo
	// lent counts the bytes of tables that the operation under way has made.
	lent int

	relations
	collector
	work, nextPoll int64
	depth          stack.Depth
}

type bucket struct {
	hash uint32
	node Node
}

const (
	// Tables start small, since most models are, and touching fresh memory is slow.
	firstTable = 1 << 10
	// pollInterval is a few milliseconds of work.
	pollInterval = 1 << 13
	golden       = 0x9e3779b97f4a7c15
)

// New returns a forest whose digits have the given sizes, from the bottom level up.
func New(sizes []int, limits Limits) *Forest {
	f := &Forest{
		Limits:  limits,
		headers: make([]Node, 1, 2*len(sizes)+1),
		words:   make([]Node, 2, 8*firstTable),
		unique:  make([]bucket, firstTable),
		cache:   make([]result, firstTable),
	}
	for i, size := range sizes {
		level := LevelAt(i)
		f.headers = append(f.headers, Node(level.Next())<<sizeBits|Node(size), Node(level)<<sizeBits|Node(size))
	}
	f.startRelations()
	return f
}

// Top returns the highest level, or 0 if there is none.
func (f *Forest) Top() Level { return Level(len(f.headers) - 1) }

// Size returns how many values the digit at a level has.
func (f *Forest) Size(l Level) int { return int(f.headers[l] & sizeMask) }

// Level returns the first level that a set tests: 0 for Empty and All.
func (f *Forest) Level(n Node) Level { return Level(f.words[n] >> sizeBits) }

// Child returns the part of a set in which the digit at a level has a value.
// The set must test no higher level.
func (f *Forest) Child(n Node, l Level, value int) Node { return f.child(n, f.headers[l], value) }

func (f *Forest) child(n, header Node, value int) Node {
	if f.words[n] != header {
		return n
	}
	return f.words[int(n)+1+value]
}

// children returns a node's own children, which must not be changed.
func (f *Forest) children(n Node) []Node { return f.words[n+1:][:f.words[n]&sizeMask] }

// spread writes the children of a set at a level, which it may skip.
func (f *Forest) spread(n, header Node, into *[MaxSize]Node) {
	size := int(header & sizeMask)
	if f.words[n] != header {
		for i := range into[:size] {
			into[i] = n
		}
		return
	}
	copy(into[:], f.words[n+1:][:size])
}

// Nodes returns how many nodes there are, garbage included.
func (f *Forest) Nodes() int { return f.nodes }

// Make returns the set with a child for each value at a level. The children
// must test lower levels only.
func (f *Forest) Make(l Level, children []Node) Node {
	f.enter()
	f.depth.Leave()
	return f.intern(f.headers[l], children)
}

func (f *Forest) intern(header Node, children []Node) Node {
	if alike(children) {
		return children[0]
	}
	hash := hashNode(header, children)
	mask := uint32(len(f.unique) - 1)
	at := hash & mask
	for ; f.unique[at].node != Empty; at = (at + 1) & mask {
		b := f.unique[at]
		if b.hash == hash && f.words[b.node] == header && slices.Equal(f.words[b.node+1:][:len(children)], children) {
			return b.node
		}
	}

	n := len(f.words)
	if n+1+len(children) > cap(f.words) {
		f.growWords()
	}
	f.words = f.words[:n+1+len(children)]
	f.words[n] = header
	for i, child := range children {
		f.words[n+1+i] = child
	}
	f.unique[at] = bucket{hash, Node(n)}
	f.nodes++
	if 8*f.nodes > 5*len(f.unique) {
		f.growUnique()
	}
	return Node(n)
}

func alike(children []Node) bool {
	for _, child := range children[1:] {
		if child != children[0] {
			return false
		}
	}
	return true
}

func hashNode(header Node, children []Node) uint32 {
	sum := uint64(header) * golden
	for _, child := range children {
		sum = (sum + uint64(child)) * golden
	}
	return uint32((sum ^ sum>>29) * golden >> 32)
}

// grown returns the next length of a table: small ones grow faster, to be copied less often.
func grown(length int) int {
	if length < 1<<16 {
		return 4 * length
	}
	return 2 * length
}

func (f *Forest) growWords() {
	length := grown(cap(f.words))
	f.afford(4 * length)
	f.words = append(newTable[Node](length)[:0], f.words...)
}

func (f *Forest) growUnique() {
	old := f.unique
	f.afford(8 * grown(len(old)))
	f.unique = newTable[bucket](grown(len(old)))
	for _, b := range old {
		if b.node != Empty {
			f.place(b)
		}
	}
}

func (f *Forest) place(b bucket) {
	mask := uint32(len(f.unique) - 1)
	at := b.hash & mask
	for f.unique[at].node != Empty {
		at = (at + 1) & mask
	}
	f.unique[at] = b
}
