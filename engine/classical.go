package engine

import (
	"context"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/auto"
	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

// A Classical is the supremal controllable nonblocking supervisor of Ramadge and Wonham.
// With hidden events or choices it is the supremal one that is also normal.
type Classical struct {
	// Size is that of its reachable part, not minimised: 0 and 0 when it is empty.
	// With hidden events or choices it counts the pairs of state and estimate.
	// A count that is too large for an int is math.MaxInt here, and exact in the Report.
	Size Size `json:"supervisor"`
	// Setup counts the states that a `setup` line names, and the transitions that
	// leave them. [Scenario.SupconMarked] counts them here, and not in Size.
	Setup Size `json:"setup,omitzero"`
	// Loop is a play that it allows and that puts the goal off for ever, if there is one.
	Loop *Play `json:"loop,omitempty"`

	// Explanation says why it is empty, if it is. It holds no repairs.
	Explanation *Explanation `json:"explanation,omitempty"`
	// Warnings holds what composing the plant brought up, for [Scenario.SupconMarked].
	Warnings []Diagnostic `json:"-"`
	// Estimates is, with hidden events or choices, the size of the supervisor alone.
	Estimates Size `json:"estimates,omitzero"`

	found   *classical.Supervisor
	machine *machine.Machine
	// parts returns the words of a state's name.
	parts func(x int32) []string
	// automaton makes the supervisor as a component.
	automaton func() *model.Component
	// normal is the loop, if there are hidden events or choices. aim names what has to stay reachable.
	loop   closedLoop
	normal *normalLoop
	aim    string
	// onDiagrams is set by the symbolic engine. Under [Auto], again may make the same by the explicit one.
	onDiagrams *symbolic.Supervisor
	again      func(context.Context) (*Classical, error)
}

// What a classical supervisor keeps reachable.
const (
	markedAim = "a marked state"
	goalAim   = "the goal"
)

// SupconMarked computes the classical supervisor for the plant's marked states,
// and ignores the goal.
func (s *Scenario) SupconMarked(ctx context.Context, o Options) (*Classical, error) {
	x := machine.New(&s.core.Model)
	c, err := onEngine(ctx, o, x, auto.Job[*Classical]{
		Explicit: func(m work.Meter) (*Classical, error) { return s.supconExplicit(m, x) },
		Symbolic: func(m work.Meter, o symbolic.Options) (*Classical, error) { return s.supconOnDiagrams(m, x, o) },
	})
	if err != nil {
		return nil, s.texts.public(err)
	}
	if c.onDiagrams != nil && o.Engine == Auto && isPlain(x.Model) && auto.Fits(o.meter(ctx), c.onDiagrams.Size) {
		c.again = func(ctx context.Context) (*Classical, error) { return s.supconExplicit(o.meter(ctx), x) }
	}
	return c, nil
}

func (s *Scenario) supconExplicit(m work.Meter, x *machine.Machine) (*Classical, error) {
	g, err := plant.Compose(m, x, plant.UpToUnsafe)
	if err != nil {
		return nil, err
	}
	var c *Classical
	if g.Determined() {
		c, err = newClassical(m, x, classical.ByMarking(g), g.Vector, markedAim)
	} else {
		c, err = newNormal(m, g)
	}
	if err != nil {
		return nil, err
	}
	c.countSetupApart()
	c.parts = func(x int32) []string { return g.Parts(g.Vector(x)) }
	c.Warnings = s.texts.diagnostics(analysis.Overflows(g.Machine, g.Overflows()))
	return c, nil
}

// Supcon computes the classical supervisor for the goal. It keeps the goal
// reachable but, unlike the on-line supervisor, need never get there.
func (s *Solution) Supcon(ctx context.Context) (*Classical, error) {
	err := s.scenario.refuseEndless("supcon by goal is not supported with rules or duties, such as %s: it needs a co-safe goal; the supervisor for the marked states ignores the goal")
	if err != nil {
		return nil, err
	}
	if s.estimates() != nil {
		return nil, &Error{[]Diagnostic{{Option: "Marked", Message: "supcon by goal is not supported with " + whatIsUnseen(s.game.Machine()) +
			": it needs a supervisor that always knows the state; the supervisor for the marked states ignores the goal"}}}
	}
	if s.diagrams() != nil {
		c, err := s.supconOnDiagrams(ctx)
		return c, s.scenario.texts.public(err)
	}
	p := s.product()
	c, err := newClassical(s.options.meter(ctx), p.Machine(), classical.ByGoal(p), p.State, goalAim)
	if err != nil {
		return nil, err
	}
	c.parts = func(x int32) []string { return append(p.Machine().Parts(p.State(x)), goalName(p.Pairs[x].Goal)) }
	if path, loops := c.found.Livelock(); loops {
		play := newPlay(p.Machine(), path)
		c.Loop = &play
	}
	return c, nil
}

// newClassical solves a problem. aim names what has to stay reachable.
func newClassical(m work.Meter, x *machine.Machine, p classical.Problem, state func(int32) model.Vector, aim string) (*Classical, error) {
	found, err := classical.Solve(m, p)
	if err != nil {
		return nil, err
	}
	c := &Classical{Size: Size{found.States, found.Transitions}, found: found, machine: x, loop: explicitLoop{found, state}, aim: aim}
	c.automaton = c.keptStates
	if found.States == 0 {
		path := classical.Defeat(found.Removal(), x.Uncontrollable)
		c.Explanation = explainEmpty(x, path, state, len(p.Targets(path.Last())) == 0, aim)
	}
	return c, nil
}

// explainEmpty words the play that defeats every classical supervisor.
func explainEmpty(m *machine.Machine, path graph.Path, stateOf func(x int32) model.Vector, stuck bool, aim string) *Explanation {
	opening := whereItEnds(m, stateOf, path)
	last := stateOf(path.Last())
	cause, ending := game.Unreachable, aim+" is out of reach: no sequence of events leads to it from there"
	if hazard, unsafe := m.Hazard(last); unsafe {
		cause, ending = game.Spec, m.HazardText(last, hazard)
		if hazard.Event < 0 {
			cause = game.Forbidden
		}
	} else if stuck {
		cause, ending = game.DeadEnd, "no event can happen: a dead end short of "+aim
	}
	text := opening + " " + ending + "."
	return &Explanation{Cause: string(cause), Text: text, Play: newPlay(m, path), Repairs: []Repair{}}
}

// countSetupApart moves the set-up states from the size of a supervisor on a plant to its Setup.
func (c *Classical) countSetupApart() {
	m := c.machine.Model
	if m.IsSetup() == nil {
		return
	}
	states, transitions := c.found.SizeAmong(func(x int32) bool { return m.InSetup(c.loop.State(x)) })
	// A size of 0 means an empty supervisor, so one that never leaves its set-up is counted whole.
	if states < c.Size.States {
		c.Setup = Size{States: states, Transitions: transitions}
		c.Size.States -= states
		c.Size.Transitions -= transitions
	}
}
