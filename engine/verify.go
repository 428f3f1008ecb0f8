package engine

import (
	"context"
	"slices"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/auto"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/verify"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Verification says which properties a model has, as it stands or under a supervisor.
type Verification struct {
	// Controllable fails where the plants allow an uncontrollable event and a spec refuses it.
	Controllable Check `json:"controllable"`
	// Nonblocking fails where no marked state can be reached.
	Nonblocking Check `json:"nonblocking"`
	// Safe fails in a forbidden state.
	Safe Check `json:"safe"`
	// Maximal is nil without a supervisor. It fails where that refuses an event
	// that the one of [Scenario.SupconMarked] allows.
	Maximal *Check `json:"maximal,omitempty"`
	// Observable is nil unless there is a supervisor, and the model has hidden events or
	// choices. It fails where an event is refused that can happen after a run that looks the same.
	Observable *Check `json:"observable,omitempty"`

	// Engine is the one that was used. Nothing else depends on it.
	Engine string `json:"-"`
	// Warnings holds what reading the supervisor and composing the plant brought up.
	Warnings []Diagnostic `json:"-"`

	hidden []string
}

// A Check is the answer for one property.
type Check struct {
	// Holds is set if the model has the property.
	Holds bool `json:"holds"`
	// Trace is a shortest counterexample. For Nonblocking and Safe it leads to the
	// state at fault, and else it ends with the event that is refused. It is nil if
	// the property holds, or if it would have more than 100,000 events.
	Trace []string `json:"trace,omitzero"`
	// LookAlike is, for Observable, a run that looks like Trace, and whose last event does happen.
	LookAlike []string `json:"lookAlike,omitzero"`
	// Ending is, for Nonblocking, "deadlock" if a run from the state at fault can stop, and else "livelock".
	Ending string `json:"ending,omitempty"`
	// Text says what is wrong, or why a property holds for nothing.
	Text string `json:"text,omitempty"`

	machine   *machine.Machine
	run, twin *verify.Run
}

// TraceState describes the plant after so many events of the trace, with the supervisor's
// components after the model's. A refused event changes nothing. Accepting says
// whether the state is marked, and it has no numbers. It panics if there is no trace.
func (extras) TraceState(c *Check, step int) State {
	vector := c.run.States[min(step, len(c.run.Events))]
	state := plantState(c.machine, vector)
	state.ID = -1
	state.Plant = -1
	state.Goal = -1
	state.Rank = -1
	state.Accepting = c.machine.Marked(vector)
	_, state.Unsafe = c.machine.Hazard(vector)
	return state
}

// LookAlike returns a check whose trace is the LookAlike, up to its last event. It is nil if there is none.
func (extras) LookAlike(c *Check) *Check {
	if c.twin == nil {
		return nil
	}
	return &Check{Trace: c.LookAlike[:len(c.twin.Events)], machine: c.machine, run: c.twin}
}

// HiddenEvents returns the unobservable events, which tell look-alike runs apart.
func (extras) HiddenEvents(v *Verification) []string { return v.hidden }

// Holds reports whether every property that was checked holds.
func (v *Verification) Holds() bool {
	all := []*Check{&v.Controllable, &v.Nonblocking, &v.Safe, v.Maximal, v.Observable}
	return !slices.ContainsFunc(all, func(c *Check) bool { return c != nil && !c.Holds })
}

// Verify checks the model as it stands. It ignores the goal.
func (s *Scenario) Verify(ctx context.Context, o Options) (*Verification, error) {
	return s.unsupervised().verify(ctx, o)
}

// VerifySupervisor checks the model under a supervisor, in any format. Its components
// join as specs. They may read the model's states and variables, and write only their own.
func (s *Scenario) VerifySupervisor(ctx context.Context, supervisor File, o Options) (*Verification, error) {
	v, err := s.under(supervisor)
	if err != nil {
		return nil, err
	}
	return v.verify(ctx, o)
}

func (v *supervised) verify(ctx context.Context, o Options) (*Verification, error) {
	p := v.problem()
	found, err := onEngineFor(ctx, o, p.Alone, auto.Job[*verify.Findings]{
		Model:    v.loop,
		Explicit: func(m work.Meter) (*verify.Findings, error) { return verify.Explicit(m, p) },
		Symbolic: func(m work.Meter, o symbolic.Options) (*verify.Findings, error) { return verify.Symbolic(m, p, o) },
	})
	if err != nil {
		return nil, v.texts.public(err)
	}

	w := verdicts{v, p.Loop, found}
	result := &Verification{
		Controllable: *w.check(found.Uncontrollable, w.uncontrollable),
		Nonblocking:  *w.check(found.Blocking, w.blocking),
		Safe:         *w.check(found.Forbidden, w.forbidden),
		Engine:       Explicit,
		Warnings:     v.texts.diagnostics(slices.Concat(v.warnings, analysis.Overflows(p.Loop, found.Overflows))),
	}
	for e, hidden := range p.Loop.Unobservable {
		if hidden {
			result.hidden = append(result.hidden, p.Loop.Events[e])
		}
	}
	if found.OnDiagrams {
		result.Engine = Symbolic
	}
	if p.Alone != nil {
		result.Maximal = w.check(found.Needless, w.needless)
		if found.Hopeless {
			result.Maximal.Text = "The classical supervisor is empty, so it allows nothing more."
		}
	}
	if p.Alone != nil && !p.Alone.Determined() {
		result.Observable = w.check(found.Unseen, w.unseen)
	}
	return result, nil
}
