package expand

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

func isPlainExpr(e *syntax.Expr) bool {
	stack.Descend()
	if e == nil {
		return true
	}
	return e.Over == nil && !slices.ContainsFunc(e.Path, hasBraces) && !slices.ContainsFunc(e.Args, func(arg *syntax.Expr) bool { return !isPlainExpr(arg) })
}

// joins holds the operator that joins the operands of each call over a range.
var joins = map[syntax.Op]syntax.Op{syntax.OpAll: syntax.OpAnd, syntax.OpAny: syntax.OpOr, syntax.OpSum: syntax.OpAdd}

// Expr writes out an expression. Indices become numbers, and constants keep their names.
func (x *Expander) Expr(e *syntax.Expr, with *syntax.Index) *syntax.Expr {
	if e == nil {
		return nil
	}
	stack.Descend()
	x.spend(operatorCost)
	flat := &syntax.Expr{Op: e.Op, Value: e.Value}
	switch {
	case e.Op == syntax.OpName:
		flat = x.reference(e, with)
	case e.Over != nil:
		flat = x.overRange(e, with)
	default:
		for _, arg := range e.Args {
			flat.Args = append(flat.Args, x.Expr(arg, with))
		}
	}
	flat.At = e.At
	flat.With = with
	return flat
}

func (x *Expander) reference(e *syntax.Expr, with *syntax.Index) *syntax.Expr {
	if value, isNumber := x.number(e, with); isNumber {
		return syntax.Number(value)
	}
	path := make([]syntax.Name, len(e.Path))
	for i, n := range e.Path {
		path[i] = x.Name(n, with)
		x.spend(len(n.Text) / bytesPerUnit)
	}
	return syntax.Path(path...)
}

// number returns the value of a name that is an index, or braces and nothing else.
func (x *Expander) number(e *syntax.Expr, with *syntax.Index) (value int64, isNumber bool) {
	n := e.Path[0]
	switch b := n.Braces; {
	case len(e.Path) > 1:
		return 0, false
	case b == nil:
		return with.Lookup(n.Text)
	case n.Text == "" && b.High == nil && b.After == "" && b.Next == nil:
		value, _ = x.Value(b.Low, with)
		return value, true
	}
	return 0, false
}

func (x *Expander) overRange(e *syntax.Expr, with *syntax.Index) *syntax.Expr {
	var args []*syntax.Expr
	faults := x.faults
	for index := range x.Each(e.Over, with) {
		args = append(args, x.Expr(e.Args[0], index))
	}
	join, isJoined := joins[e.Op]
	switch {
	case isJoined && len(args) != 1:
		return syntax.Apply(join, args...)
	case len(args) > 0:
		// A lone operand stays in its call, which says what kind of value it must be.
		return syntax.Apply(e.Op, args...)
	case x.faults == faults:
		x.emptyRange(e, with)
	}
	return syntax.Number(0)
}

func (x *Expander) emptyRange(e *syntax.Expr, with *syntax.Index) {
	x.Errorf(e.At, with, "%s needs a value, and %s has none", e.Op, e.Over)
}
