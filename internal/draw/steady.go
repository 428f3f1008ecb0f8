package draw

import "slices"

// A Steady places the neighbourhoods that follow a run, so that a state which
// stays in the picture stays where it was.
//
// The states stand on a grid. Those of the last picture keep their cells. Each
// new one, in breadth-first order, takes the free cell nearest to the state that
// leads to it, in the next column; on a rank map, in the column of its rank. The
// cost is that of a search through a few dozen states. The zero value is ready.
type Steady struct {
	cells map[int]cell
	// The size of a cell is kept for as long as the states fit it.
	width, height float64
}

type cell struct{ column, row int }

const (
	// A state that the run has left this far behind is placed again, or it would stretch the picture without end.
	farColumns, farRows = 3, 10
	// The room between states, in points, beside that for the edges' labels.
	columnGap, rowGap = 56.0, 8.0
	// slack lets the next neighbourhood's names be a little longer.
	slack = 1.1
)

// Follow returns a neighbourhood together with the states of the last one that
// lead to its middle, so that the eye keeps the way by which the run came.
func Follow(last, g Graph, around int) Graph {
	shown := func(id int) bool { return slices.ContainsFunc(g.Nodes, func(n Node) bool { return n.ID == id }) }
	g.Nodes = slices.Clone(g.Nodes)
	g.Edges = slices.Clone(g.Edges)
	for _, n := range last.Nodes {
		leadsIn := func(e Edge) bool { return e.From == n.ID && e.To == around }
		if shown(n.ID) || !shown(around) || !slices.ContainsFunc(last.Edges, leadsIn) {
			continue
		}
		n.Cut = true
		g.Nodes = append(g.Nodes, n)
		for _, e := range last.Edges {
			if leadsIn(e) {
				g.Edges = append(g.Edges, e)
			}
		}
	}
	return g
}

// Place returns the places for a graph of what follows the node around.
func (s *Steady) Place(g Graph, around int) map[int]Place {
	s.measure(g)
	nodes := map[int]Node{}
	for _, n := range g.Nodes {
		nodes[n.ID] = n
	}
	if _, shown := nodes[around]; !shown {
		around = g.Nodes[0].ID
	}
	cells := s.kept(g, around)
	// Every node is a root in turn, since a rank map leaves some edges out.
	var order []int
	head := 0
	for _, root := range append([]Node{nodes[around]}, g.Nodes...) {
		if !slices.Contains(order, root.ID) {
			order = append(order, root.ID)
			claim(cells, root.ID, cells[around])
		}
		for ; head < len(order); head++ {
			from := order[head]
			for _, e := range g.Edges {
				if e.From == from && !slices.Contains(order, e.To) {
					order = append(order, e.To)
					claim(cells, e.To, wanted(g, cells, nodes[from], nodes[e.To]))
				}
			}
		}
	}
	s.cells = cells
	places := map[int]Place{}
	for id, c := range cells {
		places[id] = Place{float64(c.column) * s.width, -float64(c.row) * s.height}
	}
	return places
}

// measure makes the cells large enough for a graph's states and labels.
func (s *Steady) measure(g Graph) {
	var width, height, label float64
	for _, n := range g.Nodes {
		w, h := nodeSize(n)
		width = max(width, w)
		height = max(height, h)
	}
	for _, e := range g.Edges {
		w, h := textSize(wrapLines(e.Label))
		label = max(label, w)
		height = max(height, h+lineHeight)
	}
	// Graphviz sets a label beside the middle of its edge, so it needs its width on either side.
	if column := width + 2*label + columnGap; column > s.width {
		s.width = slack * column
	}
	if height+rowGap > s.height {
		s.height = slack * (height + rowGap)
	}
}

// kept returns the cells of the last picture that still hold.
func (s *Steady) kept(g Graph, around int) map[int]cell {
	cells := map[int]cell{}
	middle, known := s.cells[around]
	for _, n := range g.Nodes {
		c, placed := s.cells[n.ID]
		if known && placed && distance(c.column, middle.column) <= farColumns && distance(c.row, middle.row) <= farRows {
			cells[n.ID] = c
		}
	}
	return cells
}

func distance(a, b int) int { return max(a-b, b-a) }

// wanted returns the best cell for a node, given the placed one that leads to it.
func wanted(g Graph, cells map[int]cell, from, to Node) cell {
	near := cells[from.ID]
	// Under rules a run goes on at rank 0, where the rank no longer tells the states apart.
	if to.Label != "" || to.Losing || from.Rank == 0 && to.Rank == 0 {
		return cell{near.column + 1, near.row}
	}
	for _, n := range g.Nodes {
		if c, placed := cells[n.ID]; placed && n.Rank == to.Rank {
			return cell{c.column, near.row}
		}
	}
	// Columns are left for the ranks in between, unless they are many.
	fall := from.Rank - to.Rank
	return cell{near.column + max(-farColumns, min(fall, farColumns)), near.row}
}

// claim gives a node a cell, unless it has one: the free one in the wanted column that is nearest the middle of the picture.
func claim(cells map[int]cell, id int, want cell) {
	if _, placed := cells[id]; placed {
		return
	}
	taken := map[cell]bool{}
	rows := want.row
	for _, c := range cells {
		taken[c] = true
		rows += c.row
	}
	// Starting between the wanted row and the mean keeps the picture compact.
	start := (want.row + rows/(len(cells)+1)) / 2
	for away := 0; ; away++ {
		for _, row := range []int{start - away, start + away} {
			if c := (cell{want.column, row}); !taken[c] {
				cells[id] = c
				return
			}
		}
	}
}
