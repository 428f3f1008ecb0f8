package format

import (
	"cmp"
	"strings"
)

// readAutomata reads Supremica's older format. An event is controllable unless it says otherwise.
func (x *xmlReader) readAutomata(root element) {
	x.file.Title = root.get("name")
	x.each("Automaton", x.readAutomaton)
}

func (x *xmlReader) readAutomaton(open element) {
	a := x.table(open.get("name"), open.at)
	a.setKind(open.word("type"))
	x.children(func(list element) {
		switch list.name {
		case "Events":
			x.each("Event", func(e element) {
				if !x.flag(e, "prioritized", true) {
					a.faultf(e.at, "this event is not prioritized, so %s would not synchronise on it; Leash has only full synchronisation", show(a.Name))
				}
				a.declareEvent(e.word("id"), cmp.Or(e.get("label"), e.get("id")), Claim{
					Uncontrollable: !x.flag(e, "controllable", true),
					Stated:         e.get("controllable") != "",
					Unobservable:   !x.flag(e, "observable", true),
				})
			})
		case "States":
			x.each("State", func(e element) {
				state := a.declare(e.word("id"), cmp.Or(e.get("name"), e.get("id")))
				a.States[state].Marked = x.flag(e, "accepting", false)
				a.States[state].Forbidden = x.flag(e, "forbidden", false)
				if x.flag(e, "initial", false) {
					a.initial(state)
				}
				if e.get("cost") != "" {
					x.drop(e.at, "costs")
				}
			})
		case "Transitions":
			x.each("Transition", func(e element) {
				a.arc(e.at, e.get("source"), e.get("event"), e.get("dest"))
				if e.get("probability") != "" {
					x.drop(e.at, "probabilities")
				}
			})
		default:
			x.drop(list.at, "the element <"+show(list.name)+">")
		}
	})
	a.link()
}

// setKind reads the word by which Supremica says what an automaton is for.
func (b *builder) setKind(kind word) {
	switch strings.ToLower(kind.text) {
	case "plant":
	case "spec", "specification":
		b.Spec = true
	case "supervisor":
		b.stored = "supervisor"
	case "property":
		b.Spec, b.stored = true, "property"
	case "", "undefined":
		b.r.warn(kind.at, "%s is not said to be a plant or a spec; it is taken as a plant, like any other such", show(b.Name))
	default:
		b.faultf(kind.at, "%s is of the kind %s; expected a plant, a specification, a supervisor or a property", show(b.Name), show(kind.text))
	}
}
