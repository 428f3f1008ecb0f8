package ltl

// atBounds reports whether a bound such as [0:5] or <=5 comes next.
func (s scanner) atBounds() bool {
	s.skipSpace()
	if s.accept("[") {
		s.skipSpace()
		return s.atNumber() || s.accept(":", "<=", "≤", `\le`)
	}
	// After a proposition, =0 and =1 are its value.
	sign, ok := s.comparison()
	return ok && sign != "="
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (s *scanner) atNumber() bool {
	if isDigit(s.peek(0)) || s.extension == nil {
		return isDigit(s.peek(0))
	}
	_, end := s.extension.Number(s.next)
	return end > s.next
}

// comparison passes the sign of a bound such as <=5, if a number follows it.
func (s *scanner) comparison() (sign string, ok bool) {
	start := s.next
	switch {
	case s.accept("<=", "≤", "⩽", "≦"):
		sign = "<="
	case s.accept(">=", "≥", "⩾", "≧"):
		sign = ">="
	case s.accept("<", ">", "="):
		sign = string(s.peek(-1))
	}
	s.skipSpace()
	if sign == "" || !s.atNumber() {
		s.next = start
		return "", false
	}
	return sign, true
}

// readBounds reads the [n], [n:m] or <=n that may follow the X, F, G or U at the top of f.
func (p *parser) readBounds(f *Formula) {
	before := p.next
	p.skipSpace()
	start := p.next
	switch {
	case p.accept("[]", "[ ]"):
		p.next = before
	case p.accept("["):
		p.readRange(f, start)
	case f.Op == OpNext && p.peek(0) == '^' && isDigit(p.peek(1)):
		p.next++
		f.From, _ = p.readNumber()
		f.To = f.From
	case f.Op == OpNext || !p.readComparison(f):
		p.next = before
	}
}

// readComparison reads a bound such as <=5, and reports whether there was one.
func (p *parser) readComparison(f *Formula) bool {
	start := p.next
	sign, ok := p.comparison()
	if !ok {
		return false
	}
	n, _ := p.readNumber()
	switch sign {
	case "<=":
		f.To = n
	case "<":
		f.To = n - 1
	case ">=":
		f.From = n
	case ">":
		f.From = n + 1
	default:
		f.From = n
		f.To = n
	}
	switch {
	case sign == "<" && n == 0:
		p.fail(p.span(start, p.next), "no step is before step 0; expected a larger bound")
	case f.From > MaxBound:
		p.pastBound(start)
	case p.peek(0) == '.' && isDigit(p.peek(1)):
		p.fail(p.span(start, p.next+2), "expected a whole number of steps, as in %s<=5", symbols[f.Op])
	}
	return true
}

// readRange reads what follows the square bracket at start.
func (p *parser) readRange(f *Formula, start int) {
	p.skipSpace()
	complete := f.Op != OpNext && p.readComparison(f)
	if !complete {
		complete = p.readEnds(f)
	}
	// Spot marks the strong next with "!". On infinite words it is the only next.
	if p.accept("!") && f.Op == OpNext {
		complete = true
	}
	closed := complete && (p.accept("]") || f.To == Unbounded && p.accept(")"))
	switch {
	case !closed:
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

// readEnds reads n, n:m, n: or :m, and reports whether there was any of them.
func (p *parser) readEnds(f *Formula) bool {
	from, hasFrom := p.readNumber()
	if hasFrom {
		f.From = from
		f.To = from
	}
	if f.Op == OpNext || !p.accept(":", "...", "..", "…", ",", "to") {
		return hasFrom
	}
	to, hasTo := p.readNumber()
	f.To = to
	if !hasTo {
		f.To = Unbounded
		p.accept("$", "inf", "∞")
		p.skipSpace()
	}
	return true
}

// readUntilBounds makes f a bounded until if bounds follow its U.
func (p *parser) readUntilBounds(f *Formula) {
	bounded := Formula{Op: OpBoundedUntil, To: Unbounded}
	p.readBounds(&bounded)
	if bounded.From > 0 || bounded.To != Unbounded {
		*f = bounded
	}
}

func (p *parser) readNumber() (n int, ok bool) {
	p.skipSpace()
	start := p.next
	if p.extension != nil {
		n, p.next = p.extension.Number(start)
	}
	for r := p.peek(0); isDigit(r); r = p.peek(0) {
		n = min(10*n+int(r-'0'), MaxBound+1)
		p.next++
	}
	if n > MaxBound {
		p.pastBound(start)
	}
	ok = p.next > start
	p.skipSpace()
	return n, ok
}

func (p *parser) pastBound(start int) {
	p.refuse("bound", p.span(start, p.next),
		"the bound %s is past the limit of %d steps; use a smaller one, or F with a deadline schedule",
		p.typed(start, p.next), MaxBound)
}
