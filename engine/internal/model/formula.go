package model

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/expand"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A formula is read by package ltl, first as it is. Only if that fails is it read
// again with comparisons, braces, all and any. So a formula that needs none of
// those has just the reading that it has in Spot, where + is "or" and x=0 is !x.

// maxQuantifiers bounds how deep all and any nest in a formula, for the sake of the call stack.
const maxQuantifiers = 20

// A trial is the extension of a first reading. It only notes an unknown name.
type trial struct{ failed bool }

func (*trial) Operand(start int) (*ltl.Formula, int) { return nil, start }
func (*trial) Number(start int) (n, end int)         { return 0, start }

func (t *trial) Unknown(ltl.Atom, source.Span) bool {
	t.failed = true
	return true
}

// plainFormula returns a formula of propositions alone, or nil if the statement's text is not one.
func (r *resolver) plainFormula(s *syntax.Statement) *ltl.Formula {
	text := ltl.NewText(s.Text.Text, s.Text.Span, s.With != nil || r.hasBracedConstant(s.Text.Text))
	var t trial
	f, warnings, _ := text.Parse(0, len(text.Runes()), r.Vocabulary, &t)
	if f == nil || t.failed || len(text.Errors) > 0 {
		return nil
	}
	for _, use := range f.Atoms() {
		if o, _ := r.Vocabulary.lookUp(use.Atom); o.kind != truth {
			return nil
		}
	}
	r.warn(s.With, text.Warnings, warnings)
	if strings.ContainsAny(s.Text.Text, "+*") {
		r.warnOfFalseSums(syntax.NewFormula(text.Runes(), text.Span), s.With)
	}
	return f
}

// hasBracedConstant reports whether a text has a name such as at_{N}, which is also LaTeX for at_N.
func (r *resolver) hasBracedConstant(text string) bool {
	for _, rest := range strings.Split(text, "_{")[1:] {
		name, _, _ := strings.Cut(rest, "}")
		if _, isConstant := r.Constant(name); isConstant {
			return true
		}
	}
	return false
}

func (r *resolver) warn(with *syntax.Index, lists ...source.Diagnostics) {
	for _, w := range slices.Concat(lists...) {
		r.Warnf(w.Span, with, "%s", w.Message)
	}
}

func (r *resolver) warnOfFalseSums(parts *syntax.Formula, with *syntax.Index) {
	for _, at := range parts.FalseSums() {
		r.Warnf(at, with, `here + is "or", * is "and", and =1 or =0 belongs to the last name alone; for arithmetic, write == in place of =`)
	}
}

// formula reads the text of a goal or a define with all that a scenario adds. It returns nil after an error.
func (r *resolver) formula(s *syntax.Statement) *ltl.Formula {
	text := ltl.NewText(s.Text.Text, s.Text.Span, true)
	r.warn(s.With, text.Warnings)
	if len(text.Errors) > 0 {
		r.Add(s.With, text.Errors...)
		return nil
	}
	faults := r.Faults()
	x := extension{resolver: r, text: text, parts: syntax.NewFormula(text.Runes(), text.Span), with: s.With, cut: new(bool)}
	f := x.parse(0, len(text.Runes()))
	if r.Faults() > faults || r.Exhausted() {
		return nil
	}
	r.warnOfFalseSums(x.parts, s.With)
	return f
}

// An extension reads the scenario's own operands in one formula, for one value of each index.
type extension struct {
	*resolver
	text  *ltl.Text
	parts *syntax.Formula
	with  *syntax.Index
	depth int
	// cut is set once a part could not be read. What follows it can only be misread.
	cut *bool
}

// placeholder stands for a part that had an error.
func placeholder() *ltl.Formula { return &ltl.Formula{Op: ltl.OpTrue} }

func (x extension) parse(start, end int) *ltl.Formula {
	f, warnings, errs := x.text.Parse(start, end, x.Vocabulary, x)
	x.warn(x.with, warnings)
	if !*x.cut && !x.Exhausted() {
		x.Add(x.with, errs...)
	}
	if f == nil {
		return placeholder()
	}
	for _, use := range f.Atoms() {
		if o, ok := x.Vocabulary.lookUp(use.Atom); ok && !use.Comparison {
			x.asTruth(o, use.String, use.At, x.with)
		}
	}
	return f
}

func (x extension) giveUp(part syntax.Part) {
	x.Add(x.with, *part.Fault)
	*x.cut = true
}

func (x extension) IsOperator(word string) bool {
	_, isIndex := x.with.Lookup(word)
	return !isIndex && x.Vocabulary.plain[word] == nil && x.firstList[word] == nil && ltl.IsPrefixWord(word)
}

func (x extension) IsProposition(name string) bool {
	o, ok := x.Vocabulary.lookUp(ltl.Atom{Name: name})
	if component, state, dotted := strings.Cut(name, "."); dotted && !ok {
		o, ok = x.Vocabulary.lookUp(ltl.Atom{Component: component, Name: state})
	}
	return ok && o.kind == truth
}

func (x extension) Unknown(a ltl.Atom, at source.Span) bool {
	_, isIndex := x.with.Lookup(a.Name)
	if x.pending[a.Name] && a.Component == "" || isIndex || x.Explains(at, a.Component, a.Name) {
		x.unknownName(a, at, x.with)
		return true
	}
	return false
}

func (x extension) Number(start int) (n, end int) {
	part, found := x.parts.Number(start)
	if !found {
		return 0, start
	}
	if part.Fault != nil {
		x.giveUp(part)
		return 0, part.End
	}
	// A bare word is a number only if it is a constant or an index.
	if x.text.Runes()[start] != '{' {
		name, _ := literal(part.Expr)
		_, isIndex := x.with.Lookup(name)
		if _, isConstant := x.Constant(name); !isIndex && !isConstant {
			return 0, start
		}
	}
	value, _ := x.Value(part.Expr, x.with)
	if value < 0 {
		x.Errorf(part.Expr.At, x.with, "expected a number of steps, 0 or more, but %s is %d", part.Expr, value)
	}
	return int(min(max(value, 0), ltl.MaxBound+1)), part.End
}

func (x extension) Operand(start int) (*ltl.Formula, int) {
	part, found := x.parts.Part(start, x)
	switch {
	case !found:
		return nil, start
	case part.Fault != nil:
		x.giveUp(part)
		return placeholder(), part.End
	case part.Expr.Over != nil && len(part.Expr.Args) == 0:
		return x.quantifier(part), part.End
	}
	faults := x.Faults()
	e := x.Expr(part.Expr, x.with)
	if x.Faults() > faults {
		return placeholder(), part.End
	}
	operators := x.cutOperators(e)
	for e.Op == syntax.OpGroup {
		e = e.Args[0]
	}
	f := x.proposition(e)
	f.At = part.Expr.At
	return ltl.Prefixed(operators, f), part.End
}

// cutOperators takes the F, G and X off the first name of an expression, if only that leaves a name.
func (x extension) cutOperators(e *syntax.Expr) string {
	for len(e.Args) > 0 && e.Args[0].At.Column == e.At.Column {
		e = e.Args[0]
	}
	if e.Op != syntax.OpName || x.Vocabulary.Has(atomOf(e)) || x.firstList[e.Path[0].Text] != nil {
		return ""
	}
	word := e.Path[0].Text
	operators := min(len(word)-len(strings.TrimLeft(word, "FGX")), len(word)-1, ltl.MaxNesting)
	for count := 1; count <= operators; count++ {
		e.Path[0].Text = word[count:]
		if x.Vocabulary.Has(atomOf(e)) {
			return word[:count]
		}
	}
	e.Path[0].Text = word
	return ""
}

// proposition returns the formula for an expression that must be a truth value.
func (x extension) proposition(e *syntax.Expr) *ltl.Formula {
	o := x.truth(e)
	switch {
	case o.kind == faulty:
		return placeholder()
	case e.Op == syntax.OpName:
		return &ltl.Formula{Op: ltl.OpAtom, Atom: atomOf(e), Spelling: atomOf(e).String()}
	case o.Op == OpNumber && o.Value == 0:
		return &ltl.Formula{Op: ltl.OpFalse}
	case o.Op == OpNumber:
		return &ltl.Formula{Op: ltl.OpTrue}
	}
	f := ltl.Comparison(e.String())
	if _, seen := x.comparisons[f.Atom]; !seen {
		x.comparisons[f.Atom] = o
	}
	return f
}

// quantifier reads the body of all or any once for each value of its index.
func (x extension) quantifier(part syntax.Part) *ltl.Formula {
	if x.depth == maxQuantifiers {
		x.Refusef("nesting", part.Expr.At, "this is past the limit of %d of all and any, one inside another", maxQuantifiers)
		return placeholder()
	}
	var args []*ltl.Formula
	for index := range x.Each(part.Expr.Over, x.with) {
		if !x.Spend(expand.FormulaCost(part.BodyEnd-part.BodyStart), part.Expr.At) {
			break
		}
		inner := x
		inner.with = index
		inner.depth++
		args = append(args, inner.parse(part.BodyStart, part.BodyEnd))
	}
	switch {
	case part.Expr.Op == syntax.OpAll || len(args) == 1:
		return ltl.And(args...)
	case len(args) == 0:
		return &ltl.Formula{Op: ltl.OpFalse}
	}
	return &ltl.Formula{Op: ltl.OpOr, Args: args}
}
