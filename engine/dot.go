package engine

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// lineWidth is where a long label is broken, in characters.
const lineWidth = 22

// heatColours shade the product's states, from rank 0 to the highest drawn.
var heatColours = [...]string{"#b9ebcd", "#c9eee0", "#cfedee", "#d3e8f8", "#d9e1fc", "#e0dbfb"}

// edgeStyles tell the classes of transition apart by weight and arrowhead as well as by colour.
var edgeStyles = map[string]string{
	"":        "",
	"legal":   ` color="#146c43" penwidth=1.5 weight=4`,
	"neutral": ` color="#8a93a5" penwidth=0.8 arrowhead=empty`,
	"illegal": ` color="#b8262f" penwidth=0.8 arrowhead=tee`,
}

// Graphviz reads backslashes as escapes and ampersands as entities, even in quotes.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func dotString(text string) string {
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
	line, phrase, depth := "", "", 0
	words := strings.Split(text, " ")
	for i, word := range words {
		phrase += word + " "
		depth += strings.Count(word, "(") - strings.Count(word, ")")
		joint := strings.HasSuffix(word, ",") || word == "&" || word == "|"
		if i < len(words)-1 && (!joint || depth > 0 && utf8.RuneCountInString(phrase) < lineWidth) {
			continue
		}
		if line != "" && utf8.RuneCountInString(line+phrase) > lineWidth {
			lines, line = append(lines, strings.TrimSuffix(line, " ")), ""
		}
		line, phrase = line+phrase, ""
	}
	return strings.Join(append(lines, strings.TrimSuffix(line, " ")), "\n")
}

// DOT returns the graph in Graphviz's language. Node ID has the id "nID", and
// the edge with index I the id "eI". Nodes and edges also carry classes, for a
// style sheet. A product's state with no label is drawn as its rank alone.
func (g Graph) DOT() string {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph %s {\n", dotString(g.Name))
	b.WriteString("  graph [rankdir=LR nodesep=0.16 ranksep=0.24 pad=0.05]\n")
	b.WriteString(`  node [fontname=Helvetica fontsize=13 shape=box style="rounded,filled" fillcolor=white margin="0.09,0.04" width=0.3 height=0.3]` + "\n")
	b.WriteString("  edge [fontname=Helvetica fontsize=12 arrowsize=0.6]\n")
	highest := 1
	for _, n := range g.Nodes {
		if !n.Losing {
			highest = max(highest, n.Rank)
		}
	}
	for _, n := range g.Nodes {
		fmt.Fprintf(&b, "  n%d [id=n%[1]d %s]\n", n.ID, n.dotAttributes(highest, g.Partial))
		if n.Initial {
			fmt.Fprintf(&b, "  start [shape=point width=0.01 height=0.01 style=invis]\n  start -> n%d [weight=8]\n", n.ID)
		}
	}
	for i, e := range g.Edges {
		fmt.Fprintf(&b, "  n%d -> n%d [id=e%d%s]\n", e.From, e.To, i, e.dotAttributes())
	}
	b.WriteString("}\n")
	return b.String()
}

func (n Node) dotAttributes(highest int, partial bool) string {
	label, note := wrap(n.Label), wrap(n.Note)
	var classes []string
	var style string
	switch {
	case n.Losing || n.Forbidden:
		classes, style = append(classes, "losing"), ` fillcolor="#fdebec" color="#b8262f"`
	case n.Rank >= 0:
		heat := (n.Rank*(len(heatColours)-1) + highest - 1) / highest
		classes, style = append(classes, "heat"+strconv.Itoa(heat)), ` fillcolor="`+heatColours[heat]+`"`
	}
	if n.Rank >= 0 {
		rank := strconv.Itoa(n.Rank)
		if n.Losing {
			rank = "α"
		}
		if note = "rank " + rank; label == "" {
			label, note, style = rank, "", style+" fontsize=11 margin=0.04"
		}
	}
	size := "0.34"
	if n.Label == "" {
		size = "0.29"
	}
	switch {
	case n.Forbidden:
		style += " shape=octagon style=filled margin=0.02"
	case note == "" && utf8.RuneCountInString(label) <= 2:
		style += " shape=circle fixedsize=true width=" + size + " height=" + size
	}
	if n.Cut && partial {
		style += ` style="rounded,filled,dashed"`
	}
	if n.Marked {
		classes, style = append(classes, "marked"), style+" peripheries=2"
	}
	if note != "" {
		classes, label = append(classes, "noted"+strconv.Itoa(strings.Count(label, "\n"))), label+"\n"+note
	}
	return "label=" + dotString(label) + style + classAttribute(classes...)
}

func (e Edge) dotAttributes() string {
	attributes := edgeStyles[e.Class] + classAttribute(e.Class)
	if e.Label != "" {
		attributes = " label=" + dotString(wrap(e.Label)) + attributes
	} else {
		attributes += " arrowsize=0.45"
	}
	if e.Uncontrollable {
		attributes += " style=dashed"
	}
	return attributes
}

func classAttribute(classes ...string) string {
	if list := strings.Join(classes, " "); list != "" {
		return " class=" + dotString(list)
	}
	return ""
}
