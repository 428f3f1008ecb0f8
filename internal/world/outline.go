package world

import "slices"

// An Outline is the border of some cells, as closed loops of corners. The cells are
// on the right of one who follows a loop, so either rule of filling paints just them.
type Outline [][]Point

// A Region is a set of cells.
type Region struct {
	Width, Height int
	// In says of each cell, row after row, whether it is in the set.
	In []bool
}

// NewRegion returns the cells for whose index a test holds.
func NewRegion(width, height int, holds func(cell int) bool) Region {
	r := Region{width, height, make([]bool, width*height)}
	for cell := range r.In {
		r.In[cell] = holds(cell)
	}
	return r
}

func (p Point) plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

func (r Region) index(p Point) int { return p.Y*r.Width + p.X }

func (r Region) point(cell int) Point { return Point{cell % r.Width, cell / r.Width} }

func (r Region) onMap(p Point) bool { return p.X >= 0 && p.Y >= 0 && p.X < r.Width && p.Y < r.Height }

func (r Region) has(p Point) bool { return r.onMap(p) && r.In[r.index(p)] }

var (
	// headings go clockwise from the east.
	headings = []Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
	// aheadRight is, for each heading, the cell ahead of a corner and on the right.
	aheadRight = []Point{{0, 0}, {-1, 0}, {-1, -1}, {0, -1}}
)

// Outline traces the region's border.
//
// This is crack following: walk along the sides of cells with the region on the
// right, and at each corner look at the two cells ahead. Every loop runs along the
// top of some cell, so those sides are where to start. Each side is walked once.
func (r Region) Outline() Outline {
	outline := Outline{}
	walked := make([]bool, len(r.In))
	for cell, in := range r.In {
		if in && !walked[cell] && (cell < r.Width || !r.In[cell-r.Width]) {
			outline = append(outline, r.trace(r.point(cell), walked))
		}
	}
	return outline
}

// trace follows one loop, and notes the cells whose tops it passes.
func (r Region) trace(start Point, walked []bool) (corners []Point) {
	const east = 0
	at := start
	heading := east
	for {
		if heading == east {
			walked[r.index(at)] = true
		}
		at = at.plus(headings[heading])
		left := (heading + 3) % 4
		switch {
		case !r.has(at.plus(aheadRight[heading])):
			heading = (heading + 1) % 4
			corners = append(corners, at)
		case r.has(at.plus(aheadRight[left])):
			heading = left
			corners = append(corners, at)
		}
		if at == start && heading == east {
			return corners
		}
	}
}

// parts splits the region into the sets of cells that are joined side to side, by flood fill.
func (r Region) parts() (parts [][]Point) {
	seen := make([]bool, len(r.In))
	for cell, in := range r.In {
		if !in || seen[cell] {
			continue
		}
		seen[cell] = true
		part := []Point{r.point(cell)}
		for i := 0; i < len(part); i++ {
			for _, heading := range headings {
				if next := part[i].plus(heading); r.has(next) && !seen[r.index(next)] {
					seen[r.index(next)] = true
					part = append(part, next)
				}
			}
		}
		parts = append(parts, part)
	}
	return parts
}

// Middles returns, for each part of the region, its cell nearest to its centre of mass.
func (r Region) Middles() []Point {
	middles := []Point{}
	for _, part := range r.parts() {
		var sum Point
		for _, p := range part {
			sum = sum.plus(p)
		}
		distance := func(p Point) float64 {
			dx := float64(p.X) - float64(sum.X)/float64(len(part))
			dy := float64(p.Y) - float64(sum.Y)/float64(len(part))
			return dx*dx + dy*dy
		}
		best := part[0]
		for _, p := range part {
			if distance(p) < distance(best) {
				best = p
			}
		}
		middles = append(middles, best)
	}
	return middles
}

// WithPillars returns the region with the blocks of wall that it surrounds.
// Its outline is then one calm line, and not also a ring round each pillar.
func (r Region) WithPillars(walls Region) Region {
	wide := Region{r.Width, r.Height, slices.Clone(r.In)}
	isExposed := func(p Point) bool {
		return slices.ContainsFunc(headings, func(heading Point) bool { return !r.has(p.plus(heading)) && !walls.has(p.plus(heading)) })
	}
	for _, block := range walls.parts() {
		if slices.ContainsFunc(block, isExposed) {
			continue
		}
		for _, p := range block {
			wide.In[r.index(p)] = true
		}
	}
	return wide
}
