package graph

import "slices"

// WayTo returns a shortest path to x from one of the first few states, which
// are the initial ones. It works on a graph that is still being built.
func (g *Graph) WayTo(x int32, initials int) Path {
	// Numbering is breadth first, so the first edge into a state is from its parent.
	entry := Filled[int32](int(x)+1, -1)
	for i, y := range g.To {
		if y <= x && entry[y] < 0 {
			entry[y] = int32(i)
		}
	}

	path := PathAt(x)
	for int(x) >= initials {
		after, _ := slices.BinarySearch(g.Start, entry[x]+1)
		parent := int32(after - 1)
		path.Extend(g.Event[g.EventStart[parent]+entry[x]-g.Start[parent]], parent)
		x = parent
	}
	return path.Reversed()
}

// A Filter says whether a search may take an edge.
type Filter func(from, event, to int32) bool

// ShortestPath returns a shortest path of at least one edge from a state to one that is wanted.
func (g *Graph) ShortestPath(from int32, may Filter, wanted func(int32) bool) (Path, bool) {
	type visit struct{ state, event, parent int32 }
	seen := make([]bool, g.States())
	queue := []visit{{from, -1, -1}}
	for head := 0; head < len(queue); head++ {
		x := queue[head].state
		events, targets := g.Edges(x)
		for i, y := range targets {
			if seen[y] || !may(x, events[i], y) {
				continue
			}
			seen[y] = true
			queue = append(queue, visit{y, events[i], int32(head)})
			if !wanted(y) {
				continue
			}
			path := PathAt(y)
			for v := queue[len(queue)-1]; v.parent >= 0; v = queue[v.parent] {
				path.Extend(v.event, queue[v.parent].state)
			}
			return path.Reversed(), true
		}
	}
	return Path{}, false
}

// Lasso returns a short path from state 0 that ends in a loop, if there is one.
func (g *Graph) Lasso(may Filter) (Path, bool) {
	knot := g.onCycle(may)
	if knot < 0 {
		return Path{}, false
	}
	isKnot := func(x int32) bool { return x == knot }
	stem := PathAt(0)
	if knot != 0 {
		stem, _ = g.ShortestPath(0, may, isKnot)
	}
	loop, _ := g.ShortestPath(knot, may, isKnot)
	lasso := stem.Then(loop)
	lasso.LoopFrom = len(stem.Events)
	return lasso, true
}

// onCycle returns a state on a reachable cycle, or -1. Of the states that close
// one in a depth-first search it takes the lowest, which is nearest the start.
func (g *Graph) onCycle(may Filter) int32 {
	const fresh, open, closed = 0, 1, 2
	type frame struct{ state, edge int32 }
	colour := make([]uint8, g.States())
	colour[0] = open
	knot := int32(-1)
	for stack := []frame{{}}; len(stack) > 0 && knot != 0; {
		top := &stack[len(stack)-1]
		events, targets := g.Edges(top.state)
		if int(top.edge) == len(targets) {
			colour[top.state] = closed
			stack = stack[:len(stack)-1]
			continue
		}
		event, y := events[top.edge], targets[top.edge]
		top.edge++
		switch {
		case colour[y] == closed || !may(top.state, event, y):
		case colour[y] == fresh:
			colour[y] = open
			stack = append(stack, frame{state: y})
		case knot < 0 || y < knot:
			knot = y
		}
	}
	return knot
}
