package engine

import (
	"fmt"
	"strings"
)

// Graphviz reads backslashes as escapes and ampersands as entities, even in quotes.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func dotString(text string) string { return `"` + dotEscaper.Replace(text) + `"` }

// DOT returns the graph in Graphviz's language. Node ID has the id "nID", and
// the edge with index I the id "eI".
func (g Graph) DOT() string {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph %s {\n  rankdir=LR\n  node [shape=ellipse]\n", dotString(g.Name))
	for _, n := range g.Nodes {
		label := n.Label
		if n.Note != "" {
			label += "\n" + n.Note
		}
		fmt.Fprintf(&b, "  n%d [id=n%[1]d label=%s", n.ID, dotString(label))
		if n.Marked {
			b.WriteString(" peripheries=2")
		}
		if n.Forbidden {
			b.WriteString(" shape=octagon")
		}
		b.WriteString("]\n")
		if n.Initial {
			fmt.Fprintf(&b, "  start [shape=point style=invis]\n  start -> n%d\n", n.ID)
		}
	}
	for i, e := range g.Edges {
		fmt.Fprintf(&b, "  n%d -> n%d [id=e%d label=%s", e.From, e.To, i, dotString(e.Label))
		if e.Uncontrollable {
			b.WriteString(" style=dashed")
		}
		b.WriteString("]\n")
	}
	b.WriteString("}\n")
	return b.String()
}
