package cif

import "slices"

// An automatonReader gathers the edges of one automaton.
type automatonReader struct {
	*reader
	scope     *scope
	automaton *automaton
	uses      map[*event]*use
	// synchronised holds its alphabet, less the channels on which it sends or receives.
	synchronised []*event
}

func (r *reader) addAutomaton(s *scope) {
	a := s.automaton
	b := s.bodies[0]
	r.automata = append(r.automata, a)
	ar := &automatonReader{reader: r, scope: s, automaton: a, uses: map[*event]*use{}}
	if b.alphabet != nil {
		for _, name := range b.alphabet.events {
			r.try(name.at, func() { ar.useOf(r.findEvent(s, name), edgeEvent{name: name}) })
		}
	}

	a.marked = make([]bool, len(b.locations))
	initial := make([]*term, len(b.locations))
	for i, l := range b.locations {
		initial[i] = r.no
		r.try(l.name.at, func() {
			ar.mark(i, l)
			if l.initial != nil {
				initial[i] = r.all(s, l.initial)
			}
		})
		r.addRules(s, &l.conditions, r.has(a.slot, int64(i)))
		for _, e := range l.edges {
			r.try(e.at, func() { ar.addEdge(i, e) })
		}
	}
	r.startAutomaton(a, initial)
	if !slices.Contains(a.marked, true) {
		r.warnf(a.at, "%s has no marked location, so no state is marked and the supervisor is empty", a.text)
		if !a.canSayNone() {
			r.marked = append(r.marked, rule{term: r.no, at: a.at})
		}
	}
	if b.monitor != nil {
		r.try(a.at, func() { ar.monitor(b.monitor.events) })
	}
}

func (ar *automatonReader) mark(location int, l *locationSyntax) {
	if l.marked == nil {
		return
	}
	when := ar.all(ar.scope, l.marked)
	if when != ar.no {
		ar.automaton.marked[location] = true
		ar.marked = append(ar.marked, rule{term: ar.implies(ar.has(ar.automaton.slot, int64(location)), when), at: l.marked[0].at})
	}
}

func (ar *automatonReader) useOf(e *event, written edgeEvent) *use {
	name := written.name
	u := ar.uses[e]
	switch {
	case written.role != synchronises && !e.channel:
		failf(name.at, "%s is no channel: expected a type, or void, in its declaration", name.text)
	case written.role != synchronises && ar.automaton.spec:
		refuse(name.at, "a channel on which a requirement sends or receives", "expected that only in a plant")
	case u != nil && u.role != written.role:
		failf(name.at, "expected an automaton to send on %s, receive from it, or synchronise with it, but only one of these", name.text)
	case u != nil:
		return u
	}

	u = &use{automaton: ar.automaton, role: written.role}
	ar.uses[e] = u
	e.uses = append(e.uses, u)
	if u.role == synchronises {
		ar.synchronised = append(ar.synchronised, e)
	}
	return u
}

func (ar *automatonReader) addEdge(from int, text *edgeSyntax) {
	const advice = "expected a controllable or uncontrollable event"
	if text.events == nil {
		refuse(text.at, "an edge with no event, which stands for tau,", advice)
	}
	made := edge{at: text.at, from: from, guard: ar.all(ar.scope, text.guards)}
	for _, written := range text.events {
		if written.name.text == "" {
			refuse(written.name.at, "the event tau", advice)
		}
		ar.spend(declarationWork)
		e := ar.findEvent(ar.scope, written.name)
		if ar.scope.bodies[0].alphabet != nil && written.role == synchronises && ar.uses[e] == nil {
			failf(written.name.at, "%s is not in the alphabet of %s: expected it there too", written.name.text, ar.automaton.text)
		}
		u := ar.useOf(e, written)

		// Each channel has a "?" of its own.
		if made.effect == nil || written.role == receives {
			made.effect = ar.effectOf(from, text, e, written.role)
		}
		if written.role == sends {
			made.sent = ar.sentValue(e, written)
		}
		if made.guard != ar.no {
			u.edges = append(u.edges, made)
		}
	}
}

func (ar *automatonReader) sentValue(e *event, written edgeEvent) *term {
	switch {
	case e.received == nil && written.sent == nil:
		return nil
	case e.received == nil:
		failf(written.sent.at, "the channel %s is void: expected no value", written.name.text)
	case written.sent == nil:
		failf(written.name.at, `expected the value to send after "!"`)
	}
	v := ar.evaluate(ar.scope, written.sent)
	if v.term == nil {
		refuse(v.at, "sending "+v.typ().String(), "expected a truth value, a whole number or a value of an enum")
	}
	return v.operand(e.received.typ)
}

func (ar *automatonReader) effectOf(from int, text *edgeSyntax, e *event, as role) *effect {
	made := &effect{to: from}
	if text.target.text != "" {
		made.to = ar.scope.location(text.target)
	}
	if as == receives {
		ar.received = e.received
		defer func() { ar.received = nil }()
	}
	for _, a := range text.updates {
		if a.unsupported != "" {
			refuse(a.name.at, a.unsupported, "expected NAME := VALUE, where the value may be an if")
		}
		written := ar.lookup(ar.scope, a.name)
		if written.kind == contDeclaration {
			refuseContinuous(written)
		}
		if written.kind != discDeclaration || written.scope != ar.scope {
			failf(a.name.at, "%s cannot write %s: expected one of its own discrete variables", ar.automaton.text, a.name.text)
		}
		s := ar.slotOf(written)
		if slices.ContainsFunc(made.updates, func(u update) bool { return u.slot == s }) {
			failf(a.name.at, "expected at most one update of %s on an edge", a.name.text)
		}
		made.updates = append(made.updates, update{s, ar.evaluate(ar.scope, a.value).assigned(s.typ)})
	}
	return made
}

// monitor makes the automaton stay put on some events, or on all, wherever it has no enabled edge.
func (ar *automatonReader) monitor(names []word) {
	events := ar.synchronised
	if names != nil {
		events = nil
	}
	for _, name := range names {
		e := ar.findEvent(ar.scope, name)
		if u := ar.uses[e]; u == nil || u.role != synchronises {
			failf(name.at, "%s is not in the alphabet of %s: expected a monitor only for events that it has", name.text, ar.automaton.text)
		}
		events = append(events, e)
	}

	for from, l := range ar.scope.bodies[0].locations {
		stay := &effect{to: from}
		for _, e := range events {
			u := ar.uses[e]
			ar.spend(declarationWork + len(u.edges)/16)
			if idle := ar.not(ar.anyGuard(u.edges, from)); idle != ar.no {
				u.edges = append(u.edges, edge{at: l.name.at, from: from, guard: idle, effect: stay})
			}
		}
	}
}

// anyGuard returns the condition that the guard of some edge from a location holds.
func (r *reader) anyGuard(edges []edge, from int) *term {
	var guards []*term
	for _, e := range edges {
		if e.from == from {
			guards = append(guards, e.guard)
		}
	}
	return r.or(guards...)
}
