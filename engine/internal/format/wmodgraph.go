package format

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
)

// A drawing is one automaton of a module. Its states are settled, but the
// events of its edges may depend on constants and loops.
type drawing struct {
	*table
	module *module
	name   *term
	edges  []edge
	// leftOut is set on a stored supervisor or property.
	leftOut bool
}

// An edge with no source lists the events that the automaton blocks.
type edge struct {
	at                      place
	from, to                int
	events, guards, actions []*term
}

const nowhere = -1

func (m *module) readDrawing(open element) *drawing {
	d := &drawing{table: m.table(open.get("Name"), open.at), module: m}
	m.drawings = append(m.drawings, d)
	d.setKind(open.word("Kind"))
	d.name = &term{op: termName, name: d.Name, at: open.at}
	m.children(func(e element) {
		switch {
		case e.name == "Graph":
			m.children(d.readGraphPart)
		case isIdentifier(e):
			if name := m.readTerm(e); strings.TrimSpace(name.String()) != "" {
				d.name, d.Name = name, name.String()
			}
		default:
			d.fault(e)
		}
	})
	d.nameStatesApart()
	return d
}

func (d *drawing) fault(e element) {
	if !isLayout(e) {
		d.faultf(e.at, "in %s, %s", show(d.Name), unsupported(e))
	}
}

func (d *drawing) readGraphPart(e element) {
	m := d.module
	switch e.name {
	case "LabelBlock":
		blocked := edge{at: e.at, from: nowhere}
		for _, id := range d.readLabels() {
			if id.isSimpleName() && m.propositions[id.name] {
				d.markedNowhere = d.markedNowhere || id.name == wmodMarked
			} else {
				blocked.events = append(blocked.events, id)
			}
		}
		d.edges = append(d.edges, blocked)
	case "NodeList":
		m.list("SimpleNode", d.fault, d.readNode)
	case "EdgeList":
		m.list("Edge", d.fault, d.readEdge)
	default:
		d.fault(e)
	}
}

func (d *drawing) readLabels() []*term {
	var labels []*term
	d.module.children(func(e element) {
		if isIdentifier(e) {
			labels = append(labels, d.module.readTerm(e))
		} else {
			d.fault(e)
		}
	})
	return labels
}

func (d *drawing) readNode(node element) {
	m := d.module
	index := d.declare(node.word("Name"), node.get("Name"))
	if m.flag(node, "Initial", false) {
		d.initial(index)
	}
	state := &d.States[index]
	m.children(func(e element) {
		switch e.name {
		case "EventList":
			m.list("SimpleIdentifier", d.fault, func(id element) { d.addProposition(state, id.word("Name")) })
		case "PointGeometry":
			m.each("Point", func(point element) { state.Position = position(point.get("X"), point.get("Y")) })
		default:
			d.fault(e)
		}
	})
	slices.Sort(state.Labels)
	state.Labels = slices.Compact(state.Labels)
}

func (d *drawing) addProposition(state *model.State, id word) {
	switch name := id.text; {
	case name == wmodMarked:
		state.Marked = true
	case name == wmodForbidden:
		state.Forbidden = true
	case name == model.Marked:
		d.faultf(id.at, "%s has a proposition called %s, which means %s in Leash; rename it", show(d.Name), name, wmodMarked)
	case d.module.propositions[name] && name != "":
		state.Labels = append(state.Labels, name)
	default:
		d.faultf(id.at, "%s uses %s, which the module does not declare as a proposition", show(d.Name), show(name))
	}
}

func (d *drawing) readEdge(open element) {
	m := d.module
	from, hasSource := d.find(open.word("Source"))
	to, hasTarget := d.find(open.word("Target"))
	read := edge{at: open.at, from: from, to: to}
	if !hasSource || !hasTarget {
		read.from = nowhere
	}
	m.children(func(e element) {
		switch e.name {
		case "LabelBlock":
			read.events = append(read.events, d.readLabels()...)
		case "GuardActionBlock":
			m.children(func(part element) {
				switch part.name {
				case "Guards":
					read.guards = append(read.guards, m.readTerms()...)
				case "Actions":
					read.actions = append(read.actions, m.readTerms()...)
				default:
					d.fault(part)
				}
			})
		default:
			d.fault(e)
		}
	})
	if len(read.events) == 0 {
		m.warn(open.at, "this edge has no event; it is dropped, like any other such")
		return
	}
	d.edges = append(d.edges, read)
}

// isPlain reports whether the automaton has no guard, action or compound name.
func (d *drawing) isPlain() bool {
	compound := func(t *term) bool { return !t.isSimpleName() }
	return !compound(d.name) && !slices.ContainsFunc(d.edges, func(e edge) bool {
		return len(e.guards)+len(e.actions) > 0 || slices.ContainsFunc(e.events, compound)
	})
}

// addTransitions completes a plain automaton.
func (d *drawing) addTransitions() {
	for _, e := range d.edges {
		for _, id := range e.events {
			claim, declared := d.module.claims[id.name]
			if !declared {
				d.faultf(id.at, undeclaredEvent, show(d.Name), show(id.name))
				continue
			}
			event := d.event(word{id.name, id.at}, claim)
			if e.from != nowhere {
				d.transition(e.from, event, e.to)
			}
		}
	}
}

const undeclaredEvent = "%s uses %s, which the module does not declare as an event"
