// Package classical takes a graph, and gives the supremal controllable and
// nonblocking supervisor of Ramadge and Wonham.
package classical

import (
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Problem is a graph in which a marked state must stay reachable, and no
// unsafe one be entered.
type Problem struct {
	*graph.Graph
	// Uncontrollable is indexed by event, and the others by state.
	Uncontrollable []bool
	Marked, Unsafe []bool
	// Over holds the states in which control has ended, or is nil. Nothing is cut from there on.
	Over []bool
	// alike, if set, returns the range of states that are kept or removed together
	// with x. Those that go with state 0 are all initial.
	alike func(x int32) (first, end int32)
}

// ByMarking is the textbook problem, on the plant and its marking.
func ByMarking(g *plant.Plant) Problem {
	return Problem{Graph: &g.Graph, Uncontrollable: g.Uncontrollable, Marked: g.MarkedStates(), Unsafe: g.Unsafe}
}

// ByGoal is the problem on the product, where meeting the goal ends control.
func ByGoal(p *explicit.Product) Problem {
	accepting, unsafe := make([]bool, p.States()), make([]bool, p.States())
	for x := range int32(p.States()) {
		accepting[x] = p.Accepting(x)
		// Meeting the goal makes up for a spec's refusal, but not for a forbidden state.
		unsafe[x] = p.Forbidden(x) || p.Unsafe(x) && !accepting[x]
	}
	return Problem{Graph: &p.Graph, Uncontrollable: p.Plant.Uncontrollable, Marked: accepting, Unsafe: unsafe, Over: accepting}
}

func (p *Problem) isOver(x int32) bool { return p.Over != nil && p.Over[x] }

// A Supervisor is the part of a problem's graph that is kept, not minimised.
type Supervisor struct {
	Problem
	// Reached says which states the supervisor has.
	Reached             []bool
	States, Transitions int

	// kept holds the states that may be entered under control, reachable or not.
	kept []bool
	// removedAt says in which wave each other state was removed: 0 for the unsafe,
	// and one more than a state for whose sake it went. Decision diagrams remove the same waves.
	removedAt []int32
}

// Solve computes the supervisor. It fails only when cancelled.
func Solve(m work.Meter, p Problem) (*Supervisor, error) {
	s := &Supervisor{Problem: p}
	if err := newPruner(s).prune(m); err != nil {
		return nil, err
	}
	s.reach()
	return s, nil
}

// Allows reports whether the supervisor, in a state that it has, allows an edge from x to y.
func (s *Supervisor) Allows(x, y int32) bool { return s.kept[y] || s.isOver(x) }

// reach finds and counts what the supervisor reaches.
func (s *Supervisor) reach() {
	s.Reached = make([]bool, len(s.kept))
	if !s.kept[0] {
		return
	}
	initials := int32(1)
	if s.alike != nil {
		_, initials = s.alike(0)
	}
	queue := make([]int32, 0, len(s.kept))
	for x := range initials {
		s.Reached[x] = true
		queue = append(queue, x)
	}
	for head := 0; head < len(queue); head++ {
		queue = s.follow(queue[head], queue)
	}
	s.States = len(queue)
}

// follow counts the allowed edges of x, and queues their new targets.
func (s *Supervisor) follow(x int32, queue []int32) []int32 {
	over := s.isOver(x)
	for _, y := range s.Targets(x) {
		if !over && !s.kept[y] {
			continue
		}
		s.Transitions++
		if !s.Reached[y] {
			s.Reached[y] = true
			queue = append(queue, y)
		}
	}
	return queue
}

// Livelock returns a loop on which the supervisor puts off every marked state for ever.
func (s *Supervisor) Livelock() (graph.Path, bool) {
	if s.States == 0 || s.Marked[0] {
		return graph.Path{}, false
	}
	return s.Lasso(func(_, _, to int32) bool { return s.kept[to] && !s.Marked[to] })
}

// SizeAmong counts the supervisor's states that pass a test, and the transitions that leave them.
func (s *Supervisor) SizeAmong(wanted func(x int32) bool) (states, transitions int) {
	for x := range int32(len(s.Reached)) {
		if !s.Reached[x] || !wanted(x) {
			continue
		}
		states++
		for _, y := range s.Targets(x) {
			if s.Allows(x, y) {
				transitions++
			}
		}
	}
	return states, transitions
}
