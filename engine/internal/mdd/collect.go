package mdd

import "math/bits"

// Garbage is collected by scope. A loop takes a Mark before it starts, and at
// the end of each round names the sets that it still needs. Whatever is older
// than the mark stays where it is, so no caller's set is ever lost or moved. The
// younger nodes that are needed slide down over the rest (mark and compact).

// A Mark is a moment in the life of a forest.
type Mark Node

type collector struct {
	pinned []*Node
	// live is the length of the array after the last collection.
	live        int
	collections int
}

// leastGarbage is 16 MB. Collecting empties the cache, which is not worth it for less.
const leastGarbage = 1 << 22

// Mark returns the present moment.
func (f *Forest) Mark() Mark { return Mark(len(f.words)) }

// Pin keeps whatever set is stored at a place through every collection. It is
// for sets that are made on first use, perhaps within another's scope.
func (f *Forest) Pin(place *Node) { f.pinned = append(f.pinned, place) }

// Collections counts the collections so far. A table of sets that are not
// pinned must be emptied when it changes.
func (f *Forest) Collections() int { return f.collections }

// Crowded reports whether it is time to collect what was made since a mark.
func (f *Forest) Crowded(since Mark) bool {
	old := max(f.live, int(since))
	return len(f.words)-old > max(old, min(leastGarbage, f.Limits.Bytes/64))
}

// Tidy collects if the forest is crowded.
func (f *Forest) Tidy(since Mark, keep ...*Node) {
	if f.Crowded(since) {
		f.Collect(since, keep...)
	}
}

// Collect drops the sets made since a mark, but for those to keep, which it updates.
func (f *Forest) Collect(since Mark, keep ...*Node) {
	first := Node(since)
	roots := map[*Node]Node{}
	for _, places := range [][]*Node{keep, f.pinned} {
		for _, place := range places {
			roots[place] = *place
		}
	}
	live := f.liveWords(first, roots)
	before := make([]Node, len(live))
	for i := 1; i < len(live); i++ {
		before[i] = before[i-1] + Node(bits.OnesCount64(live[i-1]))
	}
	moved := func(n Node) Node {
		if n < first {
			return n
		}
		at := n - first
		return first + before[at/64] + Node(bits.OnesCount64(live[at/64]&(1<<(at%64)-1)))
	}

	end := first
	for n := first; int(n) < len(f.words); {
		header := f.words[n]
		length := 1 + header&sizeMask
		if at := n - first; live[at/64]>>(at%64)&1 != 0 {
			f.words[end] = header
			for i := Node(1); i < length; i++ {
				f.words[end+i] = moved(f.words[n+i])
			}
			end += length
		}
		n += length
	}
	f.words = f.words[:end]
	for place, n := range roots {
		*place = moved(n)
	}
	f.live = len(f.words)
	f.collections++
	f.reindex()
}

// liveWords returns a bit for each word from first on: whether it is part of a node that a root needs.
func (f *Forest) liveWords(first Node, roots map[*Node]Node) []uint64 {
	live := make([]uint64, (len(f.words)-int(first))/64+1)
	var open []Node
	for _, n := range roots {
		open = append(open, n)
	}
	for len(open) > 0 {
		n := open[len(open)-1]
		open = open[:len(open)-1]
		at := n - first
		if at < 0 || live[at/64]>>(at%64)&1 != 0 {
			continue
		}
		children := f.children(n)
		for word := at; word <= at+Node(len(children)); word++ {
			live[word/64] |= 1 << (word % 64)
		}
		open = append(open, children...)
	}
	return live
}

// reindex makes the tables agree with nodes that have moved.
func (f *Forest) reindex() {
	clear(f.cache)
	clear(f.unique)
	f.nodes = 0
	for n := All + 1; int(n) < len(f.words); n += 1 + f.words[n]&sizeMask {
		f.place(bucket{hashNode(f.words[n], f.children(n)), n})
		f.nodes++
	}
}
