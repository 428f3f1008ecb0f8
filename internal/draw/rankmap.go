package draw

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/leash-des/leash/internal/sorting"
)

// The size that a rank map aims at, and the limits on its spacing, in points.
const (
	mapWidth, mapHeight    = 560.0, 255.0
	leastGap, greatestGap  = 10.0, 80.0
	stateWidth, digitWidth = 21.0, 6.5
)

// OnMap keeps what a rank map shows of a product: the winning states, and the
// losing ones that are a step away. Self-loops would only crowd it.
func OnMap(g Graph) Graph {
	wins, kept := map[int]bool{}, map[int]bool{}
	for _, node := range g.Nodes {
		wins[node.ID] = !node.Losing
	}
	g.Edges = slices.DeleteFunc(g.Edges, func(e Edge) bool { return e.From == e.To || !wins[e.From] })
	for _, edge := range g.Edges {
		kept[edge.To] = true
	}
	g.Nodes = slices.DeleteFunc(g.Nodes, func(n Node) bool { return n.Losing && !kept[n.ID] })
	return g
}

// ByRank places a product's states in a column for each rank, falling from left to
// right, and the losing states underneath. Graphviz's own layers would sprawl
// to twice the height, and the ranks could no longer be read.
func ByRank(g Graph) map[int]Place {
	columns := map[int][]int{}
	var losing []int
	tallest := 1
	past := stepsPastZero(g)
	for _, node := range g.Nodes {
		if node.Losing {
			losing = append(losing, node.ID)
			continue
		}
		rank := node.Rank - past[node.ID]
		columns[rank] = append(columns[rank], node.ID)
		tallest = max(tallest, len(columns[rank]))
	}
	ranks := slices.Sorted(maps.Keys(columns))
	width := rankWidth(ranks[len(ranks)-1])
	dx := min(max(mapWidth/float64(len(ranks)), width+leastGap), width+greatestGap)
	dy := min(max(mapHeight/float64(tallest+1), stateWidth+leastGap/2), 0.7*greatestGap)

	places := map[int]Place{}
	// The second pass orders each column by both of its neighbours.
	for range 2 {
		for i, rank := range ranks {
			column := columns[rank]
			pull := neighbourhoods(g, places)
			sorting.Stable(column, func(a, b int) int { return cmp.Compare(pull[a].Y, pull[b].Y) })
			for row, id := range column {
				places[id] = Place{-float64(i) * dx, (float64(row) - float64(len(column)-1)/2) * dy}
			}
		}
	}
	pull, taken := neighbourhoods(g, places), map[Place]bool{}
	for _, id := range losing {
		places[id] = freePlace(taken, Place{pull[id].X, -float64(tallest+1) / 2 * dy}, dx, dy)
	}

	return places
}

// stepsPastZero counts, for each state of rank 0, the fewest steps to it from where a run comes to that rank.
// Under rules control goes on there, and the states would otherwise all stand in one column.
func stepsPastZero(g Graph) map[int]int {
	atZero := map[int]bool{}
	steps := map[int]int{}
	var queue []int
	reach := func(id, count int) {
		if _, reached := steps[id]; atZero[id] && !reached {
			steps[id] = count
			queue = append(queue, id)
		}
	}
	for _, n := range g.Nodes {
		atZero[n.ID] = n.Rank == 0
		if n.Initial {
			reach(n.ID, 0)
		}
	}
	for _, e := range g.Edges {
		if !atZero[e.From] {
			reach(e.To, 0)
		}
	}
	for head := 0; head < len(queue); head++ {
		for _, e := range g.Edges {
			// An edge has no class once control has ended.
			if e.From == queue[head] && e.Class != "" {
				reach(e.To, steps[e.From]+1)
			}
		}
	}
	return steps
}

// rankWidth is the width of a state that shows only its rank.
func rankWidth(rank int) float64 {
	if digits := len(strconv.Itoa(rank)); digits > 2 {
		return stateWidth/2 + digitWidth*float64(digits)
	}
	return stateWidth
}

// neighbourhoods gives, for each node, the mean place of its placed neighbours.
func neighbourhoods(g Graph, places map[int]Place) map[int]Place {
	means, counts := map[int]Place{}, map[int]float64{}
	add := func(id, neighbour int) {
		if at, placed := places[neighbour]; placed {
			counts[id]++
			mean := means[id]
			means[id] = Place{mean.X + (at.X-mean.X)/counts[id], mean.Y + (at.Y-mean.Y)/counts[id]}
		}
	}
	for _, edge := range g.Edges {
		add(edge.From, edge.To)
		add(edge.To, edge.From)
	}
	return means
}

// freePlace takes the nearest untaken place beside or below one.
func freePlace(taken map[Place]bool, near Place, dx, dy float64) Place {
	for column := math.Round(near.X / dx); ; near.Y -= dy {
		for _, shift := range []float64{0, 1, -1, 2, -2} {
			if at := (Place{math.Round((column + shift) * dx), near.Y}); !taken[at] && at.X <= 0 {
				taken[at] = true
				return at
			}
		}
	}
}
