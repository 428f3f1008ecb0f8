package engine

import (
	"slices"
	"strings"
)

// A Graph is an automaton, or a part of one, ready to draw.
type Graph struct {
	Name  string `json:"name"`
	Nodes []Node `json:"nodes"`
	Edges []Edge `json:"edges"`
	// Total counts the states of the whole automaton.
	Total int `json:"total"`
	// Partial is set when the automaton was too large, and this is a neighbourhood.
	Partial bool `json:"partial"`
}

// A Node is a state of a Graph.
type Node struct {
	ID    int    `json:"id"`
	Label string `json:"label"`
	// Note holds the state's labels or, in the goal automaton, what is left to do.
	Note    string `json:"note,omitempty"`
	Initial bool   `json:"initial,omitempty"`
	// Marked is set on accepting states, and on marked ones unless all are.
	Marked bool `json:"marked,omitempty"`
	// Forbidden is set on forbidden and unsafe states.
	Forbidden bool `json:"forbidden,omitempty"`
	// Losing is set where the goal is violated or cannot be forced.
	Losing bool `json:"losing,omitempty"`
	// Cut is set when the state has transitions that the graph leaves out.
	Cut bool `json:"cut,omitempty"`
	// Rank is -1 outside the product.
	Rank int `json:"rank"`
}

// An Edge stands for all transitions between two states that are alike in controllability.
type Edge struct {
	From           int      `json:"from"`
	To             int      `json:"to"`
	Label          string   `json:"label"`
	Events         []string `json:"events,omitempty"`
	Uncontrollable bool     `json:"uncontrollable,omitempty"`
	// Class is "legal", "neutral" or "illegal" in the product, until the goal is met.
	Class string `json:"class,omitempty"`
}

// A drawing is an automaton whose nodes and edges are made on demand.
type drawing struct {
	name  string
	total int
	node  func(id int) Node
	// targets is cheap, for choosing the nodes. edges is called on the chosen ones.
	targets func(id int) []int32
	edges   func(id int) []Edge
	// folded, if set, says which nodes are drawn without what follows them.
	folded func(id int) bool
}

// draw returns the whole drawing or, past maxNodes, what follows one node.
func (d drawing) draw(around, maxNodes int) Graph {
	if maxNodes <= 0 {
		maxNodes = d.total
	}
	g := Graph{Name: d.name, Total: d.total, Edges: []Edge{}}
	var ids []int
	if d.folded == nil && d.total <= maxNodes {
		for id := range d.total {
			ids = append(ids, id)
		}
	} else if ids = d.reach(0, maxNodes+1); d.folded == nil || len(ids) > maxNodes {
		ids, g.Partial = d.reach(min(max(around, 0), d.total-1), maxNodes), true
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

// reach returns the nearest nodes from one, at most limit of them.
func (d drawing) reach(from, limit int) []int {
	ids, seen := []int{from}, map[int]bool{from: true}
	for head := 0; head < len(ids) && len(ids) < limit; head++ {
		if d.isFolded(ids[head]) {
			continue
		}
		for _, to := range d.targets(ids[head]) {
			if !seen[int(to)] && len(ids) < limit {
				seen[int(to)], ids = true, append(ids, int(to))
			}
		}
	}
	return ids
}

// merge joins the edges of one node that differ only in their events.
func merge(edges []Edge) []Edge {
	type kind struct {
		to             int
		uncontrollable bool
	}
	var merged []Edge
	index := map[kind]int{}
	for _, e := range edges {
		if i, seen := index[kind{e.To, e.Uncontrollable}]; seen {
			merged[i].Events = append(merged[i].Events, e.Events...)
		} else {
			index[kind{e.To, e.Uncontrollable}], merged = len(merged), append(merged, e)
		}
	}
	for i, e := range merged {
		if e.Events != nil {
			merged[i].Label = strings.Join(e.Events, ", ")
		}
	}
	return merged
}
