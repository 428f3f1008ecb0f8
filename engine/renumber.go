package engine

import "github.com/leash-des/leash/engine/internal/game"

// Renumbered returns the same solution with no state numbered but the initial one.
// The symbolic engine numbers each state that is looked at, and keeps it for as long as
// the solution lives. So a run that never ends should move on to a renumbered solution now
// and then, by [extras.In]. On the explicit engine it returns s.
func (extras) Renumbered(s *Solution) *Solution {
	g := s.diagrams()
	if g == nil {
		return s
	}
	r := newRanked(s.scenario.core, g.Scratch().(game.Solved))
	r.enumerated.Store(s.enumerated.Load())
	return s.scenario.solution(r, s.options)
}

// In returns a supervisor at the same point of the run, with the state numbers of
// another solution. That must be its own, or related to it by [extras.Renumbered].
func (extras) In(v *Supervisor, s *Solution) *Supervisor {
	moved := *v
	moved.solution = s
	if g := s.diagrams(); g != nil {
		moved.state = g.Adopt(v.solution.diagrams().Positions, v.state)
	}
	return &moved
}

// RenumberedClassical is as [extras.Renumbered]. A Loop, which holds the old numbers, is left out.
func (extras) RenumberedClassical(c *Classical) *Classical {
	if c.onDiagrams == nil {
		return c
	}
	fresh := *c
	fresh.onDiagrams = c.onDiagrams.Renumbered()
	fresh.loop = fresh.onDiagrams
	fresh.Loop = nil
	fresh.parts = func(x int32) []string { return fresh.machine.Parts(fresh.loop.State(x)) }
	return &fresh
}

// In is as [extras.In].
func (r *classicalRun) In(c *Classical) anyClassicalRun {
	moved := *r
	moved.supervisor = c
	if c.onDiagrams != nil {
		moved.state = c.onDiagrams.Adopt(r.supervisor.onDiagrams.Positions, r.state)
	}
	return &moved
}
