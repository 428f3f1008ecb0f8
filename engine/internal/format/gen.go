package format

import (
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// genRoot returns the offset of the first generator or of its wrapper, or -1.
func genRoot(text string) int {
	for name, at := nextTag(text, 0); at >= 0; name, at = nextTag(text, at+1) {
		if name == "Generator" || isGenWrapper(name) {
			return at
		}
	}
	return -1
}

// isGenWrapper knows the obsolete cGenerator and its kin, and vectors of generators.
func isGenWrapper(tag string) bool {
	return tag != "Generator" && strings.HasSuffix(tag, "Generator") || tag == "GeneratorVector" || tag == "SystemVector"
}

// A genReader reads one generator, in token style or XML style.
type genReader struct {
	*scanner
	b *builder
	// States have a number and may have a name, and either refers to them.
	byIndex map[int]int
	byName  map[string]int
	// listed counts the entries of the state list, which number the named states.
	listed int
	// undeclared says whether a state was added by its number (true) or by its name (false).
	undeclared map[bool]bool
	// ranged counts the members of all ranges in the file, each time over.
	ranged *int

	hasAlphabet, hasTransitions, hasObservable bool
}

// readGen reads a libFAUDES file. An event is uncontrollable unless it is flagged.
func readGen(r *reader) {
	s := &scanner{reader: r, next: genRoot(r.text)}
	if s.next < 0 {
		r.fail(place{}, "expected <Generator>, which opens a libFAUDES file")
		return
	}
	var g *genReader
	var wrappers []token
	ranged := 0
	for t := s.scan(); t.kind != endOfFile; t = s.scan() {
		switch {
		case t.kind == opening && t.text == "Generator":
			g = &genReader{scanner: s, byIndex: map[int]int{}, byName: map[string]int{}, undeclared: map[bool]bool{}, ranged: &ranged}
			g.readGenerator(t)
		case t.kind == opening && (isGenWrapper(t.text) || t.text == "EventAttributes") && len(wrappers) < maxDepth:
			wrappers = append(wrappers, t)
		case t.kind == closing && len(wrappers) > 0 && wrappers[len(wrappers)-1].text == t.text:
			wrappers = wrappers[:len(wrappers)-1]
		case t.kind == opening && g != nil:
			g.readEventList(t)
		case t.isName() && strings.HasSuffix(t.text, ".gen"):
			r.fail(t.at, "this refers to another file, %s; open that file itself", show(t.text))
		default:
			r.drop(t.at, "text outside <Generator>")
		}
	}
	if len(wrappers) > 0 {
		s.unclosed(wrappers[len(wrappers)-1], s.scan())
	}
}

func (g *genReader) readGenerator(open token) {
	name, named := open.attributes["name"]
	start := func() {
		if g.b == nil {
			if name == "Generator" { // the library's name for one that was given none
				name = ""
			}
			g.b = g.automaton(name, open.at)
		}
	}
	g.section(open, func(t token) {
		if g.b == nil && !named && t.isName() {
			name, named = t.text, true
			return
		}
		start()
		g.readSection(t)
	})
	start()
	if !g.hasTransitions {
		g.fail(open.at, "%s has no <TransRel> section", show(g.b.Name))
	}
	g.nameStates()
}

func (g *genReader) readSection(open token) {
	if open.kind != opening {
		g.fail(open.at, "expected a section such as <Alphabet>, <States> or <TransRel>, found %v", open)
		return
	}
	before := func(late bool) {
		if late {
			g.fail(open.at, "%v is out of place: the order is alphabet, states, transitions, once each", open)
		}
	}
	switch open.text {
	case "Alphabet", "A":
		before(g.hasTransitions || g.hasAlphabet)
		g.readAlphabet(open)
	case "States", "S", "StateSet":
		before(g.hasTransitions || len(g.b.States) > 0)
		g.readStates(open)
	case "TransRel", "T", "TransitionRelation":
		g.hasTransitions = true
		g.readTransitions(open)
	case "InitStates", "I":
		g.readStateSet(open, g.b.initial)
	case "MarkedStates", "M":
		g.readStateSet(open, func(state int) { g.b.States[state].Marked = true })
	default:
		g.readEventList(open)
	}
}

// dropSection passes over what a plug-in of libFAUDES has added.
func (g *genReader) dropSection(open token) {
	what := "the section " + open.String()
	switch open.text {
	case "Clocks", "Invariant", "Timing", "Guard", "Reset":
		what = "clocks, with their guards and invariants"
	case "Rate", "InitialConstraint", "LhaStateSpace":
		what = "continuous dynamics"
	case "RabinAcceptance", "FairnessConstraints", "Colors":
		what = "the acceptance condition " + open.String()
	}
	if g.skip(open) || len(open.attributes) > 0 {
		g.drop(open.at, what)
	}
}

func (g *genReader) readAlphabet(open token) {
	event := -1
	declare := func(name word) {
		event = g.b.event(name, Claim{})
		g.b.Claims[event] = Claim{At: g.span(name.at), Uncontrollable: true}
	}
	g.section(open, func(t token) {
		switch {
		case t.isFlags() && event >= 0:
			g.applyFlags(&g.b.Claims[event], t)
		case t.isName():
			declare(t.word)
		case t.kind == opening && t.text == "Event":
			declare(word{t.attributes["name"], t.at})
			g.section(t, func(child token) { g.readEventAttribute(&g.b.Claims[event], child) })
		case t.kind == opening:
			g.dropSection(t)
		default:
			g.fail(t.at, "expected an event before %v", t)
		}
	})
	g.hasAlphabet = len(g.b.Events) > 0
}

// applyFlags reads +C+, where a capital sets a flag and a small letter clears it, or 0x3.
func (g *genReader) applyFlags(claim *Claim, t token) {
	letters := t.text
	if t.kind != option {
		bits, _ := strconv.ParseUint(t.text[len(t.text)-1:], 16, 8) // isFlags has checked the digits
		letters = string([]byte{"cC"[bits&1], "oO"[bits>>1&1], "fF"[bits>>2&1]})
	}
	for _, letter := range letters {
		switch letter {
		case 'C', 'c':
			claim.Stated, claim.Uncontrollable = true, letter == 'c'
		case 'O', 'o':
			claim.Unobservable = letter == 'o'
		case 'F':
			g.drop(t.at, "forcible events (the supervisor only disables)")
		case 'f', 'P', 'p', 'A', 'a':
		default:
			g.warn(t.at, "%v is a plug-in's flag; of such flags only the letters C (controllable) and O (observable) are read", t)
		}
	}
}

func (g *genReader) readEventAttribute(claim *Claim, t token) {
	value := t.attributes["value"]
	flags := token{word: word{value, t.at}, kind: bare}
	switch {
	case t.kind != opening:
		g.fail(t.at, "expected an attribute such as <Controllable/>, found %v", t)
		return
	case t.text == "Controllable" || t.text == "Observable" || t.text == "Forcible" || t.text == "Preemptible":
		flags.text, flags.kind = t.text[:1], option
		if value != "" && !g.truth(word{value, t.at}) {
			flags.text = strings.ToLower(flags.text)
		}
	case t.text != "Flags":
		g.dropSection(t)
		return
	case syntax.IsNumber(value):
		flags.text = "0x" + strconv.FormatInt(int64(g.number(flags.word, "flags")), 16)
	case !flags.isFlags():
		g.fail(t.at, "expected flags such as 0x3, found %s", show(value))
		return
	}
	g.applyFlags(claim, flags)
	g.skip(t)
}

// readEventList reads the lists that carried event flags in old versions.
func (g *genReader) readEventList(open token) {
	if open.text != "Controllable" && open.text != "Observable" {
		g.dropSection(open)
		return
	}
	listed := map[int]bool{}
	g.section(open, func(t token) {
		if event, ok := g.event(t); ok {
			listed[event] = true
		}
	})
	if open.text == "Controllable" {
		for event := range listed {
			g.b.Claims[event].Stated, g.b.Claims[event].Uncontrollable = true, false
		}
	} else if len(listed) > 0 && !g.hasObservable {
		g.hasObservable = true
		for event := range g.b.Claims {
			g.b.Claims[event].Unobservable = !listed[event]
		}
	}
}

func (g *genReader) readTransitions(open token) {
	g.section(open, func(t token) {
		var source, label, target token
		switch {
		case t.kind == opening && t.text == "Transition":
			source, label, target = t.attribute("x1"), t.attribute("event"), t.attribute("x2")
			g.section(t, g.dropAttribute)
		case t.kind == opening || t.isFlags():
			g.dropAttribute(t)
			return
		default:
			source, label, target = t, g.scan(), g.scan()
		}
		from, _ := g.state(source, true)
		event, _ := g.event(label)
		if to, ok := g.state(target, true); ok {
			g.b.transition(from, event, to)
		}
	})
}

// attribute returns an attribute's value as if it stood bare in the file.
func (t token) attribute(name string) token {
	return token{word: word{t.attributes[name], t.at}, kind: bare}
}

// dropAttribute passes over an attribute of a state or a transition.
func (g *genReader) dropAttribute(t token) {
	if t.kind == opening {
		g.dropSection(t)
	} else {
		g.drop(t.at, "flags on states and transitions")
	}
}

// event looks an event up. With no alphabet, the transitions make one.
func (g *genReader) event(t token) (event int, ok bool) {
	if _, known := g.b.events[t.text]; !t.isName() {
		g.fail(t.at, "expected an event, found %v", t)
	} else if !known && g.hasAlphabet {
		g.fail(t.at, "the event %v is not in the alphabet%s", t, g.b.suggestEvent(t.text))
	}
	if g.stopped {
		return 0, false
	}
	return g.b.event(t.word, Claim{Uncontrollable: true}), true
}
