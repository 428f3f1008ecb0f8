package draw

import (
	"strconv"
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

func quote(text string) string { return `"` + escape(text) + `"` }

// quoteLeft spells lines that are set flush left.
func quoteLeft(lines []string) string {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(escape(line) + `\l`)
	}
	return `"` + b.String() + `"`
}

func escape(text string) string {
	// XML, and so SVG, has no way to write these.
	text = strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return utf8.RuneError
		}
		return r
	}, text)
	return dotEscaper.Replace(text)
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

func wrapLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = wrap(line)
	}
	return strings.Join(lines, "\n")
}

// Footnotes spells some edges' labels, each on one line: at most so many, unless that is 0.
func Footnotes(edges []Edge, most int) []string {
	var lines []string
	for i, e := range edges {
		line := strings.ReplaceAll(e.Label, "\n", " ")
		if most > 0 {
			line = shorten(line)
		}
		if i+1 == most && len(edges) > most {
			return append(lines, "and "+strconv.Itoa(len(edges)-i)+" more")
		}
		lines = append(lines, line)
	}
	return lines
}

func shorten(text string) string {
	if runes := []rune(text); len(runes) > mostShown {
		return string(runes[:mostShown]) + "…"
	}
	return text
}

// Label breaks a text into lines as the diagrams do, and estimates their size in points.
func Label(text string) (lines []string, width, height float64) {
	if text == "" {
		return nil, 0, 0
	}
	text = wrapLines(shorten(text))
	width, height = textSize(text)
	return strings.Split(text, "\n"), width, height
}
