package format

import (
	"encoding/xml"
	"io"
	"strings"
)

// An xmlScanner gives the tags of a document, from the tokens of encoding/xml.
//
// Files that people have edited are often not well-formed: they have curly
// quotes, or a bare &. What encoding/xml refuses therefore gets a second reading
// by the scanner of libFAUDES files, which takes those, and places its errors.
type xmlScanner struct {
	scanner
	// decoder reads on from the offset base. It is nil after a refusal.
	decoder *xml.Decoder
	base    int
	// lastTag is the place of the tag that was read last.
	lastTag place
	// content gathers the character data that is passed over, when it is set.
	content *strings.Builder
}

// nextTag returns the next opening or closing tag, or the end of the file.
func (s *xmlScanner) nextTag() token {
	for s.pending == nil && !s.stopped {
		start := s.next
		raw, err := s.rawToken()
		if err != nil {
			if !s.passOverDamage() {
				break
			}
			continue
		}
		switch raw := raw.(type) {
		case xml.StartElement:
			s.lastTag = place{start, s.next}
			t := token{word: word{qualified(raw.Name), s.lastTag}, kind: opening, attributes: make(map[string]string, len(raw.Attr))}
			for _, a := range raw.Attr {
				t.attributes[qualified(a.Name)] = a.Value
			}
			return t
		case xml.EndElement:
			if s.next > start { // The end of <X/> has no text of its own.
				s.lastTag = place{start, s.next}
			}
			return token{word: word{qualified(raw.Name), s.lastTag}, kind: closing}
		case xml.CharData:
			if s.content != nil {
				s.content.Write(raw)
			}
		case xml.Directive:
			if head, _, _ := strings.Cut(s.text[start:s.next], ">"); strings.HasPrefix(head, "<!DOCTYPE") && strings.Contains(head, "[") {
				s.fail(place{start, start + len(head)}, "this XML defines entities of its own, which Leash does not expand")
			}
		}
	}
	return s.scan()
}

// rawToken reads one token, and moves on only if it is well-formed.
func (s *xmlScanner) rawToken() (xml.Token, error) {
	if s.decoder == nil {
		s.base = s.next
		s.decoder = xml.NewDecoder(strings.NewReader(s.text[s.base:]))
		// The text is UTF-8 by now, whatever it declares.
		s.decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	}
	raw, err := s.decoder.RawToken()
	end := s.base + int(s.decoder.InputOffset())
	if err == nil {
		s.next = end
		return raw, nil
	}
	s.decoder = nil
	// Searching the whole file for the end of each of many declarations would take quadratic time.
	if end == len(s.text) && s.atRemark() && !s.first("open declaration") {
		s.fail(place{s.next, s.next + len("<?")}, "this declaration is not closed")
	}
	return nil, err
}

func (s *xmlScanner) atRemark() bool {
	return strings.HasPrefix(s.text[s.next:], "<!") || strings.HasPrefix(s.text[s.next:], "<?")
}

// passOverDamage takes the text or the remark that encoding/xml has refused. It
// reports false at a tag, and at the end of the file.
func (s *xmlScanner) passOverDamage() bool {
	if s.atRemark() {
		return s.skipRemark()
	}
	text := s.until("<")
	if s.content != nil {
		s.content.WriteString(unescapeXML(text))
	}
	return text != ""
}

// unescapeXML decodes the entities that are well-formed, and keeps the rest as written.
func unescapeXML(text string) string {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Strict = false
	raw, err := decoder.RawToken()
	if data, ok := raw.(xml.CharData); ok && err == nil {
		return string(data)
	}
	return entities.Replace(text)
}

func qualified(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}
