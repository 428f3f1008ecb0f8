package cif

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A system is a model with its groups and definitions written out.
type system struct {
	slots    []*slot
	automata []*automaton
	events   []*event
	// algs holds the algebraic variables that become defines.
	algs []*term
	// starts holds what is said of each slot's first value.
	starts map[*slot]*start

	// All of these hold of a state that is initial, that is marked, and that exists.
	initial, marked, possible []rule
	// A state is forbidden if any of these holds.
	forbidden []rule
	// setup is nil when there is one initial state.
	setup *automaton
	// guards holds the rules that stop events, in the order in which they are written.
	guards []guard
}

// A rule is a predicate, with where it was stated.
type rule struct {
	*term
	at    source.Span
	scope *scope
	// spec is set on what a requirement needs.
	spec bool
}

type automaton struct {
	word
	spec      bool
	slot      *slot
	locations []string
	// marked says which locations may be marked. The system's rules say when.
	marked []bool
	// name is what the Leash text calls it, and lines are what that says of it.
	name     string
	lines    []line
	alphabet []*action
}

type event struct {
	word
	uncontrollable bool
	// channel is set when it is sent and received. received then stands for its value, if it carries one.
	channel  bool
	received *slot
	uses     []*use
	needs    []rule
	actions  []*action
}

// A use is the edges that one automaton has for one event.
type use struct {
	automaton *automaton
	role      role
	edges     []edge
}

type edge struct {
	at    source.Span
	from  int
	guard *term
	*effect
	sent *term
}

// An effect is shared by the events of one edge in the text, so that they stay on one line.
type effect struct {
	to      int
	updates []update
}

type update struct {
	slot  *slot
	value *term
}

func (r *reader) newSlot(name word, of *typ) *slot {
	s := &slot{word: name, index: len(r.slots), typ: of}
	r.slots = append(r.slots, s)
	return s
}

func (r *reader) newAutomaton(e *entity, d *declaration) *automaton {
	r.spend(len(d.body.locations))
	a := &automaton{word: word{e.path(), e.name.at}}
	for _, l := range d.body.locations {
		a.locations = append(a.locations, l.name.text)
	}
	r.giveSlot(a)
	file := r.files[e.name.at.File]
	a.spec = file.Spec || d.class.text == "requirement" && !file.Plant
	return a
}

func (r *reader) giveSlot(a *automaton) {
	a.slot = r.newSlot(a.word, &typ{kind: "enum", interval: interval{0, int64(len(a.locations) - 1)}, literals: a.locations})
	a.slot.automaton = a
}

// helper returns a plant that the text does not have, marked everywhere.
func (r *reader) helper(name word, locations ...string) *automaton {
	a := &automaton{word: name, locations: locations, marked: slices.Repeat([]bool{true}, len(locations))}
	r.giveSlot(a)
	r.automata = append(r.automata, a)
	return a
}

func (r *reader) elaborate(top source.Span) {
	r.starts = map[*slot]*start{}
	r.visit(r.top)
	if len(r.errs) == 0 && len(r.automata) == 0 {
		failf(top, "there is no automaton: expected a plant here, or in a file that is imported or opened together with this one")
	}
}

// visit adds what a scope holds to the system.
func (r *reader) visit(s *scope) {
	stack.Descend()
	for _, e := range s.members {
		r.try(e.name.at, func() { r.visitMember(e) })
	}
	for _, b := range s.bodies {
		r.addRules(s, &b.conditions, r.yes)
		for _, e := range b.initial {
			r.try(e.at, func() { r.initial = append(r.initial, rule{term: r.condition(s, e), at: e.at}) })
		}
		for _, e := range b.marked {
			r.try(e.at, func() { r.marked = append(r.marked, rule{term: r.condition(s, e), at: e.at}) })
		}
	}
	if s.automaton != nil {
		r.addAutomaton(s)
	}
}

func (r *reader) visitMember(e *entity) {
	if r.followAlias(e) != e {
		return
	}
	switch e.kind {
	case groupDeclaration, automatonDeclaration, instanceDeclaration:
		inner := r.inside(e)
		r.try(e.name.at, func() { r.checkClass(inner.class, "an automaton") })
		r.visit(inner)
	case eventDeclaration:
		r.eventOf(e)
	case discDeclaration:
		r.addVariable(e)
	case inputDeclaration:
		r.addInput(r.slotOf(e))
	case contDeclaration:
		refuseContinuous(e)
	case constDeclaration, algDeclaration:
		// What synthesis cannot work out does no harm until it is used.
		f := catch(func() { r.valueOf(e, e.name.at) })
		if f != nil && !f.unsupported {
			panic(f)
		}
		if t := e.value.term; f == nil && t != nil && t.alg == e {
			r.algs = append(r.algs, t)
		}
	}
}

// checkClass refuses an automaton or an invariant that is neither plant nor requirement.
// In a file of specs, such as a supervisor that is to be verified, a supervisor is a requirement.
func (r *reader) checkClass(class word, what string) {
	switch class.text {
	case "supervisor":
		if !r.files[class.at.File].Spec {
			refuse(class.at, what+" of kind supervisor", "expected plant or requirement")
		}
	case "automaton", "invariant":
		refuse(class.at, what+" with no kind", "expected plant or requirement before it")
	}
}

func (r *reader) eventOf(e *entity) *event {
	r.settle(e, func() {
		if e.class.text == "" {
			refuse(e.name.at, "an event with no controllability", "expected controllable or uncontrollable before "+e.name.text)
		}
		e.event = &event{word: word{e.path(), e.name.at}, uncontrollable: e.class.text == "uncontrollable", channel: e.typ != nil}
		if e.typ != nil && (e.typ.named || e.typ.text != "void") {
			e.event.received = &slot{typ: r.typeOf(e.scope, e.typ)}
		}
		r.events = append(r.events, e.event)
	})
	return e.event
}

func (r *reader) findEvent(s *scope, name word) *event {
	return r.eventOf(r.find(s, name, eventDeclaration))
}

// addRules adds the invariants of a scope, or of a location, which then hold only where.
func (r *reader) addRules(s *scope, c *conditions, where *term) {
	for _, equation := range c.equations {
		r.try(equation.name.at, func() {
			if e := s.names[equation.name.text]; e == nil || e.kind != contDeclaration && (e.kind != algDeclaration || e.values != nil) {
				failf(equation.name.at, "expected an equation only for an alg that is declared beside it with no value")
			}
		})
	}
	for _, inv := range c.invariants {
		r.try(inv.class.at, func() {
			r.checkClass(inv.class, "an invariant")
			stated := rule{r.implies(where, r.condition(s, inv.condition)), inv.class.at, s, inv.class.text != "plant"}
			for _, name := range inv.events {
				e := r.findEvent(s, name)
				e.needs = append(e.needs, stated)
			}
			switch {
			case inv.events != nil:
			case stated.spec:
				r.forbidden = append(r.forbidden, rule{term: r.breach(stated.term), at: stated.at})
			default:
				r.possible = append(r.possible, stated)
			}
		})
	}
}

// breach is `not`, put as people read it best: where a -> b fails, a & !b holds.
func (r *reader) breach(t *term) *term {
	if t.op == syntax.OpImplies {
		return r.and(t.args[0], r.not(t.args[1]))
	}
	return r.not(t)
}

// addInput makes an input variable change by itself, with an uncontrollable event for each value.
func (r *reader) addInput(s *slot) {
	if s.typ.high-s.typ.low >= maxBranches {
		pastLimit(s.at, "branches", "the input variable %s has more values than the limit of %d, and each needs an event", s.text, maxBranches)
	}
	r.starts[s] = &start{input: true}
	a := r.helper(word{s.text + ".input", s.at}, "")
	for number := s.typ.low; number <= s.typ.high; number++ {
		change := edge{at: s.at, guard: r.not(r.has(s, number)), effect: &effect{updates: []update{{s, r.constant(s.typ, number)}}}}
		r.events = append(r.events, &event{
			word:           word{s.text + ".to_" + s.typ.spell(number), s.at},
			uncontrollable: true,
			uses:           []*use{{automaton: a, edges: []edge{change}}},
		})
	}
}
