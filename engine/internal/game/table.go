package game

import (
	"math"

	"github.com/leash-des/leash/engine/internal/graph"
)

// An Enumerated game holds every position in a table. Exact statistics need one.
type Enumerated interface {
	Enumerate() *Table
}

// Lost stands in a table for alpha, which may not fit in 32 bits.
const Lost = math.MaxInt32

// A Table is [Moves] in flat arrays, for loops that are too hot for an interface.
type Table struct {
	graph.Graph
	// Ranks holds each position's rank, or Lost.
	Ranks []int32
	// Alpha is the rank of a position from which the goal cannot be forced.
	Alpha int
	// Winning counts the positions of rank below Alpha, and Highest is the largest such rank.
	Winning, Highest int
}

// Enumerate makes whatever embeds a table [Enumerated].
func (t *Table) Enumerate() *Table { return t }

// Rank returns the rank of x, or Alpha.
func (t *Table) Rank(x int32) int {
	if t.Ranks[x] == Lost {
		return t.Alpha
	}
	return int(t.Ranks[x])
}

// Wins reports whether the goal can be forced from x.
func (t *Table) Wins(x int32) bool { return t.Ranks[x] != Lost }

// Losing returns Alpha.
func (t *Table) Losing() int { return t.Alpha }

// HighestRank returns Highest.
func (t *Table) HighestRank() int { return t.Highest }

// ByRank returns all positions in order of rank, by a counting sort.
func (t *Table) ByRank() []int32 {
	bucket := func(x int) int { return min(int(t.Ranks[x]), t.Highest+1) }
	next := make([]int, t.Highest+3)
	for x := range t.Ranks {
		next[bucket(x)+1]++
	}
	for r := 1; r < len(next); r++ {
		next[r] += next[r-1]
	}

	order := make([]int32, len(t.Ranks))
	for x := range t.Ranks {
		order[next[bucket(x)]] = int32(x)
		next[bucket(x)]++
	}
	return order
}
