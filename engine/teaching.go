package engine

import (
	"context"
	"slices"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/verify"
)

// This file has what it takes to set an exercise, and to mark it.

// VerifyGoal checks that a co-safe formula is met at the same step as the goal, in every run of
// the plant. The trace is a shortest run that has met only one of them. It lists the plant's
// states, whatever the engine. A diagnostic about the formula has the File "--goal".
func (extras) VerifyGoal(ctx context.Context, s *Scenario, formula string, o Options) (*Check, error) {
	if err := s.needGoal(); err != nil {
		return nil, err
	}
	if err := s.refuseEndless("%s is never met at any one step: only a co-safe goal can be compared"); err != nil {
		return nil, err
	}
	s, err := s.loaded()
	if err != nil {
		return nil, err
	}
	overrides := s.overrides
	// An empty override would leave the goal as it is.
	overrides.Goal = formula + " "
	other, err := Load(s.files, overrides)
	if err != nil {
		return nil, err
	}
	if errs := ltl.CheckCoSafe(other.core.Goal()); len(errs) > 0 {
		return nil, other.texts.public(errs)
	}

	m := o.meter(ctx)
	x := machine.New(&s.core.Model)
	g, err := plant.Compose(m, x, plant.Whole)
	if err != nil {
		return nil, s.texts.public(err)
	}
	own, err := explicit.Multiply(m, s.core, g)
	if err != nil {
		return nil, s.texts.public(err)
	}
	theirs, err := explicit.Multiply(m, other.core, g)
	if err != nil {
		return nil, other.texts.public(err)
	}
	run, ownIsMet, err := verify.FirstDifference(m, own, theirs)
	if err != nil {
		return nil, other.texts.public(err)
	}

	w := verdicts{supervised: s.unsupervised(), machine: x}
	return w.check(run, func(*Check, model.Vector) string {
		if ownIsMet {
			return "the goal is met, and the formula is not."
		}
		return "the formula is met, and the goal is not."
	}), nil
}

// Redacted returns the scenario's text with no comment, goal or schedule, and
// the goal with "…" in place of each proposition.
func (extras) Redacted(s *Scenario) (text, goal string) {
	bare := *s.core
	bare.Title = ""
	bare.Description = ""
	bare.Goals = nil
	bare.Schedule = nil
	return bare.String(), blanked(s.core.Goal()).String()
}

func blanked(f *ltl.Formula) *ltl.Formula {
	blank := *f
	if f.Op == ltl.OpAtom {
		blank.Atom = ltl.Atom{}
		blank.Spelling = "…"
	}
	blank.Args = slices.Clone(f.Args)
	for i, arg := range f.Args {
		blank.Args[i] = blanked(arg)
	}
	return &blank
}

// BestPlay shows what the rank after a move to a state means: both sides do their best from there,
// until that rank is used up or the supervisor has lost. The play is cut after most events.
// It fails with hidden events or choices.
func (extras) BestPlay(ctx context.Context, s *Solution, state, most int) (Play, error) {
	if s.estimates() != nil {
		return Play{}, errorf("with hidden events or choices, no one play shows a rank")
	}
	path := graph.PathAt(int32(state))
	if !game.Wins(s.game, path.Last()) {
		opponent, err := s.opponent(ctx)
		if err != nil {
			return Play{}, err
		}
		path, _ = opponent.PlayFrom(path.Last(), most)
	}
	for len(path.Events) < most && game.Wins(s.game, path.Last()) && game.RankAfter(s.game, path.Last()) > 0 {
		path.Extend(decisiveMove(s.game, path.Last()))
	}

	play := Play{Events: s.eventNames(path.Events), LoopFrom: path.LoopFrom}
	for _, x := range path.States {
		play.States = append(play.States, int(x))
	}
	return play, nil
}

// decisiveMove returns a move that gives a winning state its rank.
func decisiveMove(g game.Game, x int32) (event, target int32) {
	uncontrollable := g.Machine().Uncontrollable
	events, targets := g.Edges(x)
	plantsTurn := slices.ContainsFunc(events, func(e int32) bool { return uncontrollable[e] })
	for i, e := range events {
		if uncontrollable[e] == plantsTurn && game.RankAfter(g, targets[i]) == g.Rank(x)-1 {
			return e, targets[i]
		}
	}
	panic("a rank has no move that gives it")
}
