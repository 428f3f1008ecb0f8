package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
)

// This file makes sets from the codes of values.

// among returns the states in which a slot has one of some values.
func among[Value int | int32 | int64](s *Space, slot int, values ...Value) Set {
	f := &s.fields[slot]
	codes := make([]uint64, len(values))
	for i, value := range values {
		codes[i] = f.code(int64(value))
	}
	return s.listed(f.levels, codes)
}

// listed returns the set whose digits at some levels spell one of some codes, which it sorts.
func (s *Space) listed(levels []mdd.Level, codes []uint64) Set {
	slices.Sort(codes)
	return s.trie(levels, codes)
}

func (s *Space) trie(levels []mdd.Level, codes []uint64) Set {
	if len(codes) == 0 {
		return mdd.Empty
	}
	if len(levels) == 0 {
		return mdd.All
	}
	shift := digitBits * (len(levels) - 1)
	var children [mdd.MaxSize]Set
	for len(codes) > 0 {
		end := 1
		for end < len(codes) && codes[end]>>shift == codes[0]>>shift {
			end++
		}
		children[codes[0]>>shift%mdd.MaxSize] = s.trie(levels[1:], codes[:end])
		codes = codes[end:]
	}
	return s.Make(levels[0], children[:s.Size(levels[0])])
}

// twins returns the levels for a field's digits after a step.
func (f *field) twins() []mdd.Level {
	twins := make([]mdd.Level, len(f.levels))
	for i, l := range f.levels {
		twins[i] = l.Next()
	}
	return twins
}

// paired returns the levels for a field's digits before and after a step, as they alternate.
func (f *field) paired() []mdd.Level {
	levels := make([]mdd.Level, 0, 2*len(f.levels))
	for _, l := range f.levels {
		levels = append(levels, l, l.Next())
	}
	return levels
}

// pairCode returns the code of a step over the paired levels.
func (f *field) pairCode(from, to int64) (code uint64) {
	before, after := f.code(from), f.code(to)
	for digit := range f.levels {
		shift := digitBits * digit
		code |= (before>>shift%mdd.MaxSize<<digitBits | after>>shift%mdd.MaxSize) << (2 * shift)
	}
	return code
}

// unchanged returns the pairs in which a slot keeps its value.
func (s *Space) unchanged(slot int) Set {
	same := mdd.All
	for _, l := range slices.Backward(s.fields[slot].levels) {
		rows := make([]Set, s.Size(l))
		for digit := range rows {
			rows[digit] = s.And(s.Is(l.Next(), digit), same)
		}
		same = s.Make(l, rows)
	}
	return same
}

// levelsOf names the levels of some slots, for Exists.
func (s *Space) levelsOf(first, end int) Set {
	var levels []mdd.Level
	for _, f := range s.fields[first:end] {
		levels = append(levels, f.levels...)
	}
	return s.Levels(levels)
}
