package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
)

// Meaning returns the expression that a proposition of a goal stands for. It is
// all that an engine needs to know about labels, defines and comparisons.
func (s *Scenario) Meaning(a ltl.Atom) *Expr {
	return s.meaning(a, map[ltl.Atom]*Expr{})
}

func (s *Scenario) meaning(a ltl.Atom, known map[ltl.Atom]*Expr) *Expr {
	if e := known[a]; e != nil {
		return e
	}
	e := &Expr{Op: OpOr, Args: []*Expr{{Op: OpNumber}}}
	if i := slices.IndexFunc(s.Defines, func(d Define) bool { return a == ltl.Atom{Name: d.Name} }); i >= 0 {
		e = s.boolean(s.Defines[i].Formula, known)
	} else if s.Vocabulary.IsMarked(a) {
		e = s.IsMarked()
	} else {
		for i, c := range s.Components {
			in := c.in(i, func(state State) bool {
				return a.Component == c.Name && a.Name == state.Name || a.Component == "" && slices.Contains(state.Labels, a.Name)
			})
			if len(in.States) > 0 {
				e.Args = append(e.Args, in)
			}
		}
	}
	known[a] = e
	return e
}

func (s *Scenario) boolean(f *ltl.Formula, known map[ltl.Atom]*Expr) *Expr {
	switch f.Op {
	case ltl.OpTrue:
		return &Expr{Op: OpNumber, Value: 1}
	case ltl.OpFalse:
		return &Expr{Op: OpNumber}
	case ltl.OpAtom:
		return &Expr{Op: OpNamed, Text: f.Atom.String(), At: f.At, Args: []*Expr{s.meaning(f.Atom, known)}}
	}
	ops := map[ltl.Op]Op{ltl.OpNot: OpNot, ltl.OpAnd: OpAnd, ltl.OpOr: OpOr, ltl.OpXor: OpXor, ltl.OpImplies: OpImplies, ltl.OpIff: OpIff}
	e := &Expr{Op: ops[f.Op], At: f.At}
	for _, arg := range f.Args {
		e.Args = append(e.Args, s.boolean(arg, known))
	}
	return e
}
