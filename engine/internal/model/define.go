package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

var connectives = map[ltl.Op]Op{ltl.OpNot: OpNot, ltl.OpAnd: OpAnd, ltl.OpOr: OpOr, ltl.OpXor: OpXor, ltl.OpImplies: OpImplies, ltl.OpIff: OpIff}

// boolean returns the expression for a formula with no temporal operator.
func (r *resolver) boolean(f *ltl.Formula) operand {
	stack.Descend()
	o := operand{Expr: &Expr{Op: connectives[f.Op], At: f.At}, kind: truth}
	switch {
	case f.Op == ltl.OpTrue:
		o.Value = 1
	case f.Atom.Comparison:
		o = r.comparisons[f.Atom].as(f.Atom.String(), f.At)
	case f.Op == ltl.OpAtom:
		o = r.name(f.Atom, f.At, nil)
	}
	for _, arg := range f.Args {
		inner := r.boolean(arg)
		o.Args = append(o.Args, inner.Expr)
		o.readsMarked = o.readsMarked || inner.readsMarked
	}
	return operand{Expr: o.Expr, kind: truth, readsMarked: o.readsMarked}
}

// definedValue reads the right side of a define. The formula is nil if it is an expression.
func (r *resolver) definedValue(s *syntax.Statement) (o operand, f *ltl.Formula, text string) {
	f = r.plainFormula(s)
	if f == nil {
		e, isExpression := r.definedExpression(s)
		if e != nil {
			return r.check(e), nil, e.String()
		}
		if !isExpression {
			f = r.formula(s)
		}
	}
	if f == nil {
		return faultyOperand(), nil, ""
	}
	if errs := ltl.CheckBoolean(f); len(errs) > 0 {
		r.Add(s.With, errs...)
		return faultyOperand(), nil, ""
	}
	return r.boolean(f), f, f.String()
}

// definedExpression returns the right side of a define if that is arithmetic, written out; or nil after an error in it.
func (r *resolver) definedExpression(s *syntax.Statement) (e *syntax.Expr, isExpression bool) {
	typed, fault := syntax.NewFormula([]rune(s.Text.Text), s.Text.Span).Expression()
	isExpression = r.isArithmetic(typed, s.With)
	if fault != nil {
		if isExpression {
			r.Add(s.With, *fault)
		}
		return nil, isExpression
	}
	faults := r.Faults()
	e = r.Expr(typed, s.With)
	switch {
	case r.Faults() > faults:
		return nil, true
	case r.isArithmetic(e, nil):
		return e, true
	case !isExpression:
		return nil, false
	}
	// Written out as a + b, a sum of truth values would be read back as "a or b".
	wrapped := syntax.Apply(syntax.OpSum, e)
	if e.Op == syntax.OpAdd {
		wrapped.Args = e.Args
	} else if e.Op != syntax.OpNumber && e.Op != syntax.OpMultiply && e.Op != syntax.OpGroup {
		return e, true
	}
	wrapped.At = e.At
	wrapped.With = e.With
	return wrapped, true
}

// isArithmetic reports whether an expression has, outside comparisons, an operand that is no truth value.
func (r *resolver) isArithmetic(e *syntax.Expr, with *syntax.Index) bool {
	stack.Descend()
	switch e.Op {
	case syntax.OpNumber:
		return e.Value != 0 && e.Value != 1
	case syntax.OpName:
		if first := e.Path[0]; slices.ContainsFunc(e.Path, func(n syntax.Name) bool { return n.Braces != nil }) {
			return len(e.Path) == 1 && first.Text == "" && first.Braces.After == ""
		}
		a := atomOf(e)
		o, known := r.Vocabulary.lookUp(a)
		_, isIndex := with.Lookup(a.Name)
		return known && o.kind != truth || a.Component == "" && (isIndex || !known && r.firstList[a.Name] != nil)
	case syntax.OpTruth, syntax.OpGroup, syntax.OpNot, syntax.OpAnd, syntax.OpOr, syntax.OpXor, syntax.OpImplies, syntax.OpIff,
		syntax.OpAll, syntax.OpAny, syntax.OpAdd, syntax.OpMultiply:
		return slices.ContainsFunc(e.Args, func(arg *syntax.Expr) bool { return r.isArithmetic(arg, with) })
	}
	return !e.Op.IsComparison()
}

func (r *resolver) define(s *syntax.Statement) {
	name := s.Name.Text
	if !r.isNew(name, s.Name.At, s.With) {
		return
	}
	o, f, text := r.definedValue(s)
	delete(r.pending, name)
	r.Vocabulary.add(name, aDefine, o)
	if at, used := r.markedAs[name]; used {
		r.Warnf(at, nil, "%s here means the built-in proposition marked, and not the define on line %d, which comes too late; give that another name", name, s.At.Line)
	}
	d := Define{Name: name, Value: o.Expr, Text: text, Formula: f}
	r.allDefines = append(r.allDefines, d)
	if o.kind == truth {
		r.Defines = append(r.Defines, d)
	}
}
