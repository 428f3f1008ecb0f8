package symbolic

import (
	"math/bits"
	"slices"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// A value is stored as its code, of which each level holds one hexadecimal digit.
const digitBits = 4

// A field is where one slot of a state is stored.
type field struct {
	// levels holds a level for each digit, and sizes its size, the most significant first.
	// A slot with one value has none.
	levels []mdd.Level
	sizes  []int
	// A value's code is the value less low or, if there is a table, codes[value].
	low    int64
	codes  []uint64
	values map[uint64]int64
}

// A layout says which levels hold which slots.
type layout struct {
	fields []field
	slots  int
	// owners holds the slot of each level.
	owners []int
}

func (f *field) code(value int64) uint64 {
	if f.codes != nil {
		return f.codes[value]
	}
	return uint64(value - f.low)
}

// rangeField stores a number in plain binary, which its arithmetic relies on.
func rangeField(low, high int64) field {
	f := field{low: low}
	last := uint64(high - low)
	for digit := (bits.Len64(last)+digitBits-1)/digitBits - 1; digit >= 0; digit-- {
		f.sizes = append(f.sizes, int(min(last>>(digitBits*digit), mdd.MaxSize-1))+1)
	}
	return f
}

// stateField stores one of some states, in digits of about equal size.
func stateField(states int) field {
	f := rangeField(0, int64(states-1))
	if len(f.sizes) < 2 {
		return f
	}
	base := 2
	for power(base, len(f.sizes)) < states {
		base++
	}
	codes := make([]uint64, states)
	for state := range codes {
		for rest, shift := state, 0; rest > 0; shift += digitBits {
			codes[state] |= uint64(rest%base) << shift
			rest /= base
		}
	}
	return tableField(codes)
}

func power(base, exponent int) int {
	result := 1
	for range exponent {
		result *= base
	}
	return result
}

// cellField stores a cell of a map as in a quadtree: each digit picks one of
// four columns and four rows. A move then mostly changes the last digit alone.
func cellField(cells []model.Point) field {
	codes := make([]uint64, len(cells))
	for state, cell := range cells {
		for shift := 0; (cell.X|cell.Y)>>shift != 0; shift += 2 {
			codes[state] |= uint64(cell.Y>>shift&3<<2|cell.X>>shift&3) << (2 * shift)
		}
	}
	return tableField(codes)
}

func tableField(codes []uint64) field {
	f := field{codes: codes, values: make(map[uint64]int64, len(codes))}
	for value, code := range codes {
		f.values[code] = int64(value)
		for digit := 0; code != 0; digit++ {
			if digit == len(f.sizes) {
				f.sizes = append(f.sizes, 2)
			}
			f.sizes[digit] = max(f.sizes[digit], int(code%mdd.MaxSize)+1)
			code >>= digitBits
		}
	}
	slices.Reverse(f.sizes)
	return f
}

// layOut gives each slot its levels, and returns the size of each level from the bottom up.
func (l *layout) layOut(x *machine.Machine, uses [][]use, o Options) (sizes []int) {
	l.slots = x.Model.Slots()
	for _, c := range x.Model.Components {
		if c.Map != nil && len(c.States) > mdd.MaxSize {
			l.fields = append(l.fields, cellField(c.Cells))
		} else {
			l.fields = append(l.fields, stateField(len(c.States)))
		}
	}
	for _, v := range x.Model.Variables {
		l.fields = append(l.fields, rangeField(v.Low, v.High))
	}
	for _, w := range o.watchers {
		l.fields = append(l.fields, stateField(w.states))
	}

	l.owners = []int{-1}
	for _, group := range orderSlots(x, uses, l.fields, o) {
		// The slots of a group take turns, from their least significant digits up.
		for digit, placed := 0, true; placed; digit++ {
			placed = false
			for _, slot := range group {
				f := &l.fields[slot]
				if digit < len(f.sizes) {
					placed = true
					f.levels = slices.Insert(f.levels, 0, mdd.LevelAt(len(sizes)))
					sizes = append(sizes, f.sizes[len(f.sizes)-1-digit])
					l.owners = append(l.owners, slot)
				}
			}
		}
	}
	return sizes
}

// SlotLevels returns the levels that hold a slot, the highest first.
func (l *layout) SlotLevels(slot int) []mdd.Level { return l.fields[slot].levels }

// Slot returns the slot that a level holds a digit of.
func (l *layout) Slot(level mdd.Level) int { return l.owners[level/2] }

// Digit returns the digit that a level has when its slot holds a value.
func (l *layout) Digit(level mdd.Level, value int64) int {
	f := &l.fields[l.Slot(level)]
	below := len(f.levels) - 1 - slices.Index(f.levels, level)
	return int(f.code(value) >> (digitBits * below) % mdd.MaxSize)
}

// Vector returns the digits of a state.
func (s *Space) Vector(state model.Vector) mdd.Vector {
	v := s.NewVector()
	for slot, value := range state {
		s.put(v, slot, value)
	}
	return v
}

// State returns the plant's state that some digits stand for.
func (l *layout) State(v mdd.Vector) model.Vector {
	state := make(model.Vector, l.slots)
	for slot := range state {
		state[slot] = l.value(v, slot)
	}
	return state
}

func (l *layout) put(v mdd.Vector, slot int, value int64) {
	f := &l.fields[slot]
	code := f.code(value)
	for _, level := range slices.Backward(f.levels) {
		v.Put(level, int(code%mdd.MaxSize))
		code >>= digitBits
	}
}

func (l *layout) value(v mdd.Vector, slot int) int64 {
	f := &l.fields[slot]
	var code uint64
	for _, level := range f.levels {
		code = code<<digitBits | uint64(v.Digit(level))
	}
	if f.codes != nil {
		return f.values[code]
	}
	return int64(code) + f.low
}
