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

// An xmlReader walks a document without keeping it.
type xmlReader struct {
	xmlScanner
	open []token
}

func newXMLReader(r *reader) *xmlReader {
	return &xmlReader{xmlScanner: xmlScanner{scanner: scanner{reader: r, xml: true}}}
}

// readXML reads any of the XML formats.
func readXML(r *reader) {
	x := newXMLReader(r)
	x.children(func(root element) {
		switch root.name {
		case "Module":
			x.readModule(root)
		case "Automata", "SupremicaProject":
			x.readAutomata(root)
		case "structure":
			x.readJFLAP(root)
		case "model", "automaton":
			x.readNadzoru(root)
		default:
			if what := xmlRoots[strings.ToLower(root.name)]; what != "" {
				x.refuseForeign(root.at, what)
			}
			x.fail(root.at, "this XML opens with <%s>, but a Supremica file opens with <Module> or <Automata>, and a libFAUDES file with <Generator>", show(root.name))
		}
	})
}

// children visits the children of the element that was opened last. Whatever
// visit leaves unread of a child is passed over.
func (x *xmlReader) children(visit func(element)) {
	for depth := len(x.open); len(x.open) >= depth && !x.stopped; {
		t := x.nextTag()
		last := len(x.open) - 1
		switch {
		case t.kind == opening && len(x.open) == maxDepth:
			x.fail(t.at, "the XML is nested more than %d deep", maxDepth)
		case t.kind == opening:
			x.open = append(x.open, t)
			if len(x.open) == depth+1 {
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

// characters returns all the text in the element that was opened last.
func (x *xmlReader) characters() string {
	var text strings.Builder
	x.content = &text
	x.children(func(element) {})
	x.content = nil
	return strings.TrimSpace(text.String())
}

// textOf is characters for an element that holds a name or a number.
func (x *xmlReader) textOf(e element) word { return word{cleanName(x.characters()), e.at} }

// fields returns the text of each child by its name. IDES wraps some in <properties>.
func (x *xmlReader) fields() map[string]word {
	fields := map[string]word{}
	var read func(element)
	read = func(e element) {
		if e.name == "properties" {
			x.children(read)
		} else {
			fields[e.name] = x.textOf(e)
		}
	}
	x.children(read)
	return fields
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
