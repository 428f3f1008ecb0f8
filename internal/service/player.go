package service

import (
	"context"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
	"github.com/leash-des/leash/internal/world"
)

// A player is a run at one step. Taking an event leaves it as it is.
type player interface {
	after(event string) (player, error)
	pick(seed uint64) string
	point() Point
	position() Position
	// stateID numbers the state that the plant is in, or is -1 while it has yet to pick its start.
	stateID() int
	// world returns the map after the view's events, taken from here.
	world(ctx context.Context, view world.View) (world.Picture, error)
	// in returns the same step, with the state numbers of a renumbered supervisor.
	in(synthesis) player
}

func firstPlayer(found synthesis, blind bool) (player, error) {
	if found.classical != nil {
		start, err := extras.StartClassical(found.classical)
		if err != nil {
			return nil, err
		}
		if blind {
			return classicalPlayer{start.Observer()}, nil
		}
		return classicalPlayer{start}, nil
	}
	if hasEstimates(found.solution) && !blind {
		start, err := found.solution.Simulation()
		if err != nil {
			return nil, err
		}
		return plantPlayer{found.solution, *start}, nil
	}
	start, err := found.solution.Supervisor()
	if err != nil {
		return nil, err
	}
	return supervisorPlayer{found.solution, *start}, nil
}

// A supervisorPlayer knows what the supervisor does.
type supervisorPlayer struct {
	solution *engine.Solution
	engine.Supervisor
}

func (p supervisorPlayer) after(event string) (player, error) {
	err := p.Step(event)
	return p, err
}

func (p supervisorPlayer) pick(seed uint64) string { return p.Pick(seed) }

func (p supervisorPlayer) point() Point {
	now := p.Current()
	return Point{Step: now.Step, Rank: now.Rank, Level: now.Level, Round: now.Round, Began: extras.RoundBegan(&p.Supervisor)}
}

func (p supervisorPlayer) position() Position {
	now := p.Current()
	at := Position{Step: now.Step, Round: now.Round, Level: now.Level, State: p.State(), Choices: p.Choices()}
	// Under rules, control goes on at rank 0.
	at.Done = now.Done && len(now.Enabled) == 0
	at.Unsure = unsure(p.solution, at)
	return at
}

func (p supervisorPlayer) stateID() int { return p.State().ID }

func (p supervisorPlayer) world(ctx context.Context, view world.View) (world.Picture, error) {
	return extras.World(ctx, p.solution, &p.Supervisor, view)
}

func (p supervisorPlayer) in(s synthesis) player {
	return supervisorPlayer{s.solution, *extras.In(&p.Supervisor, s.solution)}
}

// A classicalPlayer runs under the classical supervisor, which has no ranks and no level.
type classicalPlayer struct {
	run backstage.ClassicalRun[engine.Classical, engine.State, engine.Choice, engine.Move]
}

func (p classicalPlayer) after(event string) (player, error) {
	next, err := p.run.After(event)
	return classicalPlayer{next}, err
}

func (p classicalPlayer) pick(seed uint64) string { return p.run.Pick(seed) }

func (p classicalPlayer) point() Point { return Point{Step: p.run.Steps(), Rank: -1} }

func (p classicalPlayer) position() Position {
	at := Position{Step: p.run.Steps(), State: p.run.State(), Choices: p.run.Choices(), Setup: p.run.InSetup(), Done: p.run.Pick(0) == ""}
	if possible, isUnsure := p.run.Estimate(); isUnsure {
		seen := p.run.Observer()
		at.Unsure = newUnsure(Position{Step: at.Step, State: seen.State(), Choices: seen.Choices()}, possible)
		at.Unsure.HasTruth = at.State.ID >= 0
		moves := p.run.Moves()
		at.Unsure.Moves = moves[:min(len(moves), mostPossible)]
	}
	return at
}

func (p classicalPlayer) stateID() int { return p.run.State().ID }

func (p classicalPlayer) world(_ context.Context, view world.View) (world.Picture, error) {
	return p.run.World(view)
}

func (p classicalPlayer) in(s synthesis) player { return classicalPlayer{p.run.In(s.classical)} }
