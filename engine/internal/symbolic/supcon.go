package symbolic

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/work"
)

// The classical supervisor is Ramadge and Wonham's fixpoint, with each search a
// saturation. Remove the states from which uncontrollable events lead out of the
// set; remove those that cannot reach a marked state within it; and repeat.

// A Supervisor is the supremal controllable and nonblocking supervisor.
type Supervisor struct {
	*Positions
	problem
	// Kept holds states that may be entered under control, among them all that
	// are reachable. Reached holds those that the supervisor does reach.
	Kept, Reached Set
	// Size counts Reached. [Supcon] counts the set-up states apart, and else Setup has nil counts.
	Size, Setup game.Size
	// Overflows holds what [Supcon] found on the way.
	Overflows []game.Overflow
}

// A problem is a product in which a marked state must stay reachable, and no unsafe one be entered.
type problem struct {
	p              *product
	marked, unsafe Set
	// over holds the states in which control has ended. Nothing is cut from there on.
	over Set
	// forced goes backward over the uncontrollable events.
	forced *mdd.Steps
}

// Supcon computes the supervisor for the marked states of a machine that is
// determined. It fails past the limits, or when cancelled.
func Supcon(m work.Meter, x *machine.Machine, o Options) (*Supervisor, error) {
	o.UpToUnsafe = true
	space, err := New(m, x, o)
	if err != nil {
		return nil, err
	}
	var s *Supervisor
	err = space.Do(m, classicalStage, func() {
		s = space.Supcon()
		s.countSetupApart()
		s.Overflows = space.Overflows()
	})
	space.options.Budget = nil
	return s, err
}

func (s *Supervisor) countSetupApart() {
	isSetup := s.space.Machine.Model.IsSetup()
	if isSetup == nil {
		return
	}
	// A size of 0 means an empty supervisor, so one that never leaves its set-up is counted whole.
	if setup := s.p.And(s.Reached, s.p.Where(isSetup)); setup != s.Reached {
		s.Setup = s.p.size(setup, s.Reached)
		s.Size.States.Sub(s.Size.States, s.Setup.States)
		s.Size.Transitions.Sub(s.Size.Transitions, s.Setup.Transitions)
	}
}

const (
	classicalStage = "classical supervisor"
	// mostPruning is about a second.
	mostPruning = 3_000_000
)

// Supcon computes the supervisor for the marked states, from every initial state that it keeps.
func (s *Space) Supcon() *Supervisor {
	p := plantAlone(s)
	supervisor := &Supervisor{Positions: newPositions(p)}
	supervisor.problem = problem{p: p, marked: s.Marked, unsafe: s.Unsafe(), forced: s.Backward(s.Machine.Uncontrollable)}
	safe := s.Minus(s.locallyAlive(), supervisor.unsafe)
	// What is sure to be removed need not be explored. But this also goes over
	// states that cannot be reached, so it may cost more than it saves.
	s.Try(mostPruning, func() { safe = s.Not(s.Reach(s.Not(safe), supervisor.forced, mdd.All)) })
	safe = s.Reach(s.Initial, s.Forward(nil), safe)
	s.Weigh(safe)
	supervisor.solve(s.Initial, safe, true)
	return supervisor
}

// locallyAlive returns the states in which each component could still reach a
// marked state of its own. Many models send what must not happen to a dead state,
// and exploring all that the others can do from there would be in vain.
func (s *Space) locallyAlive() Set {
	var parts []Set
	for i, c := range s.Machine.Model.Components {
		sources := make([][]int, len(c.States))
		for _, t := range c.Transitions {
			if t.From != t.To {
				sources[t.To] = append(sources[t.To], t.From)
			}
		}
		var alive []int
		seen := make([]bool, len(c.States))
		for state := range c.States {
			if c.States[state].Marked {
				seen[state] = true
				alive = append(alive, state)
			}
		}
		for head := 0; head < len(alive); head++ {
			for _, state := range sources[alive[head]] {
				if !seen[state] {
					seen[state] = true
					alive = append(alive, state)
				}
			}
		}
		if len(alive) < len(c.States) {
			parts = append(parts, among(s, i, alive...))
		}
	}
	return s.AndAll(parts)
}

// Supcon computes the supervisor for a goal with no rules and no duties, where meeting it ends control.
func (g *Game) Supcon(m work.Meter) (*Supervisor, error) {
	p := g.p
	s := &Supervisor{Positions: g.Positions}
	return s, p.Do(m, classicalStage, func() {
		// Meeting the goal makes up for a spec's refusal, but not for a forbidden state.
		unsafe := p.Or(p.Forbidden, p.Minus(g.unsafe, p.met))
		s.problem = problem{p: p, marked: p.met, unsafe: unsafe, over: p.met, forced: g.forced}
		s.solve(p.Single(g.vector(0)), p.Minus(g.reachable, unsafe), false)
	})
}

// Space returns the diagrams that the supervisor's sets are in.
func (s *Supervisor) Space() *Space { return s.space }

// solve starts from a set of safe states that holds all that are safely reachable, and exactly those if tight.
func (s *Supervisor) solve(initial, safe Set, tight bool) {
	p := s.p
	mark := p.Mark()
	kept := p.Minus(safe, s.forcedOut(safe))
	for p.Meets(kept, initial) {
		alive := p.coreach(s.marked, p.Backward(nil), kept)
		if alive == kept {
			break
		}
		kept = p.Minus(alive, s.forcedOut(alive))
		if kept == alive {
			break
		}
		p.Tidy(mark, &kept)
	}
	s.Kept = kept

	switch {
	case tight && p.Step(p.Minus(safe, kept), p.Forward(nil), kept) == mdd.Empty && p.Meets(kept, initial):
		// No way to a kept state passes a removed one.
		s.Reached = kept
	case s.over == mdd.Empty:
		s.Reached = p.reach(initial, kept)
	default:
		before := p.reach(initial, p.Minus(kept, s.over))
		entered := p.And(p.Or(initial, p.post(before)), p.And(kept, s.over))
		s.Reached = p.Or(before, p.reach(entered, mdd.All))
	}
	s.Size.States = p.Count(s.Reached)
	if s.over == mdd.Empty {
		s.Size.Transitions = p.transitions(s.Reached, s.Reached)
		return
	}
	s.Size.Transitions = p.transitions(p.Minus(s.Reached, s.over), s.Kept)
	s.Size.Transitions.Add(s.Size.Transitions, p.transitions(p.And(s.Reached, s.over), mdd.All))
}

// forcedOut returns the states of a set from which uncontrollable events can lead out of it.
func (s *problem) forcedOut(set Set) Set {
	p := s.p
	controlled := p.Minus(set, s.over)
	return p.coreach(p.pre(p.Not(set), s.forced, controlled), s.forced, controlled)
}

// Allows reports whether the supervisor, in a position that it reaches, allows a move from x to y.
func (s *Supervisor) Allows(x, y int32) bool { return s.in(s.Kept, y) || s.in(s.over, x) }

// IsMarked reports whether a position is marked, or meets the goal.
func (s *Supervisor) IsMarked(x int32) bool { return s.in(s.marked, x) }

// Renumbered returns the same supervisor, with no position numbered but the initial one.
func (s *Supervisor) Renumbered() *Supervisor {
	defer s.lock()()
	fresh := *s
	fresh.Positions = newPositions(s.product)
	return &fresh
}
