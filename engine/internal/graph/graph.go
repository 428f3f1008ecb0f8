// Package graph holds the flat arrays in which the plant and the product are
// kept, and the searches that several stages share.
package graph

import "slices"

// A Graph is an automaton whose states are numbered breadth first, from the
// initial state 0. A state's edges are in the order of their events. Where the
// plant picks among targets, an event has an edge to each.
type Graph struct {
	// The edges of state x lead to To[Start[x]:Start[x+1]].
	Start []int32
	To    []int32
	// Their events begin at Event[EventStart[x]]. The indirection lets a product
	// borrow the events of its plant.
	Event      []int32
	EventStart []int32
}

// States returns the number of states.
func (g *Graph) States() int { return len(g.Start) - 1 }

// Targets returns where the edges of x lead.
func (g *Graph) Targets(x int32) []int32 { return g.To[g.Start[x]:g.Start[x+1]] }

// Edges returns the event and the target of each edge of x.
func (g *Graph) Edges(x int32) (events, targets []int32) {
	targets = g.Targets(x)
	return g.Event[g.EventStart[x]:][:len(targets)], targets
}

// Next returns the state after an event, or -1 if the event cannot happen.
func (g *Graph) Next(x, event int32) int32 {
	events, targets := g.Edges(x)
	if i, found := slices.BinarySearch(events, event); found {
		return targets[i]
	}
	return -1
}

// eagerRoom is the capacity past which an array only doubles.
const eagerRoom = 1 << 20

// Reserve makes room for n more elements. Copying, and touching fresh pages,
// cost more than room that is never used, so it grows far faster than append.
func Reserve[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(2*cap(s), min(8*cap(s), eagerRoom), len(s)+n, 64)), s...)
}

// Filled returns n copies of a value.
func Filled[T any](n int, value T) []T {
	return slices.Repeat([]T{value}, n)
}
