package format

import "cmp"

// readAutomata reads Supremica's older format. An event is controllable unless it says otherwise.
func (x *xmlReader) readAutomata(root element) {
	x.file.Title = root.get("name")
	x.each("Automaton", x.readAutomaton)
}

func (x *xmlReader) readAutomaton(open element) {
	a := stateIndex{x.automaton(open.get("name"), open.at), map[string]int{}}
	a.setKind(open.word("type"))
	events := map[string]int{}
	x.children(func(list element) {
		switch list.name {
		case "Events":
			x.each("Event", func(e element) {
				id := e.get("id")
				if _, known := events[id]; known {
					a.faultf(e.at, "two events have the id %s in %s", show(id), show(a.Name))
				}
				if !x.flag(e, "prioritized", true) {
					a.faultf(e.at, "this event is not prioritized, so %s would not synchronise on it; Leash has only full synchronisation", show(a.Name))
				}
				events[id] = a.claim(word{cmp.Or(e.get("label"), id), e.at}, Claim{
					Uncontrollable: !x.flag(e, "controllable", true),
					Stated:         e.get("controllable") != "",
					unobservable:   !x.flag(e, "observable", true),
				})
			})
		case "States":
			x.each("State", func(e element) {
				state := a.declare(e.word("id"), cmp.Or(e.get("name"), e.get("id")))
				a.States[state].Marked = x.flag(e, "accepting", false)
				a.States[state].Forbidden = x.flag(e, "forbidden", false)
				if x.flag(e, "initial", false) {
					a.initial(e.at, state)
				}
				if e.get("cost") != "" {
					x.drop(e.at, "costs")
				}
			})
		case "Transitions":
			x.each("Transition", func(e element) {
				from, hasSource := a.find(e.word("source"))
				to, hasTarget := a.find(e.word("dest"))
				if event, known := events[e.get("event")]; !known {
					a.faultf(e.at, "no event has the id %s in %s", show(e.get("event")), show(a.Name))
				} else if hasSource && hasTarget {
					a.transition(e.at, from, event, to)
				}
				if e.get("probability") != "" {
					x.drop(e.at, "probabilities")
				}
			})
		default:
			x.drop(list.at, "the element <"+show(list.name)+">")
		}
	})
	a.nameStatesApart()
}
