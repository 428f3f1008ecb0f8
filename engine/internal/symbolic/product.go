package symbolic

import (
	"math/big"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/ongoing"
)

// A product is a plant with a goal's automata. One of its steps has two halves:
// an event changes the plant, and then the automata read the new state.
//
// The halves stay apart. Joined, every event would touch all the levels that the
// goal reads, and saturation would gain nothing. Most steps leave the automata as
// they are, so closures saturate among those, and take the others a round at a time.
type product struct {
	*Space
	goal *goal
	// reading is the second half of a step. It leaves the settled states as they are.
	reading mdd.Relation
	settled Set
	// met holds the states in which no automaton owes anything, failed those in
	// which one has failed, and ended those in which a round has just ended.
	met, failed, ended Set
}

// plantAlone returns the product with no automata.
func plantAlone(s *Space) *product {
	return &product{Space: s, goal: &goal{Monitor: &ongoing.Monitor{}}, reading: mdd.Identity, settled: mdd.All}
}

func newProduct(s *Space, g *goal) *product {
	p := &product{Space: s, goal: g}
	var met, failed, failing, sink, steps []Set
	for i, w := range g.Watchers {
		met = append(met, p.partIn(i, func(q int32) bool { return !w.Owes(q) }))
		steps = append(steps, p.partSteps(i, func(q int32) int32 { return q }))
		// All failures are one state, in which each automaton that can fail has.
		sink = append(sink, p.becomes(p.slots+i, max(w.Failed, 0)))
		if w.Failed != dfa.None {
			failed = append(failed, among(p.Space, p.slots+i, w.Failed))
			failing = append(failing, p.partGoes(i, func(q int32) bool { return q == w.Failed }))
		}
	}
	p.failed = p.OrAll(failed)
	p.met = p.Minus(p.AndAll(met), p.failed)
	pairs := p.AndAll(steps)
	if g.Rounds {
		pairs = p.withRounds(pairs)
		sink = append(sink, p.becomes(p.endedSlot(), 0))
	}
	pairs = p.If(p.OrAll(failing), p.AndAll(sink), pairs)

	var written, twins []mdd.Level
	unchanged := []Set{pairs}
	for slot := p.slots; slot < len(p.fields); slot++ {
		written = append(written, p.fields[slot].levels...)
		twins = append(twins, p.fields[slot].twins()...)
		unchanged = append(unchanged, p.unchanged(slot))
	}
	p.reading = p.Relate(pairs, written)
	p.settled = p.Exists(p.AndAll(unchanged), p.Levels(twins))
	return p
}

func (p *product) endedSlot() int { return p.slots + len(p.goal.Watchers) }

// withRounds changes the automata's pairs so that the duties restart when none owes anything.
func (p *product) withRounds(pairs Set) Set {
	p.ended = among(p.Space, p.endedSlot(), 1)
	var paid []Set
	restarts := []Set{p.becomes(p.endedSlot(), 1)}
	for i, w := range p.goal.Watchers {
		paid = append(paid, p.partGoes(i, func(q int32) bool { return !w.Owes(q) }))
		restarts = append(restarts, p.partSteps(i, func(q int32) int32 { return max(w.Restart(q), 0) }))
	}
	return p.If(p.AndAll(paid), p.AndAll(restarts), p.And(pairs, p.becomes(p.endedSlot(), 0)))
}

// partIn returns the states in which an automaton is in a wanted state.
func (p *product) partIn(part int, wanted func(q int32) bool) Set {
	var states []int64
	for q := range int32(p.goal.Watchers[part].Steps.Size()) {
		if wanted(q) {
			states = append(states, int64(q))
		}
	}
	return among(p.Space, p.slots+part, states...)
}

// partGoes returns the states whose letter takes an automaton to a wanted state.
func (p *product) partGoes(part int, wanted func(q int32) bool) Set {
	return p.through(part, func(q int32) Set {
		if wanted(q) {
			return mdd.All
		}
		return mdd.Empty
	})
}

// partSteps returns the pairs in which an automaton reads the letter, and then has its state changed.
func (p *product) partSteps(part int, change func(q int32) int32) Set {
	return p.through(part, func(q int32) Set { return p.becomes(p.slots+part, change(q)) })
}

func (p *product) becomes(slot int, q int32) Set {
	f := &p.fields[slot]
	return p.listed(f.twins(), []uint64{f.code(int64(q))})
}

// through returns the set that is then(q) wherever the letter takes an automaton to q.
func (p *product) through(part int, then func(q int32) Set) Set {
	reads := p.options.watchers[part].reads
	sets := dfa.Fold(p.goal.Watchers[part].Steps, then, func(atom int, no, yes Set) Set {
		return p.If(p.Where(reads[atom]), yes, no)
	})
	for q := range sets {
		sets[q] = p.And(sets[q], among(p.Space, p.slots+part, q))
	}
	return p.OrAll(sets)
}

// before returns the states in which the automata have read nothing.
func (p *product) before() Set {
	var parts []Set
	for slot := p.slots; slot < len(p.fields); slot++ {
		parts = append(parts, among(p.Space, slot, 0))
	}
	return p.AndAll(parts)
}

// start returns the initial state, of a plant that has only one.
func (p *product) start() mdd.Vector {
	v := p.Vector(p.Machine.Model.Start())
	for slot := p.slots; slot < len(p.fields); slot++ {
		p.put(v, slot, 0)
	}
	p.Follow(v, p.reading, v)
	if p.goal.Rounds {
		p.put(v, p.endedSlot(), 0)
	}
	return v
}

// read takes the second half of a step, and unread goes back over it.
func (p *product) read(from Set) Set { return p.Image(from, p.reading, mdd.All) }

func (p *product) unread(to Set) Set { return p.Image(to, p.Reverse(p.reading), mdd.All) }

// post returns the states one step after a set.
func (p *product) post(from Set) Set { return p.read(p.Step(from, p.Forward(nil), mdd.All)) }

// pre returns the states within a set from which one of some backward steps leads into another.
func (p *product) pre(to Set, backward *mdd.Steps, within Set) Set {
	if within == mdd.Empty {
		return mdd.Empty
	}
	return p.Step(p.unread(to), backward, within)
}

// reach returns what can be reached from a set without leaving another.
func (p *product) reach(from, within Set) Set {
	forward := p.Forward(nil)
	unsettled := p.Not(p.settled)
	return p.closure(from, forward, within, func(closed, rest Set) Set {
		return p.And(p.read(p.Or(p.Step(closed, forward, unsettled), p.Step(rest, forward, mdd.All))), within)
	})
}

// coreach returns the states from which some backward steps lead to a set, without leaving another.
func (p *product) coreach(to Set, backward *mdd.Steps, within Set) Set {
	return p.closure(to, backward, within, func(closed, rest Set) Set {
		return p.pre(p.Or(closed, rest), backward, within)
	})
}

// closure takes turns at saturating among the settled states, and at one step
// more. That step is given the saturated set, and the new states that are not settled.
func (p *product) closure(first Set, steps *mdd.Steps, within Set, step func(closed, rest Set) Set) Set {
	if p.settled == mdd.All {
		return p.Reach(first, steps, within)
	}
	calm := p.And(within, p.settled)
	mark := p.Mark()
	total := mdd.Empty
	for fresh := p.And(first, within); fresh != mdd.Empty; {
		closed, rest := p.Reach(fresh, steps, calm), p.Minus(fresh, p.settled)
		total = p.Or(total, p.Or(closed, rest))
		fresh = p.Minus(step(closed, rest), total)
		p.Tidy(mark, &total, &fresh)
	}
	return total
}

// size counts a set's states, and its transitions into another set.
func (p *product) size(from, to Set) game.Size {
	return game.Size{States: p.Count(from), Transitions: p.transitions(from, to)}
}

func (p *product) transitions(from, to Set) *big.Int {
	if to != mdd.All {
		to = p.unread(to)
	}
	return p.CountSteps(from, p.relations(nil), to)
}

// successor writes the state that an event leads to, and reports whether the event can happen.
func (p *product) successor(from mdd.Vector, event int32, to mdd.Vector) bool {
	return p.Follow(from, p.events[event].relation, to) && p.Follow(to, p.reading, to)
}
