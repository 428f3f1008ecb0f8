package explicit

import "github.com/leash-des/leash/engine/internal/graph"

// A grid is a table of numbers, all 0 at first, with a row for each state of a
// goal automaton. The first rows are arrays, made when first used. The cells
// of later rows are hashed.
type grid struct {
	columns   int
	denseRows int
	rows      [][]int32
	hashed    *graph.Table
	values    []int32
}

func newGrid(denseRows, columns int) *grid {
	return &grid{columns: columns, denseRows: denseRows, hashed: graph.NewTable(1)}
}

// cell returns a place that is good until the next call.
func (g *grid) cell(row, column int32) *int32 {
	if int(row) < len(g.rows) && g.rows[row] != nil {
		return &g.rows[row][column]
	}
	return g.slowCell(row, column)
}

func (g *grid) slowCell(row, column int32) *int32 {
	if int(row) >= g.denseRows {
		i := g.hashed.Add([]uint64{uint64(row)<<32 | uint64(column)})
		if int(i) == len(g.values) {
			g.values = append(g.values, 0)
		}
		return &g.values[i]
	}
	for int(row) >= len(g.rows) {
		g.rows = append(g.rows, nil)
	}
	g.rows[row] = make([]int32, g.columns)
	return &g.rows[row][column]
}
