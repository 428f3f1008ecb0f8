package optimise

// opposites gives the comparison that holds exactly when another fails. Floats have none, because of NaN.
var opposites = map[byte]byte{
	i64Eq: i64Ne, i64Ne: i64Eq,
	i64LtS: i64GeS, i64GeS: i64LtS, i64LtU: i64GeU, i64GeU: i64LtU,
	i64GtS: i64LeS, i64LeS: i64GtS, i64GtU: i64LeU, i64LeU: i64GtU,
}

// simplifyConditions shortens tests and the branches on them. One change can make way for the next.
func (f *function) simplifyConditions() {
	out := make([]instruction, 0, len(f.code))
	for _, i := range f.code {
		out = append(out, i)
		for before := 0; before != len(out); {
			before = len(out)
			out = simplifyEnd(out)
		}
	}
	f.code = out
}

// simplifyEnd makes some code shorter if it ends in a known way.
func simplifyEnd(code []instruction) []instruction {
	if len(code) < 3 {
		return code
	}
	front := code[:len(code)-3]
	last := code[len(code)-3:]
	a, b, c := last[0], last[1], last[2]
	switch {
	case begins(last[1:], i64ExtendU, i32WrapI64):
		return append(front, a)
	case begins(last[1:], i64ExtendU, i64Eqz):
		return append(front, a, instruction{op: i32Eqz})
	case c.op == i32Eqz && opposites[b.op] != 0:
		return append(front, a, instruction{op: opposites[b.op]})
	case compares(a.op) && begins(last[1:], i32Eqz, i32Eqz):
		return append(front, a)
	case begins(last, ifThen, br, end) && b.n != a.n:
		return append(front, instruction{op: brIf, n: b.n})
	}
	return code
}
