package optimise

import "slices"

// returnInPlace makes the code after every call the same, so that it compresses.
//
// When a goroutine is switched out, each call gives 1, and its caller branches to a last
// block that gives 1 in turn. That block is at another distance each time. Here the caller returns 1 on the spot.
func (f *function) returnInPlace() {
	last := f.code[max(len(f.code)-3, 0):]
	if !begins(last, end, i32Const, end) || !slices.ContainsFunc(f.code, func(i instruction) bool { return i.is(block, last[0].n) }) {
		return
	}
	out := make([]instruction, 0, len(f.code))
	for _, i := range f.code {
		if !i.is(brIf, last[0].n) {
			out = append(out, i)
			continue
		}
		label := f.newLabel()
		out = append(out, instruction{op: ifThen, n: label, rest: []byte{noResult}}, last[1], instruction{op: ret}, instruction{op: end, n: label})
	}
	f.code = out
}
