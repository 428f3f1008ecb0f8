package engine

import (
	"errors"

	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/internal/backstage"
)

// A closedLoop is a plant under its classical supervisor, as either engine has it.
type closedLoop interface {
	// Edges returns the plant's moves from x, of which Allows says whether the supervisor does.
	Edges(x int32) (events, targets []int32)
	Allows(x, y int32) bool
	State(x int32) model.Vector
	IsMarked(x int32) bool
}

type explicitLoop struct {
	*classical.Supervisor
	state func(int32) model.Vector
}

func (l explicitLoop) State(x int32) model.Vector { return l.state(x) }
func (l explicitLoop) IsMarked(x int32) bool      { return l.Marked[x] }

// A classicalRun follows the plant under the classical supervisor. There are no
// ranks and no end. A copy of one goes on by itself from the same point.
// With hidden events or choices it follows the true state, and its steps are the plant's [classicalRun.Moves].
type classicalRun struct {
	supervisor *Classical
	state      int32
	step       int

	// These are for hidden events and choices. unseen counts the steps that were not observed.
	estimate int32
	unseen   int
	blind    bool
}

// anyClassicalRun is how other packages hold one.
type anyClassicalRun = backstage.ClassicalRun[Classical, State, Choice, Move]

// StartClassical returns a run at the initial state. It fails if the supervisor is empty.
func (extras) StartClassical(c *Classical) (*classicalRun, error) {
	if c.Size.States == 0 {
		return nil, errors.New("the classical supervisor is empty, so it allows no run")
	}
	if c.starts() > 1 {
		return &classicalRun{supervisor: c, state: noTruth}, nil
	}
	return &classicalRun{supervisor: c}, nil
}

// starts counts the loop's initial states, which come first.
func (c *Classical) starts() int {
	if c.normal == nil {
		return 1
	}
	return c.normal.plant.Initials
}

// State describes the current state. Accepting says whether it is marked, and Rank is -1.
// Until the plant has picked its start it describes the estimate, with the ID -1.
func (r *classicalRun) State() State {
	if r.state == noTruth {
		return r.estimateState()
	}
	c := r.supervisor
	state := plantState(c.machine, c.loop.State(r.state))
	state.ID = int(r.state)
	state.Plant = state.ID
	state.Rank = -1
	state.Accepting = c.loop.IsMarked(r.state)
	state.Winning = true
	return state
}

// Choices says why each event is on or off, in the order of the scenario. The
// Reason is [ReasonSafe] for an enabled one, and else [ReasonLosing], [ReasonBlocked] or [ReasonHidden].
func (r *classicalRun) Choices() []Choice {
	if r.supervisor.normal != nil {
		return allChoices(r.supervisor.machine, r.normalChoice)
	}
	state := r.supervisor.loop.State(r.state)
	return allChoices(r.supervisor.machine, func(event int32) Choice { return r.choice(state, event) })
}

func (r *classicalRun) choice(state model.Vector, event int32) Choice {
	loop, m, aim := r.supervisor.loop, r.supervisor.machine, r.supervisor.aim
	c := newChoice(m, event)
	y := game.Next(loop, r.state, event)
	if y < 0 {
		return c.blockedIn(m, state, event)
	}

	after := loop.State(y)
	c.Target = int(y)
	c.Changes = changes(m, state, after)
	c.Enabled = loop.Allows(r.state, y)
	if c.Enabled && !c.Controllable {
		return c.because(ReasonSafe, "is uncontrollable, so it is always enabled.")
	}
	if c.Enabled {
		return c.because(ReasonSafe, "is enabled: after it the plant can be kept safe, with %s within reach.", aim)
	}
	if hazard, unsafe := m.Hazard(after); unsafe {
		return c.because(ReasonLosing, "is disabled: after it %s.", m.HazardText(after, hazard))
	}
	return c.because(ReasonLosing, "is disabled: after it no supervisor can keep the plant safe, with %s within reach.", aim)
}

// Step records that an event happened. If the event is unknown, impossible or
// disabled, the error says why and nothing changes.
func (r *classicalRun) Step(event string) error {
	if r.blind {
		return r.observe(event)
	}
	if r.supervisor.normal != nil {
		return r.move(event)
	}
	e, err := findEvent(r.supervisor.machine, event)
	if err != nil {
		return err
	}
	choice := r.choice(r.supervisor.loop.State(r.state), e)
	if !choice.Enabled {
		return errors.New(choice.Text)
	}
	r.state = int32(choice.Target)
	r.step++
	return nil
}

// After is Step on a copy of the run, which it returns.
func (r *classicalRun) After(event string) (anyClassicalRun, error) {
	next := *r
	err := next.Step(event)
	return &next, err
}

// Pick draws one of the enabled events for a seed, or returns "" if there is none. It does not take the step.
func (r *classicalRun) Pick(seed uint64) string {
	c := r.supervisor
	if c.normal != nil {
		return r.pickNormal(seed)
	}
	var enabled []int32
	events, targets := c.loop.Edges(r.state)
	for i, y := range targets {
		if c.loop.Allows(r.state, y) {
			enabled = append(enabled, events[i])
		}
	}
	if len(enabled) == 0 {
		return ""
	}
	return c.machine.Events[supervisor.DrawEvent(c.machine.Events, enabled, seed, r.step)]
}

// InSetup reports whether the run is still in the states that a `setup` line names.
func (r *classicalRun) InSetup() bool {
	m := r.supervisor.machine.Model
	isSetup := m.IsSetup()
	return isSetup != nil && r.state != noTruth && machine.Compile(m, isSetup).Eval(machine.NewFrame(r.supervisor.loop.State(r.state)), 0) != 0
}
