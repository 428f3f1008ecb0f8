package optimise

import (
	"slices"
	"testing"
)

// These are shapes that Go does not write today. The passes must be right for them all the same.

const someFunction = 0x1234 << 16

// The labels of around.
const (
	exit = iota + 1
	round
	second
	first
)

// around puts two cases into Go's loop and switch. The second is at place 1.
func around(firstCase, secondCase []instruction) *function {
	opening := []instruction{
		{op: globalGet}, {op: localSet, n: stackTop},
		{op: block, n: exit}, {op: loop, n: round}, {op: block, n: second}, {op: block, n: first},
		{op: localGet, n: nextBlock}, {op: brTable, table: []int64{first, second}}, {op: end, n: first},
	}
	closing := []instruction{{op: end, n: round}, {op: end, n: exit}, {op: i32Const, n: 1}, {op: end}}
	code := slices.Concat(opening, firstCase, []instruction{{op: end, n: second}}, secondCase, closing)
	return &function{locals: []locals{{count: 1}}, code: code, labels: first + 1}
}

func callAt(place int64) []instruction {
	return []instruction{
		{op: globalSet}, {op: localGet, n: stackTop}, {op: i64Const, n: someFunction + place}, {op: i64Store},
		{op: call}, {op: globalGet}, {op: localSet, n: stackTop}, {op: brIf, n: exit},
	}
}

func jumpTo(place int64) []instruction {
	return []instruction{{op: i32Const, n: place}, {op: localSet, n: nextBlock}, {op: br, n: round}}
}

func (f *function) has(op byte, n int64) bool {
	return slices.ContainsFunc(f.code, func(i instruction) bool { return i.is(op, n) })
}

func TestAddressesAreCountedOnlyFromOneThatIsKnown(t *testing.T) {
	for name, c := range map[string]struct {
		f       *function
		counted bool
	}{
		"one way in":          {around(callAt(1), callAt(2)), true},
		"a branch past":       {around(append([]instruction{{op: brIf, n: second}}, callAt(1)...), callAt(2)), false},
		"a jump back":         {around(callAt(1), append(callAt(2), jumpTo(1)...)), false},
		"resumed in another":  {around(callAt(0), callAt(2)), false},
		"more after the call": {around(append(callAt(1), instruction{op: drop}), callAt(2)), false},
	} {
		c.f.countAddresses(someFunction)
		if got := c.f.has(localGet, latestAddress); got != c.counted {
			t.Errorf("%s: counted = %v", name, got)
		}
	}
}

func TestOnlyForwardJumpsWhoseValueIsUnreadGoDirectly(t *testing.T) {
	for name, c := range map[string]struct {
		f      *function
		direct bool
	}{
		"forward":             {around(jumpTo(1), nil), true},
		"past the last place": {around(jumpTo(9), nil), true},
		"backward":            {around(nil, jumpTo(1)), false},
		"read afterwards":     {around(jumpTo(1), []instruction{{op: localGet, n: nextBlock}, {op: drop}}), false},
		"round again unset":   {around(jumpTo(1), []instruction{{op: brIf, n: round}}), false},
	} {
		c.f.jumpDirectly()
		if got := c.f.has(br, second); got != c.direct {
			t.Errorf("%s: direct = %v", name, got)
		}
	}
}

func TestAnOffsetMovesOnlyIntoTheAccessThatUsesIt(t *testing.T) {
	for name, c := range map[string]struct {
		offset int64
		after  []instruction
		want   int64 // the offset of the last instruction
	}{
		"a load":             {8, []instruction{{op: firstLoad, n: 4}}, 12},
		"a store of a load":  {8, []instruction{{op: localGet, n: 2}, {op: firstLoad}, {op: i64Store, n: 4}}, 12},
		"the value, stored":  {8, []instruction{{op: i64Store, n: 4}}, 4},
		"a sum with another": {8, []instruction{{op: i32Const}, {op: i32Add}, {op: firstLoad, n: 4}}, 4},
		"kept in a variable": {8, []instruction{{op: localTee, n: 2}, {op: firstLoad, n: 4}}, 4},
		"below the pointer":  {-8, []instruction{{op: firstLoad, n: 16}}, 16},
	} {
		address := []instruction{{op: localGet, n: stackTop}, {op: i64ExtendU}, {op: i64Const, n: c.offset}, {op: i64Add}, {op: i32WrapI64}}
		f := &function{code: append(address, c.after...)}
		f.foldStackOffsets()
		if got := f.code[len(f.code)-1].n; got != c.want || f.has(i64Add, 0) != (got == c.after[len(c.after)-1].n) {
			t.Errorf("%s: %v", name, f.code)
		}
	}
}

func TestOppositesDisagreeEverywhere(t *testing.T) {
	holds := func(op byte, a, b int64) bool {
		x, y := uint64(a), uint64(b)
		return [...]bool{a == b, a != b, a < b, x < y, a > b, x > y, a <= b, x <= y, a >= b, x >= y}[op-i64Eq]
	}
	for op, opposite := range opposites {
		for pair := range int64(9) {
			if a, b := pair/3-1, pair%3-1; holds(op, a, b) == holds(opposite, a, b) {
				t.Errorf("%#x and %#x agree on %d and %d", op, opposite, a, b)
			}
		}
	}
}
