package format

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

// maxDepth bounds the nesting of elements. Real files reach about 20.
const maxDepth = 200

// An element is an opening tag, whose content is still to be read.
type element struct {
	name       string
	attributes []xml.Attr
	at         place
}

// get returns an attribute's value, or "".
func (e element) get(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return cleanName(a.Value)
		}
	}
	return ""
}

func (e element) word(attribute string) word { return word{e.get(attribute), e.at} }

// An xmlReader walks a document without keeping it.
type xmlReader struct {
	*reader
	decoder *xml.Decoder
	depth   int
	// content gathers the character data that is passed over, when it is set.
	content *strings.Builder
}

// readXML reads either of Supremica's formats.
func readXML(r *reader) {
	r.text = straightenQuotes(r.text)
	x := &xmlReader{reader: r, decoder: xml.NewDecoder(strings.NewReader(r.text))}
	// The text has been decoded, whatever it declares.
	x.decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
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
	for depth := x.depth; x.depth >= depth && !x.stopped; {
		start := int(x.decoder.InputOffset())
		token, err := x.decoder.Token()
		at := place{start, int(x.decoder.InputOffset())}
		if err != nil {
			x.failSyntax(err, at)
			return
		}
		switch token := token.(type) {
		case xml.StartElement:
			if x.depth++; x.depth > maxDepth {
				x.fail(at, "the XML is nested more than %d deep", maxDepth)
			} else if x.depth == depth+1 {
				visit(element{token.Name.Local, token.Attr, at})
			}
		case xml.EndElement:
			x.depth--
		case xml.CharData:
			if x.content != nil {
				x.content.Write(token)
			}
		}
	}
}

func (x *xmlReader) failSyntax(err error, at place) {
	if errors.Is(err, io.EOF) {
		return
	}
	message := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = syntax.Msg
	}
	at.end = min(at.end, x.end().end)
	x.fail(place{min(at.start, at.end), at.end}, "the XML is damaged: %.200s", cleanName(message))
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

// straightenQuotes mends the curly quotes around attribute values, and leaves those inside them.
func straightenQuotes(text string) string {
	if !strings.ContainsAny(text, "“”‘’") {
		return text
	}
	var b strings.Builder
	inTag, closers, straight := false, "", '"'
	for _, r := range text {
		switch {
		case r == '<' || r == '>' && closers == "":
			inTag, closers = r == '<', ""
		case closers != "":
			if strings.ContainsRune(closers, r) {
				r, closers = straight, ""
			}
		case inTag && closingQuotes(r) != "":
			closers = closingQuotes(r)
			straight, _ = utf8.DecodeLastRuneInString(closers)
			r = straight
		}
		b.WriteRune(r)
	}
	return b.String()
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
