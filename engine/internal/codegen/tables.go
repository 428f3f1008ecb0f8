package codegen

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/work"
)

// Tables hold only what a supervised run can reach. The level never rises, so a
// state has its largest pattern at the earliest step at which it can be reached.
// A breadth-first search finds that step, and follows that pattern alone.
//
// The end of a round sets the step back to 0, so a state may be reached again at
// an earlier step, and is then searched again (label correcting). With no rounds
// each state is searched once.

// A place is all that a run must remember, but for its step.
type place struct {
	position int32
	// mayBeDone is set once the plant may have met the goal unseen.
	mayBeDone bool
}

// A move leads to the state with a number. Its key is its event or, if it is
// only tolerated, its event plus the number of events.
type move struct{ key, target int }

type state struct {
	place
	earliest int
	queued   bool
	moves    []move
}

type search struct {
	rule supervisor.Rule
	// estimates is nil unless the positions are estimates. Then seenAnyway holds
	// the events that are observable and uncontrollable.
	estimates  *estimate.Game
	seenAnyway []int32

	states  []state
	numbers map[place]int
	queue   []int
	// size is how many numbers the tables take so far.
	size int
}

// Tables returns a supervisor as tables, or nil if they take more than so many numbers.
func Tables(m work.Meter, rule supervisor.Rule, most int) (*Controller, error) {
	if lazy, isLazy := rule.Game.(game.Lazy); isLazy {
		rule = supervisor.New(lazy.Scratch(), rule.Schedule)
	}
	s := newSearch(rule)
	for searched := 0; len(s.queue) > 0; searched++ {
		// A state of a large model has hundreds of events to try.
		const interval = 256
		if searched%interval == 0 {
			if err := m.Tick("controller", len(s.states)); err != nil {
				return nil, err
			}
		}
		number := s.queue[0]
		s.queue = s.queue[1:]
		s.expand(number)
		if s.size > most {
			return nil, nil
		}
	}
	c := s.controller()
	if c.Numbers() > most {
		return nil, nil
	}
	return c, nil
}

func newSearch(rule supervisor.Rule) *search {
	s := &search{rule: rule, numbers: map[place]int{}}
	s.estimates, _ = rule.Game.(*estimate.Game)
	x := rule.Machine()
	for e := range int32(len(x.Events)) {
		if x.Uncontrollable[e] && !x.Unobservable[e] {
			s.seenAnyway = append(s.seenAnyway, e)
		}
	}
	s.reach(place{0, s.estimates != nil && s.estimates.DropsAtStart}, 0)
	return s
}

// reach notes that a run can be in a place at a step of its round, and returns the place's number.
func (s *search) reach(p place, step int) int {
	// Where the bit can no longer matter, two places are one.
	p.mayBeDone = p.mayBeDone && len(s.seenAnyway) > 0 && s.rule.Rank(p.position) > 0
	number, known := s.numbers[p]
	if !known {
		number = len(s.states)
		s.numbers[p] = number
		s.states = append(s.states, state{place: p, earliest: step + 1})
		s.size += 2
	}
	if found := &s.states[number]; step < found.earliest {
		found.earliest = step
		if !found.queued {
			found.queued = true
			s.queue = append(s.queue, number)
		}
	}
	return number
}

func (s *search) expand(number int) {
	s.states[number].queued = false
	from := s.states[number]
	var moves []move
	events, targets := s.pattern(from.position, from.earliest)
	for i, e := range events {
		to := place{targets[i], from.mayBeDone || s.estimates != nil && s.estimates.Drops(from.position, e)}
		step := s.rule.After(supervisor.Clock{Step: from.earliest}, to.position).InRound()
		moves = append(moves, move{int(e), s.reach(to, step)})
	}
	if from.mayBeDone {
		// An event that no state of the estimate has shows that the goal was met unseen.
		for _, e := range s.seenAnyway {
			if game.Next(s.estimates, from.position, e) < 0 {
				moves = append(moves, move{len(s.rule.Machine().Events) + int(e), s.reach(place{position: s.estimates.Met}, from.earliest+1)})
			}
		}
	}
	s.size += 2 * (len(moves) - len(from.moves))
	s.states[number].moves = moves
}

// pattern returns the moves that are enabled at a step, in order of event.
func (s *search) pattern(x int32, step int) (events, targets []int32) {
	if lazy, isLazy := s.rule.Game.(game.Lazy); isLazy {
		events = lazy.Below(x, s.rule.Limit(x, step), nil)
		for _, e := range events {
			targets = append(targets, lazy.Take(x, e))
		}
		return events, targets
	}
	allEvents, allTargets := s.rule.Edges(x)
	for _, i := range s.rule.Pattern(x, step, nil) {
		events = append(events, allEvents[i])
		targets = append(targets, allTargets[i])
	}
	return events, targets
}

func (s *search) controller() *Controller {
	c := &Controller{rule: s.rule, states: len(s.states)}
	var ranks, ends, keys, targets []int
	first := []int{0}
	for _, at := range s.states {
		ranks = append(ranks, s.rule.Rank(at.position))
		ends = append(ends, 0)
		if game.EndsRound(s.rule.Game, at.position) {
			ends[len(ends)-1] = 1
		}
		for _, m := range at.moves {
			keys = append(keys, m.key)
			targets = append(targets, m.target)
			c.tolerant = c.tolerant || m.key >= len(c.events())
		}
		first = append(first, len(keys))
	}

	c.add("ranks", "The rank of each state. State 0 is the initial one.", ranks)
	if c.hasRounds() {
		c.add("ends", "For each state, 1 if a move to it ends a round.", ends)
	}
	c.add("first", "Where the moves of each state start in the next two lists.", first)
	c.add("keys", "The event of each move, in order within a state.", keys)
	c.add("targets", "The state that each move leads to.", targets)
	c.highest = slices.Max(ranks)
	c.addSchedule()
	return c
}
