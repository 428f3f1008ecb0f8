package graph

import "slices"

// A Path is a sequence of edges. States has one more element than Events.
type Path struct {
	States, Events []int32
	// LoopFrom is the index of an earlier visit to the last state, or -1.
	LoopFrom int
}

// PathAt returns the path that stays at x.
func PathAt(x int32) Path { return Path{States: []int32{x}, LoopFrom: -1} }

// Last returns the state in which the path ends.
func (p Path) Last() int32 { return p.States[len(p.States)-1] }

// Then returns the path followed by another that starts where it ends.
func (p Path) Then(q Path) Path {
	return Path{slices.Concat(p.States, q.States[1:]), slices.Concat(p.Events, q.Events), -1}
}

// Extend adds an edge to the path.
func (p *Path) Extend(event, to int32) {
	p.Events = append(p.Events, event)
	p.States = append(p.States, to)
}

// Reversed turns round, in place, a path that was built from its end.
func (p Path) Reversed() Path {
	slices.Reverse(p.States)
	slices.Reverse(p.Events)
	return p
}
