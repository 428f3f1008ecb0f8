package chart

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/leash-des/leash/internal/tikz"
)

const (
	// mostPlotted keeps a series within TeX's memory. Of a longer one, evenly spaced points are kept.
	mostPlotted = 2000
	// mostMarked is how many points can have marks before those run together.
	mostMarked = 80
)

var plotColours = map[string]string{"first": "blue!70!black", "second": "orange!70!black"}

// PGFPlots gives the chart as a file for LaTeX, with its numbers in tables.
func (c *Chart) PGFPlots() string {
	var b strings.Builder
	fmt.Fprintf(&b, "\\begin{tikzpicture}\n\\begin{axis}[width=11cm, height=6.5cm, xlabel={%s}, ylabel={%s}, ymin=0, ymajorgrids,\n", tikz.Text(c.X), tikz.Text(c.Y))
	if xs := c.Xs(); c.MaxX > 0 && len(xs) > 0 {
		fmt.Fprintf(&b, "    xmin=%s, xmax=%s,\n", Exact(xs[0]), Exact(c.MaxX))
	}
	b.WriteString("    legend columns=-1, legend style={at={(1,1.02)}, anchor=south east, draw=none}]\n")
	for _, series := range c.Series {
		points := c.plotted(series.Points)
		if len(points) == 0 {
			continue
		}
		series.plot(&b, points)
		if len(c.Series) > 1 {
			fmt.Fprintf(&b, "  \\addlegendentry{%s}\n", tikz.Text(series.Name))
		}
	}
	b.WriteString("\\end{axis}\n\\end{tikzpicture}\n")
	return tikz.File(`\usepackage{pgfplots}`, b.String())
}

// plotted returns the points up to where the axis ends. TeX cannot measure one that is far beyond.
func (c *Chart) plotted(points []Point) (kept []Point) {
	if c.MaxX > 0 {
		points = clip(points, c.MaxX)
	}
	stride := len(points)/mostPlotted + 1
	for i, p := range points {
		if i%stride != 0 && i != len(points)-1 {
			continue
		}
		if p.From != nil {
			kept = append(kept, Point{X: p.X, Y: *p.From})
		}
		kept = append(kept, p)
	}
	return kept
}

func (s Series) plot(b *strings.Builder, points []Point) {
	colour := plotColours[s.Class]
	look := "thick"
	ending := ""
	switch {
	case s.Style == Area:
		look = "dashed, fill=" + colour + ", fill opacity=0.12, area legend"
		ending = ` \closedcycle`
	case s.Style == Bars:
		look = fmt.Sprintf("ybar, bar width=%.2fpt, draw=none, fill=%s", 190/(points[len(points)-1].X-points[0].X+4), colour)
	case s.Style == Rings:
		look = "only marks, mark=o"
	case len(points) <= mostMarked:
		look = "thick, mark=*, mark size=1.2pt"
	}
	spread := hasErrors(points)
	if spread {
		fmt.Fprintf(b, "  \\addplot[%s, %s, error bars/.cd, y dir=both, y explicit] table[row sep=\\\\, y error=sd] {\n    x y sd\\\\\n", colour, look)
	} else {
		fmt.Fprintf(b, "  \\addplot[%s, %s] table[row sep=\\\\] {\n    x y\\\\\n", colour, look)
	}
	for _, p := range points {
		b.WriteString("    " + Exact(p.X) + " " + strconv.FormatFloat(p.Y, 'g', 8, 64))
		if spread {
			b.WriteString(" " + strconv.FormatFloat(p.Error, 'g', 8, 64))
		}
		b.WriteString("\\\\\n")
	}
	b.WriteString("  }" + ending + ";\n")
}
