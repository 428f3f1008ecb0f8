package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// An Explanation says why there is no supervisor.
type Explanation struct {
	// Cause is how the play ends: [CauseDeadEnd], or one of the constants beside it.
	Cause string `json:"cause"`
	Text  string `json:"text"`
	// Line is the line of the violated goal, or of the rule or duty that the play fails, or 0.
	Line int `json:"line,omitempty"`
	// Play is what the plant can force on a supervisor that heads for the goal.
	Play    Play     `json:"play"`
	Repairs []Repair `json:"repairs"`
	// MoreRepairs is set when the search for repairs stopped at its bound.
	MoreRepairs bool `json:"moreRepairs,omitempty"`
	// Seeing says, with hidden events or choices, what a supervisor would have to see:
	// "events" if every event is enough, else "state" if the state is, and else "nothing" helps.
	Seeing string `json:"seeing,omitempty"`
	// LookAlike holds runs that the supervisor cannot tell apart, and cannot all serve.
	LookAlike []LookAlike `json:"lookAlike,omitempty"`
}

// The values of [Explanation.Cause].
const (
	CauseDeadEnd     = string(game.DeadEnd)     // "dead-end": no event can happen
	CauseViolated    = string(game.Violated)    // "violated": the goal can no longer be met
	CauseSpec        = string(game.Spec)        // "spec": a spec refuses an uncontrollable event
	CauseForbidden   = string(game.Forbidden)   // "forbidden": the state is forbidden
	CauseLoop        = string(game.Loop)        // "loop": the plant can go round for ever
	CauseUnreachable = string(game.Unreachable) // "unreachable": no sequence of events leads to the goal
	CauseLookAlike   = "look-alike"             // runs that the supervisor cannot tell apart need different events
	CauseHiddenLoop  = "hidden-loop"            // the plant can go round for ever, unseen
)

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
	// Either Controllable holds the events to make controllable, or Observable
	// those to make observable, or Goal counts from 1 to the goal to drop.
	Controllable []string `json:"controllable,omitempty"`
	Goal         int      `json:"goal,omitempty"`
	// Rank is the initial rank after the change.
	Rank       int      `json:"rank"`
	Observable []string `json:"observable,omitempty"`
}

// Explain says why there is no supervisor. It returns nil when there is one.
func (s *Solution) Explain(ctx context.Context) (*Explanation, error) {
	if s.rule.Wins(0) {
		return nil, nil
	}
	if g := s.estimates(); g != nil {
		return s.explainUnsure(ctx, g)
	}
	o, err := s.opponent(ctx)
	if err != nil {
		return nil, err
	}
	m, core := s.options.meter(ctx), s.scenario.core
	path, cause := o.Play()
	e := &Explanation{Cause: string(cause), Play: newPlay(s.game.Machine(), path), Repairs: []Repair{}}

	violated, err := s.goalAtFault(m, path, cause)
	if err != nil {
		return nil, err
	}
	if _, isOngoing := s.game.(game.Ongoing); violated >= 0 && (isOngoing || cause == game.Violated) {
		e.Line = core.Goals[violated].At.Line
	}
	if cause == game.Undecided {
		e.Cause = CauseLoop
		e.Text = fmt.Sprintf("The plant can keep the goal away for ever. The play is cut after %d events, before it fails or repeats.", len(path.Events))
	} else {
		e.Text = s.ending(path, cause, violated)
	}
	if o.OutOfReach(0) && len(path.Events) > 0 {
		e.Text = outOfReach + " " + e.Text
		if cause == game.DeadEnd {
			e.Cause = CauseUnreachable
		}
	}

	return s.withRepairs(ctx, e, path, violated)
}

// withRepairs completes an explanation. The search starts with the events of the play, and the goal that it violates.
func (s *Solution) withRepairs(ctx context.Context, e *Explanation, play graph.Path, violated int) (*Explanation, error) {
	repairs, cut, err := analysis.Repairs(s.options.meter(ctx), s.scenario.core, s.game, play, violated)
	if err != nil {
		return nil, err
	}
	for _, r := range repairs {
		e.Repairs = append(e.Repairs, s.repair(r))
	}
	e.MoreRepairs = cut
	return e, nil
}

// goalAtFault returns the index of the goal that a play fails, or -1.
func (s *Solution) goalAtFault(m work.Meter, path graph.Path, cause game.Cause) (int, error) {
	if _, isOngoing := s.game.(game.Ongoing); isOngoing {
		_, goal := s.ongoingEnding(path, cause)
		return goal, nil
	}
	if cause == game.Violated && s.soleGoal() < 0 {
		return analysis.ViolatedGoal(m, s.scenario.core, s.game, path)
	}
	return s.soleGoal(), nil
}

// soleGoal returns the index of the only goal, or -1 if there are several.
func (s *Solution) soleGoal() int {
	if len(s.scenario.core.Goals) == 1 {
		return 0
	}
	return -1
}

func newPlay(m *machine.Machine, path graph.Path) Play {
	play := Play{Events: eventNames(m, path.Events), LoopFrom: path.LoopFrom}
	for _, x := range path.States {
		play.States = append(play.States, int(x))
	}
	return play
}

func (s *Solution) repair(r analysis.Repair) Repair {
	if len(r.Observable) > 0 {
		events := s.eventNames(r.Observable)
		return Repair{Text: "solvable if " + source.Listed(source.Names(events)) + " were observable", Observable: events, Rank: r.Rank}
	}
	if len(r.Controllable) == 0 {
		return Repair{Text: "solvable without " + s.goalPlace(r.Goal), Goal: r.Goal + 1, Rank: r.Rank}
	}
	events := s.eventNames(r.Controllable)
	change := " were controllable"
	if slices.ContainsFunc(r.Controllable, func(e int32) bool { return s.game.Machine().Unobservable[e] }) {
		change = " were observable and controllable"
	}
	return Repair{Text: "solvable if " + source.Listed(source.Names(events)) + change, Controllable: events, Rank: r.Rank}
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
