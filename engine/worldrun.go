package engine

import (
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/internal/world"
)

// longestTrail is how many steps a trail goes back. More would hide the map.
const longestTrail = 400

// A retraced is a run that was played again, to be drawn on a map.
type retraced struct {
	machine *machine.Machine
	// plant has the positions, which may have numbers of their own.
	plant interface {
		Edges(x int32) (events, targets []int32)
		State(x int32) model.Vector
	}
	// rule is the solution's, on those positions. Under a classical supervisor it is zero.
	rule supervisor.Rule
	// estimates is nil unless there are hidden events or choices.
	estimates *estimate.Game
	// ids holds the states so far, numbered as [Solution.State] does: with hidden
	// events, true states where they are known, and else estimates.
	ids []int
	// now is the supervisor's position, and clock its time.
	now   int32
	clock supervisor.Clock
	// normal is set under a classical supervisor with hidden events or choices.
	normal *normalLoop
	// offered holds the plant's next moves. It is nil unless the run was made of such moves.
	offered []Move
	// told is set on a play that was given by its states. Nobody is to move in it.
	told bool
}

// retrace plays the view's run from where a supervisor stands, or with nil from the start.
func (s *Solution) retrace(from *Supervisor, v world.View) (*retraced, error) {
	r := &retraced{machine: s.game.Machine(), plant: s.game, rule: s.rule, estimates: s.estimates(), ids: []int{0}}
	if len(v.States) > 0 {
		r.ids = v.States
		r.told = true
		return r, nil
	}
	if from == nil && !v.Observed && r.simulate(s, v.Events) {
		return r, nil
	}
	scratch := extras{}.Renumbered(s)
	r.rule.Game = scratch.game
	r.plant = scratch.game
	if from != nil {
		r.now = extras{}.In(from, scratch).state
		r.clock = from.clock
		r.ids[0] = int(r.now)
	}
	return r, r.follow(v.Events)
}

// follow takes events, supervised or not.
func (r *retraced) follow(events []string) error {
	for i, name := range events {
		event, err := findEvent(r.machine, name)
		if err != nil {
			return err
		}
		r.now = game.Next(r.plant, r.now, event)
		if r.now < 0 {
			return fmt.Errorf("event %d of the run, %s, cannot happen there", i+1, source.Name(name))
		}
		r.clock = r.rule.After(r.clock, r.now)
		r.ids = append(r.ids, int(r.now))
	}
	return nil
}

// show puts the end of the run on a map.
func (r *retraced) show(w *world.Picture) {
	for i := range w.Tokens {
		r.place(&w.Tokens[i])
	}
	w.Values = r.values()
}

// simulate makes the run as a simulation's moves, and reports whether it is one.
func (r *retraced) simulate(s *Solution, moves []string) bool {
	sim, err := s.Simulation()
	if err != nil {
		return false
	}
	g := r.estimates
	ids := []int{0}
	if sim.truth.State >= 0 {
		ids[0] = memberID(g, sim.truth.State)
	}
	for _, name := range moves {
		if sim.Take(name) != nil {
			return false
		}
		ids = append(ids, memberID(g, sim.truth.State))
	}
	r.ids = ids
	r.offered = sim.Moves()
	r.now = sim.supervisor.state
	r.clock = sim.supervisor.clock
	return true
}

// possible returns what a slot may hold in the state with an id.
func (r *retraced) possible(id, slot int) []int {
	switch g := r.estimates; {
	case r.normal != nil:
		return r.normal.possible(id, slot)
	case g == nil:
		return []int{int(r.plant.State(int32(id))[slot])}
	case id < g.States():
		return integers(possibleValues(g, int32(id), slot))
	default:
		return []int{int(g.Product.State(int32(id - g.States()))[slot])}
	}
}

// place moves a token from its start to the end of the run.
func (r *retraced) place(token *world.Token) {
	c := r.machine.Model.Components[token.Component]
	var here []int
	for _, id := range r.ids[max(len(r.ids)-longestTrail-1, 0):] {
		// The estimate in which the goal is met has no members, so the one before it stays.
		if states := r.possible(id, token.Component); len(states) > 0 {
			here = states
		}
		if len(here) == 1 {
			token.Trail = append(token.Trail, world.Point(c.Cells[here[0]]))
		} else {
			token.Trail = nil
		}
	}
	if len(here) == 0 {
		return
	}
	token.Trail = slices.Compact(token.Trail)
	token.At = world.Point(c.Cells[here[0]])
	token.Unknown = len(here) > 1

	believed := here
	if r.offered != nil {
		believed = r.possible(int(r.now), token.Component)
	}
	token.Maybe = nil
	if len(believed) > 1 {
		token.Maybe = cellsOf(c, believed)
	}
	// Nothing can move until the plant has picked its start, which is a move with no event.
	if isStarting := len(r.offered) > 0 && r.offered[0].Event == ""; !r.told && !isStarting {
		token.Moves = r.moves(c, token.Component, here)
	}
}

// moves returns the ways out of some cells, each once.
func (r *retraced) moves(c *model.Component, slot int, from []int) (moves []world.Move) {
	for _, t := range c.Transitions {
		if t.From < from[0] || t.From > from[len(from)-1] || t.To == t.From {
			continue
		}
		if _, leaves := slices.BinarySearch(from, t.From); !leaves {
			continue
		}
		start, end := c.Cells[t.From], c.Cells[t.To]
		move := world.Move{Event: c.Events[t.Event], Offset: world.Point{X: end.X - start.X, Y: end.Y - start.Y}}
		move.Name = r.moveName(move.Event, slot, t.To)
		if move.Name != "" && !slices.Contains(moves, move) {
			moves = append(moves, move)
		}
	}
	return moves
}

// moveName names the move by which an event takes a component to a state. It is "" if the
// event would now take it elsewhere, by another line, and the event's own if that cannot happen.
func (r *retraced) moveName(event string, slot, to int) string {
	name := event
	if r.offered != nil {
		for _, move := range r.offered {
			if move.Event != event {
				continue
			}
			if r.possible(move.Target, slot)[0] == to {
				return move.Name
			}
			name = ""
		}
		return name
	}
	e, _ := r.machine.EventID(event)
	if y := game.Next(r.plant, r.now, e); y >= 0 {
		if states := r.possible(int(y), slot); len(states) > 0 && !slices.Contains(states, to) {
			return ""
		}
	}
	return name
}

// values returns what no token shows of the last state.
func (r *retraced) values() (values []world.Value) {
	m := r.machine
	for slot := range m.Model.Slots() {
		if !m.Shown(slot) || slot < len(m.Model.Components) && m.Model.Components[slot].Map != nil {
			continue
		}
		held := r.possible(r.ids[len(r.ids)-1], slot)
		if len(held) > 0 {
			text := alternatives(len(held), func(i int) string { return m.Spell(slot, int64(held[i])) })
			values = append(values, world.Value{Name: m.SlotName(slot), Value: text})
		}
	}
	return values
}

// retraceNormal makes some moves. In its ids, an estimate has the complement of its number.
func (r classicalRun) retraceNormal(moves []string) (*retraced, error) {
	id := func() int {
		if r.state == noTruth {
			return int(^r.estimate)
		}
		return int(r.state)
	}
	run := &retraced{machine: r.supervisor.machine, normal: r.supervisor.normal, ids: []int{id()}}
	for i, name := range moves {
		if err := r.Step(name); err != nil {
			return nil, fmt.Errorf("event %d of the run: %w", i+1, err)
		}
		run.ids = append(run.ids, id())
	}
	run.now = ^r.estimate
	run.offered = r.Moves()
	return run, nil
}

// possible is retraced.possible.
func (l *normalLoop) possible(id, slot int) []int {
	if id < 0 {
		return integers(l.values(l.pairs(int32(^id)), slot))
	}
	return []int{int(l.State(int32(id))[slot])}
}
