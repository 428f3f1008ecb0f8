package engine

import (
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/source"
)

const outOfReach = "The goal is out of reach altogether: no sequence of events meets it, whoever chooses them."

// ending says how a play is lost. It violates the goal with index violated, if that is not -1.
func (s *Solution) ending(path graph.Path, cause game.Cause, violated int) string {
	if _, isOngoing := s.game.(game.Ongoing); isOngoing {
		text, _ := s.ongoingEnding(path, cause)
		return text
	}
	m := s.game.Machine()
	when := whereItEnds(m, s.game.State, path)
	state := s.game.State(path.Last())
	switch {
	case cause == game.Violated && game.Clamp(s.game.Sizes().GoalStates) == 1:
		return "The goal contradicts itself: no plant could meet it."
	case cause == game.Violated && violated >= 0:
		goal, hint := s.scenario.core.Goals[violated].Formula, ""
		if goal.TemporalParts() == 0 {
			hint = " With no temporal operator it speaks of the initial state alone; to get there later, put F before it."
		}
		return fmt.Sprintf("%s %s is violated: %s.%s", when, s.goalPlace(violated), goal, hint)
	case cause == game.Violated:
		return when + " the goal is violated: it can no longer be met as a whole."
	case cause == game.DeadEnd:
		return when + " no event can happen: a dead end before the goal is met."
	case cause == game.Loop:
		return s.loopText(path)
	case cause == game.Unreachable && len(path.Events) == 0:
		return outOfReach
	case cause == game.Unreachable:
		return when + " the goal is out of reach: no sequence of events leads to it from there."
	}
	return when + " " + hazardText(m, state) + "."
}

// loopText says how the plant keeps a play in its loop.
func (s *Solution) loopText(path graph.Path) string {
	m := s.game.Machine()
	var forced, chosen []string
	// preempts is set if the supervisor would have had a way out, had it been quicker.
	preempts := false
	for i := path.LoopFrom; i < len(path.Events); i++ {
		e := path.Events[i]
		if m.Uncontrollable[e] {
			forced = appendNew(forced, source.Name(m.Events[e]))
			preempts = preempts || s.hasControllableExit(path.States[i], path.States[path.LoopFrom:])
		} else {
			chosen = appendNew(chosen, source.Name(m.Events[e]))
		}
	}

	text := fmt.Sprintf("The plant can keep to an uncontrollable loop for ever, through %s.", source.Listed(forced))
	if len(chosen) > 0 {
		text = fmt.Sprintf("The plant can answer every %s with %s, for ever. However unlikely that is, no supervisor can rule it out.", source.Listed(chosen), source.Listed(forced))
	}
	if preempts {
		text += " A controllable event never pre-empts an uncontrollable one, so the supervisor cannot break the loop."
	}
	return text
}

// hasControllableExit reports whether a controllable event leads from x out of a loop.
func (s *Solution) hasControllableExit(x int32, loop []int32) bool {
	events, targets := s.game.Edges(x)
	for i, y := range targets {
		if !s.game.Machine().Uncontrollable[events[i]] && !slices.Contains(loop, y) {
			return true
		}
	}
	return false
}
