package cif

import (
	"slices"
	"strconv"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// ESCET's supervisor chooses among the initial states. In Leash it does so in a
// set-up phase, kept by one more plant. While that is in `choosing`, controllable
// events switch each open slot among its first values, in any order, and all
// other events wait. The event `start` ends the phase, in an initial state.
//
// So the set-up states are a plain product, which is one node a level in a
// decision diagram, and a wrong choice can always be taken back.

// The locations of the set-up plant.
const (
	choosing = iota
	chosen
)

// maxSwitched is the most first values that each get an event. More are stepped through.
const maxSwitched = 16

// addSetup adds the phase for some slots. initial is what they must satisfy together.
func (r *reader) addSetup(open []*slot, initial *term) {
	at := open[0].at
	r.at = at
	r.setup = r.helper(word{"Setup", at}, "choosing", "done")
	r.setup.marked[choosing] = false
	r.warnf(at, "there are several initial states, so the model opens with a set-up phase in which the supervisor picks one; the supervisor's size leaves those states out")

	stay := edge{at: at, from: choosing, guard: r.yes, effect: &effect{to: choosing}}
	for _, s := range open {
		if s.automaton != nil {
			r.switchLocation(s.automaton, stay)
		} else {
			r.switchValue(s, stay)
		}
	}
	r.addSetupAction("start", edge{at: at, from: choosing, guard: initial, effect: &effect{to: chosen}})

	afterwards := edge{at: at, from: chosen, guard: r.yes, effect: &effect{to: chosen}}
	for _, e := range r.events {
		for _, a := range e.actions {
			r.setup.alphabet = append(r.setup.alphabet, a)
			r.setup.lines = append(r.setup.lines, line{afterwards, a})
		}
	}
	r.suspend(open)
}

// suspend lets the choices pass through states that will be forbidden. A rule that
// reads no open slot needs no change: if it fails now, it fails in every initial state.
func (r *reader) suspend(open []*slot) {
	isOpen := map[*slot]bool{}
	for _, s := range open {
		isOpen[s] = true
	}
	readsOpen := func(t *term) bool { return slices.ContainsFunc(r.reads(t), func(s *slot) bool { return isOpen[s] }) }
	done := r.has(r.setup.slot, chosen)
	for i, stated := range r.forbidden {
		if readsOpen(stated.term) {
			r.forbidden[i].term = r.and(done, stated.term)
		}
	}
}

func (r *reader) addSetupAction(name string, own edge, others ...*use) {
	parts := append(others, &use{automaton: r.setup, edges: []edge{own}})
	r.addAction(&action{name: r.names.fresh(name), parts: parts})
}

func (r *reader) switchLocation(a *automaton, stay edge) {
	values := r.firstValues(a.slot)
	move := func(from, to int64) edge {
		return edge{at: a.at, from: int(from), guard: r.yes, effect: &effect{to: int(to)}}
	}
	if len(values) > maxSwitched {
		cycle := &use{automaton: a}
		for i, from := range values {
			cycle.edges = append(cycle.edges, move(from, values[(i+1)%len(values)]))
		}
		r.addSetupAction("set_"+a.text+"_next", stay, cycle)
		return
	}
	for _, to := range values {
		jumps := &use{automaton: a}
		for _, from := range values {
			if from != to {
				jumps.edges = append(jumps.edges, move(from, to))
			}
		}
		r.addSetupAction("set_"+a.text+"_"+a.locations[to], stay, jumps)
	}
}

func (r *reader) switchValue(s *slot, stay edge) {
	set := func(name string, when, value *term) {
		change := stay
		change.guard = when
		change.effect = &effect{to: choosing, updates: []update{{s, value}}}
		r.addSetupAction("set_"+s.text+"_"+name, change)
	}
	span := s.typ.high - s.typ.low
	if r.starts[s].values != nil || s.typ.kind != "int" || span < maxSwitched {
		values := r.starts[s].values
		for number := s.typ.low; r.starts[s].values == nil && number <= s.typ.high; number++ {
			values = append(values, number)
		}
		for _, number := range values {
			set(s.typ.spell(number), r.not(r.has(s, number)), r.constant(s.typ, number))
		}
		return
	}
	// A whole wide range is set a digit at a time. Its bounds stop each step.
	for step := int64(1); step <= span; step *= 10 {
		digits := strconv.FormatInt(step, 10)
		set("plus_"+digits, r.yes, r.arithmetic(syntax.OpAdd, r.variable(s), r.integer(step)))
		set("minus_"+digits, r.yes, r.arithmetic(syntax.OpSubtract, r.variable(s), r.integer(step)))
	}
}
