package cif

// The levels of the binary operators, loosest first.
const (
	levelImplies = iota + 1
	levelOr
	levelAnd
	levelCompare
	levelAdd
	levelMultiply
)

var levels = map[string]int{
	"=>": levelImplies, "<=>": levelImplies, "or": levelOr, "and": levelAnd,
	"=": levelCompare, "!=": levelCompare, "<": levelCompare, "<=": levelCompare, ">": levelCompare, ">=": levelCompare,
	"in": levelCompare, "sub": levelCompare,
	"+": levelAdd, "-": levelAdd, "*": levelMultiply, "/": levelMultiply, "div": levelMultiply, "mod": levelMultiply,
}

var expressionOpeners = wordSet("true false time self if switch not sample ( [ { < - + ?")

func opensExpression(t token) bool {
	if t.kind == fixedToken {
		return expressionOpeners[t.text]
	}
	return t.kind != endToken && t.kind != annotationToken
}

func (p *parser) expression() *expr { return p.binary(levelImplies) }

func (p *parser) expressions() []*expr {
	var list []*expr
	p.each(func() { list = append(list, p.expression()) })
	return list
}

// expressionsUpTo reads a list that may be empty, and its closing bracket.
func (p *parser) expressionsUpTo(closer string) []*expr {
	var list []*expr
	if !p.sees(closer) {
		list = p.expressions()
	}
	p.expect(closer)
	return list
}

func (p *parser) level() int {
	if p.current.kind != fixedToken {
		return 0
	}
	return levels[p.current.text]
}

// binary reads by precedence climbing. A chain of `and`, `or` or `+` is one node, however long.
func (p *parser) binary(least int) *expr {
	left := p.unary()
	for level := p.level(); level >= least; level = p.level() {
		operator := p.take()
		left = &expr{op: operator.text, at: operator.at, args: []*expr{left, p.binary(level + 1)}}
		for (left.op == "and" || left.op == "or" || left.op == "+") && p.accept(left.op) {
			left.args = append(left.args, p.binary(level+1))
		}
		if level == levelImplies && p.level() == levelImplies {
			failf(p.current.at, "expected brackets: %s and %s cannot be chained", operator.text, p.current.text)
		}
	}
	return left
}

func (p *parser) unary() *expr {
	p.enter()
	defer p.leave()
	if p.sees("not", "-", "+", "sample") {
		operator := p.take()
		return &expr{op: operator.text, at: operator.at, args: []*expr{p.unary()}}
	}
	e := p.factor()
	for {
		switch {
		case p.accept("("):
			e = &expr{op: opCall, at: e.at, args: append([]*expr{e}, p.expressionsUpTo(")")...)}
		case p.accept("["):
			e = p.projection(e)
		default:
			return e
		}
	}
}

func (p *parser) projection(of *expr) *expr {
	e := &expr{op: opProjection, at: of.at, args: []*expr{of, nil}}
	if !p.sees(":") {
		e.args[1] = p.expression()
	}
	if p.accept(":") {
		e.op = opSlice
		e.args = append(e.args, nil)
		if !p.sees("]") {
			e.args[2] = p.expression()
		}
	}
	p.expect("]")
	return e
}

var literalOps = [...]string{nameToken: opName, integerToken: opInteger, realToken: "real", stringToken: "string"}

func (p *parser) factor() *expr {
	if !opensExpression(p.current) || p.sees("not", "-", "+", "sample") {
		p.unexpected("a name, a number or a bracket")
	}
	kind := p.current.kind
	first := p.take()
	e := &expr{op: first.text, at: first.at}
	if kind != fixedToken {
		e.op = literalOps[kind]
		e.text = first.text
		// Only a continuous variable has a derivative, and it is refused by its name.
		p.accept("'")
		return e
	}

	switch first.text {
	case "(":
		e.op = "tuple"
		e.args = p.expressions()
		p.expect(")")
		if len(e.args) == 1 {
			return e.args[0]
		}
	case "[":
		e.op = "list"
		e.args = p.expressionsUpTo("]")
	case "{":
		p.setOrDictionary(e)
	case "<":
		e.op = opCast
		e.typ = p.typ()
		p.expect(">")
		e.args = []*expr{p.unary()}
	case "if":
		p.ifBranches(e)
	case "switch":
		p.switchCases(e)
	}
	return e
}

// setOrDictionary gives a dictionary's keys and values in turn.
func (p *parser) setOrDictionary(e *expr) {
	e.op = "set"
	if p.accept("}") {
		return
	}
	p.each(func() {
		e.args = append(e.args, p.expression())
		if e.op == "dict" || len(e.args) == 1 && p.sees(":") {
			e.op = "dict"
			p.expect(":")
			e.args = append(e.args, p.expression())
		}
	})
	p.expect("}")
}

func (p *parser) ifBranches(e *expr) {
	for more := true; more; more = p.accept("elif") {
		condition := &expr{op: "and", at: p.current.at, args: p.expressions()}
		p.expect(":")
		e.args = append(e.args, condition, p.expression())
	}
	p.expect("else")
	e.args = append(e.args, p.expression())
	p.expect("end")
}

// switchCases makes the last case the `else` if there is none, as synthesis does.
func (p *parser) switchCases(e *expr) {
	e.args = []*expr{p.expression()}
	p.expect(":")
	for p.accept("case") {
		key := p.expression()
		p.expect(":")
		e.args = append(e.args, key, p.expression())
	}
	if len(e.args) == 1 || p.sees("else") {
		p.expect("else")
		e.args = append(e.args, p.expression())
	} else {
		last := len(e.args) - 1
		e.args = append(e.args[:last-1], e.args[last])
	}
	p.expect("end")
}
