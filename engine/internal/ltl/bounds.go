package ltl

// readBounds reads the [n] or [n:m] that may follow the X, F or G at the top of f.
func (p *parser) readBounds(f *Formula) {
	before := p.next
	p.skipSpace()
	start := p.next
	if p.accept("[]", "[ ]") || !p.accept("[") {
		p.next = before
		return
	}
	from, hasFrom := p.readNumber()
	if hasFrom {
		f.From, f.To = from, from
	}
	ranged := f.Op != OpNext && p.accept(":", "...", "..", "…", ",", "to")
	if ranged {
		to, hasTo := p.readNumber()
		if f.To = to; !hasTo {
			f.To = Unbounded
			p.accept("$", "inf", "∞")
			p.skipSpace()
		}
	}
	// Spot marks the strong next with "!". On infinite words it is the only next.
	strong := p.accept("!")
	switch {
	case !hasFrom && !ranged && (!strong || f.Op != OpNext), !p.accept("]"):
		example := symbols[f.Op] + "[0:5]"
		if f.Op == OpNext {
			example = "X[3]"
		}
		found, at := p.found(p.next)
		p.fail(at, "expected whole numbers of steps in square brackets, as in %s, but found %s", example, found)
	case f.To != Unbounded && f.From > f.To:
		p.fail(p.span(start, p.next), "the range %s is empty; expected the smaller number first", p.typed(start, p.next))
	}
}

func (p *parser) readNumber() (n int, ok bool) {
	p.skipSpace()
	start := p.next
	for r := p.peek(0); '0' <= r && r <= '9'; r = p.peek(0) {
		n = min(10*n+int(r-'0'), MaxBound+1)
		p.next++
	}
	if n > MaxBound {
		p.refuse("bound", p.span(start, p.next),
			"the bound %s is past the limit of %d steps; use a smaller one, or F with a deadline schedule",
			p.typed(start, p.next), MaxBound)
	}
	ok = p.next > start
	p.skipSpace()
	return n, ok
}
