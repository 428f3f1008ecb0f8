package format

import "strings"

// maxDepth bounds the nesting of elements. Real files reach about 20.
const maxDepth = 200

// An element is an opening tag, whose content is still to be read.
type element struct {
	token
	// name is the tag's name without its namespace.
	name string
}

// get returns an attribute's value, or "".
func (e element) get(name string) string { return cleanName(e.attributes[name]) }

func (e element) word(attribute string) word { return word{e.get(attribute), e.at} }

// An xmlReader walks a document without keeping it. It shares the scanner that
// libFAUDES files need anyway, which takes curly quotes; encoding/xml does not,
// and would weigh on the page's first visit.
type xmlReader struct {
	*scanner
	open []token
	// content gathers the character data that is passed over, when it is set.
	content *strings.Builder
}

// readXML reads either of Supremica's formats.
func readXML(r *reader) {
	x := &xmlReader{scanner: &scanner{reader: r, xml: true}}
	x.children(func(root element) {
		switch root.name {
		case "Module":
			x.readModule(root)
		case "Automata", "SupremicaProject":
			x.readAutomata(root)
		case "automaton":
			x.fail(root.at, "this is Nadzoru's XML, which Leash does not read; export it from Nadzoru as a TCT .ads file")
		default:
			x.fail(root.at, "this XML opens with <%s>, but a Supremica file opens with <Module> or <Automata>, and a libFAUDES file with <Generator>", show(root.name))
		}
	})
}

// children visits the children of the element that was opened last. Whatever
// visit leaves unread of a child is passed over.
func (x *xmlReader) children(visit func(element)) {
	for depth := len(x.open); len(x.open) >= depth && !x.stopped; {
		x.skipText()
		t, last := x.scan(), len(x.open)-1
		switch {
		case t.kind == opening && len(x.open) == maxDepth:
			x.fail(t.at, "the XML is nested more than %d deep", maxDepth)
		case t.kind == opening:
			if x.open = append(x.open, t); len(x.open) == depth+1 {
				visit(element{t, t.text[strings.IndexByte(t.text, ':')+1:]})
			}
		case last < 0 && t.kind == endOfFile:
			return
		case last < 0:
			x.fail(t.at, "%v closes nothing", t)
		case t.kind == closing && t.text == x.open[last].text:
			x.open = x.open[:last]
		default:
			x.unclosed(x.open[last], t)
		}
	}
}

// skipText passes over everything before the next tag.
func (x *xmlReader) skipText() {
	for more := x.pending == nil; more; {
		text := x.unescape(x.until("<"))
		switch start := x.next; {
		case x.take("<![CDATA["):
			x.next += lengthThrough(x.text[x.next:], "]]>")
			text += strings.TrimSuffix(x.text[start+len("<![CDATA["):x.next], "]]>")
		case x.take("<!DOCTYPE") && strings.Contains(x.until(">"), "["):
			x.fail(place{start, x.next}, "this XML defines entities of its own, which Leash does not expand")
		default:
			more = x.next > start || x.skipRemark()
		}
		if x.content != nil {
			x.content.WriteString(text)
		}
	}
}

// each visits the children that have the given name.
func (x *xmlReader) each(name string, visit func(element)) {
	x.children(func(e element) {
		if e.name == name {
			visit(e)
		}
	})
}

// flag reads an attribute that is true or false.
func (x *xmlReader) flag(e element, attribute string, missing bool) bool {
	if e.get(attribute) == "" {
		return missing
	}
	return x.truth(e.word(attribute))
}

func (r *reader) truth(w word) bool {
	switch strings.ToLower(strings.TrimSpace(w.text)) {
	case "true", "1":
		return true
	case "false", "0":
	default:
		r.fail(w.at, "expected true or false, found %s", show(w.text))
	}
	return false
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

// A stateIndex holds an automaton's states by the text that transitions refer to them by.
type stateIndex struct {
	*builder
	states map[string]int
}

func (s stateIndex) declare(id word, name string) int {
	if _, known := s.states[id.text]; known {
		s.faultf(id.at, "the state %s is listed twice in %s", show(id.text), show(s.Name))
	}
	s.states[id.text] = s.addState(name)
	return s.states[id.text]
}

func (s stateIndex) find(id word) (state int, ok bool) {
	if state, ok = s.states[id.text]; !ok {
		s.faultf(id.at, "there is no state %s in %s", show(id.text), show(s.Name))
	}
	return state, ok
}
