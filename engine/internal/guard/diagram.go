package guard

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/stack"
)

// The last resort writes the decision diagram out, a slot at a time: "this slot has
// these values, and then that guard on the rest". A value joins an earlier one whose
// guard would do for it too, as in Coudert and Madre's restrict. Equal parts are
// made once, so the text grows with the diagram, and not with its paths.

type writer struct {
	*simplifier
	known map[split]*formula
	// room is how many more cases there may be.
	room int
}

// A branch is some values of a slot, and the guard that goes with them.
type branch struct {
	literal
	then *formula
}

// writeOut returns a guard that has at most so many cases, or nil.
func (s *simplifier) writeOut(needed split, most int) *formula {
	w := &writer{simplifier: s, known: map[split]*formula{}, room: most}
	guard := w.decide(needed)
	if w.room < 0 {
		return nil
	}
	s.cases += most - w.room
	return guard
}

func (w *writer) decide(p split) *formula {
	switch {
	case p.on == mdd.Empty || w.room < 0:
		return w.never
	case p.off == mdd.Empty:
		return w.always
	case w.known[p] != nil:
		return w.known[p]
	}
	stack.Descend()
	a := w.axisOf(w.Slot(max(w.Level(p.on), w.Level(p.off))))
	var branches []branch
	if a.ordered {
		branches = w.byRange(a, p)
	} else {
		branches = w.byValue(a, p)
	}

	var cases []*formula
	for _, b := range branches {
		if len(branches) == 1 {
			cases = append(cases, b.then)
		} else {
			cases = append(cases, w.join(and, w.spellLiteral(b.literal, false), b.then))
		}
	}
	f := w.join(or, cases...)
	f.nameable = true
	w.known[p] = f
	return f
}

// guardAt returns the guard for one value of an axis, and the states that it would not do for.
func (w *writer) guardAt(a *axis, value int64, p split) (guard *formula, unserved set) {
	w.checkTime()
	w.room--
	is, levels := w.between(a, value, value), w.levelsOf(a.slot)
	rest := split{w.Exists(w.And(p.on, is), levels), w.Exists(w.And(p.off, is), levels)}
	guard = w.decide(rest)
	switch guard {
	case w.never:
		return guard, p.on
	case w.always:
		return guard, p.off
	}
	return guard, w.Or(w.Minus(p.on, rest.on), w.Minus(p.off, rest.off))
}

// byRange cuts an ordered axis into ranges.
func (w *writer) byRange(a *axis, p split) (branches []branch) {
	both := w.Or(p.on, p.off)
	for from := a.low; w.room >= 0; {
		first := w.least(a, from, both)
		guard, unserved := w.guardAt(a, first, p)
		to := farthest(first, a.high, func(to int64) bool { return !w.Meets(unserved, w.between(a, from, to)) })
		if last := len(branches) - 1; last >= 0 && branches[last].then == guard {
			branches[last].to = to
		} else {
			branches = append(branches, branch{literal{axis: a, from: from, to: to}, guard})
		}
		if to == a.high {
			break
		}
		from = to + 1
	}
	return branches
}

// byValue sorts the values of any other axis into groups.
func (w *writer) byValue(a *axis, p split) (branches []branch) {
	present := w.valuesIn(a, w.Or(p.on, p.off))
	for left := present; len(left) > 0 && w.room >= 0; {
		guard, unserved := w.guardAt(a, left[0], p)
		served := without(left, w.valuesIn(a, unserved))
		left = without(left, served)
		i := slices.IndexFunc(branches, func(b branch) bool { return b.then == guard })
		if i < 0 {
			i = len(branches)
			branches = append(branches, branch{literal{axis: a}, guard})
		}
		branches[i].in = append(branches[i].in, served...)
	}
	// A test need not fail where the guard holds anyway.
	if i := slices.IndexFunc(branches, func(b branch) bool { return b.then == w.always }); i >= 0 {
		present = without(present, slices.Sorted(slices.Values(branches[i].in)))
	}
	for i := range branches {
		slices.Sort(branches[i].in)
		branches[i].out = without(present, branches[i].in)
	}
	return branches
}
