package cif

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// A start holds the values that a slot may have at first. The system's initial
// rules may narrow them further.
type start struct {
	// values is nil for all those of the slot's type.
	values []int64
	input  bool
}

// maxListed bounds the values that are tried one by one against the initial rules.
const maxListed = 1024

// first returns the value with which the Leash text starts a slot.
func (r *reader) first(s *slot) int64 {
	if from := r.starts[s]; from != nil && len(from.values) > 0 {
		return from.values[0]
	}
	return s.typ.low
}

// isOpen reports whether a slot may start with several values.
func (r *reader) isOpen(s *slot) bool {
	from := r.starts[s]
	return from != nil && (len(from.values) > 1 || from.values == nil && !s.typ.isPoint())
}

// startAutomaton takes, for each location, the condition under which it is initial.
func (r *reader) startAutomaton(a *automaton, initial []*term) {
	from := &start{values: []int64{}}
	for i, when := range initial {
		if when != r.no {
			from.values = append(from.values, int64(i))
		}
		if !when.isConstant() {
			r.initial = append(r.initial, rule{term: r.implies(r.has(a.slot, int64(i)), when), at: a.at})
		}
	}
	r.starts[a.slot] = from
	if len(from.values) == 0 {
		r.initial = append(r.initial, rule{term: r.no, at: a.at})
	}
}

func (r *reader) addVariable(e *entity) {
	s := r.slotOf(e)
	from := &start{}
	r.starts[s] = from
	if e.values == nil && !e.anyValue {
		from.values = []int64{s.typ.low}
	}

	var choices []*term
	fixed := true
	for _, written := range e.values {
		t := r.conform(r.evaluate(e.scope, written), s.typ).operand(s.typ)
		choices = append(choices, r.compare(syntax.OpEqual, r.variable(s), t))
		from.values = append(from.values, t.number)
		fixed = fixed && t.isConstant()
	}
	slices.Sort(from.values)
	from.values = slices.Compact(from.values)
	if !fixed {
		from.values = nil
		r.initial = append(r.initial, rule{term: r.or(choices...), at: e.name.at})
	}
}

// chooseStart settles the initial state, or else adds a set-up phase.
func (r *reader) chooseStart() {
	rules := r.narrowStarts(slices.Concat(r.initial, r.possible))
	if i := slices.IndexFunc(rules, func(left rule) bool { return left.term == r.no }); i >= 0 {
		r.warnf(rules[i].at, "there is no initial state, because of this, so every state is forbidden and the supervisor is empty")
		r.forbidden = append(r.forbidden, rule{term: r.yes, at: rules[i].at})
		return
	}

	// An input can at once take any value, so it may as well start with its first, unless a rule ties it down.
	tied := map[*slot]bool{}
	for _, s := range r.reads(termsOf(r.initial, r.possible)...) {
		tied[s] = true
	}
	open := slices.DeleteFunc(slices.Clone(r.slots), func(s *slot) bool { return !r.isOpen(s) || r.starts[s].input && !tied[s] })
	if len(open) > 0 {
		r.addSetup(open, r.and(termsOf(rules)...))
	}
}

func termsOf(lists ...[]rule) []*term {
	var ts []*term
	for _, stated := range slices.Concat(lists...) {
		ts = append(ts, stated.term)
	}
	return ts
}

// narrowStarts drops the first values that a rule on one slot rules out, and puts
// in the slots that are left with one value, until nothing changes. This is unit
// propagation. It returns the rules that are still undecided, or false.
func (r *reader) narrowStarts(rules []rule) []rule {
	for changed := true; changed; {
		changed = false
		settle := r.substitution(func(leaf *term) *term {
			if r.isOpen(leaf.slot) {
				return leaf
			}
			return r.leafAt(leaf, r.first(leaf.slot))
		})
		var left []rule
		for _, stated := range rules {
			r.at = stated.at
			for _, part := range conjuncts(settle(stated.term)) {
				kept, narrowed := r.narrow(part)
				changed = changed || narrowed
				if kept != r.yes {
					left = append(left, rule{term: kept, at: stated.at})
				}
			}
		}
		rules = left
	}
	return rules
}

// narrow applies a rule that reads one slot to that slot's first values. It
// returns what is left of the rule, and whether it could.
func (r *reader) narrow(t *term) (*term, bool) {
	slots := r.reads(t)
	if len(slots) != 1 {
		return t, false
	}
	s := slots[0]
	values := r.firstValues(s)
	if values == nil && t.op == syntax.OpEqual && t.args[0].slot == s && t.args[1].isConstant() {
		// A range that is too wide to list can still be set equal to a constant.
		values = []int64{min(max(t.args[1].number, s.typ.low), s.typ.high)}
	}
	if values == nil {
		return t, false
	}
	values = slices.DeleteFunc(slices.Clone(values), func(number int64) bool {
		return r.substitution(func(leaf *term) *term { return r.leafAt(leaf, number) })(t) == r.no
	})
	if len(values) == 0 {
		return r.no, false
	}
	r.starts[s].values = values
	return r.yes, true
}

// firstValues lists the values with which a slot may start. It returns nil if they are too many.
func (r *reader) firstValues(s *slot) []int64 {
	values := r.starts[s].values
	if values == nil && s.typ.high-s.typ.low < maxListed {
		for number := s.typ.low; number <= s.typ.high; number++ {
			values = append(values, number)
		}
	}
	return values
}
