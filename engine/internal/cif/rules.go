package cif

import (
	"math/bits"
	"slices"
)

// A guard is a rule that must hold for an action to happen.
type guard struct {
	rule
	action *action
}

// translate says in Leash's terms what CIF says otherwise.
func (r *reader) translate() {
	r.names = newNamer(r.top, r.enumerations)
	watchers := map[*slot][]int{}
	for i, invariant := range r.possible {
		for _, s := range r.reads(invariant.term) {
			watchers[s] = append(watchers[s], i)
		}
	}

	for _, e := range r.events {
		r.try(e.at, func() {
			r.branch(e)
			for _, a := range e.actions {
				r.guardAction(e, a, slices.Concat(e.needs, r.keepPossible(a, watchers)))
			}
		})
	}
	r.chooseStart()
}

func (r *reader) guardAction(e *event, a *action, rules []rule) {
	var physical []*term
	for _, need := range rules {
		if need.term == r.yes {
			continue
		}
		r.spend(1)
		r.guards = append(r.guards, guard{need, a})
		if !need.spec {
			physical = append(physical, need.term)
		}
	}
	if a.uncontrollable {
		r.forbidOverflow(e, a, r.and(physical...))
	}
}

// keepPossible returns what an action needs so that the plant's state invariants
// hold after it: the weakest precondition of each that reads what it changes.
func (r *reader) keepPossible(a *action, watchers map[*slot][]int) []rule {
	if len(watchers) == 0 {
		return nil
	}
	writers := map[*slot]*use{}
	for _, part := range a.parts {
		for _, e := range part.edges {
			if e.to != e.from {
				writers[part.automaton.slot] = part
			}
			for _, u := range e.updates {
				writers[u.slot] = part
			}
		}
	}
	var touched []int
	for s := range writers {
		touched = append(touched, watchers[s]...)
	}
	slices.Sort(touched)

	after := r.substitution(func(leaf *term) *term {
		if writers[leaf.slot] == nil {
			return leaf
		}
		return r.byEdge(writers[leaf.slot], func(e edge) *term { return r.leafAfter(leaf, e) }, leaf)
	})
	var rules []rule
	for _, i := range slices.Compact(touched) {
		invariant := r.possible[i]
		invariant.term = after(invariant.term)
		rules = append(rules, invariant)
	}
	return rules
}

// leafAfter returns what a leaf will be after an edge of the automaton that writes it.
func (r *reader) leafAfter(leaf *term, e edge) *term {
	if leaf.slot.automaton != nil {
		return r.leafAt(leaf, int64(e.to))
	}
	for _, u := range e.updates {
		if u.slot == leaf.slot {
			return u.value
		}
	}
	return leaf
}

// forbidOverflow forbids the states in which an uncontrollable action would take
// a variable out of its range. In Leash a plant's range would just stop the action.
// physical is what the plant's invariants need of it.
func (r *reader) forbidOverflow(e *event, a *action, physical *term) {
	for _, part := range a.parts {
		for _, taken := range part.edges {
			if !r.canOverflow(taken) {
				continue
			}
			outside := r.not(r.staysInRange(taken))
			enabled := []*term{r.offered(part, taken)}
			for _, other := range a.parts {
				if other != part && !other.automaton.spec {
					enabled = append(enabled, r.offersAny(other))
				}
			}

			// ESCET looks for a value that does not fit the variable's bits before it applies the invariants.
			overflow := r.and(append(enabled, outside, physical)...)
			unheeded := r.and(append(enabled, r.leaves(taken, bitsOf), r.not(physical))...)
			if r.canHold(unheeded) != never {
				r.warnf(taken.at, "as in ESCET, a state in which %s would overflow here is forbidden even if a plant invariant stops it; a guard on this edge avoids that", e.text)
				overflow = r.or(overflow, unheeded)
			}
			if r.canHold(overflow) != never {
				r.forbidden = append(r.forbidden, rule{term: overflow, at: taken.at})
			}
		}
	}
}

// bitsOf returns the values that the bits of a variable can hold.
func bitsOf(t *typ) interval { return interval{0, 1<<bits.Len64(uint64(t.high)|1) - 1} }
