package draw

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// heatColours shade the product's states, from rank 0 to the highest drawn.
var heatColours = [...]string{"#b9ebcd", "#c9eee0", "#cfedee", "#d3e8f8", "#d9e1fc", "#e0dbfb"}

// edgeStyles tell the classes of transition apart by weight and arrowhead as well as by colour.
var edgeStyles = map[string]attributes{
	"legal":   {`color="#146c43"`, "penwidth=1.5", "weight=4"},
	"neutral": {`color="#8a93a5"`, "penwidth=0.8", "arrowhead=empty"},
	"illegal": {`color="#b8262f"`, "penwidth=0.8", "arrowhead=tee"},
}

// attributes is a list in DOT's square brackets. Of two with one name, the later counts.
type attributes []string

func (a *attributes) add(more ...string) { *a = append(*a, more...) }

func (a *attributes) addClasses(classes ...string) {
	if list := strings.Join(classes, " "); list != "" {
		a.add("class=" + quote(list))
	}
}

func (a attributes) String() string { return "[" + strings.Join(a, " ") + "]" }

// NodeID is the id of a node in DOT and in the SVG made from it.
func NodeID(id int) string { return "n" + strconv.Itoa(id) }

// EdgeID is the id of the edge with an index in the graph's Edges.
func EdgeID(index int) string { return "e" + strconv.Itoa(index) }

// A Picture is a graph, with the choices of how to draw it.
type Picture struct {
	Graph Graph
	// Downward lays the graph out from top to bottom, and not from left to right.
	Downward bool
	// Places, if set, pins every node. Graphviz then only routes the edges.
	Places map[int]Place
	// ByHand says that people chose the Places, so that the edges are routed as people draw them.
	ByHand bool
	// Faint marks a picture whose edges a style sheet should dim, but for those of the run, by the class "map".
	Faint bool
	// Roomy sizes the states for names in any script. Graphviz in a browser knows the widths of ASCII alone.
	Roomy bool
	// Footnotes are lines of text under the graph.
	Footnotes []string
}

// A Place is the middle of a node, in points, with Y upward.
type Place struct{ X, Y float64 }

// DOT returns the picture in Graphviz's language.
func (p Picture) DOT() string {
	g := p.Graph
	var b strings.Builder
	fmt.Fprintf(&b, "digraph %s {\n", quote(g.Name))
	fmt.Fprintf(&b, "  graph %s\n", p.graphAttributes())
	b.WriteString(`  node [fontname=Helvetica fontsize=13 shape=box style="rounded,filled" fillcolor=white margin="0.09,0.04" width=0.3 height=0.3]` + "\n")
	b.WriteString("  edge [fontname=Helvetica fontsize=12 arrowsize=0.6]\n")
	highest := 1
	for _, n := range g.Nodes {
		if !n.Losing {
			highest = max(highest, n.Rank)
		}
	}
	for _, n := range g.Nodes {
		fmt.Fprintf(&b, "  %s %s\n", NodeID(n.ID), p.nodeAttributes(n, highest))
		if n.Initial {
			fmt.Fprintf(&b, "  start %s\n  start -> %s [weight=8]\n", p.startAttributes(n), NodeID(n.ID))
		}
	}
	var r *router
	if p.ByHand {
		r = p.newRouter()
	}
	for i, e := range g.Edges {
		list := edgeAttributes(i, e)
		if r != nil {
			list.add(r.route(e)...)
		}
		fmt.Fprintf(&b, "  %s -> %s %s\n", NodeID(e.From), NodeID(e.To), list)
	}
	b.WriteString("}\n")
	return b.String()
}

func (p Picture) graphAttributes() attributes {
	list := attributes{"rankdir=LR", "nodesep=0.16", "ranksep=0.24"}
	switch {
	case p.ByHand:
		list = attributes{"layout=nop2", "outputorder=edgesfirst"}
	case p.Places != nil:
		list = attributes{"layout=neato", "inputscale=72", "splines=true", `esep="+1"`, "nodesep=0.1", "outputorder=edgesfirst"}
	case p.Downward:
		list = attributes{"rankdir=TB", "nodesep=0.45", "ranksep=0.14"}
	}
	list.add("pad=0.05")
	if p.Faint {
		list.add("class=map")
	}
	if len(p.Footnotes) > 0 {
		list.add("label="+quoteLeft(p.Footnotes), "fontname=Helvetica", "fontsize=12")
	}
	return list
}

func pin(at Place) string { return fmt.Sprintf(`pos="%.1f,%.1f!"`, at.X, at.Y) }

// startAttributes describes the unseen point from which an arrow leads to an initial state.
func (p Picture) startAttributes(initial Node) attributes {
	list := attributes{"shape=point", "width=0.01", "height=0.01", "style=invis"}
	if at, pinned := p.Places[initial.ID]; pinned {
		width, _ := nodeSize(initial)
		list.add(pin(Place{at.X - (width+stateWidth)/2, at.Y - stateWidth*0.6}))
	}
	return list
}

func (p Picture) nodeAttributes(n Node, highest int) attributes {
	label := wrap(n.Label)
	note := wrap(n.Note)
	var classes []string
	var style attributes
	switch {
	case n.Losing || n.Forbidden:
		classes = append(classes, "losing")
		style.add(`fillcolor="#fdebec"`, `color="#b8262f"`)
	case n.Rank >= 0:
		heat := (n.Rank*(len(heatColours)-1) + highest - 1) / highest
		classes = append(classes, "heat"+strconv.Itoa(heat))
		style.add("fillcolor=" + quote(heatColours[heat]))
	}
	switch {
	case n.Rank >= 0 && label == "":
		label = rankText(n)
		note = ""
		style.add("fontsize=11", "margin=0.04")
	case n.Rank >= 0:
		note = "rank " + rankText(n)
	}
	size := "0.34"
	if n.Label == "" {
		size = "0.29"
	}
	text, _ := textSize(label + "\n" + note)
	switch {
	case n.Forbidden:
		style.add("shape=octagon", "style=filled", "margin=0.02")
	case p.fitsCircle(label, note):
		style.add("shape=circle", "fixedsize=true", "width="+size, "height="+size)
	}
	if p.Roomy && text >= stateWidth && !isASCII(label+note) {
		style.add(fmt.Sprintf("width=%.2f", (text+padding)/pointsPerInch))
	}
	if n.Cut && p.Graph.Partial {
		style.add(`style="rounded,filled,dashed"`)
	}
	if n.Marked {
		classes = append(classes, "marked")
		style.add("peripheries=2")
	}
	if note != "" {
		// The class tells a style sheet at which line the note starts.
		classes = append(classes, "noted"+strconv.Itoa(strings.Count(label, "\n")))
		label += "\n" + note
	}
	list := attributes{"id=" + NodeID(n.ID), "label=" + quote(label)}
	list.add(style...)
	list.addClasses(classes...)
	if at, pinned := p.Places[n.ID]; pinned {
		list.add(pin(at))
	}
	return list
}

func (p Picture) fitsCircle(label, note string) bool {
	text, _ := textSize(label)
	return note == "" && utf8.RuneCountInString(label) <= 2 && (!p.Roomy || text < stateWidth)
}

func rankText(n Node) string {
	if n.Losing {
		return "α"
	}
	return strconv.Itoa(n.Rank)
}

func edgeAttributes(index int, e Edge) attributes {
	list := attributes{"id=" + EdgeID(index)}
	if e.Label != "" {
		list.add("label=" + quote(wrapLines(e.Label)))
	}
	list.add(edgeStyles[e.Class]...)
	list.addClasses(e.Class)
	if e.Label == "" {
		list.add("arrowsize=0.45")
	}
	if e.Uncontrollable {
		list.add("style=dashed")
	}
	return list
}
