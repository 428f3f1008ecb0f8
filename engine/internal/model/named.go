package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/plural"
)

// A named value is stored as its place in its variable's list. Where two variables
// with different lists meet, both are translated to the union of the lists, in
// which the first keeps its places. So with a : red green and b : green blue,
// a == b compares a with (b == 0 ? 1 : 2).

// A valueList is the values that a named value can be. Equal lists are one valueList.
type valueList struct {
	names []string
	place map[string]int
}

func (l *valueList) String() string { return someOf(l.names) }

// someOf lists the first few of some names for a message.
func someOf(names []string) string {
	const most = 8
	shown := source.Names(names[:min(len(names), most)])
	if len(names) > most {
		return strings.Join(shown, ", ") + " and more"
	}
	return plural.Either(shown)
}

func (r *resolver) listOf(names []string) *valueList {
	key := strings.Join(names, "\n")
	if l := r.lists[key]; l != nil {
		return l
	}
	l := &valueList{names, make(map[string]int, len(names))}
	for i, name := range names {
		l.place[name] = i
		if r.firstList[name] == nil {
			r.firstList[name] = l
		}
	}
	r.lists[key] = l
	return l
}

// union returns a's values and then the others of b. Either may be nil.
func (r *resolver) union(a, b *valueList) *valueList {
	if a == nil {
		return b
	}
	if b == nil || a == b {
		return a
	}
	if l := r.unions[[2]*valueList{a, b}]; l != nil {
		return l
	}
	if !r.Spend(len(a.names)+len(b.names), r.End) {
		return a
	}
	names := slices.Clone(a.names)
	for _, name := range b.names {
		if _, shared := a.place[name]; !shared {
			names = append(names, name)
		}
	}
	l := r.listOf(names)
	r.unions[[2]*valueList{a, b}] = l
	return l
}

// literal returns the name that an expression is, if that could be a named value.
func literal(e *syntax.Expr) (string, bool) {
	if e.Op == syntax.OpNumber {
		return strconv.FormatInt(e.Value, 10), true
	}
	if e.Op == syntax.OpName && len(e.Path) == 1 {
		return e.Path[0].Text, true
	}
	return "", false
}

// outcomes returns the union of the lists that listOf gives for the names that e can end in.
func (r *resolver) outcomes(e *syntax.Expr, listOf func(name string) *valueList) *valueList {
	stack.Descend()
	switch {
	case e.Op == syntax.OpGroup:
		return r.outcomes(e.Args[0], listOf)
	case e.Op == syntax.OpIf:
		return r.union(r.outcomes(e.Args[1], listOf), r.outcomes(e.Args[2], listOf))
	case e.Op == syntax.OpName && len(e.Path) == 1:
		return listOf(e.Path[0].Text)
	}
	return nil
}

// declaredValues returns the values of the named variables and defines that e can be, or nil.
func (r *resolver) declaredValues(e *syntax.Expr) *valueList {
	return r.outcomes(e, func(name string) *valueList {
		if e := r.Vocabulary.plain[name]; e != nil {
			return e.values
		}
		return nil
	})
}

// valuesOf returns the values that some expressions have between them, or nil if they are not named values.
func (r *resolver) valuesOf(exprs ...*syntax.Expr) *valueList {
	var values *valueList
	for _, e := range exprs {
		values = r.union(values, r.declaredValues(e))
	}
	if values != nil || len(r.lists) == 0 {
		return values
	}
	// With no variable to meet, a name that means nothing else is known by the first that has it.
	for _, e := range exprs {
		values = r.union(values, r.outcomes(e, func(name string) *valueList {
			if r.Vocabulary.plain[name] != nil || r.pending[name] || strings.EqualFold(name, Marked) {
				return nil
			}
			return r.firstList[name]
		}))
	}
	return values
}

func (r *resolver) warnIfApart(e *syntax.Expr, a, b *valueList) {
	if a != nil && b != nil && len(r.union(a, b).names) == len(a.names)+len(b.names) {
		r.Warnf(e.At, e.With, "the two sides have no value in common: one is %s, and the other %s", a, b)
	}
}

// namedValue checks an expression that must be one of some values, and gives its place among them.
func (r *resolver) namedValue(e *syntax.Expr, values *valueList) operand {
	stack.Descend()
	if e.Op == syntax.OpGroup {
		return r.namedValue(e.Args[0], values)
	}
	if e.Op == syntax.OpIf {
		o := apply(e, named, r.truth(e.Args[0]), r.namedValue(e.Args[1], values), r.namedValue(e.Args[2], values))
		o.values = values
		return o
	}
	name, isLiteral := literal(e)
	known := r.Vocabulary.plain[name]
	place, isValue := values.place[name]
	switch {
	case isLiteral && known != nil && known.kind == named:
		return r.translate(known.as(syntax.Operand(name), e.At), values)
	case isLiteral && isValue:
		return operand{Expr: &Expr{Op: OpNumber, Value: int64(place)}, kind: named, values: values}.as(syntax.Operand(name), e.At)
	case !isLiteral || known == nil && !r.isEarly(atomOf(syntax.Ref(name)), e.At, e.With) || known != nil && known.kind != faulty:
		r.Unknown(e.At, e.With, func() string {
			return e.String() + " is not one of the values: expected " + values.String() + source.Suggest(name, source.Names(values.names))
		}, name)
	}
	return faultyOperand()
}

// translate gives a named value's place in a list that has all of its own.
func (r *resolver) translate(o operand, to *valueList) operand {
	from := o.values
	o.values = to
	if from == to || len(from.names) <= len(to.names) && slices.Equal(from.names, to.names[:len(from.names)]) || !r.Spend(4*len(from.names), o.At) {
		return o
	}
	// Halving keeps the tests log n deep.
	var between func(low, high int) *Expr
	between = func(low, high int) *Expr {
		if high-low == 1 {
			return &Expr{Op: OpNumber, Value: int64(to.place[from.names[low]])}
		}
		middle := (low + high) / 2
		below := &Expr{Op: OpLess, At: o.At, Args: []*Expr{o.Expr, {Op: OpNumber, Value: int64(middle)}}}
		return &Expr{Op: OpIf, At: o.At, Args: []*Expr{below, between(low, middle), between(middle, high)}}
	}
	o.Expr = between(0, len(from.names))
	return o
}
