package syntax

import (
	"strconv"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/stack"
)

// Expressions are read by precedence climbing: read an operand, then each
// operator that binds tightly enough, with a right side that binds tighter still.

// wordOperators holds the operators that may be written as words, in any case.
var wordOperators = map[string]Op{"and": OpAnd, "or": OpOr, "xor": OpXor, "implies": OpImplies, "iff": OpIff}

// infix returns the operator that a token is when it follows an operand.
func infix(t token) (Op, bool) {
	if t.kind != symbol {
		op, ok := wordOperators[t.keyword()]
		return op, ok
	}
	if t.text == "=" {
		return OpEqual, true
	}
	for op := OpOr; op <= OpIf; op++ {
		if op.String() == t.text {
			return op, true
		}
	}
	return 0, false
}

// function returns the function that is called at token i.
func (c *cursor) function(i int) (Op, bool) {
	if c.token(i + 1).is("(") {
		for op := OpAbs; op <= OpAny; op++ {
			if op.String() == c.token(i).keyword() {
				return op, true
			}
		}
	}
	return 0, false
}

func (c *cursor) expression() *Expr { return c.climb(levelIf) }

// climb reads an expression whose operators are of at least the given level.
func (c *cursor) climb(least int) *Expr {
	stack.Descend()
	c.nesting++
	defer func() { c.nesting-- }()
	if c.nesting > ltl.MaxNesting {
		c.tooDeep()
		return &Expr{}
	}
	first := c.next
	left := c.prefixed(least)
	for {
		op, ok := infix(c.peek())
		level := operators[op].level
		if !ok || level < least {
			return left
		}
		operator := c.take()
		switch {
		case op == OpIf:
			then := c.expression()
			c.expect(":")
			left = c.node(first, op, left, then, c.expression())
		case level == levelImplies:
			left = c.node(first, op, left, c.climb(level))
		case level == levelCompare && left.Op.IsComparison():
			c.failf(c.at(operator), "comparisons do not chain: expected two of them with & between, as in 0 < n & n < 5")
		case op.isList() && left.Op == op:
			right := c.climb(level + 1)
			left.Args = append(left.Args, right)
			left.height = max(left.height, right.height+1)
			left.At = c.since(first)
		default:
			left = c.node(first, op, left, c.climb(level+1))
		}
	}
}

// node makes the expression that began at an earlier token.
func (c *cursor) node(first int, op Op, args ...*Expr) *Expr {
	e := &Expr{Op: op, Args: args, At: c.since(first)}
	for _, arg := range args {
		e.height = max(e.height, arg.height+1)
	}
	if e.height > ltl.MaxNesting {
		c.tooDeep()
	}
	return e
}

func (c *cursor) tooDeep() {
	if c.fault == nil {
		c.failf(c.at(c.peek()), "the expression is past the nesting limit of %d levels; give its parts names with define", ltl.MaxNesting)
		c.fault.Limit = "nesting"
	}
}

// prefixed reads an operand with the ! or - before it.
func (c *cursor) prefixed(least int) *Expr {
	first := c.next
	switch {
	case c.accept("!") || c.isWord("not") && c.acceptWord("not"):
		return c.node(first, OpNot, c.climb(max(least, levelNot)))
	case c.accept("-"):
		return c.node(first, OpNegate, c.climb(levelNegate))
	case c.accept("("):
		inner := c.expression()
		c.closeBracket(")")
		return c.node(first, OpGroup, inner)
	case c.accept("true", "false"):
		return c.truth(first)
	case !c.startsName():
		c.unexpected(`a name, a number or "("`)
		return &Expr{}
	}
	if op, ok := c.function(first); ok {
		return c.call(op)
	}
	return c.reference()
}

// isWord reports whether the next token is a keyword, and not the start of a longer name.
func (c *cursor) isWord(keyword string) bool {
	return c.peek().keyword() == keyword && c.afterPath(c.next) == c.next+1
}

func (c *cursor) truth(first int) *Expr {
	e := c.node(first, OpTruth)
	if t := c.token(first); t.is("true") || t.keyword() == "true" {
		e.Value = 1
	}
	return e
}

func (c *cursor) closeBracket(bracket string) {
	if !c.accept(bracket) {
		c.unexpected(`an operator or "` + bracket + `"`)
	}
}

// continuesPath reports whether token i is the dot of Component.state.
func (c *cursor) continuesPath(i int) bool {
	return c.token(i).is(".") && c.touches(i) && c.touches(i+1) && (c.token(i+1).isName() || c.opensBraces(i+1))
}

// afterPath is afterName for a name that may be Component.state.
func (c *cursor) afterPath(i int) int {
	i = c.afterName(i)
	for c.continuesPath(i) {
		i = c.afterName(i + 1)
	}
	return i
}

// reference reads a number, a name or Component.state.
func (c *cursor) reference() *Expr {
	first := c.next
	path := []Name{c.name("a name")}
	for c.fault == nil && c.continuesPath(c.next) {
		c.next++
		path = append(path, c.name("a state"))
	}
	word := ""
	if len(path) == 1 {
		word = path[0].Keyword()
	}
	if word == "true" || word == "false" {
		return c.truth(first)
	}
	e := c.node(first, OpName)
	if !IsNumber(word) {
		e.Path = path
		return e
	}
	value, err := strconv.ParseInt(word, 10, 64)
	if err != nil {
		c.failf(e.At, "this number is too large: expected one below 2^63")
	}
	e.Op = OpNumber
	e.Value = value
	return e
}

func (c *cursor) call(op Op) *Expr {
	first := c.next
	c.next += 2
	var over *Range
	if op != OpAbs && c.startsLoop(c.next) {
		over = c.loop()
		c.expect(":")
	}
	args := []*Expr{c.expression()}
	for op != OpAbs && over == nil && c.accept(",") {
		args = append(args, c.expression())
	}
	c.closeBracket(")")
	e := c.node(first, op, args...)
	e.Over = over
	return e
}

// startsLoop reports whether `NAME in` stands at token i.
func (c *cursor) startsLoop(i int) bool {
	return c.token(i).isName() && (c.token(i+1).keyword() == "in" || c.token(i+1).is("∈"))
}

// loop reads `i in A..B if FILTER`.
func (c *cursor) loop() *Range {
	if !c.startsLoop(c.next) || IsNumber(c.peek().text) {
		c.unexpected("an index and its range, as in i in 1..N")
		return nil
	}
	index := c.name("a name for the index")
	c.next++
	r := c.bounds()
	r.Index = index
	if c.acceptWord("if") {
		r.Filter = c.climb(levelImplies)
	}
	return r
}

// bounds reads `A..B`.
func (c *cursor) bounds() *Range {
	r := &Range{Low: c.climb(levelAdd)}
	if !c.accept("..") {
		c.unexpected(`".." and the highest value, as in 1..N`)
	}
	r.High = c.climb(levelAdd)
	return r
}
