// Package arrange takes a hypergraph, and gives an order of its vertices in
// which the edges are short. It is how decision diagrams get their levels.
//
// The method is multilevel linear arrangement (Safro, Ron and Brandt). Vertices
// that are strongly joined are merged, again and again; the few that remain are
// ordered; and as the merges are undone, each vertex is moved to its best place.
// So whole clusters move first, which single moves would never manage. A pass
// costs the square of the number of vertices, up to a window.
//
// Ties are broken by each vertex's surroundings and not by its number, so
// numbering the vertices otherwise gives an order that is as good.
package arrange

import (
	"cmp"
	"slices"
)

// An Edge joins some vertices, which are sorted and distinct.
type Edge struct {
	Vertices []int
	Weight   float64
}

// A Graph is a hypergraph.
type Graph struct {
	// widths holds the room that each vertex takes in the order.
	widths []float64
	// colours tells apart vertices with unlike surroundings.
	colours []uint64
	edges   []Edge
	// incident lists the edges of each vertex.
	incident [][]int32
}

// New returns the graph with a vertex for each of kinds. A kind is any number
// that describes its vertex. Edges with the same vertices are joined.
func New(kinds []uint64, edges []Edge) *Graph {
	g := &Graph{widths: make([]float64, len(kinds)), colours: slices.Clone(kinds)}
	for v := range g.widths {
		g.widths[v] = 1
	}
	g.connect(edges)
	g.refineColours()
	return g
}

// connect gives the graph its edges, less those that join nothing.
func (g *Graph) connect(edges []Edge) {
	index := make(map[uint64]int, len(edges))
	degrees := make([]int, len(g.widths))
	pins := 0
	g.edges = make([]Edge, 0, len(edges))
	for _, e := range edges {
		if len(e.Vertices) < 2 {
			continue
		}
		var hash uint64
		for _, v := range e.Vertices {
			hash = scramble(hash + uint64(v))
		}
		if i, known := index[hash]; known && slices.Equal(g.edges[i].Vertices, e.Vertices) {
			g.edges[i].Weight += e.Weight
			continue
		}
		index[hash] = len(g.edges)
		g.edges = append(g.edges, e)
		pins += len(e.Vertices)
		for _, v := range e.Vertices {
			degrees[v]++
		}
	}
	room := make([]int32, pins)
	g.incident = make([][]int32, len(g.widths))
	for v, degree := range degrees {
		g.incident[v] = room[:0:degree]
		room = room[degree:]
	}
	for i, e := range g.edges {
		for _, v := range e.Vertices {
			g.incident[v] = append(g.incident[v], int32(i))
		}
	}
}

func scramble(x uint64) uint64 {
	x = (x + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	return (x ^ x>>29) * 0x94d049bb133111eb
}

// refineColours mixes into each colour those of the neighbours (Weisfeiler and Leman).
func (g *Graph) refineColours() {
	const rounds = 4
	for range rounds {
		next := make([]uint64, len(g.colours))
		for _, e := range g.edges {
			var sum uint64
			for _, v := range e.Vertices {
				sum += scramble(g.colours[v])
			}
			for _, v := range e.Vertices {
				next[v] += scramble(sum)
			}
		}
		for v := range next {
			g.colours[v] = scramble(g.colours[v]) ^ next[v]
		}
	}
}

// Order returns the vertices in order. Each seed gives another attempt.
func (g *Graph) Order(seed uint64) []int {
	visits := make([]int, len(g.widths))
	for v := range visits {
		visits[v] = v
	}
	slices.SortFunc(visits, func(u, v int) int {
		return cmp.Or(cmp.Compare(scramble(g.colours[u]+seed), scramble(g.colours[v]+seed)), u-v)
	})
	if len(g.edges) == 0 {
		return visits
	}
	coarse, members := g.coarsen(visits)
	order := make([]int, 0, len(visits))
	for _, cluster := range coarse.Order(seed) {
		order = append(order, members[cluster]...)
	}
	g.improve(order)
	return order
}

// coarsen lets each vertex that is still alone join the cluster that it is most
// joined to for their sizes. It returns the graph of the clusters, and their members.
func (g *Graph) coarsen(visits []int) (*Graph, [][]int) {
	// A cluster is known by its first member.
	leader := make([]int, len(visits))
	for v := range leader {
		leader[v] = v
	}
	widths := slices.Clone(g.widths)
	ties := make([]float64, len(visits))
	var near []int
	for _, v := range visits {
		if widths[v] != g.widths[v] {
			continue
		}
		near = near[:0]
		for _, i := range g.incident[v] {
			e := &g.edges[i]
			for _, u := range e.Vertices {
				if u != v && ties[leader[u]] == 0 {
					near = append(near, leader[u])
				}
				ties[leader[u]] += e.Weight / float64(len(e.Vertices)-1)
			}
		}
		best := v
		ties[v] = 0
		for _, u := range near {
			if cmp.Or(cmp.Compare(ties[u]*widths[best], ties[best]*widths[u]), cmp.Compare(g.colours[u], g.colours[best])) > 0 {
				best = u
			}
		}
		for _, u := range near {
			ties[u] = 0
		}
		if best != v {
			leader[v] = best
			widths[best] += widths[v]
		}
	}
	return g.contract(leader, widths)
}

func (g *Graph) contract(leader []int, widths []float64) (*Graph, [][]int) {
	coarse := &Graph{}
	cluster := make([]int, len(leader))
	for v := range leader {
		if leader[v] == v {
			cluster[v] = len(coarse.widths)
			coarse.widths = append(coarse.widths, widths[v])
		}
	}
	coarse.colours = make([]uint64, len(coarse.widths))
	members := make([][]int, len(coarse.widths))
	for v := range leader {
		cluster[v] = cluster[leader[v]]
		members[cluster[v]] = append(members[cluster[v]], v)
		coarse.colours[cluster[v]] += scramble(g.colours[v])
	}
	edges := make([]Edge, len(g.edges))
	var room []int
	for i, e := range g.edges {
		start := len(room)
		for _, v := range e.Vertices {
			room = append(room, cluster[v])
		}
		slices.Sort(room[start:])
		edges[i] = Edge{slices.Compact(room[start:]), e.Weight}
	}
	coarse.connect(edges)
	return coarse, members
}

// Cost is the sum, over the gaps of an order, of the square of the weight that
// crosses it. A diagram is widest where most crosses, so the worst gaps count most.
func (g *Graph) Cost(order []int) float64 {
	s := g.newSifter(order)
	var cut, cost float64
	for _, v := range order {
		cut += s.opens[v]
		cost += float64(cut * cut)
	}
	return cost
}
