package engine

import (
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/verify"
)

// This file words the counterexamples of a Verification.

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

// name spells the last state of a run.
func (w verdicts) name(run *verify.Run) string {
	return stateAfter(w.machine, run.States[0], run.Last())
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
