package tikz

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// An Automaton is a diagram that has been laid out: by Graphviz on the page, or by [Arrange].
// Lengths are in the page's points, with Y downward.
type Automaton struct {
	Name   string  `json:"name"`
	States []State `json:"states"`
	Edges  []Edge  `json:"edges"`
	// Footnotes are lines of text under the diagram.
	Footnotes []string `json:"footnotes"`
}

// A State is a node, with its middle at the Point.
type State struct {
	Point
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
	Round  bool    `json:"round"`
	// Lines holds its name, and Note the smaller lines below that.
	Lines []string `json:"lines"`
	Note  []string `json:"note"`
	// Initial is the side that the arrow of an initial state comes from: left, right, above or below.
	Initial string `json:"initial"`
	// Classes are those of the page's style sheet. The ones that have no style here are ignored.
	Classes []string `json:"classes"`
}

// An Edge joins two states, by their indexes.
type Edge struct {
	From    int      `json:"from"`
	To      int      `json:"to"`
	Lines   []string `json:"lines"`
	Classes []string `json:"classes"`
	// Curve holds the points of a Bézier spline, and Label the middle of the text.
	Curve []Point `json:"curve"`
	Label Point   `json:"label"`

	// With no Curve, route and placement hold TikZ's options for the edge and for its text.
	route, placement string
}

// styles holds the TikZ style for each class. All are listed atop a picture that uses them, to be changed there.
var styles = map[string]string{
	"box":            "rectangle, rounded corners=5pt, inner sep=3pt",
	"forbidden":      "draw=red!70!black, fill=red!12, thick, rectangle, sharp corners",
	"losing":         "draw=red!70!black, fill=red!8",
	"cut":            "dashed",
	"uncontrollable": "dashed",
	"unseen":         "dotted, thick",
	"legal":          "draw=green!45!black, semithick",
	"neutral":        "draw=black!45, thin",
	"illegal":        "draw=red!70!black, thin, -|",
	"walk":           "draw=violet, very thick",
	"heat0":          "fill=green!70!teal!22",
	"heat1":          "fill=green!30!teal!20",
	"heat2":          "fill=teal!16",
	"heat3":          "fill=cyan!70!blue!14",
	"heat4":          "fill=cyan!30!blue!14",
	"heat5":          "fill=blue!80!red!14",
}

const (
	// centimetres is the length of a point. The page's text of 13 points then matches LaTeX's \small.
	centimetres = 0.028
	// longest is how many centimetres a picture may span. TeX cannot measure more than 575, and curves swing out.
	longest = 250
)

// A pen writes one picture.
type pen struct {
	strings.Builder
	origin Point
	scale  float64
	used   map[string]bool
}

func (p *pen) at(q Point) string {
	return "(" + number((q.X-p.origin.X)*p.scale) + "," + number((p.origin.Y-q.Y)*p.scale) + ")"
}

// style returns the classes that have a style, and notes that they are used.
func (p *pen) style(classes ...string) string {
	classes = slices.DeleteFunc(slices.Clone(classes), func(class string) bool { return styles[class] == "" })
	for _, class := range classes {
		p.used[class] = true
	}
	return strings.Join(classes, ", ")
}

// Picture returns the diagram as a tikzpicture.
func (a Automaton) Picture() string {
	low, high := a.bounds()
	p := &pen{origin: low, used: map[string]bool{}, scale: min(centimetres, longest/max(high.X-low.X, high.Y-low.Y, 1))}
	for i, s := range a.States {
		p.state(i, s)
	}
	for _, e := range a.Edges {
		p.edge(e)
	}
	switch {
	case len(a.States) == 0:
		fmt.Fprintf(&p.Builder, "  \\node[draw, rounded corners, align=left] {\\textbf{%s}\\\\%s};\n", Text(a.Name), lines(a.Footnotes))
	case len(a.Footnotes) > 0:
		fmt.Fprintf(&p.Builder, "  \\node[below=2mm, align=left] at (current bounding box.south) {%s};\n", lines(a.Footnotes))
	}

	opening := "% " + Text(a.Name) + "\n" + `\begin{tikzpicture}[>=stealth, font=\small, align=center, initial text=,
    every state/.style={inner sep=1pt, minimum size=7mm}, event/.style={font=\footnotesize, inner sep=2pt}`
	for _, class := range slices.Sorted(maps.Keys(p.used)) {
		opening += ",\n    " + class + "/.style={" + styles[class] + "}"
	}
	return opening + "]\n" + p.String() + "\\end{tikzpicture}\n"
}

// bounds returns the corners of the box around the states' middles.
func (a Automaton) bounds() (low, high Point) {
	for i, s := range a.States {
		if i == 0 {
			low = s.Point
			high = s.Point
		}
		low = Point{min(low.X, s.X), min(low.Y, s.Y)}
		high = Point{max(high.X, s.X), max(high.Y, s.Y)}
	}
	return low, high
}

func (p *pen) state(index int, s State) {
	list := []string{"state"}
	switch s.Initial {
	case "left":
		list = append(list, "initial")
	case "right", "above", "below":
		list = append(list, "initial "+s.Initial)
	}
	if slices.Contains(s.Classes, "marked") {
		list = append(list, "accepting")
	}
	if s.Round {
		list = append(list, "minimum size="+number(s.Width*centimetres)+"cm")
	} else {
		list = append(list, p.style("box"), "minimum width="+number(s.Width*centimetres)+"cm", "minimum height="+number(s.Height*centimetres)+"cm")
	}
	text := lines(s.Lines)
	for _, line := range s.Note {
		text += `\\[-2pt]{\scriptsize ` + Text(line) + "}"
	}
	fmt.Fprintf(&p.Builder, "  \\node%s (q%d) at %s {%s};\n", options(append(list, p.style(s.Classes...))...), index, p.at(s.Point), text)
}

func (p *pen) edge(e Edge) {
	if len(e.Curve) < 4 {
		label := ""
		if len(e.Lines) > 0 {
			label = " node" + options("event", e.placement) + " {" + lines(e.Lines) + "}"
		}
		fmt.Fprintf(&p.Builder, "  \\path[->] (q%d) edge%s%s (q%d);\n", e.From, options(e.route, p.style(e.Classes...)), label, e.To)
		return
	}

	// The ends are the states themselves, so that the curve meets them in any font.
	fmt.Fprintf(&p.Builder, "  \\draw%s (q%d)", options("->", p.style(e.Classes...)), e.From)
	for rest := e.Curve[1:]; len(rest) >= 3; rest = rest[3:] {
		end := p.at(rest[2])
		if len(rest) < 6 {
			end = fmt.Sprintf("(q%d)", e.To)
		}
		fmt.Fprintf(&p.Builder, " .. controls %s and %s .. %s", p.at(rest[0]), p.at(rest[1]), end)
	}
	if len(e.Lines) > 0 {
		fmt.Fprintf(&p.Builder, " node[event] at %s {%s}", p.at(e.Label), lines(e.Lines))
	}
	p.WriteString(";\n")
}
