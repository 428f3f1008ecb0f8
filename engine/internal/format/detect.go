package format

import (
	"path"
	"strings"
	"unicode"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// Detect tells the format of text that has been through Clean. The file's name
// counts only when the text looks like nothing, so that the error fits it.
func Detect(name, text string) Format {
	first, second := openingLines(text)
	word := first[:len(first)-len(strings.TrimLeftFunc(first, unicode.IsLetter))]
	switch {
	// A TCT file opens with its name, which is often PLANT or SPEC.
	case adsHeading(first) == adsSize || adsHeading(second) == adsSize:
		return ADS
	case isMapHeader(first) && isMapHeader(second):
		return Map
	case isCIF(name, text):
		return CIF
	case syntax.IsKeyword(word) && !strings.Contains(text, "\n</Generator>"):
		return Leash
	case syntax.IsNumber(first) && !strings.HasPrefix(second, "<Generator"):
		return FSM
	}
	root, at := nextTag(text, 0)
	opensWithTag := strings.HasPrefix(first, "<")
	switch {
	case root == "structure" && opensWithTag:
		return JFLAP
	case root == "automaton" && opensWithTag:
		return Nadzoru
	case root == "model" && opensWithTag && strings.Contains(text[at:], "<properties"):
		return IDES
	case root == "model" && opensWithTag:
		return Nadzoru
	case root == "Module":
		return Wmod
	case root == "Automata" || root == "SupremicaProject":
		return XML
	case genRoot(text) >= 0:
		return Gen
	case root != "" && opensWithTag && !strings.EqualFold(path.Ext(name), ".gen"):
		return XML
	}
	return byExtension(name)
}

func byExtension(name string) Format {
	extension := strings.ToLower(strings.TrimPrefix(path.Ext(name), "."))
	switch {
	case extension == "xmd":
		return IDES
	case readers[Format(extension)] != nil:
		return Format(extension)
	}
	return Leash
}

// openingLines returns the first two lines that are neither blank nor comments.
func openingLines(text string) (first, second string) {
	for line := range strings.Lines(text) {
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#':
		case first == "":
			first = line
		default:
			return first, line
		}
	}
	return first, ""
}

// nextTag finds the next opening tag outside comments, and returns its local
// name and its offset, or "" and -1.
func nextTag(text string, from int) (name string, offset int) {
	for i := from; i < len(text); i++ {
		rest := text[i:]
		switch {
		case (rest[0] == '%' || rest[0] == '#') && (i == 0 || text[i-1] <= ' '):
			i += lengthThrough(rest, "\n") - 1
		case strings.HasPrefix(rest, "<!--"):
			i += lengthThrough(rest, "-->") - 1
		case rest[0] == '<':
			tag := strings.TrimLeftFunc(rest[1:], func(r rune) bool { return r == ':' || unicode.IsLetter(r) || unicode.IsDigit(r) })
			if name = rest[1 : len(rest)-len(tag)]; name != "" {
				return name[strings.LastIndexByte(name[:len(name)-1], ':')+1:], i
			}
		}
	}
	return "", -1
}

// lengthThrough returns the length of text up to the end of the first mark, or all of it.
func lengthThrough(text, mark string) int {
	_, after, _ := strings.Cut(text, mark)
	return len(text) - len(after)
}
