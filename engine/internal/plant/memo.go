package plant

import (
	"math/bits"

	"github.com/leash-des/leash/engine/internal/machine"
)

// memoBits is the most bits of a state by which answers are kept: 8 KB an event.
const memoBits = 10

// An effect is the machine's answer about an event, or about the conditions.
type effect struct {
	plantsAgree, happens, overflows bool
	forbidden, marked               bool
	fault                           *machine.Fault
	// flips holds, for each successor, the bits of the state that change.
	flips []uint64
}

// A memo keeps effects by the values of the slots that they depend on.
type memo struct {
	slots []int
	// parts is nil if the slots have too many bits. One spare effect then serves again and again.
	parts []part
	known []*effect
	spare effect
}

// A part is a field, and its place in a memo's index.
type part struct {
	field
	place uint
}

func (l *layout) newMemo(slots []int) memo {
	m := memo{slots: slots, parts: []part{}}
	used := 0
	for _, slot := range slots {
		if f := l.fields[slot]; f.mask != 0 {
			m.parts = append(m.parts, part{f, uint(used)})
			used += bits.Len64(f.mask)
		}
	}
	if used > memoBits {
		return memo{slots: slots}
	}
	m.known = make([]*effect, 1<<used)
	return m
}

// find returns the effect for a state, and whether it is filled in already.
func (m *memo) find(key []uint64) (e *effect, known bool) {
	if m.parts == nil {
		return &m.spare, false
	}
	var index uint64
	for i := range m.parts {
		index |= m.parts[i].of(key) << (m.parts[i].place & 63)
	}
	if e := m.known[index]; e != nil {
		return e, true
	}
	m.known[index] = &effect{}
	return m.known[index], false
}
