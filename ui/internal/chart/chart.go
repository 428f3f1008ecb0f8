// Package chart turns series of numbers into the paths and labels of an SVG
// chart, and into CSV. It knows nothing of the browser.
package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/internal/csvcell"
	"github.com/leash-des/leash/internal/sorting"
)

// A Style is a way to draw a series.
type Style int

// The styles.
const (
	Line Style = iota // a line through marked points
	Area              // a dashed line, shaded below
	Bars
	Rings // hollow points alone
)

// A Point has an error bar of Error above and below it, unless that is 0.
type Point struct {
	X, Y, Error float64
	// From, if set, is the Y at which the line arrives, to jump from there to Y.
	From *float64
}

func hasErrors(points []Point) bool {
	return slices.ContainsFunc(points, func(p Point) bool { return p.Error > 0 })
}

// A Series is a named list of points, in order of X.
type Series struct {
	Name string
	// Class picks the colour.
	Class  string
	Style  Style
	Points []Point
}

// A Chart is some series on one pair of axes.
type Chart struct {
	X, Y   string
	Series []Series
	// MaxX, if above 0, is where the horizontal axis ends.
	MaxX float64
	// WholeX keeps the horizontal axis to whole numbers.
	WholeX bool
	// Mark, if set, is an X to draw a line at.
	Mark *float64
	// Rows, if set, gives the CSV in place of the series.
	Rows func() [][]string
}

// Xs lists every X that has a point on the chart, in order.
func (c *Chart) Xs() []float64 {
	var xs []float64
	for _, series := range c.Series {
		for _, p := range series.Points {
			if c.MaxX <= 0 || p.X <= c.MaxX {
				xs = append(xs, p.X)
			}
		}
	}
	sorting.Stable(xs, cmp.Compare)
	return slices.Compact(xs)
}

func (s Series) at(x float64) (Point, bool) {
	i, found := slices.BinarySearchFunc(s.Points, x, func(p Point, x float64) int { return cmp.Compare(p.X, x) })
	if !found {
		return Point{}, false
	}
	return s.Points[i], true
}

// Readout gives the values at x as lines of text.
func (c *Chart) Readout(x float64) []string {
	lines := []string{c.X + ": " + Number(x)}
	for _, series := range c.Series {
		if p, found := series.at(x); found {
			line := series.Name + ": " + Number(p.Y)
			if p.Error > 0 {
				line += " ± " + Number(p.Error)
			}
			lines = append(lines, line)
		}
	}
	return lines
}

// Number spells a value for people: two decimals at most, unless it is tiny.
func Number(value float64) string {
	if value != 0 && math.Abs(value) < 0.1 {
		return strconv.FormatFloat(value, 'g', 2, 64)
	}
	return Exact(math.Round(value*100) / 100)
}

// Exact spells a value in full.
func Exact(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// CSV gives the chart's numbers. No cell can be taken for a spreadsheet formula.
func (c *Chart) CSV() string {
	rows := c.Rows
	if rows == nil {
		rows = c.seriesRows
	}
	var out strings.Builder
	for _, row := range rows() {
		for i, cell := range row {
			if _, err := strconv.ParseFloat(cell, 64); err != nil {
				row[i] = csvcell.Text(cell)
			}
		}
		out.WriteString(strings.Join(row, ",") + "\n")
	}
	return out.String()
}

func (c *Chart) seriesRows() [][]string {
	header := []string{c.X}
	spread := make([]bool, len(c.Series))
	for i, series := range c.Series {
		header = append(header, series.Name)
		spread[i] = hasErrors(series.Points)
		if spread[i] {
			header = append(header, series.Name+" (standard deviation)")
		}
	}
	rows := [][]string{header}
	for _, x := range c.Xs() {
		row := []string{Exact(x)}
		for i, series := range c.Series {
			cells := []string{"", ""}
			if p, found := series.at(x); found {
				cells = []string{Exact(p.Y), Exact(p.Error)}
			}
			if !spread[i] {
				cells = cells[:1]
			}
			row = append(row, cells...)
		}
		rows = append(rows, row)
	}
	return rows
}
