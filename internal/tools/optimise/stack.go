package optimise

// foldStackOffsets moves an offset from the stack pointer into the load or store that uses it.
//
// Go widens the pointer to 64 bits, adds the offset, and narrows it again. The
// two ways differ only if the sum passes 4 GB, and a stack lies inside the memory.
func (f *function) foldStackOffsets() {
	out := make([]instruction, 0, len(f.code))
	for code := f.code; len(code) > 0; code = code[1:] {
		out = append(out, code[0])
		if !code[0].is(localGet, stackTop) || !begins(code[1:], i64ExtendU, i64Const, i64Add, i32WrapI64) {
			continue
		}
		offset := code[2].n
		if access := accessThrough(code[5:]); access != nil && offset >= 0 && access.n+offset < 1<<31 {
			access.n += offset
			code = code[4:]
		}
	}
	f.code = out
}

// accessThrough finds the load or store whose address is on top of the operand stack where some code begins.
func accessThrough(code []instruction) *instruction {
	above := 0 // the operands on top of the address
	for k, i := range code {
		if loads(i.op) && above == 0 || stores(i.op) && above == 1 {
			return &code[k]
		}
		operands, known := arity(i.op)
		if !known || operands > above {
			break
		}
		above += 1 - operands
	}
	return nil
}
