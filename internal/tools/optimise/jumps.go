package optimise

import "slices"

// A goroutine can be resumed anywhere, so Go lays a function out as a loop around
// a switch, and makes every jump by going round again:
//
//	loop { switch nextBlock { case 0: ...; nextBlock = 7; continue; ... case 7: ... } }
//
// Each case starts at the end of a block, and falls through to the next.

// cases returns the label of the block that ends at each place of the switch, or nil if there is no switch.
func (f *function) cases() []int64 {
	at := 2 // after the copy of the stack pointer
	for f.code[at].op == block || f.code[at].op == loop {
		at++
	}
	if !f.code[at].is(localGet, nextBlock) {
		return nil
	}
	return f.code[at+1].table
}

// caseAt gives the label for one place, or 0 if there is no switch.
func caseAt(cases []int64, place int64) int64 {
	if cases == nil {
		return 0
	}
	return cases[min(int(uint32(place)), len(cases)-1)]
}

// jumpDirectly turns forward jumps into branches (jump threading).
//
// While the block before a case is open, a branch out of it comes to the same place
// as going round does. A backward jump still goes round.
func (f *function) jumpDirectly() {
	cases := f.cases()
	start := slices.IndexFunc(f.code, func(i instruction) bool { return opens(i.op) && i.op != block })
	if cases == nil || start < 0 || f.code[start].op != loop || f.keepsNextBlock(f.code[start].n) {
		return
	}
	round := f.code[start].n
	closed := make([]bool, f.labels)
	out := make([]instruction, 0, len(f.code))
	for code := f.code; len(code) > 0; code = code[1:] {
		i := code[0]
		if i.op == end {
			closed[i.n] = true
		}
		if begins(code, i32Const, localSet, br) && code[1].n == nextBlock && code[2].n == round && !closed[caseAt(cases, i.n)] {
			i = instruction{op: br, n: caseAt(cases, i.n)}
			code = code[2:]
		}
		out = append(out, i)
	}
	f.code = out
}

// keepsNextBlock reports whether the value that a jump gives nextBlock may be read later, so that it must be set.
func (f *function) keepsNextBlock(round int64) bool {
	pastSwitch := 1 + slices.IndexFunc(f.code, func(i instruction) bool { return i.op == brTable })
	for k := pastSwitch; k < len(f.code); k++ {
		i := f.code[k]
		// An indirect call borrows the variable for a moment, and sets it first.
		borrowed := f.code[k-2].is(localSet, nextBlock) && f.code[k-1].op == i32Const
		if i.is(localGet, nextBlock) && !borrowed {
			return true
		}
		goesRound := i.is(br, round) || i.is(brIf, round) || slices.Contains(i.table, round)
		if goesRound && !f.code[k-1].is(localSet, nextBlock) {
			return true
		}
	}
	return false
}
