package format

import "cmp"

// readNadzoru reads the files of Nadzoru 2 and of IDES, whose format it borrows.
// Nadzoru has attributes where IDES has children. An early draft of Nadzoru's
// format, with the root <automaton>, has other words for the same things.
func (x *xmlReader) readNadzoru(root element) {
	name := root.get("id")
	if root.name == "automaton" {
		name = root.get("name")
	} else if kind := root.get("type"); kind != "FSA" {
		x.fail(root.at, "this model is of the type %s; of Nadzoru's and IDES's models, Leash reads only automata, of the type FSA", show(kind))
	}
	if name == "Untitled" { // Nadzoru calls every automaton so.
		name = ""
	}
	a := x.table(name, root.at)
	var read func(e element)
	read = func(e element) {
		switch e.name {
		case "data", "states", "events", "transitions":
			x.children(read)
		case "state":
			x.readNadzoruState(a, e)
		case "event":
			x.readNadzoruEvent(a, e)
		case "transition":
			if e.get("probability") != "" {
				x.drop(e.at, "probabilities")
			}
			a.arc(e.at, cmp.Or(e.get("source"), e.get("from")), e.get("event"), cmp.Or(e.get("target"), e.get("to")))
		case "meta":
			x.each("state", func(drawn element) { x.readIDESPosition(a, drawn) })
		}
	}
	x.children(read)
	a.link()
}

func (x *xmlReader) readNadzoruState(a *table, e element) {
	fields := x.fields()
	state := a.declare(e.word("id"), cmp.Or(e.get("name"), fields["name"].text, e.get("id")))
	_, marked := fields["marked"]
	_, initial := fields["initial"]
	a.States[state].Marked = x.flag(e, "marked", marked)
	a.States[state].Position = position(e.get("x"), e.get("y"))
	if x.flag(e, "initial", x.flag(e, "initial_state", initial)) {
		a.initial(state)
	}
}

func (x *xmlReader) readNadzoruEvent(a *table, e element) {
	fields := x.fields()
	_, ides := fields["name"]
	_, controllable := fields["controllable"]
	_, observable := fields["observable"]
	name := cmp.Or(e.get("name"), fields["name"].text)
	if name == "" {
		name = a.Name + "_event_" + e.get("id")
		x.warn(e.at, "this event has no name, so it is called %s", show(name))
	}
	a.declareEvent(e.word("id"), name, Claim{
		Uncontrollable: !x.flag(e, "controllable", controllable || !ides),
		Stated:         ides || e.get("controllable") != "",
		Unobservable:   !x.flag(e, "observable", observable || !ides),
	})
}

func (x *xmlReader) readIDESPosition(a *table, drawn element) {
	x.each("circle", func(circle element) {
		if state, known := a.states[drawn.get("id")]; known {
			a.States[state].Position = position(circle.get("x"), circle.get("y"))
		}
	})
}
