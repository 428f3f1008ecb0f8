package bdd

// A Table numbers triples of integers from 0, giving equal triples one number.
// The zero Table is empty and ready.
type Table struct {
	entries []entry
	buckets []int32 // 1 + the first entry of each chain
}

type entry struct {
	level, low, high int32
	next             int32 // 1 + the next entry of the chain
}

const firstBuckets = 64

func hash(a, b, c int32) uint32 {
	h := uint64(uint32(a))*0x9e3779b97f4a7c15 + uint64(uint32(b))*0xc2b2ae3d27d4eb4f + uint64(uint32(c))*0xd6e8feb86659fd93
	return uint32(h >> 32)
}

// bucket hashes a triple's shape and adds its newest branch. Triples made one
// after another tend to share a shape, and so fall into memory that is at hand.
func (t *Table) bucket(level, low, high int32) *int32 {
	newest := max(low, high)
	if uint32(low) > 1 && uint32(high) > 1 {
		low, high = low-newest, high-newest
	} else if low == newest {
		low = 2
	} else {
		high = 2
	}
	return &t.buckets[(hash(level, low, high)+uint32(newest))&uint32(len(t.buckets)-1)]
}

// Len is how many triples the table holds.
func (t *Table) Len() int { return len(t.entries) }

// Intern returns the number of a triple, which is Len() if the triple is new.
func (t *Table) Intern(level, low, high int32) int32 {
	if len(t.entries) == len(t.buckets) {
		t.grow()
	}
	head := t.bucket(level, low, high)
	for i := *head; i != 0; {
		e := &t.entries[i-1]
		if e.low == low && e.high == high && e.level == level {
			return i - 1
		}
		i = e.next
	}
	t.entries = append(t.entries, entry{level, low, high, *head})
	*head = int32(len(t.entries))
	return *head - 1
}

func (t *Table) grow() {
	size := max(2*len(t.buckets), firstBuckets)
	t.entries = append(make([]entry, 0, size), t.entries...)
	t.buckets = make([]int32, size)
	for i := range t.entries {
		e := &t.entries[i]
		head := t.bucket(e.level, e.low, e.high)
		e.next, *head = *head, int32(i+1)
	}
}

// Reset empties the table, in time that follows its contents and not its room.
func (t *Table) Reset() {
	if len(t.entries) > len(t.buckets)/16 {
		clear(t.buckets)
	} else {
		for _, e := range t.entries {
			*t.bucket(e.level, e.low, e.high) = 0
		}
	}
	t.entries = t.entries[:0]
}
