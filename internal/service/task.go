package service

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/task"
)

// The operations behind the exercises. The first three take TaskArgs.
const (
	// OpPose answers with a task.Sheet, or fails with the reason why the scenario does not suit the task.
	OpPose = "pose"
	// OpHint answers with a sentence.
	OpHint = "hint"
	// OpMark answers with Marks, or fails if the answer cannot be read.
	OpMark = "mark"
	// OpMistakes takes MistakeArgs, and answers with a Verified that has a play for each event.
	OpMistakes = "mistakes"
)

// TaskArgs names a task.
type TaskArgs struct {
	Task string `json:"task"`
	// Question, if set, replaces the scenario's own.
	Question *string `json:"question,omitempty"`
	// Answer is a formula, a supervisor, or ranks with one on each line.
	Answer string `json:"answer,omitempty"`
}

// Marks say how much of an answer is right, and what is wrong with the rest.
type Marks struct {
	Verified
	Correct int `json:"correct"`
	Total   int `json:"total"`
}

// MistakeArgs names the events that were wrongly on or off after a run.
type MistakeArgs struct {
	Run    Events `json:"run"`
	Events Events `json:"events"`
}

func init() {
	handle(OpPose, pose)
	handle(OpHint, func(c *Call, args TaskArgs) (string, error) {
		scenario, err := c.Scenario()
		if err != nil {
			return "", err
		}
		return task.Hint(c, args.Task, scenario, c.Options())
	})
	handle(OpMark, mark)
	handleSolved(OpMistakes, mistakes)
}

func pose(c *Call, args TaskArgs) (task.Sheet, error) {
	text := c.Text
	if args.Question != nil {
		text = task.WithQuestion(text, *args.Question)
	}
	options := c.Options()
	if task.IsPlayed(args.Task) && c.parse().hasGoal {
		// The run needs this solution too. If there is none, Pose says why.
		options.Previous, _ = c.Solution()
	}
	return task.Pose(c, args.Task, text, options)
}

func mark(c *Call, args TaskArgs) (Marks, error) {
	scenario, err := c.Scenario()
	if err != nil {
		return Marks{}, err
	}
	var marks Marks
	switch {
	case args.Task == task.Ranks:
		return markRanks(c, scenario, strings.Split(args.Answer, "\n"))
	case strings.TrimSpace(args.Answer) == "":
		err = errors.New("there is no answer to check yet")
	case args.Task == task.Goal:
		var check *engine.Check
		if check, err = checkFormula(c, scenario, args.Answer); err == nil {
			marks.Findings = []Finding{finding("equivalent", check, false)}
		}
	default:
		marks.Verified, err = verify(c, VerifyArgs{Supervisor: args.Answer})
	}
	for _, f := range marks.Findings {
		marks.Total++
		if f.Holds {
			marks.Correct++
		}
	}
	return marks, err
}

// checkFormula also takes a whole line of a scenario, as in "goal F done". The word may be a proposition too, so that is tried first.
func checkFormula(c *Call, scenario *engine.Scenario, answer string) (*engine.Check, error) {
	const keyword = "goal "
	check, err := extras.VerifyGoal(c, scenario, answer, task.Listing(c.Options()))
	if err == nil || !strings.HasPrefix(strings.TrimSpace(answer), keyword) {
		return check, err
	}
	// Spaces keep the columns of any error.
	formula := strings.Replace(answer, keyword, strings.Repeat(" ", len(keyword)), 1)
	return extras.VerifyGoal(c, scenario, formula, task.Listing(c.Options()))
}

func markRanks(c *Call, scenario *engine.Scenario, answer []string) (Marks, error) {
	key, err := task.NewKey(c, scenario, c.Options())
	if err != nil {
		return Marks{}, err
	}
	marking, err := key.Mark(answer)
	if err != nil {
		return Marks{}, err
	}
	found := Finding{Property: "consistent", Label: "Keeps to the definition", Holds: marking.Correct == marking.Total, Text: marking.Text}
	if !found.Holds {
		found.Label = "Breaks the definition"
		// The states are bare, since a whole one holds its rank.
		way := Walk{Events: marking.Way.Events, LoopFrom: -1}
		for _, id := range marking.Way.States {
			way.States = append(way.States, engine.State{ID: id})
		}
		found.Runs = []Counterexample{{Walk: way}}
	}
	return Marks{Verified{Findings: []Finding{found}}, marking.Correct, marking.Total}, nil
}

func mistakes(c *Call, solution *engine.Solution, args MistakeArgs) (Verified, error) {
	at, err := positionAfter(c, args.Run, true)
	if err != nil {
		return Verified{}, err
	}
	var found Verified
	for _, choice := range at.Choices {
		if choice.Target < 0 || !slices.Contains(args.Events, choice.Event) {
			continue
		}
		play, err := extras.BestPlay(c, solution, choice.Target, maxWalk)
		if err != nil {
			return Verified{}, err
		}
		run := Walk{Events: append([]string{choice.Event}, play.Events...), States: []engine.State{at.State}, LoopFrom: -1, Skipped: len(args.Run)}
		for _, id := range play.States {
			run.States = append(run.States, solution.State(id))
		}
		found.Findings = append(found.Findings, Finding{
			// The prefix keeps an event from being taken for a property.
			Property: "event " + choice.Event, Label: choice.Event, Text: playText(choice, play), Runs: []Counterexample{{Walk: run}},
		})
	}
	return found, nil
}

func playText(choice engine.Choice, play engine.Play) string {
	switch {
	case play.LoopFrom >= 0:
		return fmt.Sprintf("After %s the plant can keep this run going round for ever.", choice.Event)
	case choice.Reason == engine.ReasonLosing:
		return fmt.Sprintf("After %s the supervisor cannot win. It does its best in this run.", choice.Event)
	case choice.Rank == 0:
		return fmt.Sprintf("After %s the rank is 0.", choice.Event)
	}
	return fmt.Sprintf("After %s the rank is %d. That many steps follow if both sides do their best, as in this run.", choice.Event, choice.Rank)
}
