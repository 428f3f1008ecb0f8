package service

import (
	"context"
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
	"github.com/leash-des/leash/internal/world"
)

// With hidden events or choices, the reader is the plant. A run is then a list of
// moves, such as "drift" or "toss → heads", of which the supervisor sees only a part.

// Unsure is what a Position adds where the supervisor has only an estimate.
type Unsure struct {
	// Seen counts the observed events so far: the supervisor's steps.
	Seen int `json:"seen"`
	// Estimate is the supervisor's own state, and Possible what it holds.
	Estimate engine.State       `json:"estimate"`
	Possible backstage.Estimate `json:"possible"`
	// Pattern holds the events that the supervisor enables, whether or not the true state has them.
	Pattern []string `json:"pattern"`
	// Hidden holds the scenario's unobservable events.
	Hidden []string `json:"hidden"`
	// HasTruth is set if the Position's State is the true state, with the estimate's rank. Otherwise it is the estimate.
	HasTruth bool `json:"hasTruth"`
	// Moves holds what the plant may do, if the reader plays it.
	Moves []engine.Move `json:"moves,omitempty"`
}

// Steps returns the number of steps that the supervisor has counted.
func (p *Position) Steps() int {
	if p.Unsure != nil {
		return p.Unsure.Seen
	}
	return p.Step + p.Skipped
}

// mostPossible bounds the members and the moves in one reply, so that a step stays quick.
const mostPossible = 10_000

func hasEstimates(solution *engine.Solution) bool { return solution.Report().Estimates.States > 0 }

// unsure describes the estimate of a position that a supervisor sees. It returns nil if nothing is hidden.
func unsure(solution *engine.Solution, at Position) *Unsure {
	if !hasEstimates(solution) {
		return nil
	}
	return newUnsure(at, extras.Estimate(solution, at.State.ID))
}

func newUnsure(at Position, possible backstage.Estimate) *Unsure {
	u := &Unsure{Seen: at.Step, Estimate: at.State, Possible: possible}
	u.Possible.Members = u.Possible.Members[:min(len(u.Possible.Members), mostPossible)]
	u.Possible.Plant = u.Possible.Plant[:min(len(u.Possible.Plant), mostPossible)]
	for _, c := range at.Choices {
		if c.Reason == engine.ReasonHidden {
			u.Hidden = append(u.Hidden, c.Event)
		} else if c.Enabled {
			u.Pattern = append(u.Pattern, c.Event)
		}
	}
	return u
}

// A plantPlayer follows the true state.
type plantPlayer struct {
	solution *engine.Solution
	engine.Simulation
}

func (p plantPlayer) after(move string) (player, error) {
	err := p.Take(move)
	return p, err
}

func (p plantPlayer) pick(seed uint64) string { return p.Pick(seed) }

func (p plantPlayer) watcher() supervisorPlayer { return supervisorPlayer{p.solution, *p.Supervisor()} }

func (p plantPlayer) point() Point { return p.watcher().point() }

// world is right only at the start, where it is asked: a run with hidden events has an end, and is never folded.
func (p plantPlayer) world(ctx context.Context, view world.View) (world.Picture, error) {
	return extras.World(ctx, p.solution, nil, view)
}

func (p plantPlayer) stateID() int {
	if truth, started := p.State(); started {
		return truth.ID
	}
	return -1
}

func (p plantPlayer) in(synthesis) player { return p }

func (p plantPlayer) position() Position {
	at := p.watcher().position()
	moves := p.Moves()
	at.Unsure.Moves = moves[:min(len(moves), mostPossible)]
	at.Choices = p.Choices()
	at.Done = len(moves) == 0
	if truth, started := p.State(); started {
		truth.Rank = at.State.Rank
		at.State = truth
		at.Unsure.HasTruth = true
	}
	return at
}

// pickUnseen lets the plant of a seeded run move behind a reader who is the
// supervisor. That reader has only the observed events of this run to take.
func pickUnseen(c *Call, solution *engine.Solution, events []string, seed uint64, at *Position) error {
	run, err := solution.Run(c, seed)
	if err != nil || at.Step > len(run.Events) || !slices.Equal(run.Events[:at.Step], events[:at.Step]) {
		return err
	}
	at.Done = at.Step == len(run.Events)
	at.Pick = ""
	if !at.Done {
		at.Pick = run.Events[at.Step]
	}
	return nil
}
