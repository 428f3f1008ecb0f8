package draw

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
)

// Pinned returns the places of a graph's nodes, given each state's position with y downward.
// With no positions it returns nil, which leaves the layout to Graphviz.
func Pinned(g Graph, positions [][2]int) map[int]Place {
	if positions == nil {
		return nil
	}
	places := map[int]Place{}
	for _, n := range g.Nodes {
		places[n.ID] = Place{float64(positions[n.ID][0]), float64(-positions[n.ID][1])}
	}
	return places
}

// The measures of a routed edge, in points.
const (
	circleWidth = 0.34 * pointsPerInch
	arrowLength = 6.0
	loopLength  = 24.0
	// An edge with one coming back bows out by the first of these, one that would cross a
	// state by the second, and each further one between the same states by the third more.
	pairBow, detourBow, spareBow = 6.0, 34.0, 20.0
)

// A router draws the edges between states that people have placed. Graphviz would lay the two
// ways between a pair on one line, and put every loop on the right. Here an edge is an
// arc that bows to its left when it needs room, and a loop takes the freest side of its state.
// Each edge looks at each state once. Points are complex numbers, so turning is multiplying.
//
// It gives coordinates. The router of package tikz gives TikZ's words instead, and says why.
type router struct {
	boxes map[int]box
	// taken holds the directions in which something meets each state.
	taken map[int][]complex128
	// joined tells whether an edge leads from one state to another, and drawn counts those that are routed.
	joined map[[2]int]bool
	drawn  map[[2]int]int
}

// A box is the outline of a state.
type box struct {
	middle        complex128
	width, height float64
	round         bool
}

func (p Picture) newRouter() *router {
	r := &router{boxes: map[int]box{}, taken: map[int][]complex128{}, joined: map[[2]int]bool{}, drawn: map[[2]int]int{}}
	for _, n := range p.Graph.Nodes {
		b := box{middle: complex(p.Places[n.ID].X, p.Places[n.ID].Y), width: circleWidth, height: circleWidth}
		b.round = !n.Forbidden && p.fitsCircle(n.Label, n.Note)
		if !b.round {
			b.width, b.height = nodeSize(n)
			b.height -= padding / 2
		}
		if n.Marked {
			const secondOutline = 8
			b.width += secondOutline
			b.height += secondOutline
		}
		r.boxes[n.ID] = b
		if n.Initial {
			// The arrow that marks it comes from the left, and a little below.
			r.taken[n.ID] = append(r.taken[n.ID], unit(complex(-2, -1)))
		}
	}
	for _, e := range p.Graph.Edges {
		r.joined[[2]int{e.From, e.To}] = true
		if e.From != e.To {
			way := unit(r.boxes[e.To].middle - r.boxes[e.From].middle)
			r.taken[e.From] = append(r.taken[e.From], way)
			r.taken[e.To] = append(r.taken[e.To], -way)
		}
	}
	return r
}

// unit returns a direction. Two states in one place get some direction all the same.
func unit(z complex128) complex128 {
	if z == 0 {
		return 1
	}
	return z / complex(cmplx.Abs(z), 0)
}

func times(z complex128, k float64) complex128 { return z * complex(k, 0) }

// rim returns where a line from the middle leaves the box.
func (b box) rim(way complex128) complex128 {
	way = unit(way)
	if b.round {
		return b.middle + times(way, b.width/2)
	}
	return b.middle + times(way, min(b.width/math.Abs(real(way)), b.height/math.Abs(imag(way)))/2)
}

// route returns the attributes that fix an edge's curve and the place of its label.
func (r *router) route(e Edge) attributes {
	if e.From == e.To {
		return r.loop(e)
	}
	from, to := r.boxes[e.From], r.boxes[e.To]
	bow := spareBow * float64(r.drawn[[2]int{e.From, e.To}])
	r.drawn[[2]int{e.From, e.To}]++
	switch {
	case r.isObstructed(e):
		bow += detourBow
	case r.joined[[2]int{e.To, e.From}]:
		bow += pairBow
	}

	left := unit(to.middle-from.middle) * 1i
	control := (from.middle+to.middle)/2 + times(left, 2*bow)
	start := from.rim(control - from.middle)
	tip := to.rim(control - to.middle)
	// This is the quadratic curve with that control point, written as a cubic one.
	return curve(e, [4]complex128{start, start + (control-start)*2/3, tip + (control-tip)*2/3, tip}, left)
}

// isObstructed reports whether a straight edge would run through a third state.
func (r *router) isObstructed(e Edge) bool {
	from := r.boxes[e.From].middle
	line := r.boxes[e.To].middle - from
	for id, b := range r.boxes {
		// Seen from the start with the line as the x axis.
		seen := (b.middle - from) / unit(line)
		if id != e.From && id != e.To && real(seen) > 0 && real(seen) < cmplx.Abs(line) && math.Abs(imag(seen)) < b.height/2+pairBow {
			return true
		}
	}
	return false
}

func (r *router) loop(e Edge) attributes {
	room := func(side complex128) float64 {
		least := math.Pi
		for _, way := range r.taken[e.From] {
			least = min(least, math.Abs(cmplx.Phase(side/way)))
		}
		// All sides with about a right angle free count the same, so that the first is taken.
		return min(least, 1.5)
	}
	side := slices.MaxFunc([]complex128{1, -1, 1i, -1i}, func(a, b complex128) int { return cmp.Compare(room(a), room(b)) })
	r.taken[e.From] = append(r.taken[e.From], side)

	b := r.boxes[e.From]
	spread := cmplx.Rect(1, 0.45)
	start := b.rim(side * spread)
	tip := b.rim(side / spread)
	return curve(e, [4]complex128{start, start + times(side*spread, loopLength), tip + times(side/spread, loopLength), tip}, side)
}

// curve spells a cubic Bézier curve, with the label on one side of its middle.
func curve(e Edge, points [4]complex128, side complex128) attributes {
	spell := func(z complex128) string { return fmt.Sprintf("%.1f,%.1f", real(z), imag(z)) }
	tip := points[3]
	// The curve stops where the arrowhead begins.
	end := tip + times(unit(points[2]-tip), arrowLength)
	list := attributes{"pos=" + quote(strings.Join([]string{"e," + spell(tip), spell(points[0]), spell(points[1]), spell(points[2]), spell(end)}, " "))}
	if e.Label != "" {
		width, height := textSize(wrapLines(e.Label))
		middle := (points[0] + 3*points[1] + 3*points[2] + points[3]) / 8
		offset := (math.Abs(real(side))*(width+4) + math.Abs(imag(side))*height) / 2
		list.add("lp=" + quote(spell(middle+times(side, offset))))
	}
	return list
}
