package engine

import (
	"context"
	"fmt"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/ongoing"
	"github.com/leash-des/leash/engine/internal/source"
)

// This file words the refusals and the losses of goals with rules or duties.

// refuseEndless refuses a goal that has a rule or a duty. The format takes the part's name.
func (s *Scenario) refuseEndless(format string) error {
	part, endless := s.core.Endless()
	if !endless {
		return nil
	}
	return s.texts.public(source.Diagnostics{source.Errorf(part.Formula.At, format, part)})
}

// refuseEndlessUnseen refuses rules and duties where the supervisor may not know the state.
func (s *Scenario) refuseEndlessUnseen(x *machine.Machine) error {
	if x.Determined() {
		return nil
	}
	return s.refuseEndless("%s is not supported in a scenario with " + whatIsUnseen(x) +
		": rules and duties need a supervisor that always knows the state; use a co-safe goal, with forbidden or a spec")
}

func listParts(parts []*ongoing.Watcher) string {
	const mostListed = 4
	var names []string
	for _, w := range parts[:min(len(parts), mostListed)] {
		names = append(names, w.String())
	}
	if len(parts) > mostListed {
		names = append(names, fmt.Sprintf("%d more", len(parts)-mostListed))
	}
	return source.Listed(names)
}

// ongoingEnding says how a play is lost. It also returns the index of the goal at fault, or -1.
func (s *Solution) ongoingEnding(path graph.Path, cause game.Cause) (string, int) {
	m := s.game.Machine()
	when := whereItEnds(m, s.game.State, path)
	state := s.game.State(path.Last())
	parts := s.judge().Culprits(path, cause)
	switch {
	case cause == game.Forbidden || cause == game.Spec:
		return when + " " + hazardText(m, state) + ".", -1
	case len(parts) == 0:
		owed := s.judge().Monitor().Owing(s.judge().Progress(path.Last()))
		return when + " no sequence of events can meet all that is owed: " + listParts(owed) + ".", -1
	}

	first, goal := parts[0], parts[0].Goal
	switch {
	case cause == game.Violated && first.Kind == ongoing.Rule:
		return fmt.Sprintf("%s %s is broken.", when, first), goal
	case cause == game.Violated:
		return fmt.Sprintf("%s %s is violated, whatever follows.", when, first), goal
	case cause == game.DeadEnd && first.Kind == ongoing.Rule:
		return fmt.Sprintf("%s no event can happen, and standing still there breaks %s.", when, first), goal
	case cause == game.DeadEnd && first.Kind == ongoing.Duty:
		return fmt.Sprintf("%s no event can happen, but %s needs the plant to keep running.", when, first), goal
	case cause == game.DeadEnd:
		return fmt.Sprintf("%s no event can happen: a dead end before %s is met.", when, first), goal
	case cause == game.Loop:
		return s.loopText(path) + " That starves " + listParts(parts) + ".", goal
	}
	return fmt.Sprintf("%s no sequence of events that keeps to the goal can meet %s any more.", when, listParts(parts)), goal
}

// longestForecast bounds the play that one reason looks ahead through, since the page asks at every step.
const longestForecast = 2000

// ongoingLoss says what goes wrong after the move from x to the losing y, as the end of a sentence.
func (s *Solution) ongoingLoss(x, event, y int32) string {
	path := graph.PathAt(x)
	path.Extend(event, y)
	cause := game.Failure(s.game, y)
	atOnce := cause != game.Undecided
	if !atOnce {
		o, err := s.opponent(context.Background())
		if err != nil {
			return ""
		}
		var ahead graph.Path
		ahead, cause = o.PlayFrom(y, longestForecast)
		path = path.Then(ahead)
	}

	lead := ", since it could end where "
	if atOnce {
		lead = ", since there "
	}
	parts := s.judge().Culprits(path, cause)
	switch {
	case cause == game.Forbidden || cause == game.Spec:
		return lead + hazardText(s.game.Machine(), s.game.State(path.Last()))
	case len(parts) == 0:
		return ""
	case cause == game.Violated && atOnce:
		return ", since it would break " + parts[0].String()
	case cause == game.Violated:
		return ", since from there the plant could break " + parts[0].String()
	case cause == game.DeadEnd:
		return lead + "no event can happen, and standing still fails " + parts[0].String()
	}
	return ", since from there " + listParts(parts) + " could starve"
}
