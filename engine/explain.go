package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/source"
)

// An Explanation says why there is no supervisor.
type Explanation struct {
	// Cause is how the play ends: "dead-end", "violated", "spec", "forbidden",
	// "loop" or "unreachable".
	Cause string `json:"cause"`
	Text  string `json:"text"`
	// Line is the line of the violated goal, or 0.
	Line int `json:"line,omitempty"`
	// Play is what the plant can force on a supervisor that heads for the goal.
	Play    Play     `json:"play"`
	Repairs []Repair `json:"repairs"`
	// MoreRepairs is set when the search for repairs stopped at its bound.
	MoreRepairs bool `json:"moreRepairs,omitempty"`
}

// A Play is a sequence of events from the initial state.
type Play struct {
	Events []string `json:"events"`
	// States holds the product state at the start and after each event.
	States []int `json:"states"`
	// LoopFrom is the index of the first event of those that repeat for ever, or -1.
	LoopFrom int `json:"loopFrom"`
}

// A Repair is a change after which solving again found a supervisor.
// [Scenario.Repaired] makes it.
type Repair struct {
	Text string `json:"text"`
	// Either Controllable holds the events to make controllable, or Goal counts
	// from 1 to the goal to drop.
	Controllable []string `json:"controllable,omitempty"`
	Goal         int      `json:"goal,omitempty"`
	// Rank is the initial rank after the change.
	Rank int `json:"rank"`
}

// Explain says why there is no supervisor. It returns nil when there is one.
func (s *Solution) Explain(ctx context.Context) (*Explanation, error) {
	if s.rule.Wins(0) {
		return nil, nil
	}
	m, core, p := s.options.meter(ctx), s.scenario.core, s.rule.Product
	path, cause := s.opponent().Play()
	e := &Explanation{Cause: string(cause), Play: s.play(path), Repairs: []Repair{}}
	violated := s.soleGoal()
	var err error
	if cause == analysis.Violated && violated < 0 {
		if violated, err = analysis.ViolatedGoal(m, core, p, path); err != nil {
			return nil, err
		}
	}
	if e.Text = s.ending(path, cause, violated); cause == analysis.Violated && violated >= 0 {
		e.Line = core.Goals[violated].At.Line
	}
	if p.Winning == 0 && len(path.Events) > 0 {
		if e.Text = outOfReach + " " + e.Text; cause == analysis.DeadEnd {
			e.Cause = string(analysis.Unreachable)
		}
	}

	repairs, cut, err := analysis.Repairs(m, core, p, path, violated)
	if err != nil {
		return nil, err
	}
	for _, r := range repairs {
		e.Repairs = append(e.Repairs, s.repair(r))
	}
	e.MoreRepairs = cut
	return e, nil
}

// soleGoal returns the index of the only goal, or -1 if there are several.
func (s *Solution) soleGoal() int {
	if len(s.scenario.core.Goals) == 1 {
		return 0
	}
	return -1
}

func (s *Solution) play(path graph.Path) Play {
	play := Play{Events: s.eventNames(path.Events), LoopFrom: path.LoopFrom}
	for _, x := range path.States {
		play.States = append(play.States, int(x))
	}
	return play
}

func (s *Solution) repair(r analysis.Repair) Repair {
	if len(r.Controllable) == 0 {
		return Repair{Text: "solvable without " + s.goalPlace(r.Goal), Goal: r.Goal + 1, Rank: r.Rank}
	}
	events := s.eventNames(r.Controllable)
	return Repair{Text: "solvable if " + listed(source.Names(events)) + " were controllable", Controllable: events, Rank: r.Rank}
}

func (s *Solution) goalPlace(index int) string {
	goals := s.scenario.core.Goals
	at := goals[index].At
	if at.File == goalFlag {
		return "the goal"
	}
	place := fmt.Sprintf("the goal on line %d", at.Line)
	if goals[0].At.File != goals[len(goals)-1].At.File {
		place += " of " + at.File
	}
	return place
}

const outOfReach = "The goal is out of reach altogether: no sequence of events meets it, whoever chooses them."

// ending says how a play is lost. It violates the goal with index violated, if that is not -1.
func (s *Solution) ending(path graph.Path, cause analysis.Cause, violated int) string {
	x := path.Last()
	state := "(" + plantName(s.rule.Plant, s.rule.Pairs[x].Plant) + ")"
	when := "The play ends in " + state + ", where"
	if len(path.Events) == 0 {
		when = "In the initial state " + state + ","
	}
	switch {
	case cause == analysis.Violated && s.rule.Goal.Size() == 1:
		return "The goal contradicts itself: no plant could meet it."
	case cause == analysis.Violated && violated >= 0:
		goal, hint := s.scenario.core.Goals[violated].Formula, ""
		if goal.TemporalParts() == 0 {
			hint = " With no temporal operator it speaks of the initial state alone; to get there later, put F before it."
		}
		return fmt.Sprintf("%s %s is violated: %s.%s", when, s.goalPlace(violated), goal, hint)
	case cause == analysis.Violated:
		return when + " the goal is violated: it can no longer be met as a whole."
	case cause == analysis.DeadEnd:
		return when + " no event can happen: a dead end before the goal is met."
	case cause == analysis.Loop:
		return s.loopText(path.Events[path.LoopFrom:])
	case cause == analysis.Unreachable && len(path.Events) == 0:
		return outOfReach
	case cause == analysis.Unreachable:
		return when + " the goal is out of reach: no sequence of events leads to it from there."
	}
	return when + " " + s.hazardText(x) + "."
}

func (s *Solution) loopText(loop []int32) string {
	forced := slices.DeleteFunc(slices.Clone(loop), func(e int32) bool { return !s.rule.Plant.Uncontrollable[e] })
	slices.Sort(forced)
	return fmt.Sprintf("The plant can keep to an uncontrollable loop for ever, through %s. A controllable event never pre-empts an uncontrollable one, so the supervisor cannot break the loop.",
		listed(source.Names(s.eventNames(slices.Compact(forced)))))
}
