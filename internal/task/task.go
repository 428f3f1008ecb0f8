// Package task sets exercises: it says whether a scenario suits a task, and gives what
// the student is shown, the hint, and the marking of ranks. The page and the command line share it.
package task

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
)

// extras has what package engine does for exercises, beyond its Go API.
var extras = backstage.Open[engine.Scenario]()

// The tasks. Their names are in addresses and in course pages, so they never change.
const (
	Patterns   = "patterns"
	Blind      = "blind"
	Ranks      = "ranks"
	Goal       = "goal"
	Supervisor = "supervisor"
)

// Check refuses a name that is no task's.
func Check(name string) error {
	if slices.Contains([]string{Patterns, Blind, Ranks, Goal, Supervisor}, name) {
		return nil
	}
	return fmt.Errorf("there is no task called “%.60s”: expected patterns, blind, ranks, goal or supervisor", name)
}

// IsPlayed reports whether a task goes step by step along a run. The others have one answer.
func IsPlayed(name string) bool { return name == Patterns || name == Blind }

// MostStates is how many states a page lists before it asks, which an exercise cannot.
const MostStates = 2_000_000

// MostListed bounds the plant in the tasks that list its states, so that a phone marks an answer in seconds.
const MostListed = 200_000

// Listing returns the options for those tasks.
func Listing(o engine.Options) engine.Options {
	return engine.Options{Engine: engine.Explicit, MaxStates: MostListed, Progress: o.Progress}
}

// Pose sets a task on a scenario's text. If that does not suit the task, the error says why.
func Pose(ctx context.Context, name, text string, o engine.Options) (Sheet, error) {
	if err := Check(name); err != nil {
		return Sheet{}, err
	}
	outline, _, s, err := extras.Examine(text)
	if err != nil {
		return Sheet{}, err
	}

	var sheet Sheet
	switch {
	case name == Supervisor:
		sheet.Unsure, err = suitsSupervisor(ctx, s, o)
	case len(outline.Goals) == 0:
		err = noGoal
	case name == Goal:
		err = suitsGoal(ctx, s, outline, o)
	case name == Ranks:
		var key *Key
		if key, err = NewKey(ctx, s, o); err == nil {
			sheet.Product = key.blank()
		}
	default:
		err = suitsPlaying(ctx, s, o)
	}
	if refused, ok := errors.AsType[*engine.Error](err); ok && refused.Diagnostics[0].Limit != "" {
		err = tooLarge(name)
	}
	if reason, ok := errors.AsType[unsuited](err); ok {
		return Sheet{}, fmt.Errorf("this scenario does not suit the task %s: %w", name, reason)
	}
	if err != nil {
		return Sheet{}, err
	}
	sheet.describe(name, s, outline)
	return sheet, nil
}

// NamesNoEvent reports whether an answer to the task Supervisor has no event in it, and so refuses nothing.
func NamesNoEvent(answer string) bool {
	// An answer that cannot be read alone uses the model's names, and may be making events of them.
	outline, _, _, err := extras.Examine(answer)
	return err == nil && len(outline.Events) == 0
}
