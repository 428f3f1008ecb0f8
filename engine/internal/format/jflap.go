package format

import (
	"cmp"
	"strings"
)

// jflapKinds names what JFLAP saves beside finite automata.
var jflapKinds = map[string]string{
	"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine",
	"mealy": "a Mealy machine", "moore": "a Moore machine", "grammar": "a grammar",
	"re": "a regular expression", "lsystem": "an L-system",
	"regular pumping lemma": "a pumping lemma", "context-free pumping lemma": "a pumping lemma",
}

// readJFLAP reads a finite automaton. Its final states are marked, and its events are controllable.
func (x *xmlReader) readJFLAP(root element) {
	a := x.table("", root.at)
	typed := false
	var read func(e element)
	read = func(e element) {
		switch e.name {
		case "type":
			typed = true
			if kind := x.textOf(e).text; kind != "fa" {
				x.fail(e.at, "this JFLAP file holds %s; Leash reads only finite automata", cmp.Or(jflapKinds[kind], "the kind "+show(kind)))
			}
		case "automaton": // Older versions have no such wrapper.
			x.children(read)
		case "state":
			x.readJFLAPState(a, e)
		case "transition":
			x.readJFLAPTransition(a, e)
		case "block":
			x.fail(e.at, "this is one of JFLAP's building blocks; Leash reads only plain states")
		}
	}
	x.children(read)
	if !typed {
		x.fail(root.at, "expected <type>fa</type>, as in a finite automaton from JFLAP 7 or earlier")
	}
	a.link()
}

func (x *xmlReader) readJFLAPState(a *table, open element) {
	state := a.declare(open.word("id"), cmp.Or(open.get("name"), "q"+open.get("id")))
	fields := x.fields()
	a.States[state].Position = position(fields["x"].text, fields["y"].text)
	_, a.States[state].Marked = fields["final"]
	if _, ok := fields["initial"]; ok {
		a.initial(state)
	}
}

func (x *xmlReader) readJFLAPTransition(a *table, open element) {
	fields := x.fields()
	name := word{fields["read"].text, open.at}
	var claim Claim
	switch {
	case name.text == "":
		// The component's name keeps the empty moves of two files from happening together.
		name.text = "lambda_" + a.Name
		claim = Claim{Uncontrollable: true, Stated: true, Unobservable: true}
		x.warn(open.at, "a transition that reads nothing becomes the event %s, which the supervisor cannot disable", show(name.text))
	case len(name.text) > 1 && strings.ContainsAny(name.text, ",["):
		x.warn(fields["read"].at, "%s is taken as one event, like any other such; for a choice of events, draw a transition for each", show(name.text))
	}
	a.events[name.text] = a.event(name, claim)
	a.arc(open.at, fields["from"].text, name.text, fields["to"].text)
}
