package optimise

import "slices"

// placeBits is the part of a return address that is a place within a function. The rest numbers the function.
const placeBits = 1<<16 - 1

// numberOf gives the address of the start of a function, by its index among those with a body, as Go's linker does.
func numberOf(index int64) int64 { return (0x1000 + index) << 16 }

// The variables that countAddresses adds. They have the same indices in all functions, so that their calls look alike.
const (
	ownNumber     = stackTop + 1
	latestAddress = stackTop + 2
	added         = 2
)

// countAddresses makes the code before every call much the same, so that it compresses.
//
// Go pushes each return address as a constant, and no two are equal. Here it is the
// one before plus a small step. Where ways meet, and the one before is not known, it is the
// function's own number plus the place. The value that is pushed does not change.
func (f *function) countAddresses(number int64) {
	calls := slices.ContainsFunc(f.code, func(i instruction) bool { return i.op == i64Const && i.n&^placeBits == number })
	if !calls || len(f.locals) == 0 || f.locals[0].count != 1 {
		return // there is no call, or the first declaration is not that of stackTop alone
	}
	out := []instruction{
		{op: i64Const, n: number}, {op: localTee, n: ownNumber},
		// A goroutine that was switched out goes on at the address that it pushed last.
		// One that recovers from a panic goes on in a case that follows no call, where the count starts afresh.
		{op: localGet, n: nextBlock}, {op: i64ExtendU}, {op: i64Add}, {op: localSet, n: latestAddress},
	}
	cases := f.cases()
	jumpedTo := f.jumpTargets(cases)
	var latest int64 // what latestAddress holds here, or 0 if that is not known
	var ifs []int64  // the labels of those that are open
	for k, i := range f.code {
		switch {
		case f.isPushed(k) && i.n&^placeBits == number:
			from := instruction{op: localGet, n: ownNumber}
			step := i.n - number
			if latest != 0 {
				from.n = latestAddress
				step = i.n - latest
			}
			out = append(out, from, instruction{op: i64Const, n: step})
			i = instruction{op: i64Add}
			// A call that may be skipped is not counted from.
			if len(ifs) == 0 {
				out = append(out, i)
				i = instruction{op: localTee, n: latestAddress}
				latest = f.code[k].n
			}
		case localGet <= i.op && i.op <= localTee && i.n >= ownNumber:
			i.n += added
		case i.op == ifThen:
			ifs = append(ifs, i.n)
		case len(ifs) > 0 && i.is(end, ifs[len(ifs)-1]):
			ifs = ifs[:len(ifs)-1]
		case i.op == loop, i.op == end:
			// The case that follows a call is entered when the call returns or is resumed, and both leave the same address.
			resumes := latest != 0 && i.op == end && endsWithCall(f.code[:k]) && caseAt(cases, latest&placeBits) == i.n
			if !resumes || jumpedTo[i.n] {
				latest = 0
			}
		}
		out = append(out, i)
	}
	f.locals = slices.Insert(f.locals, 1, locals{added, i64Type})
	f.code = out
}

// isPushed reports whether the instruction at an index is a constant that goes on top of Go's stack.
func (f *function) isPushed(k int) bool {
	return k >= 2 && f.code[k-2].is(globalSet, stackGlobal) && begins(f.code[k-1:], localGet, i64Const, i64Store)
}

func endsWithCall(code []instruction) bool {
	last := code[max(len(code)-4, 0):]
	return begins(last, call, globalGet, localSet, brIf) || begins(last, callIndirect, globalGet, localSet, brIf)
}

// jumpTargets tells for each label whether a jump leads to it, directly or through the switch.
func (f *function) jumpTargets(cases []int64) []bool {
	jumpedTo := make([]bool, f.labels)
	for k, i := range f.code {
		if i.op == br || i.op == brIf {
			jumpedTo[i.n] = true
		}
		if i.is(localSet, nextBlock) && f.code[k-1].op == i32Const {
			jumpedTo[caseAt(cases, f.code[k-1].n)] = true
		}
	}
	return jumpedTo
}
