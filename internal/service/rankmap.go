package service

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine"
)

// The size that a rank map aims at, and the limits on its spacing, in points.
const (
	mapWidth, mapHeight    = 560.0, 255.0
	leastGap, greatestGap  = 10.0, 80.0
	stateWidth, digitWidth = 21.0, 6.5
)

type place struct{ x, y float64 }

// onMap keeps what a rank map shows of a product: the winning states, and the
// losing ones that are a step away. Self-loops would only crowd it.
func onMap(g engine.Graph) engine.Graph {
	wins, kept := map[int]bool{}, map[int]bool{}
	for _, node := range g.Nodes {
		wins[node.ID] = !node.Losing
	}
	g.Edges = slices.DeleteFunc(g.Edges, func(e engine.Edge) bool { return e.From == e.To || !wins[e.From] })
	for _, edge := range g.Edges {
		kept[edge.To] = true
	}
	g.Nodes = slices.DeleteFunc(g.Nodes, func(n engine.Node) bool { return n.Losing && !kept[n.ID] })
	return g
}

// pinned is a product's DOT with a column for each rank, falling from left to
// right, and the losing states underneath. Graphviz's own layers would sprawl
// to twice the height, and the ranks could no longer be read.
func pinned(g engine.Graph) string {
	columns := map[int][]int{}
	var losing []int
	tallest := 1
	for _, node := range g.Nodes {
		if node.Losing {
			losing = append(losing, node.ID)
			continue
		}
		columns[node.Rank] = append(columns[node.Rank], node.ID)
		tallest = max(tallest, len(columns[node.Rank]))
	}
	ranks := slices.Sorted(maps.Keys(columns))
	width := stateWidth
	if digits := len(strconv.Itoa(ranks[len(ranks)-1])); digits > 2 {
		width = stateWidth/2 + digitWidth*float64(digits)
	}
	dx := min(max(mapWidth/float64(len(ranks)), width+leastGap), width+greatestGap)
	dy := min(max(mapHeight/float64(tallest+1), stateWidth+leastGap/2), 0.7*greatestGap)

	places := map[int]place{}
	// The second pass orders each column by both of its neighbours.
	for range 2 {
		for i, rank := range ranks {
			column := columns[rank]
			pull := neighbourhoods(g, places)
			slices.SortStableFunc(column, func(a, b int) int { return cmp.Compare(pull[a].y, pull[b].y) })
			for row, id := range column {
				places[id] = place{-float64(i) * dx, (float64(row) - float64(len(column)-1)/2) * dy}
			}
		}
	}
	pull, taken := neighbourhoods(g, places), map[place]bool{}
	for _, id := range losing {
		places[id] = freePlace(taken, place{pull[id].x, -float64(tallest+1) / 2 * dy}, dx, dy)
	}

	var b strings.Builder
	b.WriteString(strings.TrimSuffix(g.DOT(), "}\n"))
	b.WriteString("  graph [layout=neato inputscale=72 splines=true esep=\"+1\" nodesep=0.1 outputorder=edgesfirst class=map]\n")
	for _, node := range g.Nodes {
		at := places[node.ID]
		fmt.Fprintf(&b, "  n%d [pos=\"%.1f,%.1f!\"]\n", node.ID, at.x, at.y)
		if node.Initial {
			fmt.Fprintf(&b, "  start [pos=\"%.1f,%.1f!\"]\n", at.x-width, at.y-stateWidth*0.6)
		}
	}
	return b.String() + "}\n"
}

// neighbourhoods gives, for each node, the mean place of its placed neighbours.
func neighbourhoods(g engine.Graph, places map[int]place) map[int]place {
	means, counts := map[int]place{}, map[int]float64{}
	add := func(id, neighbour int) {
		if at, placed := places[neighbour]; placed {
			counts[id]++
			mean := means[id]
			means[id] = place{mean.x + (at.x-mean.x)/counts[id], mean.y + (at.y-mean.y)/counts[id]}
		}
	}
	for _, edge := range g.Edges {
		add(edge.From, edge.To)
		add(edge.To, edge.From)
	}
	return means
}

// freePlace takes the nearest untaken place beside or below one.
func freePlace(taken map[place]bool, near place, dx, dy float64) place {
	for column := math.Round(near.x / dx); ; near.y -= dy {
		for _, shift := range []float64{0, 1, -1, 2, -2} {
			if at := (place{math.Round((column + shift) * dx), near.y}); !taken[at] && at.x <= 0 {
				taken[at] = true
				return at
			}
		}
	}
}
