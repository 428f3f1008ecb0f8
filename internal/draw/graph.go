// Package draw turns graphs into DOT, for every picture of the page and the command line.
//
// Package engine exports Graph, Node and Edge under its own name, so their
// fields and methods must not change. What else a picture needs goes in Picture.
package draw

import "slices"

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

// An Edge stands for all transitions between two states that are alike in controllability, guard and updates.
type Edge struct {
	From           int      `json:"from"`
	To             int      `json:"to"`
	Label          string   `json:"label"`
	Events         []string `json:"events,omitempty"`
	Uncontrollable bool     `json:"uncontrollable,omitempty"`
	// Class is "legal", "neutral" or "illegal" in the product, until the goal is met.
	Class string `json:"class,omitempty"`
}

// DOT returns the graph in Graphviz's language. Node ID has the id "nID", and
// the edge with index I the id "eI". Nodes and edges also carry classes, for a
// style sheet. A product's state with no label is drawn as its rank alone.
func (g Graph) DOT() string { return Picture{Graph: g}.DOT() }

// Tangled reports whether a graph has too many edges to be followed by eye.
func Tangled(g Graph) bool { return len(g.Edges) > 40+3*len(g.Nodes) }

// Nearby cuts a graph down to the nodes that follow one most closely, by breadth-first search.
func Nearby(g Graph, around, most int) Graph {
	if !slices.ContainsFunc(g.Nodes, func(n Node) bool { return n.ID == around }) {
		around = g.Nodes[0].ID
	}
	order := []int{around}
	for head := 0; head < len(order); head++ {
		for _, e := range g.Edges {
			if e.From == order[head] && len(order) < most && !slices.Contains(order, e.To) {
				order = append(order, e.To)
			}
		}
	}
	part := Graph{Name: g.Name, Total: g.Total, Partial: true, Edges: []Edge{}}
	leadsOut := map[int]bool{}
	for _, e := range g.Edges {
		switch {
		case !slices.Contains(order, e.To):
			leadsOut[e.From] = true
		case slices.Contains(order, e.From):
			part.Edges = append(part.Edges, e)
		}
	}
	for _, n := range g.Nodes {
		if slices.Contains(order, n.ID) {
			n.Cut = n.Cut || leadsOut[n.ID]
			part.Nodes = append(part.Nodes, n)
		}
	}
	return part
}

// Detail is how much of a graph's text a picture has room for.
type Detail int

// The levels of detail.
const (
	Everything Detail = iota
	NoNotes
	RanksOnly
)

// Trim returns a copy of a graph with less text, and none of it very long.
func Trim(g Graph, detail Detail) Graph {
	g.Nodes = slices.Clone(g.Nodes)
	g.Edges = slices.Clone(g.Edges)
	keep := func(text string, upTo Detail) string {
		if detail > upTo {
			return ""
		}
		return shorten(text)
	}
	for i, n := range g.Nodes {
		g.Nodes[i].Label = keep(n.Label, NoNotes)
		g.Nodes[i].Note = keep(n.Note, Everything)
	}
	for i, e := range g.Edges {
		g.Edges[i].Label = keep(e.Label, NoNotes)
	}
	return g
}
