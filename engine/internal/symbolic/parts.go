package symbolic

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/ongoing"
)

// This file numbers the two parts of a position: the plant's state, and the goal's.

// goalStates numbers the combinations of the automata's states.
type goalStates struct {
	table *graph.Table
	// witnesses holds a position for each, or Before.
	witnesses []int32
}

// Before is the Witness of a monitor's state 0, which no position has.
const Before = -1

// startNumbering forgets all positions but the initial one.
func (g *Game) startNumbering() {
	g.Positions = newPositions(g.p)
	g.plant = newPositions(plantAlone(g.p.Space))
	g.goalStates = &goalStates{table: graph.NewTable(len(g.space.fields) - g.space.slots)}
	if g.p.goal.endless {
		// As on the explicit engine, a monitor's state 0 is before the first letter.
		g.goalStates.table.Add(slices.Repeat([]uint64{math.MaxUint64}, len(g.space.fields)-g.space.slots))
		g.goalStates.witnesses = []int32{Before}
	}
	g.goalState(0)
}

func (g *Game) Parts(x int32) (plant, goal int32) {
	defer g.lock()()
	v := g.space.NewVector()
	copy(v, g.vector(x))
	for slot := g.space.slots; slot < len(g.space.fields); slot++ {
		g.space.put(v, slot, 0)
	}
	return g.plant.table.Add(v), g.goalState(x)
}

// goalState numbers the automata's states at x.
func (g *Game) goalState(x int32) int32 {
	var key []uint64
	for slot := g.space.slots; slot < len(g.space.fields); slot++ {
		key = append(key, uint64(g.space.value(g.vector(x), slot)))
	}
	if g.Automaton() != nil {
		return int32(key[0])
	}
	q := g.goalStates.table.Add(key)
	if int(q) == len(g.goalStates.witnesses) {
		g.goalStates.witnesses = append(g.goalStates.witnesses, x)
	}
	return q
}

// progress returns the automata's states at x.
func (g *Game) progress(x int32) ongoing.State {
	defer g.lock()()
	p, v := g.p, g.vector(x)
	q := p.goal.Before()
	q.Failed = p.Contains(p.failed, v)
	q.Ended = p.Contains(p.ended, v)
	for i := 0; i < len(q.Parts) && !q.Failed; i++ {
		q.Parts[i] = int32(p.value(v, p.slots+i))
	}
	return q
}

// GoalStates returns how many states of the goal have numbers, and Witness a position
// that has one of them. They are for a goal that is kept in parts.
func (g *Game) GoalStates() int {
	defer g.lock()()
	return g.goalStates.table.Len()
}

func (g *Game) Witness(q int32) int32 {
	defer g.lock()()
	return g.goalStates.witnesses[q]
}
