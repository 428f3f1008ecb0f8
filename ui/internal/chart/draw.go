package chart

import (
	"math"
	"strconv"
	"unicode/utf8"
)

const (
	marginTop, marginRight, marginBottom = 26, 14, 38
	// letterWidth is about that of the chart's font, in pixels.
	letterWidth = 6.4
	// maxPoints keeps a path within the size that vugu allows an attribute.
	maxPoints = 400
	// dotSpacing is the least room a point needs to be marked, in pixels.
	dotSpacing = 4
)

// A Drawing is a chart laid out in pixels.
type Drawing struct {
	Shapes []Shape
	Labels []Label
	x, y   scale
}

// A Shape is an SVG path. Its stroke width is left to the style sheet when Width is empty.
type Shape struct{ Class, Path, Width string }

// A Label is text, placed by an SVG transform.
type Label struct{ Class, Transform, Text string }

// A scale maps values from lo to hi onto pixels.
type scale struct{ lo, hi, from, to float64 }

func (s scale) pixel(v float64) float64 { return s.from + (v-s.lo)/(s.hi-s.lo)*(s.to-s.from) }

// ticks gives round values within the scale, about spacing pixels apart.
func (s scale) ticks(spacing float64, whole bool) (values []float64) {
	rough := (s.hi - s.lo) / max(1, math.Abs(s.to-s.from)/spacing)
	unit := math.Pow(10, math.Floor(math.Log10(rough)))
	var step float64
	for _, factor := range []float64{1, 2, 5, 10} {
		step = unit * factor
		if step >= rough {
			break
		}
	}
	if whole {
		step = max(step, 1)
	}
	for i := math.Ceil(s.lo/step - 1e-9); i*step <= s.hi+step*1e-9; i++ {
		values = append(values, float64(int64(i))*step)
	}
	return values
}

// PixelX is where x lies across the drawing.
func (d *Drawing) PixelX(x float64) float64 { return d.x.pixel(x) }

// Nearest gives the index of the x that lies nearest to a pixel, or -1.
func (d *Drawing) Nearest(xs []float64, pixel float64) int {
	best := -1
	for i, x := range xs {
		if best < 0 || math.Abs(d.x.pixel(x)-pixel) < math.Abs(d.x.pixel(xs[best])-pixel) {
			best = i
		}
	}
	return best
}

// Guide is a vertical line through the plot at x.
func (d *Drawing) Guide(x float64) string {
	return string(path{}.to('M', d.x.pixel(x), d.y.from).to('L', d.x.pixel(x), d.y.to))
}

// Draw lays the chart out at a size in pixels.
func (c *Chart) Draw(width, height float64) *Drawing {
	d := &Drawing{}
	d.x, d.y = c.extent()
	d.y.from, d.y.to = max(height-marginBottom, marginTop+1), marginTop
	yTicks := d.y.ticks(32, false)
	widest := 0
	for _, tick := range yTicks {
		widest = max(widest, len(Number(tick)))
	}
	d.x.from = 28 + float64(widest)*letterWidth
	d.x.to = max(width-marginRight, d.x.from+1)
	d.axes(c, yTicks)
	if c.Mark != nil && *c.Mark >= d.x.lo && *c.Mark <= d.x.hi {
		d.shape("mark", path(d.Guide(*c.Mark)))
	}
	for _, series := range c.Series {
		d.series(series)
	}
	if len(c.Series) > 1 {
		d.legend(c.Series)
	}
	return d
}

func (c *Chart) extent() (x, y scale) {
	x.lo, x.hi = math.Inf(1), math.Inf(-1)
	for _, series := range c.Series {
		pad := 0.0
		if series.Style == Bars {
			pad = 1
		}
		for _, p := range series.Points {
			x.lo = min(x.lo, p.X-pad)
			x.hi = max(x.hi, p.X+pad)
			y.hi = max(y.hi, p.Y+p.Error)
		}
	}
	if c.MaxX > 0 {
		x.hi = c.MaxX
	}
	switch {
	case x.lo > x.hi:
		x.lo, x.hi = 0, 1
	case x.lo == x.hi:
		x.hi++
	}
	y.hi *= 1.04
	if y.hi == 0 {
		y.hi = 1
	}
	return x, y
}

func (d *Drawing) axes(c *Chart, yTicks []float64) {
	var grid path
	for _, tick := range yTicks {
		y := d.y.pixel(tick)
		grid = grid.to('M', d.x.from, y).to('L', d.x.to, y)
		d.label("tick end", d.x.from-6, y+4, Number(tick))
	}
	axis := path{}.to('M', d.x.from, d.y.from).to('L', d.x.to, d.y.from)
	xTicks := d.x.ticks(52, c.WholeX)
	for _, tick := range xTicks {
		x := d.x.pixel(tick)
		axis = axis.to('M', x, d.y.from).to('l', 0, 4)
		d.label("tick middle", x, d.y.from+17, Number(tick))
	}
	d.shape("grid", grid)
	d.shape("axis", axis)
	d.label("middle", (d.x.from+d.x.to)/2, d.y.from+33, c.X)
	d.label("middle", 13, (d.y.from+d.y.to)/2, c.Y)
	d.Labels[len(d.Labels)-1].Transform += " rotate(-90)"
}

func (d *Drawing) legend(all []Series) {
	x := d.x.from
	for _, series := range all {
		const y = 10
		switch series.Style {
		case Area:
			d.shape("dashed "+series.Class, path{}.to('M', x, y).to('l', 16, 0))
		case Rings:
			d.shape("rings "+series.Class, path{}.ring(x+8, y))
		default:
			d.shape("line "+series.Class, path{}.to('M', x, y).to('l', 16, 0))
		}
		d.label("", x+21, y+4, series.Name)
		x += 33 + float64(utf8.RuneCountInString(series.Name))*letterWidth
	}
}

func (d *Drawing) series(series Series) {
	points := thin(clip(series.Points, d.x.hi))
	if len(points) == 0 {
		return
	}
	var line, marks, errors path
	for i, p := range points {
		x, y := d.x.pixel(p.X), d.y.pixel(p.Y)
		if i == 0 {
			line = line.to('M', x, y)
		} else if p.From != nil {
			line = line.to('L', x, d.y.pixel(*p.From))
		}
		line = line.to('L', x, y)
		switch series.Style {
		case Bars:
			marks = marks.to('M', x, d.y.from).to('L', x, min(y, d.y.from-1))
		case Rings:
			marks = marks.ring(x, y)
		default:
			marks = marks.to('M', x, y).to('l', 0, 0)
		}
		if p.Error > 0 {
			top, bottom := d.y.pixel(p.Y+p.Error), d.y.pixel(max(p.Y-p.Error, 0))
			errors = errors.to('M', x, top).to('L', x, bottom).to('m', -3, 0).to('l', 6, 0).to('M', x-3, top).to('l', 6, 0)
		}
	}
	first, last := d.x.pixel(points[0].X), d.x.pixel(points[len(points)-1].X)
	d.shape("errors "+series.Class, errors)
	switch series.Style {
	case Area:
		d.shape("dashed "+series.Class, line)
		d.shape("area "+series.Class, line.to('L', last, d.y.from).to('L', first, d.y.from))
	case Bars:
		d.shape("bars "+series.Class, marks)
		d.Shapes[len(d.Shapes)-1].Width = pixels(min(40, max(1, 0.8*(d.x.pixel(1)-d.x.pixel(0)))))
	case Rings:
		d.shape("rings "+series.Class, marks)
	case Line:
		d.shape("line "+series.Class, line)
		if last-first >= dotSpacing*float64(len(points)-1) {
			d.shape("dots "+series.Class, marks)
		}
	}
}

// clip cuts a line at x = end.
func clip(points []Point, end float64) []Point {
	for i, p := range points {
		if p.X <= end {
			continue
		}
		if i == 0 || points[i-1].X == end {
			return points[:i]
		}
		q := points[i-1]
		if p.From != nil {
			p.Y = *p.From
		}
		return append(points[:i:i], Point{X: end, Y: q.Y + (p.Y-q.Y)*(end-q.X)/(p.X-q.X)})
	}
	return points
}

// thin keeps the two ends, and the highest point of each stretch between.
func thin(points []Point) []Point {
	if len(points) <= maxPoints {
		return points
	}
	stride, last := len(points)/maxPoints+1, len(points)-1
	kept := []Point{points[0]}
	for start := 1; start < last; start += stride {
		best := points[start]
		for _, p := range points[start:min(start+stride, last)] {
			if p.Y > best.Y {
				best = p
			}
		}
		kept = append(kept, best)
	}
	return append(kept, points[last])
}

func (d *Drawing) shape(class string, p path) {
	if len(p) > 0 {
		d.Shapes = append(d.Shapes, Shape{Class: class, Path: string(p)})
	}
}

func (d *Drawing) label(class string, x, y float64, text string) {
	d.Labels = append(d.Labels, Label{Class: class, Transform: "translate(" + pixels(x) + " " + pixels(y) + ")", Text: text})
}

type path []byte

func (p path) to(command byte, x, y float64) path {
	return appendPixels(append(appendPixels(append(p, command), x), ' '), y)
}

func (p path) ring(x, y float64) path {
	return append(p.to('M', x-4, y), "a4 4 0 1 0 8 0a4 4 0 1 0-8 0"...)
}

func pixels(value float64) string { return string(appendPixels(nil, value)) }

// appendPixels writes to one decimal. It is several times faster than formatting a float.
func appendPixels(text []byte, value float64) []byte {
	if value < 0 {
		text, value = append(text, '-'), -value
	}
	tenths := int64(value*10 + 0.5)
	return append(strconv.AppendInt(text, tenths/10, 10), '.', byte('0'+tenths%10))
}
