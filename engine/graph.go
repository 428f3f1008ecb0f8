package engine

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/internal/draw"
)

// The graphs that the engine gives. A Graph's method DOT returns it in Graphviz's language.
type (
	// A Graph is an automaton, or a part of one, ready to draw.
	Graph = draw.Graph
	// A Node is a state of a Graph.
	Node = draw.Node
	// An Edge stands for all transitions between two states that are alike in controllability, guard and updates.
	Edge = draw.Edge
)

// A drawing is an automaton whose nodes and edges are made on demand.
type drawing struct {
	name  string
	total int
	// starts counts the initial nodes, which come first, if there are several.
	starts int
	node   func(id int) Node
	// targets is cheap, for choosing the nodes. edges is called on the chosen ones.
	targets func(id int) []int32
	edges   func(id int) []Edge
	// folded, if set, says which nodes are drawn without what follows them.
	folded func(id int) bool
	// visited is set if nodes get their numbers as they are reached. It says how many have.
	visited func() int
}

// mostVisited is far more nodes than can be read, and keeps a drawing of 10^30 from filling the memory.
const mostVisited = 10_000

// draw returns the whole drawing or, past maxNodes, what follows one node.
func (d drawing) draw(around, maxNodes int) Graph {
	numbered := d.total
	if d.visited != nil {
		if maxNodes <= 0 || maxNodes > mostVisited {
			maxNodes = mostVisited
		}
		d.reach(0, 1, maxNodes+1)
		numbered = d.visited()
	} else if maxNodes <= 0 {
		maxNodes = d.total
	}
	g := Graph{Name: d.name, Total: d.total, Edges: []Edge{}}
	var ids []int
	if d.folded == nil && d.total <= maxNodes {
		for id := range numbered {
			ids = append(ids, id)
		}
	} else {
		ids = d.reach(0, max(d.starts, 1), maxNodes+1)
		g.Partial = d.folded == nil || len(ids) > maxNodes
	}
	if g.Partial {
		ids = d.reach(min(max(around, 0), numbered-1), 1, maxNodes)
	}
	slices.Sort(ids)
	for _, id := range ids {
		node := d.node(id)
		for _, e := range merge(d.edges(id)) {
			if _, shown := slices.BinarySearch(ids, e.To); shown && !d.isFolded(id) {
				g.Edges = append(g.Edges, e)
			} else {
				node.Cut = true
			}
		}
		g.Nodes = append(g.Nodes, node)
	}
	return g
}

func (d drawing) isFolded(id int) bool { return d.folded != nil && d.folded(id) }

// reach returns the nearest nodes from a few that are numbered in a row, at most limit of them.
func (d drawing) reach(from, count, limit int) []int {
	var ids []int
	seen := map[int]bool{}
	for id := from; id < from+min(count, limit); id++ {
		seen[id] = true
		ids = append(ids, id)
	}
	for head := 0; head < len(ids) && len(ids) < limit; head++ {
		if d.isFolded(ids[head]) {
			continue
		}
		for _, to := range d.targets(ids[head]) {
			if !seen[int(to)] && len(ids) < limit {
				seen[int(to)] = true
				ids = append(ids, int(to))
			}
		}
	}
	return ids
}

// merge joins the edges of one node that differ only in their events, and puts those before each label.
func merge(edges []Edge) []Edge {
	type kind struct {
		to             int
		uncontrollable bool
		label          string
	}
	var merged []Edge
	index := map[kind]int{}
	for _, e := range edges {
		k := kind{e.To, e.Uncontrollable, e.Label}
		if i, seen := index[k]; seen {
			merged[i].Events = append(merged[i].Events, e.Events...)
			continue
		}
		index[k] = len(merged)
		merged = append(merged, e)
	}
	for i, e := range merged {
		merged[i].Label = strings.Join(e.Events, ", ") + e.Label
	}
	return merged
}
