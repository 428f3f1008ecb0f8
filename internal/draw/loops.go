package draw

import "slices"

// JoinLoops makes one arrow of a state's loops that are alike in controllability, with their labels
// one under another. Graphviz would nest the loops, each running through the labels of the others.
func JoinLoops(g Graph) Graph {
	type kind struct {
		state          int
		uncontrollable bool
	}
	latest := map[kind]int{}
	edges := make([]Edge, 0, len(g.Edges))
	for _, e := range g.Edges {
		if e.From == e.To {
			k := kind{e.From, e.Uncontrollable}
			// A label that is too long would be cut, and a loop lost with it.
			if i, seen := latest[k]; seen && len(edges[i].Label)+len(e.Label) < mostShown {
				edges[i].Events = slices.Concat(edges[i].Events, e.Events)
				edges[i].Label += "\n" + e.Label
				continue
			}
			latest[k] = len(edges)
		}
		edges = append(edges, e)
	}
	g.Edges = edges
	return g
}
