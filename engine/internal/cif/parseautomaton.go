package cif

func (p *parser) automatonMember(d *declaration) {
	b := d.body
	switch {
	case p.sees("location"):
		b.locations = append(b.locations, p.location())
	case p.sees("alphabet"):
		b.alphabet = p.eventList(b.alphabet)
	case p.sees("monitor"):
		b.monitor = p.eventList(b.monitor)
	case p.sees("edge"):
		failf(p.current.at, `expected an edge inside a location, after "location NAME:"`)
	case p.opensComponent():
		failf(p.current.at, `expected "end" to close the automaton %s, found %s`, d.name.text, p.current)
	default:
		p.declaration(b)
	}
}

func (p *parser) eventList(earlier *eventList) *eventList {
	keyword := p.take()
	if earlier != nil {
		failf(keyword.at, "expected at most one %s in an automaton", keyword.text)
	}
	list := &eventList{}
	if !p.sees(";") {
		list.events = p.paths("an event")
	}
	p.finish()
	return list
}

func (p *parser) location() *locationSyntax {
	l := &locationSyntax{name: word{at: p.take().at}}
	if !p.sees(":", ";") {
		l.name = p.identifier("a name for the location")
	}
	if p.accept(";") {
		return l
	}
	p.expect(":")
	for {
		p.skipAnnotations()
		switch {
		case p.sees("edge"):
			l.edges = append(l.edges, p.edge())
		case p.accept("urgent"):
			// Urgency only stops time, which synthesis does not have.
			p.finish()
		case p.opensComponent() || !p.condition(&l.conditions):
			return l
		}
	}
}

func (p *parser) edge() *edgeSyntax {
	e := &edgeSyntax{at: p.take().at}
	if !p.sees("when", "now", "do") {
		p.each(func() { e.events = append(e.events, p.edgeEvent()) })
	}
	if p.accept("when") {
		e.guards = p.expressions()
	}
	p.accept("now")
	if p.accept("do") {
		p.each(func() { e.updates = append(e.updates, p.update()) })
	}
	if p.accept("goto") {
		e.target = p.identifier("a location")
	}
	p.finish()
	return e
}

// edgeEvent gives tau as a name with no text.
func (p *parser) edgeEvent() edgeEvent {
	if p.sees("tau") {
		return edgeEvent{name: word{at: p.take().at}}
	}
	e := edgeEvent{name: p.path("an event")}
	switch {
	case p.accept("?"):
		e.role = receives
	case p.accept("!"):
		e.role = sends
		if opensExpression(p.current) {
			e.sent = p.expression()
		}
	}
	return e
}

func (p *parser) update() assignment {
	a := assignment{name: word{p.current.text, p.current.at}}
	switch {
	case p.sees("if"):
		a.unsupported = "an if-update"
		p.skipNested("end", "if", "switch")
		return a
	case p.sees("("):
		a.unsupported = "a multi-assignment to a tuple of variables"
		p.skipNested(")", "(")
	default:
		p.path("a variable")
	}
	for p.sees("[") {
		a.unsupported = "an assignment to part of a list or tuple"
		p.skipNested("]", "[")
	}
	p.expect(":=")
	a.value = p.expression()
	return a
}
