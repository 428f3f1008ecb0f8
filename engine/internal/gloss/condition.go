package gloss

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// This file words conditions: formulas that are about one state.

// joiningWords would be read as ours, so a proposition with such a name is put in quotes.
var joiningWords = strings.Fields("again and any either holds later not or reach state then together until within")

func isMarked(f *ltl.Formula) bool {
	return f.Op == ltl.OpAtom && f.Atom == ltl.Atom{Name: model.Marked}
}

func name(f *ltl.Formula) string {
	switch {
	case f.Op != ltl.OpAtom:
		return f.String()
	case slices.Contains(joiningWords, f.Atom.String()):
		return source.Quote(f.Atom.Name)
	}
	return f.Atom.String()
}

// listJoint returns what comes before item i of a list.
func listJoint(i, items int, last string) string {
	switch i {
	case 0:
		return ""
	case items - 1:
		return last
	}
	return ", "
}

// isList reports whether a condition is an and, or an or, of propositions alone.
func isList(f *ltl.Formula) bool {
	return (f.Op == ltl.OpAnd || f.Op == ltl.OpOr) && !slices.ContainsFunc(f.Args, func(arg *ltl.Formula) bool { return arg.Op != ltl.OpAtom })
}

// place words a condition as somewhere to be.
func (w *writer) place(f *ltl.Formula) {
	switch {
	case isMarked(f):
		w.say("a marked state")
	case f.Op == ltl.OpNot && isMarked(f.Args[0]):
		w.say("an unmarked state")
	case f.Op == ltl.OpAtom:
		w.say(name(f))
	case f.Op == ltl.OpTrue:
		w.say("any state")
	case isList(f):
		last, end := " or ", ""
		if f.Op == ltl.OpAnd {
			last, end = " and ", " together"
		}
		for i, arg := range f.Args {
			w.say(listJoint(i, len(f.Args), last))
			w.place(arg)
		}
		w.say(end)
	default:
		w.say("a state where ")
		w.singleClause(f)
	}
}

// singlePlace is place for an item of a list.
func (w *writer) singlePlace(f *ltl.Formula) {
	if !isList(f) {
		w.place(f)
		return
	}
	w.say("(")
	w.place(f)
	w.say(")")
}

// clause words a condition as a statement.
func (w *writer) clause(f *ltl.Formula) {
	stack.Descend()
	joint := map[ltl.Op]string{ltl.OpAnd: " and ", ltl.OpOr: " or ", ltl.OpXor: " and ", ltl.OpImplies: " only if ", ltl.OpIff: " if and only if "}[f.Op]
	switch {
	case isMarked(f):
		w.say("the state is marked")
	case len(f.Args) == 0:
		w.say(name(f), " holds")
	case f.Op == ltl.OpNot && isMarked(f.Args[0]):
		w.say("the state is not marked")
	case f.Op == ltl.OpNot && len(f.Args[0].Args) == 0:
		w.say(name(f.Args[0]), " does not hold")
	case f.Op == ltl.OpNot:
		w.say("it is false that ")
		w.singleClause(f.Args[0])
	default:
		if f.Op == ltl.OpXor {
			w.say("an odd number of these is true: ")
		}
		for i, arg := range f.Args {
			if i > 0 {
				w.say(joint)
			}
			w.singleClause(arg)
		}
	}
}

// singleClause is clause, in brackets unless it is about one proposition.
func (w *writer) singleClause(f *ltl.Formula) {
	if len(f.Args) == 0 || f.Op == ltl.OpNot && len(f.Args[0].Args) == 0 {
		w.clause(f)
		return
	}
	w.say("(")
	w.clause(f)
	w.say(")")
}
