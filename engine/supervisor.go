package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// A Supervisor follows one run of the plant, and gives the control pattern at
// each step. A copy of one goes on by itself from the same point.
type Supervisor struct {
	solution *Solution
	state    int32
	clock    supervisor.Clock
	// mayBeDone is set once the plant may have met the goal unseen.
	mayBeDone bool
}

// A Status is where a run stands.
type Status struct {
	// Step counts the observed events so far.
	Step int `json:"step"`
	// State holds each component's state and each variable's value, by name.
	// With hidden events or choices it holds only those that are sure.
	State map[string]string `json:"state"`
	Rank  int               `json:"rank"`
	Level float64           `json:"level"`
	// Enabled is the control pattern. It is empty once a co-safe goal is met.
	Enabled []string `json:"enabled"`
	// Done is set once the tasks are met. Under rules control goes on, and with a duty it is never set.
	Done bool `json:"done"`
	// Round counts the rounds from 1 if the goal has a duty, and is else 0.
	Round int `json:"round,omitempty"`
	// With hidden events or choices, Possible counts the states that the plant may be
	// in without having met the goal, and Estimate holds the first hundred of them.
	Possible int                 `json:"possible,omitempty"`
	Estimate []map[string]string `json:"estimate,omitempty"`
}

// A Run is a sequence of events that ends with the tasks met, or with the last round asked for.
type Run struct {
	Events []string `json:"events"`
	// Ranks holds the rank at the start and after each event.
	Ranks []int `json:"ranks"`
	// With a duty, Rounds and Levels hold the round and the level at the same points.
	Rounds []int     `json:"rounds,omitempty"`
	Levels []float64 `json:"levels,omitempty"`
	// With hidden events or choices, Events and Ranks are what the supervisor sees,
	// and Moves holds all that the plant did, its start first. The last rank may be
	// above 0, since the run ends when the goal is met, seen or not.
	Moves []Move `json:"moves,omitempty"`
}

// DefaultRounds is how many rounds [Solution.Run] plays if the goal has a duty.
const DefaultRounds = 3

// Supervisor returns a supervisor at the initial state, or [ErrUnsolvable].
func (s *Solution) Supervisor() (*Supervisor, error) {
	if !s.rule.Wins(0) {
		return nil, ErrUnsolvable
	}
	g := s.estimates()
	return &Supervisor{solution: s, mayBeDone: g != nil && g.DropsAtStart}, nil
}

// Run draws each event uniformly from the control pattern, until the goal is
// met. A seed gives the same run on every platform and in every release.
func (s *Solution) Run(ctx context.Context, seed uint64) (Run, error) {
	return s.RunRounds(ctx, seed, DefaultRounds)
}

// RunRounds is Run for a number of rounds. That matters only if the goal has a duty.
func (s *Solution) RunRounds(ctx context.Context, seed uint64, rounds int) (Run, error) {
	if rounds < 1 {
		return Run{}, errorf("expected 1 or more rounds, found %d", rounds)
	}
	if !s.rule.Wins(0) {
		return Run{}, ErrUnsolvable
	}
	path, err := s.rule.Run(s.options.meter(ctx), seed, rounds)
	if err != nil {
		return Run{}, s.scenario.texts.public(err)
	}
	run := Run{Events: s.eventNames(path.Events)}
	var clock supervisor.Clock
	for i, x := range path.States {
		run.Ranks = append(run.Ranks, s.rule.Rank(x))
		if i > 0 {
			clock = s.rule.After(clock, x)
		}
		if game.HasRounds(s.game) {
			run.Rounds = append(run.Rounds, clock.Rounds+1)
			run.Levels = append(run.Levels, s.rule.Level(clock.InRound()))
		}
	}
	if u, hasEstimates := s.rule.Unseen(); hasEstimates {
		run.Moves, err = s.trace(ctx, u, seed)
	}
	return run, err
}

// Current returns the state, the rank and the control pattern.
func (v *Supervisor) Current() Status {
	r := v.solution.rule
	status := Status{Step: v.clock.Step, Rank: r.Rank(v.state), Level: r.Level(v.clock.InRound()), Enabled: []string{}}
	x := r.Machine()
	status.State = byName(x, r.State(v.state))
	if g := v.solution.estimates(); g != nil {
		reportEstimate(&status, g, v.state)
	}
	events, _ := r.Edges(v.state)
	for _, i := range r.Pattern(v.state, v.clock.InRound(), nil) {
		status.Enabled = append(status.Enabled, x.Events[events[i]])
	}
	status.Done = status.Rank == 0
	if game.HasRounds(r.Game) {
		status.Round = v.clock.Rounds + 1
	}
	return status
}

// Step records that an event happened. If the event is unknown, unobservable,
// impossible or disabled, the error says why and nothing changes.
func (v *Supervisor) Step(event string) error {
	e, err := v.solution.event(event)
	if err != nil {
		return err
	}
	choice := v.choice(e)
	if !choice.Enabled && choice.Reason != ReasonEnds {
		return errors.New(choice.Text)
	}
	v.advance(e, int32(choice.Target))
	return nil
}

func (v *Supervisor) choice(event int32) Choice {
	if g := v.solution.estimates(); g != nil {
		return v.solution.unsureChoice(g, v.state, v.clock, event, v.mayBeDone)
	}
	return v.solution.choice(v.state, v.clock, event)
}

func (v *Supervisor) advance(event, target int32) {
	if g := v.solution.estimates(); g != nil && g.Drops(v.state, event) {
		v.mayBeDone = true
	}
	v.state = target
	v.clock = v.solution.rule.After(v.clock, v.state)
}

// RoundBegan returns the step at which this round began, from which the level is counted. It is 0 without a duty.
func (extras) RoundBegan(v *Supervisor) int { return v.clock.Began }

// State describes the current state.
func (v *Supervisor) State() State { return v.solution.State(int(v.state)) }

// Choices says why each event is on or off, in the order of the scenario.
func (v *Supervisor) Choices() []Choice {
	return allChoices(v.solution.game.Machine(), v.choice)
}

// Pick returns the event that [Solution.Run] would draw here for a seed, or ""
// if none is enabled. It does not take the step. With hidden events or choices
// that depends on the true state, so ask a [Simulation].
func (v *Supervisor) Pick(seed uint64) string {
	r := v.solution.rule
	pattern := r.Pattern(v.state, v.clock.InRound(), nil)
	if len(pattern) == 0 {
		return ""
	}
	events, _ := r.Edges(v.state)
	return r.Machine().Events[events[r.Draw(v.state, pattern, seed, v.clock.Step)]]
}

// event finds an event by its name, bare or in quotes.
func (s *Solution) event(name string) (int32, error) { return findEvent(s.game.Machine(), name) }

func findEvent(g *machine.Machine, name string) (int32, error) {
	name = source.Normal(name)
	if e, known := g.EventID(name); known {
		return e, nil
	}
	if line := []rune(name); len(line) > 0 && source.IsQuote(line[0]) {
		inner, end, closed := source.Unquote(line, 0)
		if e, known := g.EventID(inner); known && closed && end == len(line) {
			return e, nil
		}
	}
	return 0, fmt.Errorf("unknown event %s%s", source.Name(name), source.Suggest(name, g.Events))
}
