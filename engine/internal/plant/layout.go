package plant

import (
	"math/bits"
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

const (
	// MaxTableBytes bounds the tables made from the components before composing.
	MaxTableBytes = 1 << 30
	// groupBits is how many bits of neighbouring components share one look-up.
	groupBits = 8
)

// A field is the run of bits that holds one slot of a packed state.
type field struct {
	word  int
	shift uint
	mask  uint64
}

func (f field) of(key []uint64) uint64 { return key[f.word] >> (f.shift & 63) & f.mask }

// A move is one component's part in an event that has no guard and no update.
type move struct {
	field
	// flips holds, for each state, the bits that change.
	flips []int32
}

// A group gives the flags of a few components in one look-up.
type group struct {
	field
	flags []uint64
}

// A layout is the components compiled for composing.
//
// Each component state has a row of flags, and a plant state's flags are the
// AND of its components' rows. A row holds a bit for each event that the plants
// allow, then (if there are specs) one for each that the specs allow, then
// "marked" and "not forbidden". Rows know nothing of guards and conditions: a
// scanner takes away what those rule out.
type layout struct {
	width int
	// fields has an entry for each slot. A field holds its slot's value less lowest.
	fields []field
	lowest []int64
	groups []group
	// movers holds, for each event that is not computed, the components that it can move.
	movers [][]move

	eventWords, specOffset, flagWords int
	markedFlag, allowedFlag           int
}

func newLayout(x *machine.Machine) (*layout, error) {
	components := x.Model.Components
	l := &layout{movers: make([][]move, len(x.Events))}
	l.markedFlag = len(x.Events)
	l.allowedFlag = len(x.Events) + 1
	l.eventWords = l.allowedFlag/64 + 1
	if slices.ContainsFunc(components, func(c *model.Component) bool { return c.Spec }) {
		l.specOffset = l.eventWords
	}
	l.flagWords = l.specOffset + l.eventWords

	size := 0
	for _, c := range components {
		size += len(c.States) * (4*len(c.Events) + 32*l.flagWords)
		if size > MaxTableBytes {
			return nil, work.LimitError("tables", c.At, "%s passes the limit on component tables, 1 GB: its %d states and %d events are too many together; split it into smaller components",
				source.Name(c.Name), len(c.States), len(c.Events))
		}
	}

	l.placeSlots(x.Model)
	for i, c := range components {
		ids := x.EventsOf(c)
		l.addMoves(x, i, ids)
		l.addFlags(i, c, ids)
	}
	return l, nil
}

// placeSlots gives each slot a field that lies within one word.
func (l *layout) placeSlots(m *model.Model) {
	used := 0
	place := func(low, high int64) {
		n := bits.Len64(uint64(high - low))
		if l.width == 0 || used+max(n, 1) > 64 {
			l.width++
			used = 0
		}
		l.fields = append(l.fields, field{l.width - 1, uint(used), 1<<n - 1})
		l.lowest = append(l.lowest, low)
		used += n
	}
	for _, c := range m.Components {
		place(0, int64(len(c.States)-1))
	}
	for _, v := range m.Variables {
		place(v.Low, v.High)
	}
}

// value returns one slot of a packed state.
func (l *layout) value(key []uint64, slot int) int64 {
	return int64(l.fields[slot].of(key)) + l.lowest[slot]
}

// put changes one slot of a packed state.
func (l *layout) put(key []uint64, slot int, value int64) {
	f := l.fields[slot]
	key[f.word] ^= (f.of(key) ^ uint64(value-l.lowest[slot])) << f.shift
}

// load copies some slots of a packed state into a frame.
func (l *layout) load(f *machine.Frame, key []uint64, slots []int) {
	for _, slot := range slots {
		f.State[slot] = l.value(key, slot)
	}
	f.Refresh()
}

// addMoves tabulates a component's plain transitions. ids numbers its events in the plant.
func (l *layout) addMoves(x *machine.Machine, index int, ids []int32) {
	c := x.Model.Components[index]
	flips := make([][]int32, len(c.Events))
	for _, t := range c.Transitions {
		if t.From == t.To || x.Rule(ids[t.Event]).Computed {
			continue
		}
		if flips[t.Event] == nil {
			flips[t.Event] = make([]int32, len(c.States))
			l.movers[ids[t.Event]] = append(l.movers[ids[t.Event]], move{l.fields[index], flips[t.Event]})
		}
		flips[t.Event][t.From] = int32(t.From ^ t.To)
	}
}

// addFlags makes a component's rows.
func (l *layout) addFlags(index int, c *model.Component, ids []int32) {
	f, n := l.fields[index], l.flagWords
	offset := 0
	if c.Spec {
		offset = l.specOffset * 64
	}

	blocking := graph.Filled(n, ^uint64(0))
	for _, id := range ids {
		graph.ClearBit(blocking, offset+int(id))
	}
	rows := make([]uint64, n*int(f.mask+1))
	for i, s := range c.States {
		row := rows[i*n:][:n]
		copy(row, blocking)
		if !s.Marked {
			graph.ClearBit(row, l.markedFlag)
		}
		if s.Forbidden {
			graph.ClearBit(row, l.allowedFlag)
		}
	}
	for _, t := range c.Transitions {
		graph.SetBit(rows[t.From*n:], offset+int(ids[t.Event]))
	}
	l.addGroup(f, rows)
}

// addGroup folds a component's rows into the last group if they fit, and else starts a new one.
func (l *layout) addGroup(f field, rows []uint64) {
	n, last := l.flagWords, len(l.groups)-1
	// With very many events, folded rows would not stay in the cache.
	if last < 0 || l.groups[last].word != f.word || n > 16 || bits.Len64(l.groups[last].mask)+bits.Len64(f.mask) > groupBits {
		l.groups = append(l.groups, group{f, rows})
		return
	}

	g := &l.groups[last]
	folded := make([]uint64, 0, len(g.flags)*int(f.mask+1))
	for s := range int(f.mask + 1) {
		for i, word := range g.flags {
			folded = append(folded, word&rows[s*n+i%n])
		}
	}
	g.flags = folded
	g.mask |= f.mask << bits.Len64(g.mask)
}

func (l *layout) flagsOf(key, flags []uint64) {
	n := len(flags)
	for w := range flags {
		word := ^uint64(0)
		for i := range l.groups {
			g := &l.groups[i]
			word &= g.flags[int(g.of(key))*n+w]
		}
		flags[w] = word
	}
}

// eventMask returns the events that pass a test, as flags.
func (l *layout) eventMask(wanted func(event int32) bool) []uint64 {
	mask := make([]uint64, l.eventWords)
	for e := range len(l.movers) {
		if wanted(int32(e)) {
			graph.SetBit(mask, e)
		}
	}
	return mask
}
