package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/auto"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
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

	// Hidden holds the unobservable events, which tell look-alike runs apart.
	Hidden []string `json:"-"`
	// Engine is the one that was used. Nothing else depends on it.
	Engine string `json:"-"`
	// Warnings holds what reading the supervisor and composing the plant brought up.
	Warnings []Diagnostic `json:"-"`
}

// A Check is the answer for one property.
type Check struct {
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

// State describes the plant after so many events of the trace, with the supervisor's
// components after the model's. A refused event changes nothing. Accepting says
// whether the state is marked, and it has no numbers. State panics if there is no trace.
func (c *Check) State(step int) State {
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

// Twin returns a check whose trace is the LookAlike, up to its last event. It is nil if there is none.
func (c *Check) Twin() *Check {
	if c.twin == nil {
		return nil
	}
	return &Check{Trace: c.LookAlike[:len(c.twin.Events)], machine: c.machine, run: c.twin}
}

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
			result.Hidden = append(result.Hidden, p.Loop.Events[e])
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

// verdicts words the findings.
type verdicts struct {
	*supervised
	machine *machine.Machine
	found   *verify.Findings
}

// check makes a Check of a counterexample, or of nil. explain says what is wrong in its last state.
func (w verdicts) check(run *verify.Run, explain func(c *Check, last model.Vector) string) *Check {
	if run == nil {
		return &Check{Holds: true}
	}
	if run.TooLong() {
		return &Check{Text: fmt.Sprintf("The shortest trace has more than %d events, too many to give.", verify.MostEvents)}
	}
	c := &Check{Trace: w.trace(run.Events, run.Refused), machine: w.machine, run: run}
	c.Text = w.opening(run) + explain(c, run.Last())
	return c
}

func (w verdicts) trace(events []int32, refused int32) []string {
	names := append([]string{}, eventNames(w.machine, events)...)
	if refused >= 0 {
		names = append(names, w.machine.Events[refused])
	}
	return names
}

// opening says where a run ends, and how it starts if there are several ways.
func (w verdicts) opening(run *verify.Run) string {
	start := ""
	if w.machine.Starts().Count() > 1 {
		start = "The plant starts in " + bracketed(w.machine, run.States[0]) + ". "
	}
	if len(run.Events) == 0 {
		return start + "In the initial state, "
	}
	if after := slices.IndexFunc(run.States, func(state model.Vector) bool { return !w.loop.InSetup(state) }); after > 0 {
		start += "Up to " + source.Name(w.machine.Events[run.Events[after-1]]) + ", the trace only chooses the initial state. "
	}
	return start + "In " + w.name(run) + ", "
}

// name spells the last state of a run. Of one with many parts it gives the first few that the run has changed.
func (w verdicts) name(run *verify.Run) string {
	const mostParts, mostChanged = 12, 6
	state := run.Last()
	if len(w.machine.Parts(state)) <= mostParts {
		return "(" + w.machine.Name(state) + ")"
	}
	var changed []string
	for slot, first := range run.States[0] {
		if state[slot] != first {
			changed = append(changed, w.machine.SlotName(slot)+"="+w.machine.Spell(slot, state[slot]))
		}
	}
	switch {
	case len(changed) == 0:
		return "the state that it started in"
	case len(changed) > mostChanged:
		return fmt.Sprintf("(%s and %d more changes)", strings.Join(changed[:mostChanged], ", "), len(changed)-mostChanged)
	}
	return "(" + strings.Join(changed, ", ") + ", and the rest unchanged)"
}

func (w verdicts) uncontrollable(_ *Check, last model.Vector) string {
	hazard, _ := w.machine.Refused(last)
	return w.machine.HazardText(last, hazard) + "."
}

func (w verdicts) forbidden(_ *Check, last model.Vector) string {
	hazard, _ := w.machine.Forbidden(last)
	return w.machine.HazardText(last, hazard) + "."
}

func (w verdicts) blocking(c *Check, last model.Vector) string {
	const lost = "no marked state can be reached. "
	if !w.found.Stops {
		c.Ending = "livelock"
		return lost + "Runs from there go round for ever: a livelock."
	}
	c.Ending = "deadlock"
	for e := range int32(len(w.machine.Events)) {
		if w.fire(last, e).Happens {
			return lost + "Runs from there can go on, and then stop: a deadlock lies ahead."
		}
	}
	return lost + "No event can happen, so runs stop there: a deadlock."
}

func (w verdicts) needless(c *Check, last model.Vector) string {
	who, why := w.refuser(last, c.run.Refused)
	return fmt.Sprintf("%s refuses %s%s. The classical supervisor allows it there.", who, source.Name(w.machine.Events[c.run.Refused]), why)
}

func (w verdicts) unseen(c *Check, last model.Vector) string {
	c.twin = w.found.Twin
	c.LookAlike = w.trace(c.twin.Events, c.run.Refused)
	who, why := w.refuser(last, c.run.Refused)
	text := fmt.Sprintf("%s refuses %s%s. But that can happen in %s, after a run that looks the same. ",
		who, source.Name(w.machine.Events[c.run.Refused]), why, w.name(c.twin))
	if w.own[w.fire(last, c.run.Refused).Obstacles[0].Component] {
		return text + "So the supervisor depends on what it cannot see."
	}
	return text + "A spec is no sensor: the supervisor cannot see the difference, so it must refuse the event in both."
}

// refuser names the first spec that refuses an event, and gives the reason if that is a guard or a range.
func (w verdicts) refuser(state model.Vector, event int32) (who, why string) {
	obstacle := w.fire(state, event).Obstacles[0]
	who = "the spec " + source.Name(w.machine.SlotName(obstacle.Component))
	if reason := w.machine.Reason(state, obstacle); reason != "" {
		why = ": " + reason
	}
	return who, why
}

func (w verdicts) fire(state model.Vector, event int32) *machine.Outcome {
	var o machine.Outcome
	w.machine.Fire(machine.NewFrame(state), event, &o)
	return &o
}
