package engine

import (
	"context"
	"slices"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/gloss"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/internal/backstage"
)

// A checklist follows one run, and says which parts of the goal it has met. It is never changed.
//
// A state of the minimal automaton says what is left, but not which parts are behind it. So
// each task has a small automaton of its own here, which reads the run. The duties are
// read off the game's monitor, which alone knows the rounds. A step costs one move of each.
type checklist struct {
	entries []entry
	// states holds the state of each task's automaton.
	states []int32
}

type entry struct {
	backstage.Item
	// A task has an automaton, and the meanings of its atoms. A rule or a duty has a place among the watchers.
	automaton *dfa.DFA
	atoms     *machine.Program
	watcher   int
}

const (
	// mostItems is more than anybody reads.
	mostItems = 200
	// checklistPatience is how many reports of progress, some 10 ms each, the automata may take.
	checklistPatience = 24
)

// Checklist returns the checklist of a run that has yet to enter its first
// state. It returns nil if the goal has too many parts, or too large ones.
func (extras) Checklist(ctx context.Context, s *Solution) backstage.Checklist[Solution] {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	m := s.options.meter(ctx)
	patience := checklistPatience
	m.Progress = func(_ string, count int) {
		// A report of a handful of states is only the start or the end of a stage.
		if count > mostItems {
			patience--
		}
		if patience < 0 {
			cancel()
		}
	}

	core := s.scenario.core
	var parts []ongoing.Part
	for _, goal := range core.Formulas() {
		own, _ := ongoing.Split(goal)
		parts = append(parts, own...)
	}
	if len(parts) > mostItems {
		return nil
	}
	c := &checklist{}
	for i, part := range parts {
		if part.Kind != ongoing.Task {
			words := gloss.Goal
			if part.Kind == ongoing.Duty {
				words = gloss.Round
			}
			c.entries = append(c.entries, entry{Item: backstage.Item{Kind: string(part.Kind), Words: words(part.Formula)}, watcher: i})
			continue
		}
		for _, stage := range gloss.Stages(part.Formula) {
			automaton, err := dfa.Build(m, stage.Formula)
			if err != nil {
				return nil
			}
			var meanings []*model.Expr
			for _, atom := range automaton.Atoms {
				meanings = append(meanings, core.Meaning(atom))
			}
			item := backstage.Item{Kind: string(ongoing.Task), Words: stage.Words}
			c.entries = append(c.entries, entry{Item: item, automaton: automaton, atoms: machine.Compile(&core.Model, meanings...)})
		}
	}
	c.states = make([]int32, len(c.entries))
	return c
}

// After returns the checklist once the run has entered a state of the solution. With hidden
// events or choices that must be the true state, as a [Simulation] gives it, and not an estimate.
func (c *checklist) After(s *Solution, id int) backstage.Checklist[Solution] {
	var frame *machine.Frame
	if g := s.estimates(); g != nil {
		frame = machine.NewFrame(g.Product.State(int32(id - g.States())))
	} else {
		frame = machine.NewFrame(s.game.State(int32(id)))
	}
	next := &checklist{c.entries, slices.Clone(c.states)}
	for i, e := range c.entries {
		if e.automaton == nil || c.states[i] == e.automaton.Accepting {
			continue
		}
		letter := make([]uint64, len(e.automaton.Atoms)/64+1)
		for bit := range e.automaton.Atoms {
			if e.atoms.Eval(frame, bit) != 0 {
				graph.SetBit(letter, bit)
			}
		}
		next.states[i] = e.automaton.Step(c.states[i], letter)
	}
	return next
}

// Items returns the lines, given the state that the run entered last.
func (c *checklist) Items(s *Solution, id int) []backstage.Item {
	var progress ongoing.State
	o, isOngoing := s.game.(game.Ongoing)
	if isOngoing {
		progress = o.Progress(int32(id))
	}
	items := make([]backstage.Item, len(c.entries))
	for i, e := range c.entries {
		items[i] = e.Item
		switch {
		case e.automaton != nil:
			items[i].Done = c.states[i] == e.automaton.Accepting
			items[i].Steps = stepsLeft(e.automaton.Rest(c.states[i]))
		case e.Kind == string(ongoing.Duty) && !progress.Failed:
			w, q := &o.Monitor().Watchers[e.watcher], progress.Parts[e.watcher]
			items[i].Done = !w.Owes(q)
			items[i].Again = items[i].Done && w.Carries(q)
		}
	}
	return items
}

// stepsLeft returns how many steps there are to meet what is left of a task, or 0 if it names no such bound.
func stepsLeft(rest *ltl.Formula) int {
	switch {
	case rest == nil || rest.Op == ltl.OpTrue || rest.Op == ltl.OpFalse:
		return 0
	case rest.TemporalParts() == 0:
		return 1
	case rest.Op != ltl.OpEventually && rest.Op != ltl.OpBoundedUntil || rest.To == ltl.Unbounded:
		return 0
	case slices.ContainsFunc(rest.Args, func(arg *ltl.Formula) bool { return arg.TemporalParts() > 0 }):
		return 0
	}
	// What is left speaks of the steps to come, so its step 0 is the next.
	return rest.To + 1
}
