package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/leash-des/leash/engine/internal/source"
)

// A Supervisor follows one run of the plant, and gives the control pattern at
// each step. A copy of one goes on by itself from the same point.
type Supervisor struct {
	solution *Solution
	state    int32
	step     int
}

// A Status is where a run stands.
type Status struct {
	// Step counts the events so far.
	Step int `json:"step"`
	// State holds each component's state and each variable's value, by name.
	State map[string]string `json:"state"`
	Rank  int               `json:"rank"`
	Level float64           `json:"level"`
	// Enabled is the control pattern. It is empty once the goal is met.
	Enabled []string `json:"enabled"`
	Done    bool     `json:"done"`
}

// A Run is a sequence of events that ends with the goal met.
type Run struct {
	Events []string `json:"events"`
	// Ranks holds the rank at the start and after each event.
	Ranks []int `json:"ranks"`
}

// Supervisor returns a supervisor at the initial state, or [ErrUnsolvable].
func (s *Solution) Supervisor() (*Supervisor, error) {
	if !s.rule.Wins(0) {
		return nil, ErrUnsolvable
	}
	return &Supervisor{solution: s}, nil
}

// Run draws each event uniformly from the control pattern, until the goal is
// met. A seed gives the same run on every platform and in every release.
func (s *Solution) Run(ctx context.Context, seed uint64) (Run, error) {
	if !s.rule.Wins(0) {
		return Run{}, ErrUnsolvable
	}
	path, err := s.rule.Run(s.options.meter(ctx), seed)
	if err != nil {
		return Run{}, s.scenario.texts.public(err)
	}
	run := Run{Events: s.eventNames(path.Events)}
	for _, x := range path.States {
		run.Ranks = append(run.Ranks, s.rule.Rank(x))
	}
	return run, nil
}

// Current returns the state, the rank and the control pattern.
func (v *Supervisor) Current() Status {
	r := v.solution.rule
	status := Status{Step: v.step, State: map[string]string{}, Rank: r.Rank(v.state), Level: r.Level(v.step), Enabled: []string{}}
	x := r.Machine()
	for slot, value := range r.State(v.state) {
		if x.Shown(slot) {
			status.State[x.SlotName(slot)] = x.Spell(slot, value)
		}
	}
	events, _ := r.Edges(v.state)
	for _, i := range r.Pattern(v.state, v.step, nil) {
		status.Enabled = append(status.Enabled, x.Events[events[i]])
	}
	status.Done = status.Rank == 0
	return status
}

// Step records that an event happened. If the event is unknown, impossible or
// disabled, the error says why and nothing changes.
func (v *Supervisor) Step(event string) error {
	e, err := v.solution.event(event)
	if err != nil {
		return err
	}
	choice := v.solution.choice(v.state, v.step, e)
	if !choice.Enabled {
		return errors.New(choice.Text)
	}
	v.state, v.step = int32(choice.Target), v.step+1
	return nil
}

// State describes the current state.
func (v *Supervisor) State() State { return v.solution.State(int(v.state)) }

// Choices says why each event is on or off, in the order of the scenario.
func (v *Supervisor) Choices() []Choice {
	choices := make([]Choice, len(v.solution.game.Machine().Events))
	for e := range choices {
		choices[e] = v.solution.choice(v.state, v.step, int32(e))
	}
	return choices
}

// Pick returns the event that [Solution.Run] would draw here for a seed, or ""
// once the goal is met. It does not take the step.
func (v *Supervisor) Pick(seed uint64) string {
	r := v.solution.rule
	pattern := r.Pattern(v.state, v.step, nil)
	if len(pattern) == 0 {
		return ""
	}
	events, _ := r.Edges(v.state)
	return r.Machine().Events[events[r.Draw(v.state, pattern, seed, v.step)]]
}

// event finds an event by its name, bare or in quotes.
func (s *Solution) event(name string) (int32, error) {
	g := s.game.Machine()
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
