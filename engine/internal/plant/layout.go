package plant

import (
	"math/bits"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

const (
	// MaxTableBytes bounds the tables made from the components before composing.
	MaxTableBytes = 1 << 30
	// groupBits is how many bits of neighbouring components share one look-up.
	groupBits = 8

	refused = -1
)

// A field is a run of bits in a packed state.
type field struct {
	word  int
	shift uint
	mask  uint64
}

func (f field) of(key []uint64) uint64 { return key[f.word] >> (f.shift & 63) & f.mask }

// A move is one component's part in one event.
type move struct {
	field
	component int
	// next holds, for each state, the bits that flip, or refused.
	next []int32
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
// "marked" and "not forbidden".
type layout struct {
	width    int
	fields   []field
	groups   []group
	eventIDs map[string]int32
	// users holds each event's components, and movers those that it can move.
	users, movers [][]move

	eventWords, specOffset, flagWords int
	markedFlag, allowedFlag           int
}

func newLayout(components []*model.Component, events []string) (*layout, error) {
	l := &layout{eventIDs: map[string]int32{}, users: make([][]move, len(events)), movers: make([][]move, len(events))}
	for i, e := range events {
		l.eventIDs[e] = int32(i)
	}
	l.markedFlag, l.allowedFlag = len(events), len(events)+1
	l.eventWords = l.allowedFlag/64 + 1
	for _, c := range components {
		if c.Spec {
			l.specOffset = l.eventWords
		}
	}
	l.flagWords = l.specOffset + l.eventWords

	size := 0
	for _, c := range components {
		if size += len(c.States) * (4*len(c.Events) + 32*l.flagWords); size > MaxTableBytes {
			return nil, work.LimitError("tables", c.At, "%s passes the limit on component tables, 1 GB: its %d states and %d events are too many together; split it into smaller components",
				source.Name(c.Name), len(c.States), len(c.Events))
		}
	}
	l.pack(components)
	for i, c := range components {
		l.addMoves(i, c)
		l.addFlags(i, c)
	}
	return l, nil
}

// pack gives each component a field that lies within one word.
func (l *layout) pack(components []*model.Component) {
	used := 0
	for _, c := range components {
		n := bits.Len(uint(len(c.States) - 1))
		if l.width == 0 || used+max(n, 1) > 64 {
			l.width, used = l.width+1, 0
		}
		l.fields = append(l.fields, field{l.width - 1, uint(used), 1<<n - 1})
		used += n
	}
}

func (l *layout) addMoves(index int, c *model.Component) {
	next := graph.Filled[int32](len(c.Events)*len(c.States), refused)
	moving := make([]bool, len(c.Events))
	for _, t := range c.Transitions {
		next[t.Event*len(c.States)+t.From] = int32(t.From ^ t.To)
		moving[t.Event] = moving[t.Event] || t.From != t.To
	}
	for i, name := range c.Events {
		m, e := move{l.fields[index], index, next[i*len(c.States):][:len(c.States)]}, l.eventIDs[name]
		if l.users[e] = append(l.users[e], m); moving[i] {
			l.movers[e] = append(l.movers[e], m)
		}
	}
}

// addFlags makes the component's rows, and folds them into the last group if they fit.
func (l *layout) addFlags(index int, c *model.Component) {
	f, n := l.fields[index], l.flagWords
	offset := 0
	if c.Spec {
		offset = l.specOffset * 64
	}
	flip := func(row []uint64, bit int) { row[bit/64] ^= 1 << (bit % 64) }
	blocking := graph.Filled(n, ^uint64(0))
	ids := make([]int, len(c.Events))
	for i, name := range c.Events {
		ids[i] = offset + int(l.eventIDs[name])
		flip(blocking, ids[i])
	}
	rows := make([]uint64, n*int(f.mask+1))
	for i, s := range c.States {
		row := rows[i*n:][:n]
		if copy(row, blocking); !s.Marked {
			flip(row, l.markedFlag)
		}
		if s.Forbidden {
			flip(row, l.allowedFlag)
		}
	}
	for _, t := range c.Transitions {
		flip(rows[t.From*n:], ids[t.Event])
	}

	last := len(l.groups) - 1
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
	g.flags, g.mask = folded, g.mask|f.mask<<bits.Len64(g.mask)
}

func (l *layout) newFlags() []uint64 { return make([]uint64, l.flagWords) }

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

// eventMask returns a set of events as flags.
func (l *layout) eventMask(events []bool) []uint64 {
	mask := make([]uint64, l.eventWords)
	for e, is := range events {
		if is {
			graph.SetBit(mask, e)
		}
	}
	return mask
}

func (l *layout) isUnsafe(flags, hazards []uint64) bool {
	for w, mask := range hazards {
		if flags[w]&^flags[l.specOffset+w]&mask != 0 {
			return true
		}
	}
	return !graph.Bit(flags, l.allowedFlag)
}
