package symbolic

import (
	"math/big"

	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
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
	if s.options.Budget != nil {
		// The explicit engine would build more, and counting the transitions too is not worth its time.
		const usualDegree = 6
		states := s.States(safe)
		s.measured(Counted{Size: game.Size{States: states, Transitions: new(big.Int).Mul(states, big.NewInt(usualDegree))}})
	}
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
			if seen[state] = c.States[state].Marked; seen[state] {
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
			parts = append(parts, s.inStates(i, alive))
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

// mostLoopSteps keeps a loop to a length that can be shown.
const mostLoopSteps = 100_000

// Livelock returns a loop on which the supervisor puts off every marked state for ever.
func (s *Supervisor) Livelock(m work.Meter) (path graph.Path, loops bool, err error) {
	p := s.p
	err = p.Do(m, classicalStage, func() {
		// Each state that remains has a step to another, so no walk among them ends.
		backward := p.Backward(nil)
		waiting := p.Minus(s.Reached, s.marked)
		stuck := p.Grow(mdd.Empty, func(sofar Set) Set {
			return p.Minus(waiting, p.pre(p.Minus(waiting, sofar), backward, waiting))
		})
		endless := p.Minus(waiting, stuck.Last())
		if loops = p.Contains(endless, s.vector(0)); loops {
			path = s.walk(endless)
		}
	})
	return path, loops, err
}

// walk goes from the initial position within a set until it can close a loop.
func (s *Supervisor) walk(within Set) graph.Path {
	path := graph.PathAt(0)
	visited := map[int32]int{}
	for path.LoopFrom < 0 {
		if len(path.Events) == mostLoopSteps {
			s.p.Stop(work.LimitError("run", s.p.Machine.Model.Components[0].At,
				"the classical supervisor allows a loop that never meets the goal, but the first one found is past the limit of %d steps", mostLoopSteps))
		}
		visited[path.Last()] = len(path.Events)
		events, targets := s.edges(path.Last())
		best := -1
		for i, y := range targets {
			if first, again := visited[y]; again && first > path.LoopFrom {
				best, path.LoopFrom = i, first
			} else if best < 0 && s.p.Contains(within, s.vector(y)) {
				best = i
			}
		}
		path.Extend(events[best], targets[best])
	}
	return path
}

// A removal is a [classical.Removal].
type removal struct {
	*Positions
	removed, toMarked Layers
}

func (r removal) RemovedAt(x int32) int32 { return r.distance(r.removed, x) }
func (r removal) ToMarked(x int32) int32  { return r.distance(r.toMarked, x) }

// Removal says how the supervisor, which must be empty, came to be so. It
// removes the states again, a step at a time, since saturation keeps no order.
func (s *Supervisor) Removal(m work.Meter) (classical.Removal, error) {
	p := s.p
	r := &removal{Positions: s.Positions}
	return r, p.Do(m, "losing play", func() {
		start, backward := p.Single(s.vector(0)), p.Backward(nil)
		safe := p.reach(start, p.Not(s.unsafe))
		all := p.Or(p.Or(safe, start), p.post(safe))
		controlled := p.Minus(safe, s.over)
		r.removed = p.Grow(p.And(all, s.unsafe), func(gone Set) Set {
			if p.Meets(gone, start) {
				return mdd.Empty
			}
			if forced := p.Minus(p.pre(gone, s.forced, controlled), gone); forced != mdd.Empty {
				return forced
			}
			kept := p.Minus(safe, gone)
			return p.Minus(kept, p.coreach(s.marked, backward, kept))
		})
		// A marked state may lie beyond any unsafe one.
		r.toMarked = p.backFrom(p.And(all, s.marked), safe)
		r.toMarked = append(r.toMarked, p.backFrom(p.Or(r.toMarked.Last(), p.And(all, s.unsafe)), safe)...)
	})
}
