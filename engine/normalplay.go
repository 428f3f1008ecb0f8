package engine

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/internal/backstage"
	"github.com/leash-des/leash/internal/sorting"
)

// This file has what a classicalRun adds with hidden events or choices. Its states
// are then the pairs of a true state and the estimate that the supervisor has there.

// noTruth is the state of a run that has only an estimate: before the plant has picked its start, or for an Observer.
const noTruth = -1

// A normalLoop is the closed loop of a normal supervisor.
type normalLoop struct {
	*classical.Normal
	plant *plant.Plant
}

func (l *normalLoop) State(pair int32) model.Vector { return l.plant.Vector(l.Loop.Member(pair)) }
func (l *normalLoop) IsMarked(pair int32) bool      { return l.Marked[pair] }

// pairs returns the pairs of an estimate. Those of the plant's starts come first in the initial one.
func (l *normalLoop) pairs(estimate int32) (pairs []int32) {
	for pair, end := l.Loop.Span(estimate); pair < end; pair++ {
		pairs = append(pairs, pair)
	}
	return pairs
}

// values returns what a slot may hold in some pairs, in order.
func (l *normalLoop) values(pairs []int32, slot int) (values []int64) {
	for _, pair := range pairs {
		values = append(values, l.plant.Value(l.Loop.Member(pair), slot))
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// moves names the ways in which an event leads to some pairs, in order of name.
func (l *normalLoop) moves(event int32, targets []int32) (moves []Move) {
	m := l.plant.Machine
	var differing []int
	for slot := range m.Model.Slots() {
		if len(l.values(targets, slot)) > 1 {
			differing = append(differing, slot)
		}
	}
	sorting.Stable(differing, func(a, b int) int { return strings.Compare(m.SlotName(a), m.SlotName(b)) })
	for _, pair := range targets {
		moves = append(moves, namedMove(m, event, int(pair), l.State(pair), differing))
	}
	sorting.Stable(moves, func(a, b Move) int { return strings.Compare(a.Name, b.Name) })
	return moves
}

// Observer returns the same run as its supervisor sees it. That one takes only
// the observable events, and its State is the estimate.
func (r *classicalRun) Observer() anyClassicalRun {
	seen := *r
	if r.supervisor.normal != nil {
		seen.state = noTruth
		seen.blind = true
	}
	return &seen
}

// Steps counts the observed events so far.
func (r *classicalRun) Steps() int { return r.step - r.unseen }

// Estimate returns what the supervisor thinks possible. It reports false if there are no hidden events or choices.
func (r *classicalRun) Estimate() (backstage.Estimate, bool) {
	l := r.supervisor.normal
	if l == nil {
		return backstage.Estimate{}, false
	}
	pairs := l.pairs(r.estimate)
	e := backstage.Estimate{Members: integers(pairs), Plant: integers(pairs), Goal: []int{}}
	for slot := range l.plant.Model.Components {
		e.Local = append(e.Local, integers(l.values(pairs, slot)))
	}
	return e, true
}

// estimateState describes the estimate. It is Accepting if all its members are marked.
func (r *classicalRun) estimateState() State {
	l, m := r.supervisor.normal, r.supervisor.machine
	pairs := l.pairs(r.estimate)
	state := State{ID: noTruth, Plant: noTruth, Rank: -1, Winning: true, Members: len(pairs), Labels: []string{}}
	state.Name = alternatives(len(pairs), func(i int) string { return bracketed(m, l.State(pairs[i])) })
	state.Accepting = !slices.ContainsFunc(pairs, func(pair int32) bool { return !l.Marked[pair] })
	state.setPossible(m, func(slot int) []int64 { return l.values(pairs, slot) })
	return state
}

// Moves returns what the plant may do next, if there are hidden events or choices. An Observer has none.
func (r *classicalRun) Moves() []Move {
	l := r.supervisor.normal
	moves := []Move{}
	if l == nil || r.blind {
		return moves
	}
	if r.state == noTruth {
		return l.moves(supervisor.Starting, l.pairs(0)[:l.plant.Initials])
	}
	allowed := map[int32][]int32{}
	events, targets := l.Edges(r.state)
	for i, y := range targets {
		if l.Allows(r.state, y) {
			allowed[events[i]] = append(allowed[events[i]], y)
		}
	}
	for event, ends := range allowed {
		moves = append(moves, l.moves(event, ends)...)
	}
	sorting.Stable(moves, func(a, b Move) int { return cmp.Or(strings.Compare(a.Event, b.Event), strings.Compare(a.Name, b.Name)) })
	return moves
}

// normalChoice says what the supervisor does with an event, and then whether the true state has it.
func (r *classicalRun) normalChoice(event int32) Choice {
	l, m := r.supervisor.normal, r.supervisor.machine
	c := newChoice(m, event)
	if r.state != noTruth {
		c.Target = int(game.Next(l, r.state, event))
		if c.Target < 0 {
			return c.blockedIn(m, l.State(r.state), event)
		}
	}
	if m.Unobservable[event] {
		c.Enabled = r.state != noTruth
		return c.hidden()
	}

	after := game.Next(&l.Observer.Seen, r.estimate, event)
	if after < 0 {
		return c.because(ReasonBlocked, "cannot happen in any state that the plant may be in.")
	}
	if r.state == noTruth {
		c.Target = int(after)
	}
	c.Enabled = l.Has(after)
	switch {
	case !c.Enabled:
		return c.because(ReasonLosing, "is off: %s.", l.lossText(r.estimate, event))
	case !c.Controllable:
		return c.because(ReasonSafe, "is uncontrollable, so it is always enabled.")
	}
	return c.because(ReasonSafe, "is enabled: wherever the plant is after it, it can be kept safe, with %s within reach.", markedAim)
}

// lossText says why an event is off at an estimate. It names the member at fault, if the harm is done at once.
func (l *normalLoop) lossText(estimate, event int32) string {
	m, members := l.plant.Machine, l.Observer.Members(estimate)
	where := func(x int32) string { return mayBeIn(m, l.plant.Vector(x), len(members)) + ", where " }
	for _, x := range members {
		if barred := l.Observer.Watched.Barred; barred != nil && slices.Contains(barred(x), event) {
			return where(x) + refusalText(m, l.plant.Vector(x), event, "it")
		}
		events, targets := l.plant.Edges(x)
		for i, y := range targets {
			if events[i] == event && l.plant.Unsafe[y] {
				return where(x) + "it can lead to " + bracketed(m, l.plant.Vector(y)) + ", and there " + hazardText(m, l.plant.Vector(y))
			}
		}
	}
	return "after it the plant may be where no supervisor can keep it safe, with " + markedAim + " within reach"
}

// observe is Step for an Observer.
func (r *classicalRun) observe(name string) error {
	event, err := findEvent(r.supervisor.machine, name)
	if err != nil {
		return err
	}
	choice := r.normalChoice(event)
	if !choice.Enabled {
		return errors.New(choice.Text)
	}
	r.estimate = int32(choice.Target)
	r.step++
	return nil
}

// move is Step for the plant, which names one of its Moves.
func (r *classicalRun) move(name string) error {
	moves := r.Moves()
	i := slices.IndexFunc(moves, func(move Move) bool { return move.Name == source.Normal(name) })
	if i < 0 {
		event, err := refuseMove(r.supervisor.machine, name, moves, r.state != noTruth)
		if err != nil {
			return err
		}
		return errors.New(r.normalChoice(event).Text)
	}
	r.step++
	if moves[i].Hidden || r.state == noTruth {
		r.unseen++
	}
	r.state = int32(moves[i].Target)
	r.estimate = r.supervisor.normal.Loop.Estimate(r.state)
	return nil
}

// pickNormal draws evenly among the events that can be taken, and then among that event's targets.
func (r *classicalRun) pickNormal(seed uint64) string {
	m := r.supervisor.machine
	moves := r.Moves()
	if r.blind || r.state != noTruth {
		var enabled []int32
		for e := range int32(len(m.Events)) {
			if r.normalChoice(e).Enabled {
				enabled = append(enabled, e)
			}
		}
		if len(enabled) == 0 {
			return ""
		}
		event := m.Events[supervisor.DrawEvent(m.Events, enabled, seed, r.step)]
		if r.blind {
			return event
		}
		moves = slices.DeleteFunc(moves, func(move Move) bool { return move.Event != event })
	}
	const targetStream = 1
	return moves[supervisor.Mix(supervisor.Mix(seed, targetStream), r.step)%uint64(len(moves))].Name
}
