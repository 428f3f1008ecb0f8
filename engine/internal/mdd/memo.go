package mdd

// A memo is a table that forgets nothing, for the operations that would take
// exponential time if it did. It serves one operation at a time.
type memo struct {
	entries []entry
	used    int
}

type key struct {
	a, b     Node
	relation Relation
	level    Level
}

type entry struct {
	key
	value int32
}

const entryBytes = 20

func (m *memo) bytes() int { return entryBytes * cap(m.entries) }

// reset empties the table, in time that depends on its last use and not on its largest.
func (m *memo) reset() {
	clear(m.entries)
	if m.entries == nil {
		m.entries = make([]entry, firstTable)
	}
	for len(m.entries) > firstTable && len(m.entries) > 8*m.used {
		m.entries = m.entries[:len(m.entries)/2]
	}
	m.used = 0
}

// find returns the entry of a key, or the free one where it belongs. The key's a is never Empty.
func (m *memo) find(k key) *entry {
	mask := uint32(len(m.entries) - 1)
	for at := mix(k.a, k.b, int32(k.relation)<<12+int32(k.level)) & mask; ; at = (at + 1) & mask {
		e := &m.entries[at]
		if e.a == Empty || e.a == k.a && e.b == k.b && e.relation == k.relation && e.level == k.level {
			return e
		}
	}
}

func (f *Forest) remember(k key, value int32) {
	m := &f.memo
	e := m.find(k)
	if e.a == Empty {
		m.used++
	}
	*e = entry{k, value}
	if 8*m.used <= 5*len(m.entries) {
		return
	}
	old := m.entries
	f.afford(entryBytes * grown(len(old)))
	m.entries = newTable[entry](grown(len(old)))
	for _, e := range old {
		if e.a != Empty {
			*m.find(e.key) = e
		}
	}
}
