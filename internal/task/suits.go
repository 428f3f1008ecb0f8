package task

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/leash-des/leash/engine"
)

// unsuited is the reason why a scenario does not suit a task.
type unsuited string

func (u unsuited) Error() string { return string(u) }

const (
	noGoal      unsuited = "it has no goal. Add one, or set the task supervisor, which needs none"
	metAtStart  unsuited = "its goal is met from the start, so there is nothing to do"
	endlessGoal unsuited = "its goal has a rule or a duty, and this task is for co-safe goals. Try the task patterns or blind"
)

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
		check, err := extras.VerifyGoal(ctx, s, trivial.formula, Listing(o))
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

// suitsSupervisor also reports whether the supervisor has only an estimate of the state.
func suitsSupervisor(ctx context.Context, s *engine.Scenario, o engine.Options) (unsure bool, err error) {
	alone, err := s.Verify(ctx, o)
	if err != nil {
		return false, err
	}
	if alone.Holds() {
		return false, unsuited("it is controllable, nonblocking and safe as it stands, so a supervisor has nothing to do. " +
			"This task ignores the goal: add a spec, or marked or forbidden states")
	}
	classical, err := s.SupconMarked(ctx, o)
	switch {
	case err != nil:
		return false, err
	case classical.Size.States == 0:
		return false, unsuited("its classical supervisor is empty, so no answer is right")
	}
	return classical.Estimates.States > 0, nil
}
