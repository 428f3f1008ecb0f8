package arrange

import "slices"

const (
	// mostPasses is where further passes were found to gain next to nothing.
	mostPasses = 6
	// window is how far a vertex may move at once. Longer moves were made by its clusters.
	window = 64
	// slight keeps rounding from passing for a gain.
	slight = 1e-6
)

// A sifter moves one vertex at a time to the place where the edges' weighted
// lengths have the least sum.
type sifter struct {
	*Graph
	order, place []int
	// ends holds the first and the last vertex of each edge.
	ends [][2]int
	// opens is the weight of the edges that start at a vertex, less that of those that end there.
	opens []float64
	// starts and stops are the same for the edges of the moving vertex, which is left out of them.
	starts, stops []float64
}

func (g *Graph) newSifter(order []int) *sifter {
	n := len(order)
	s := &sifter{
		Graph: g, order: order, place: make([]int, n), ends: make([][2]int, len(g.edges)),
		opens: make([]float64, n), starts: make([]float64, n), stops: make([]float64, n),
	}
	for i, v := range order {
		s.place[v] = i
	}
	for i, e := range g.edges {
		s.ends[i] = s.endsWithout(e.Vertices, -1)
		s.count(int32(i), e.Weight)
	}
	return s
}

func (s *sifter) endsWithout(vertices []int, skipped int) [2]int {
	first, last := len(s.order), -1
	for _, v := range vertices {
		if v != skipped {
			first = min(first, s.place[v])
			last = max(last, s.place[v])
		}
	}
	return [2]int{s.order[first], s.order[last]}
}

func (s *sifter) count(edge int32, weight float64) {
	s.opens[s.ends[edge][0]] += weight
	s.opens[s.ends[edge][1]] -= weight
}

// improve changes an order until no vertex gains by moving.
func (g *Graph) improve(order []int) {
	s := g.newSifter(order)
	for pass, moved := 0, true; moved && pass < mostPasses; pass++ {
		moved = false
		for _, v := range slices.Clone(order) {
			moved = s.sift(v) || moved
		}
	}
}

// sift moves a vertex to its best place, and reports whether that is a new one.
func (s *sifter) sift(v int) bool {
	from := s.place[v]
	// pull is how much longer the vertex's edges get for each unit that it moves up.
	var pull float64
	for _, i := range s.incident[v] {
		e := &s.edges[i]
		s.count(i, -e.Weight)
		if s.ends[i][0] == v || s.ends[i][1] == v {
			s.ends[i] = s.endsWithout(e.Vertices, v)
		}
		s.starts[s.ends[i][0]] += e.Weight
		s.stops[s.ends[i][1]] += e.Weight
		if s.place[s.ends[i][0]] > from {
			pull -= e.Weight
		} else if s.place[s.ends[i][1]] < from {
			pull += e.Weight
		}
	}

	to, least := from, -slight
	for _, way := range []int{1, -1} {
		sign := float64(way)
		cost, slope := 0.0, pull
		for at := from + way; at >= 0 && at < len(s.order) && (at-from)*way <= window; at += way {
			// Passing u puts v under the edges that u opens, and changes the pull
			// of the edges that they share. The conversions forbid fused
			// arithmetic, so that every processor finds the same order.
			u := s.order[at]
			change := s.starts[u] + s.stops[u]
			mean := slope + float64(sign*change/2)
			opened := s.opens[u] + (s.starts[u]-s.stops[u])/2
			cost += float64(sign * (float64(opened*s.widths[v]) + float64(mean*s.widths[u])))
			slope += float64(sign * change)
			if cost < least {
				to, least = at, cost-slight
			}
		}
	}
	s.move(v, to)

	for _, i := range s.incident[v] {
		ends := &s.ends[i]
		s.starts[ends[0]] = 0
		s.stops[ends[1]] = 0
		if to < s.place[ends[0]] {
			ends[0] = v
		} else if to > s.place[ends[1]] {
			ends[1] = v
		}
		s.count(i, s.edges[i].Weight)
	}
	return to != from
}

func (s *sifter) move(v, to int) {
	for at := s.place[v]; at != to; {
		next := at + 1
		if to < at {
			next = at - 1
		}
		s.order[at] = s.order[next]
		s.place[s.order[at]] = at
		at = next
	}
	s.order[to] = v
	s.place[v] = to
}
