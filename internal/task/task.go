// Package task sets exercises: it says whether a scenario suits a task, and gives what
// the student is shown, the hint, and the marking of ranks. The page and the command line share it.
package task

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine"
)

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

// A Sheet is what a student is shown. Nothing in it tells the answer.
type Sheet struct {
	// Model is the scenario's text without its goal, for Goal and Supervisor.
	Model string `json:"model,omitempty"`
	// Product is the graph to be ranked, for Ranks. A state's Note is set if the goal is violated there.
	Product engine.Graph `json:"product"`
}

// mostModelBytes is more text than anybody reads beside an exercise.
const mostModelBytes = 20_000

// unsuited is the reason why a scenario does not suit a task.
type unsuited string

func (u unsuited) Error() string { return string(u) }

const (
	noGoal      unsuited = "it has no goal. Add one, or set the task supervisor, which needs none"
	metAtStart  unsuited = "its goal is met from the start, so there is nothing to do"
	endlessGoal unsuited = "its goal has a rule or a duty, and this task is for co-safe goals. The tasks patterns and blind take any goal"
)

// Pose sets a task on a scenario's text. If that does not suit the task, the error says why.
func Pose(ctx context.Context, name, text string, o engine.Options) (Sheet, error) {
	if err := Check(name); err != nil {
		return Sheet{}, err
	}
	outline, s, err := engine.Examine(text)
	if err != nil {
		return Sheet{}, err
	}

	var sheet Sheet
	switch {
	case name == Supervisor:
		err = suitsSupervisor(ctx, s, o)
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
	if name == Goal || name == Supervisor {
		if sheet.Model, _ = s.Redacted(); len(sheet.Model) > mostModelBytes {
			sheet.Model = strings.ToValidUTF8(sheet.Model[:mostModelBytes], "") + "\n…"
		}
	}
	return sheet, err
}

func tooLarge(name string) unsuited {
	if name == Ranks || name == Goal {
		return unsuited(fmt.Sprintf("it is too large. This task lists the states of the plant and its goal, up to %d", MostListed))
	}
	return "it is too large to be solved in a student's browser"
}

func suitsPlaying(ctx context.Context, s *engine.Scenario, o engine.Options) error {
	solution, err := s.Solve(ctx, o)
	if err != nil {
		return err
	}
	start, err := solution.Supervisor()
	switch {
	case errors.Is(err, engine.ErrUnsolvable):
		return unsuited("it has no supervisor, so there is no pattern to pick")
	case err != nil:
		return err
	case !start.Current().Done || len(start.Current().Enabled) > 0:
		return nil
	case solution.Report().Ongoing != "":
		return unsuited("its rules allow no event at the start, so there is nothing to do")
	}
	return metAtStart
}

func suitsGoal(ctx context.Context, s *engine.Scenario, outline engine.Outline, o engine.Options) error {
	if err := needCoSafe(ctx, s, o); err != nil {
		return err
	}
	question := strings.Join(Question(outline.Description), "")
	packed := func(text string) string { return strings.Join(strings.Fields(text), "") }
	if question == "" {
		return unsuited("it has no question. Say what the goal asks in a comment at the top of the text")
	}
	for _, goal := range outline.Goals {
		// A bare proposition may well be a word of the sentence.
		if strings.ContainsAny(goal.Formula, " (") && strings.Contains(packed(outline.Title+question), packed(goal.Formula)) {
			return unsuited("its title or its question holds the formula " + goal.Formula + ", which gives the answer away")
		}
	}
	for _, trivial := range []struct {
		formula string
		reason  unsuited
	}{{"true", metAtStart}, {"false", "no run of the plant meets its goal, so the formula false would be right"}} {
		check, err := s.VerifyGoal(ctx, trivial.formula, Listing(o))
		if err != nil {
			return err
		}
		if check.Holds {
			return trivial.reason
		}
	}
	return nil
}

// needCoSafe refuses rules and duties. Only they make a goal fail to have an automaton, other than by a limit.
func needCoSafe(ctx context.Context, s *engine.Scenario, o engine.Options) error {
	_, err := s.Automaton(ctx, Listing(o))
	if refused, ok := errors.AsType[*engine.Error](err); ok && refused.Diagnostics[0].Limit == "" {
		return endlessGoal
	}
	return err
}

func suitsSupervisor(ctx context.Context, s *engine.Scenario, o engine.Options) error {
	alone, err := s.Verify(ctx, o)
	if err != nil {
		return err
	}
	if alone.Holds() {
		return unsuited("it is controllable, nonblocking and safe as it stands, so a supervisor has nothing to do. " +
			"This task ignores the goal: add a spec, or marked or forbidden states")
	}
	classical, err := s.SupconMarked(ctx, o)
	if err == nil && classical.Size.States == 0 {
		return unsuited("its classical supervisor is empty, so no answer is right")
	}
	return err
}

// Hint returns the hint of a task that has one answer, for a scenario that suits it.
func Hint(ctx context.Context, name string, s *engine.Scenario, o engine.Options) (string, error) {
	switch name {
	case Ranks:
		key, err := NewKey(ctx, s, o)
		if err != nil {
			return "", err
		}
		return key.hint(), nil
	case Goal:
		_, shape := s.Redacted()
		return "One right answer has the shape " + shape, nil
	}
	return supervisorHint(ctx, s, o)
}

func supervisorHint(ctx context.Context, s *engine.Scenario, o engine.Options) (string, error) {
	var events []string
	if guards, err := s.Guards(ctx, o); err == nil {
		for line := range strings.Lines(guards.Text) {
			if rest, isGuard := strings.CutPrefix(strings.TrimSpace(line), "on "); isGuard {
				event, _, _ := strings.Cut(rest, " [")
				events = append(events, event)
			}
		}
	}
	if len(events) > 0 {
		return "Beyond what the specs refuse, you need only ever refuse " + strings.Join(events, ", ") + ".", nil
	}

	// With hidden events there are no guards. The first run that goes wrong is then the place to start.
	alone, err := s.Verify(ctx, o)
	if err != nil {
		return "", err
	}
	hint := "Follow the events that can be seen, with a state for each set of states that the plant may be in."
	for _, check := range []engine.Check{alone.Safe, alone.Controllable, alone.Nonblocking} {
		if len(check.Trace) > 0 {
			return hint + " This run must not happen: " + strings.Join(check.Trace, " ") + ".", nil
		}
	}
	return hint, nil
}
