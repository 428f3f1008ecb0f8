package graph

import "math/bits"

// A Table numbers keys of a fixed number of words, in order of arrival.
type Table struct {
	width int
	keys  []uint64
	count int32
	// A slot holds the upper half of a key's hash over its number plus one, so
	// that a wrong slot is passed, and the table regrown, without reading keys.
	slots []uint64
	shift uint
}

const firstSlots = 64

// NewTable returns an empty table for keys of width words.
func NewTable(width int) *Table {
	return &Table{width: width, slots: make([]uint64, firstSlots), shift: uint(bits.LeadingZeros64(firstSlots - 1))}
}

// Len returns the number of keys.
func (t *Table) Len() int { return int(t.count) }

// Key returns the key with a number.
func (t *Table) Key(id int32) []uint64 { return t.keys[int(id)*t.width:][:t.width] }

// Keys returns the keys so far, end to end. Later additions leave the result alone.
func (t *Table) Keys() []uint64 { return t.keys }

// Seal frees what only Add needs.
func (t *Table) Seal() { t.slots = nil }

// Add returns the number of a key, which is Len() if the key is new.
func (t *Table) Add(key []uint64) int32 {
	var id [1]int32
	t.AddAll(key, id[:])
	return id[0]
}

// AddAll numbers the keys that lie end to end in keys, one for each place in ids.
func (t *Table) AddAll(keys []uint64, ids []int32) {
	for 2*(t.Len()+len(ids)) > len(t.slots) {
		t.grow()
	}
	t.keys = Reserve(t.keys, len(keys))
	width, slots, shift := t.width, t.slots, t.shift&63
	mask := uint64(len(slots) - 1)
	for n := range ids {
		key := keys[n*width:][:width]
		var hash uint64
		for _, word := range key {
			hash = (hash ^ word) * 0x9e3779b97f4a7c15
			hash ^= hash >> 32
		}
		hash = hash * 0xd6e8feb86659fd93 &^ (1<<32 - 1)
	probe:
		for i := hash >> shift; ; i = (i + 1) & mask {
			slot := slots[i]
			if slot == 0 {
				t.keys = append(t.keys, key...)
				ids[n] = t.count
				t.count++
				slots[i] = hash | uint64(t.count)
				break
			}
			if (slot^hash)>>32 != 0 {
				continue
			}
			id := int32(slot) - 1
			for w, word := range t.keys[int(id)*width:][:width] {
				if word != key[w] {
					continue probe
				}
			}
			ids[n] = id
			break
		}
	}
}

func (t *Table) grow() {
	doublings := uint(1)
	if 4*len(t.slots) <= eagerRoom {
		doublings = 2
	}
	slots := make([]uint64, len(t.slots)<<doublings)
	mask := uint64(len(slots) - 1)
	t.shift -= doublings
	for _, slot := range t.slots {
		if slot != 0 {
			i := slot >> t.shift
			for slots[i] != 0 {
				i = (i + 1) & mask
			}
			slots[i] = slot
		}
	}
	t.slots = slots
}
