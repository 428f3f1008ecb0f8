package tikz

import (
	"fmt"
	"math"
	"slices"
)

// Edges are routed greedily, in TikZ's own terms, so that they follow a state that
// is moved by hand. Each takes the least bend that keeps it off the other states.
// Then each loop and each text takes the place where it covers the least.
//
// Package draw has a router too, for another reader. Graphviz needs every curve and label as
// coordinates that end on a state's outline. TikZ finds those itself, in the document's
// font, so this one only chooses among words such as "bend left=15" and "loop above".

// A box is room that is taken.
type box struct {
	middle        Point
	width, height float64
}

// overlap returns the area that two boxes share.
func (b box) overlap(c box) float64 {
	across := min((b.width+c.width)/2-math.Abs(b.middle.X-c.middle.X), b.width, c.width)
	down := min((b.height+c.height)/2-math.Abs(b.middle.Y-c.middle.Y), b.height, c.height)
	return max(across, 0) * max(down, 0)
}

func (b box) covers(taken []box) (area float64) {
	for _, c := range taken {
		area += b.overlap(c)
	}
	return area
}

// An arc is an edge's curve. It bends to the left by so many degrees.
type arc struct {
	from, to Point
	bend     float64
}

// at returns the point after a share of the way. A parabola is near enough to TikZ's curve.
func (c arc) at(share float64) Point {
	chord := c.to.minus(c.from)
	left := Point{chord.Y, -chord.X}
	return c.from.plus(chord.times(share)).plus(left.times(1.2 * share * (1 - share) * math.Sin(c.bend*math.Pi/180)))
}

// trace returns small boxes along an arc.
func (c arc) trace() (boxes []box) {
	const pieces, thickness = 16, 6
	for i := 1; i < pieces; i++ {
		boxes = append(boxes, box{c.at(float64(i) / pieces), thickness, thickness})
	}
	return boxes
}

func (a *Automaton) route() {
	var states []box
	for _, s := range a.States {
		states = append(states, box{s.Point, s.Width, s.Height})
	}
	taken := slices.Clone(states)
	arcs := make([]arc, len(a.Edges))
	// bends holds those in use between two states, as seen from the first.
	bends := map[[2]int][]float64{}
	for i, e := range a.Edges {
		if e.From != e.To {
			there, back := [2]int{e.From, e.To}, [2]int{e.To, e.From}
			arcs[i] = a.bend(e, states, bends[there])
			bends[there] = append(bends[there], arcs[i].bend)
			bends[back] = append(bends[back], -arcs[i].bend)
			taken = append(taken, arcs[i].trace()...)
		}
	}

	const arrow, loop = 22, 26
	for i, s := range a.States {
		if s.Initial != "" {
			a.States[i].Initial = claimSide(s, Point{arrow, arrow}, Point{arrow, arrow}, &taken, "left", "above", "below", "right")
		}
	}
	for i, e := range a.Edges {
		if e.From == e.To {
			width, height := e.size()
			beside, over := Point{loop + width, max(height, loop/2)}, Point{max(width, loop/2), loop + height}
			a.Edges[i].route = "loop " + claimSide(a.States[e.From], beside, over, &taken, "above", "below", "right", "left")
		}
	}
	for i, e := range a.Edges {
		if e.From == e.To {
			continue
		}
		a.Edges[i].placement = claimLabel(e, arcs[i], &taken)
		a.Edges[i].follow(arcs[i], taken[len(taken)-1].middle)
	}
}

// follow gives an edge its course, along an arc with its text at a point.
func (e *Edge) follow(c arc, label Point) {
	// TikZ's bend overflows on an edge of 36 cm, so a long one gets the control points that it would have had.
	const longestBend, reach = 1000, 0.39
	chord := c.to.minus(c.from)
	switch turn := c.bend * math.Pi / 180; {
	case c.bend == 0:
	case math.Hypot(chord.X, chord.Y) > longestBend:
		e.Curve = []Point{c.from, c.from.plus(chord.turned(-turn).times(reach)), c.to.minus(chord.turned(turn).times(reach)), c.to}
		e.Label = label
	case c.bend > 0:
		e.route = fmt.Sprint("bend left=", c.bend)
	default:
		e.route = fmt.Sprint("bend right=", -c.bend)
	}
}

// bend returns the flattest arc that is not in use and meets no other state or, if there is none, that meets the least.
func (a *Automaton) bend(e Edge, states []box, used []float64) arc {
	const clearance = 10
	choices := []float64{0, 15, -15, 35, -35, 55, -55, 75, -75}
	if slices.ContainsFunc(a.Edges, func(o Edge) bool { return o.From == e.To && o.To == e.From }) {
		choices = choices[1:]
	}
	var best arc
	least := math.Inf(1)
	for _, bend := range choices {
		if slices.Contains(used, bend) || least == 0 {
			continue
		}
		c := arc{a.States[e.From].Point, a.States[e.To].Point, bend}
		cost := 0.0
		for _, piece := range c.trace() {
			for i, s := range states {
				if i != e.From && i != e.To {
					cost += piece.overlap(box{s.middle, s.width + clearance, s.height + clearance})
				}
			}
		}
		if cost < least {
			best = c
			least = cost
		}
	}
	return best
}

// claimSide takes the freest side of a state, for something that has one size beside it and another over or under it.
func claimSide(s State, beside, over Point, taken *[]box, sides ...string) string {
	across, down := (s.Width+beside.X)/2, (s.Height+over.Y)/2
	rooms := map[string]box{
		"left":  {s.plus(Point{-across, 0}), beside.X, beside.Y},
		"right": {s.plus(Point{across, 0}), beside.X, beside.Y},
		"above": {s.plus(Point{0, -down}), over.X, over.Y},
		"below": {s.plus(Point{0, down}), over.X, over.Y},
	}
	var boxes []box
	for _, side := range sides {
		boxes = append(boxes, rooms[side])
	}
	return sides[claim(boxes, taken)]
}

// claimLabel takes the freest place along an edge for its text, and returns TikZ's options for it.
func claimLabel(e Edge, c arc, taken *[]box) string {
	const gap = 4
	width, height := e.size()
	chord := c.to.minus(c.from).unit()
	var boxes []box
	var placements []string
	for _, share := range []float64{0.5, 0.38, 0.62, 0.28, 0.72} {
		// The outer side of a bend comes first.
		for _, side := range []float64{math.Copysign(1, c.bend), -math.Copysign(1, c.bend)} {
			away := Point{leaning(side * chord.Y), leaning(-side * chord.X)}
			boxes = append(boxes, box{c.at(share).plus(Point{away.X * (width/2 + gap), away.Y * (height/2 + gap)}), width, height})
			placement := directions[int(away.Y)+1][int(away.X)+1]
			if share != 0.5 {
				placement += ", pos=" + number(share)
			}
			placements = append(placements, placement)
		}
	}
	return placements[claim(boxes, taken)]
}

// leaning returns the sign of a part of a direction, or 0 if that is within six degrees of the other axis.
func leaning(part float64) float64 {
	if math.Abs(part) < 0.1 {
		return 0
	}
	return math.Copysign(1, part)
}

var directions = [3][3]string{{"above left", "above", "above right"}, {"left", "", "right"}, {"below left", "below", "below right"}}

// claim takes the first of the boxes that cover the least, and returns its index.
func claim(boxes []box, taken *[]box) int {
	// Less than this is a rounding error, or a corner that is empty anyway.
	const slight = 8
	best := 0
	least := math.Inf(1)
	for i, b := range boxes {
		if area := b.covers(*taken); area < least-slight {
			best = i
			least = area
		}
		if least <= slight {
			break
		}
	}
	*taken = append(*taken, boxes[best])
	return best
}
