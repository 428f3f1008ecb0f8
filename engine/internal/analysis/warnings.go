package analysis

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/source"
)

// maxAlike keeps a large model from burying other warnings under one kind.
const maxAlike = 10

// Warnings returns what is legal in a solved scenario but probably not meant.
func Warnings(s *model.Scenario, g game.Solved) source.Diagnostics {
	var warnings source.Diagnostics
	if game.IsOver(g, 0) && game.Wins(g, 0) {
		warnings.Addf(s.Goals[0].At, "the goal is already met in the initial state, so there is nothing to control; put X before it to start from the next step")
	}
	survey := g.Survey()
	// A game may be taken over from an earlier text, whose places are not this one's.
	x := machine.New(&s.Model)
	return slices.Concat(warnings, neverHold(s, survey), neverHappen(s, x, survey), Overflows(x, survey.Overflows), scheduleWarnings(s.Schedule, g))
}

func neverHold(s *model.Scenario, survey game.Survey) (warnings source.Diagnostics) {
	for i, use := range game.Propositions(s) {
		if !survey.Holds[i] && len(warnings) < maxAlike {
			warnings.Addf(use.At, "the proposition %s holds in no reachable state", use.Text)
		}
	}
	return warnings
}

func neverHappen(s *model.Scenario, x *machine.Machine, survey game.Survey) (warnings source.Diagnostics) {
	for e, name := range x.Events {
		if survey.Possible[e] || x.Banned(int32(e)) {
			continue
		}
		if len(warnings) == maxAlike {
			warnings.Addf(s.EventAt(name), "the event %s can never happen, and later ones are not listed", source.Name(name))
			break
		}
		warnings.Addf(s.EventAt(name), "the event %s can never happen: no reachable state allows it", source.Name(name))
	}
	return warnings
}

// Overflows warns of each uncontrollable event that only a plant's range, or a
// clash between plants, stops. That is taken as a fact of the plant, and so may
// hide what the supervisor was meant to prevent.
func Overflows(x *machine.Machine, overflows []game.Overflow) (warnings source.Diagnostics) {
	for _, overflow := range overflows {
		var outcome machine.Outcome
		x.Fire(machine.NewFrame(overflow.State), overflow.Event, &outcome)
		obstacle := x.Overflow(&outcome)
		warnings.Addf(obstacle.Line.At, "the uncontrollable event %s is stopped only because %s, %s; this hides an overflow: make the update in a spec to have the supervisor prevent it, or add a guard if it is meant",
			source.Name(x.Events[overflow.Event]), x.Reason(overflow.State, *obstacle), x.Where(overflow.State, overflow.Way))
	}
	return warnings
}

func scheduleWarnings(s *schedule.Schedule, g game.Moves) (warnings source.Diagnostics) {
	if s == nil || !game.Wins(g, 0) {
		return nil
	}
	if alpha := g.Losing(); s.Bound(0) > alpha {
		warnings.Addf(s.At, "the level starts above alpha and is capped at alpha = %d until step %d; at that level every event that keeps the goal certain is enabled already", alpha, s.Until(alpha))
	}
	if s.Kind == schedule.Deadline && game.HasRounds(g) {
		if longest, _ := g.(game.Ongoing).Peaks(); s.End < longest {
			warnings.Addf(s.At, "a round may start at rank %d, and then cannot be held to this deadline of %d; every round meets deadline %d", longest, s.End, longest)
		}
	} else if s.Kind == schedule.Deadline && s.End < g.Rank(0) {
		warnings.Addf(s.At, "no supervisor can meet this deadline of %d: the shortest that can be met is deadline %d", s.End, g.Rank(0))
	}
	return warnings
}
