package analysis

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

const (
	// repairBudget is how many states and transitions all attempts may go over
	// together. A larger product gets one attempt.
	repairBudget = 4_000_000
	maxAttempts  = 64
	maxRepairs   = 5
)

// A Repair is a change after which solving again found a supervisor.
type Repair struct {
	// Controllable holds the events to make controllable, or Observable those to
	// make observable. If both are empty, Goal is the index of the goal to drop.
	Controllable []int32
	Observable   []int32
	Goal         int
	Rank         int
}

type repairer struct {
	meter    work.Meter
	scenario *model.Scenario
	game     game.Solved
	attempts int
	cut      bool
	found    []Repair
}

// Repairs tries the changes that the losing play points to, then the others.
// The play violates the goal with index violated, or -1. It also reports
// whether the search stopped at its bound.
func Repairs(m work.Meter, s *model.Scenario, g game.Solved, play graph.Path, violated int) (found []Repair, cut bool, err error) {
	r := &repairer{meter: m, scenario: s, game: g}
	r.attempts = min(max(repairBudget/g.Effort(), 1), maxAttempts)
	r.meter.Progress = nil

	suspects, others := r.events(play)
	if estimates, hasEstimates := g.(*estimate.Game); hasEstimates && estimates.LosingStart() < 0 {
		r.observe(estimates, slices.Concat(suspects, others))
	}
	for _, e := range suspects {
		r.control([]int32{e})
	}
	if violated >= 0 {
		r.drop(violated)
	}
	for i := range s.Goals {
		if i != violated {
			r.drop(i)
		}
	}
	for _, e := range others {
		r.control([]int32{e})
	}
	if len(r.found) == 0 {
		r.controlSeveral(slices.Concat(suspects, others))
	}
	return r.found, r.cut, m.Context.Err()
}

// events returns the uncontrollable events: those that decide the play, latest
// first, and the rest. There are none to try if the goal is met nowhere.
func (r *repairer) events(play graph.Path) (suspects, others []int32) {
	// Under rules or duties, every state can lose though the goal is in sight.
	_, isOngoing := r.game.(game.Ongoing)
	if !isOngoing && r.game.Sizes().Winning.Sign() == 0 {
		return nil, nil
	}
	x := r.game.Machine()
	listed := make([]bool, len(x.Events))
	add := func(list []int32, e int32) []int32 {
		if e < 0 || listed[e] || !x.Uncontrollable[e] {
			return list
		}
		listed[e] = true
		return append(list, e)
	}
	if hazard, unsafe := x.Hazard(r.game.State(play.Last())); unsafe {
		suspects = add(suspects, hazard.Event)
	}
	for _, e := range slices.Backward(play.Events) {
		suspects = add(suspects, e)
	}
	for e := range x.Events {
		others = add(others, int32(e))
	}
	return suspects, others
}

// attempt spends one attempt on solving again, and returns the initial rank if that wins.
func (r *repairer) attempt(solve func() (game.Moves, error)) (int, bool) {
	if r.attempts == 0 || r.meter.Context.Err() != nil || len(r.found) == maxRepairs {
		r.cut = true
		return 0, false
	}
	r.attempts--
	g, err := solve()
	if err != nil {
		// A repair that passes a limit is not offered. That takes as long as
		// many attempts, so it counts for many.
		r.cut = true
		r.attempts /= 8
		return 0, false
	}
	return g.Rank(0), game.Wins(g, 0)
}

func (r *repairer) tryControl(events []int32) (int, bool) {
	return r.attempt(func() (game.Moves, error) { return r.game.WithControllable(r.meter, events) })
}

func (r *repairer) control(events []int32) {
	if steps, wins := r.tryControl(events); wins {
		r.found = append(r.found, Repair{Controllable: events, Rank: steps})
	}
}

func (r *repairer) controlSeveral(events []int32) {
	if needed, steps := fewest(events, r.tryControl); needed != nil {
		r.found = append(r.found, Repair{Controllable: needed, Rank: steps})
	}
}

// observe tries seeing each of the events that is hidden and then, if no one is enough, several.
func (r *repairer) observe(g *estimate.Game, events []int32) {
	try := func(events []int32) (int, bool) {
		return r.attempt(func() (game.Moves, error) { return g.WithObservable(r.meter, events) })
	}
	hidden := slices.DeleteFunc(events, func(e int32) bool { return !g.Watched.Hidden[e] })
	// Half of the attempts are kept for the other kinds of repair.
	for _, e := range hidden[:min(len(hidden), (r.attempts+1)/2)] {
		if steps, wins := try([]int32{e}); wins {
			r.found = append(r.found, Repair{Observable: []int32{e}, Rank: steps})
		}
	}
	if len(r.found) > 0 {
		return
	}
	if needed, steps := fewest(hidden, try); needed != nil {
		r.found = append(r.found, Repair{Observable: needed, Rank: steps})
	}
}

// fewest tries a change on two or more events together, then gives back each one
// that is not needed. It returns nil if all of them do not win.
func fewest(events []int32, try func([]int32) (int, bool)) (needed []int32, steps int) {
	if len(events) < 2 {
		return nil, 0
	}
	steps, wins := try(events)
	if !wins {
		return nil, 0
	}
	for i := len(events) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(events), i, i+1)
		if fewerSteps, wins := try(fewer); wins {
			events, steps = fewer, fewerSteps
		}
	}
	slices.Sort(events)
	return events, steps
}

func (r *repairer) drop(goal int) {
	if len(r.scenario.Goals) < 2 {
		return
	}
	without := *r.scenario
	without.Goals = slices.Delete(slices.Clone(without.Goals), goal, goal+1)
	steps, wins := r.attempt(func() (game.Moves, error) { return r.game.WithGoals(r.meter, &without) })
	if wins {
		r.found = append(r.found, Repair{Goal: goal, Rank: steps})
	}
}
