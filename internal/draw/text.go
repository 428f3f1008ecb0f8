package draw

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// lineWidth is where a long label is broken, in characters.
	lineWidth = 22
	// mostShown is where a label on the page is cut: more would dwarf the rest of the picture.
	mostShown = 120
)

// Graphviz reads backslashes as escapes and ampersands as entities, even in quotes.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func quote(text string) string {
	// XML, and so SVG, has no way to write these.
	text = strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return utf8.RuneError
		}
		return r
	}, text)
	return `"` + dotEscaper.Replace(text) + `"`
}

// wrap breaks a long label after its commas and operators, outside brackets if it can.
func wrap(text string) string {
	var lines []string
	var line, phrase string
	depth := 0
	words := strings.Split(text, " ")
	for i, word := range words {
		phrase += word + " "
		depth += strings.Count(word, "(") - strings.Count(word, ")")
		joint := strings.HasSuffix(word, ",") || word == "&" || word == "|"
		if i < len(words)-1 && (!joint || depth > 0 && utf8.RuneCountInString(phrase) < lineWidth) {
			continue
		}
		if line != "" && utf8.RuneCountInString(line+phrase) > lineWidth {
			lines = append(lines, strings.TrimSuffix(line, " "))
			line = ""
		}
		line += phrase
		phrase = ""
	}
	return strings.Join(append(lines, strings.TrimSuffix(line, " ")), "\n")
}

func shorten(text string) string {
	if runes := []rune(text); len(runes) > mostShown {
		return string(runes[:mostShown]) + "…"
	}
	return text
}
