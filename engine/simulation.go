package engine

import (
	"context"
	"errors"
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// A Simulation plays the plant against a supervisor that has only an estimate.
// It holds the true state, takes hidden events, and picks among targets and
// starts. A copy of one goes on by itself from the same point.
type Simulation struct {
	truth      supervisor.Truth
	supervisor Supervisor
}

// Simulation returns one at the start of a run. It fails with [ErrUnsolvable], or
// if there are no hidden events or choices, since a [Supervisor] then knows the true state.
func (s *Solution) Simulation() (*Simulation, error) {
	g := s.estimates()
	if g == nil {
		return nil, errors.New("nothing is hidden in this scenario, so its supervisor knows the true state")
	}
	v, err := s.Supervisor()
	if err != nil {
		return nil, err
	}
	sim := &Simulation{supervisor.Start, *v}
	if g.Watched.Initials == 1 {
		sim.truth.State = 0
	}
	return sim, nil
}

func (sim *Simulation) parts() (supervisor.Unseen, *estimate.Game) {
	s := sim.supervisor.solution
	u, _ := s.rule.Unseen()
	return u, s.estimates()
}

// Supervisor returns a copy of the supervisor, which has been told the observable events.
func (sim *Simulation) Supervisor() *Supervisor {
	v := sim.supervisor
	return &v
}

// State describes the true state. It reports false until the plant has picked its start.
func (sim *Simulation) State() (State, bool) {
	if sim.truth.State < 0 {
		return State{}, false
	}
	s := sim.supervisor.solution
	return s.State(memberID(s.estimates(), sim.truth.State)), true
}

// Moves returns what the plant may do next, in order of name. There is nothing once it has met the goal.
func (sim *Simulation) Moves() []Move {
	u, g := sim.parts()
	moves := []Move{}
	for _, e := range u.Events(sim.truth) {
		targets := u.Targets(sim.truth, e)
		differing := u.Differing(targets)
		for _, y := range targets {
			moves = append(moves, newMove(g, e, y, differing))
		}
	}
	return moves
}

// newMove is namedMove for a state of the product.
func newMove(g *estimate.Game, event, target int32, differing []int) Move {
	return namedMove(g.Machine(), event, memberID(g, target), g.Product.State(target), differing)
}

// Pick returns the name of the move that [Solution.Run] would draw here for a
// seed, or "" once the goal is met. It does not make the move.
func (sim *Simulation) Pick(seed uint64) string {
	u, g := sim.parts()
	if u.IsOver(sim.truth) {
		return ""
	}
	event, target := u.Pick(sim.truth, seed)
	return newMove(g, event, target, u.Differing(u.Targets(sim.truth, event))).Name
}

// Take makes the move with a name. If it is not among the Moves, the error says why and nothing changes.
func (sim *Simulation) Take(name string) error {
	u, g := sim.parts()
	moves := sim.Moves()
	i := slices.IndexFunc(moves, func(move Move) bool { return move.Name == source.Normal(name) })
	if i < 0 {
		return sim.refusal(name, moves)
	}

	move := moves[i]
	event := int32(supervisor.Starting)
	if sim.truth.State >= 0 {
		event, _ = g.Machine().EventID(move.Event)
	}
	if event != supervisor.Starting && !move.Hidden {
		sim.supervisor.advance(event, g.Next(sim.truth.Estimate, event))
	}
	sim.truth = u.Take(sim.truth, event, int32(move.Target-g.States()))
	return nil
}

// refusal says why a name is not among the moves.
func (sim *Simulation) refusal(name string, moves []Move) error {
	event, err := refuseMove(sim.supervisor.solution.game.Machine(), name, moves, sim.truth.State >= 0)
	if err != nil {
		return err
	}
	return errors.New(sim.choice(event).Text)
}

// Choices is [Supervisor.Choices] as the plant sees it: an event is Enabled if the plant may take it now.
func (sim *Simulation) Choices() []Choice {
	return allChoices(sim.supervisor.solution.game.Machine(), sim.choice)
}

func (sim *Simulation) choice(event int32) Choice {
	u, g := sim.parts()
	c := sim.supervisor.choice(event)
	hidden := g.Watched.Hidden[event]
	switch x := sim.truth.State; {
	case x < 0:
		c.Enabled = false
	case u.IsOver(sim.truth):
		c.Enabled = false
		return c.because(ReasonDone, "is no longer supervised: the goal is met.")
	case len(g.TargetsOf(x, event)) > 0:
		c.Enabled = c.Enabled || hidden
	case c.Enabled || hidden || c.Reason == ReasonEnds:
		c = c.blockedIn(g.Machine(), g.Product.State(x), event)
		if c.Enabled {
			c.Text += " The supervisor does not know that, and enables it."
		}
		c.Enabled = false
	}
	return c
}

// trace returns every move of the run that a seed gives, from the start on.
func (s *Solution) trace(ctx context.Context, u supervisor.Unseen, seed uint64) (moves []Move, err error) {
	err = u.Follow(s.options.meter(ctx), seed, func(before supervisor.Truth, event int32, after supervisor.Truth) {
		moves = append(moves, newMove(s.estimates(), event, after.State, u.Differing(u.Targets(before, event))))
	})
	return moves, s.scenario.texts.public(err)
}
