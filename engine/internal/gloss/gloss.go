// Package gloss reads a formula back in plain English.
//
// Each operator has one literal wording, as an order about the steps from some point on,
// and the common patterns have shorter ones that mean the same. A phrase reaches to the
// end of its sentence or of its brackets, so a sentence has one reading. "Later" and "from
// there" include the step itself, as F does. The cost is linear in the formula, for each
// level of nesting.
package gloss

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/internal/plural"
)

// Goal returns what a goal asks for, as one or more sentences, without the last full stop.
func Goal(f *ltl.Formula) string {
	parts := conjuncts(inward(f))
	if inAnyOrder(parts) {
		parts = []*ltl.Formula{ltl.And(parts...)}
	}
	var sentences []string
	for _, part := range parts {
		var w writer
		w.atStart(part)
		text := w.String()
		// Every order opens with a bracket or a word of ours.
		first := len(text) - len(strings.TrimLeft(text, "("))
		sentences = append(sentences, text[:first]+strings.ToUpper(text[first:first+1])+text[first+1:])
	}
	return strings.Join(sentences, ". ")
}

// Round returns what one round owes of a duty.
func Round(duty *ltl.Formula) string {
	if body := inward(duty.Args[0]); isOpen(duty) && body.Op == ltl.OpEventually && isOpen(body) {
		return Goal(body)
	}
	return Goal(duty)
}

type writer struct{ strings.Builder }

func (w *writer) say(words ...string) {
	for _, word := range words {
		w.WriteString(word)
	}
}

// atStart is order for the first step, which a reader may not expect a formula to be about.
func (w *writer) atStart(f *ltl.Formula) {
	switch {
	case isCondition(f):
		w.say("start in ")
		w.place(f)
	case f.Op == ltl.OpNext:
		steps, then := nexts(f)
		if isCondition(then) {
			w.say("at step ")
		} else {
			w.say("from step ")
		}
		w.say(strconv.Itoa(steps), ", ")
		w.order(then)
	case f.Op == ltl.OpImplies && isCondition(f.Args[0]):
		w.say("if ")
		w.clause(f.Args[0])
		w.say(" at the start, ")
		w.order(f.Args[1])
	default:
		w.order(f)
	}
}

// order says what to do from the present step on.
func (w *writer) order(f *ltl.Formula) {
	stack.Descend()
	f = inward(f)
	if isCondition(f) {
		w.say("be in ")
		w.place(f)
		return
	}
	switch f.Op {
	case ltl.OpNot:
		w.say("do not ")
		w.bracketed(f.Args[0])
	case ltl.OpNext:
		steps, then := nexts(f)
		w.say("after ", plural.Of(steps, "step"), ", ")
		w.order(then)
	case ltl.OpEventually:
		w.eventually(f)
	case ltl.OpAlways:
		w.always(f)
	case ltl.OpAnd:
		w.all(conjuncts(f))
	case ltl.OpOr:
		w.say("either ")
		w.joined(f.Args, " or ")
	case ltl.OpXor:
		if len(f.Args) == 2 {
			w.say("do exactly one of ")
		} else {
			w.say("do an odd number of ")
		}
		w.joined(f.Args, " and ")
	case ltl.OpImplies:
		w.implies(f)
	case ltl.OpIff:
		w.joined(f.Args, " if and only if you ")
	default:
		w.until(f)
	}
}

func (w *writer) bracketed(f *ltl.Formula) {
	w.say("(")
	w.order(f)
	w.say(")")
}

// joined lists orders. Only the plainest do without brackets.
func (w *writer) joined(parts []*ltl.Formula, joint string) {
	plain := !slices.ContainsFunc(parts, func(f *ltl.Formula) bool { return !isVisit(f) || f.Args[0].Op != ltl.OpAtom })
	for i, part := range parts {
		if i > 0 {
			w.say(joint)
		}
		if plain {
			w.order(part)
		} else {
			w.bracketed(part)
		}
	}
}

func (w *writer) all(parts []*ltl.Formula) {
	if !inAnyOrder(parts) {
		w.joined(parts, " and ")
		return
	}
	w.say("reach ")
	for i, part := range parts {
		w.say(listJoint(i, len(parts), " and "))
		w.singlePlace(part.Args[0])
	}
	w.say(", in any order")
}

func (w *writer) implies(f *ltl.Formula) {
	if isCondition(f.Args[0]) {
		w.say("if ")
		w.clause(f.Args[0])
		w.say(" then, ")
	} else {
		w.say("if you ")
		w.bracketed(f.Args[0])
		w.say(", also ")
	}
	w.order(f.Args[1])
}

func (w *writer) eventually(f *ltl.Formula) {
	target, rest := arrival(f.Args[0])
	if target == nil {
		w.say("at some step", window(f), ", ")
		w.order(f.Args[0])
		return
	}
	w.reach(target, f)
	w.onward(rest)
}

// reach words the way to a target, within the bounds of f. They come first where the target
// ends in a clause: in "a state where a does not hold within 2 steps" they would seem part of it.
func (w *writer) reach(target, f *ltl.Formula) {
	if !isOpen(f) && f.From == 0 && target.Op != ltl.OpAtom && !isList(target) {
		w.say("within ", plural.Of(f.To, "step"), ", reach ")
		w.place(target)
		return
	}
	w.say("reach ")
	w.place(target)
	w.say(deadline(f))
}

// onward says what follows an arrival, if anything does.
func (w *writer) onward(rest *ltl.Formula) {
	for rest != nil {
		later, visit := ", and later ", rest
		if rest.Op == ltl.OpNext && rest.From == 1 {
			later, visit = ", and strictly later ", rest.Args[0]
		}
		var target, next *ltl.Formula
		if visit.Op == ltl.OpEventually && isOpen(visit) {
			target, next = arrival(visit.Args[0])
		}
		if target == nil {
			w.say(", and from there ")
			w.order(rest)
			return
		}
		w.say(later)
		w.place(target)
		rest = next
	}
}

func (w *writer) always(f *ltl.Formula) {
	body := inward(f.Args[0])
	switch {
	case !isOpen(f) && isCondition(body):
		w.keep(body, "stay in ", "avoid ")
		w.say(" at every step", window(f))
	case !isOpen(f):
		w.say("at every step", window(f), ", ")
		w.order(body)
	case body.Op == ltl.OpImplies && isCondition(body.Args[0]):
		w.say("whenever ")
		w.clause(body.Args[0])
		w.say(", ")
		w.order(body.Args[1])
	case isCondition(body):
		w.keep(body, "always stay in ", "always avoid ")
	case isVisit(body):
		w.order(body)
		w.say(" again and again")
	case body.Op == ltl.OpEventually && isOpen(body):
		w.say("again and again, ")
		w.order(body)
	default:
		w.say("at every step, ")
		w.order(body)
	}
}

// keep words a condition that has to go on holding.
func (w *writer) keep(f *ltl.Formula, stay, avoid string) {
	if f.Op == ltl.OpNot {
		w.say(avoid)
		w.place(f.Args[0])
		return
	}
	w.say(stay)
	w.place(f)
}

func (w *writer) until(f *ltl.Formula) {
	left, right := f.Args[0], f.Args[1]
	strong := f.Op == ltl.OpUntil || f.Op == ltl.OpBoundedUntil
	if target, rest := arrival(right); strong && target != nil && isCondition(left) {
		w.reach(target, f)
		w.say(", ")
		w.keep(left, "staying in ", "avoiding ")
		w.say(" until then")
		w.onward(rest)
		return
	}
	if f.Op == ltl.OpWeakUntil && isCondition(left) && isCondition(right) {
		w.keep(left, "stay in ", "avoid ")
		w.say(" until you reach ")
		w.place(right)
		w.say(", if you ever do")
		return
	}

	extent := " at every step before one"
	if f.Op == ltl.OpRelease || f.Op == ltl.OpStrongRelease {
		extent = " at every step up to and including one"
		left, right = right, left
	}
	w.bracketed(left)
	w.say(extent, window(f), " from which you ")
	w.bracketed(right)
	if strong || f.Op == ltl.OpStrongRelease {
		w.say(", which must come")
	} else {
		w.say(", or else for ever")
	}
}

// isOpen reports whether an operator looks at every step from the present one on.
func isOpen(f *ltl.Formula) bool {
	hasBounds := f.Op == ltl.OpEventually || f.Op == ltl.OpAlways || f.Op == ltl.OpBoundedUntil
	return !hasBounds || f.From == 0 && f.To == ltl.Unbounded
}

// window words an operator's bounds, after "step".
func window(f *ltl.Formula) string {
	switch {
	case isOpen(f):
		return ""
	case f.To == ltl.Unbounded:
		return " from " + plural.Of(f.From, "step") + " on"
	}
	return " from " + strconv.Itoa(f.From) + " to " + plural.Of(f.To, "step") + " on"
}

// deadline words an operator's bounds, after "reach".
func deadline(f *ltl.Formula) string {
	switch {
	case isOpen(f):
		return ""
	case f.From == 0:
		return " within " + plural.Of(f.To, "step")
	}
	return " at some step" + window(f)
}
