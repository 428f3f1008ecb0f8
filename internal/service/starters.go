package service

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/leash-des/leash/engine"
)

// OpStarters answers with a few goals for a text that has none.
const OpStarters = "starters"

// A Starter is a goal to begin with.
type Starter struct {
	Goal    string `json:"goal"`
	Meaning string `json:"meaning"`
}

var (
	reachMarked   = Starter{"F marked", "Reach a marked state"}
	leaveAndBack  = Starter{"F(!marked & F marked)", "Leave the marked states, and come back"}
	keepReturning = Starter{"G F marked", "Keep coming back to a marked state"}
)

func init() {
	handle(OpStarters, func(c *Call, _ struct{}) ([]Starter, error) {
		found, _ := starters(c, c.Text)
		return found, c.Err()
	})
}

// An impatient context gives up at a deadline. One from package context would not let the call pause.
type impatient struct {
	context.Context
	deadline time.Time
}

func (i impatient) Err() error {
	if time.Now().After(i.deadline) {
		return context.DeadlineExceeded
	}
	return i.Context.Err()
}

// starters tries out goals, and returns a few that can be forced but take some steps. It
// gives up early on a large model, and then offers the usual goals and reports them untried.
func starters(c *Call, text string) (found []Starter, tried bool) {
	const most, maxText, maxStates = 3, 1 << 20, 50_000
	// The search goes on for patience, and one goal may take as long as eachGoal.
	const patience, eachGoal = time.Second, 3 * time.Second
	untried := []Starter{reachMarked, keepReturning}
	if len(text) > maxText {
		return untried, false
	}
	candidates := []Starter{reachMarked, leaveAndBack}
	byMarking := len(candidates)
	for _, proposition := range engine.Inspect(text).Propositions {
		if proposition != "marked" {
			candidates = append(candidates, Starter{"F " + proposition, "Reach " + proposition})
		}
	}

	// rank returns 0 for a goal that cannot be forced, and reports false if the model is too large.
	rank := func(goal string) (int, bool) {
		s, err := engine.Parse(WithGoal(text, goal))
		if err != nil {
			return 0, true
		}
		solution, err := s.Solve(impatient{c, time.Now().Add(eachGoal)}, engine.Options{Engine: engine.Auto, MaxStates: maxStates})
		if err != nil || !solution.Result().Solvable {
			return 0, err == nil
		}
		return solution.Result().Rank, true
	}
	ranks := map[Starter]int{}
	for i, start := 0, time.Now(); i < len(candidates) && (i < byMarking || time.Since(start) < patience) && len(found) < 10*most; i++ {
		steps, small := rank(candidates[i].Goal)
		if !small && len(found) == 0 {
			return untried, false
		}
		if !small {
			break
		}
		if steps > 0 {
			found = append(found, candidates[i])
			// Marking says what the model's author wanted. After that, the farther the better.
			ranks[candidates[i]] = steps
			if i < byMarking {
				ranks[candidates[i]] = maxStates
			}
		}
	}
	if len(found) == 0 {
		// An uncontrollable loop keeps any task from being forced, but the plant can still be kept running.
		if steps, _ := rank(keepReturning.Goal); steps > 0 {
			return []Starter{keepReturning, reachMarked}, true
		}
		return []Starter{reachMarked}, true
	}
	slices.SortStableFunc(found, func(a, b Starter) int { return ranks[b] - ranks[a] })
	return found[:min(len(found), most)], true
}

// WithGoal returns scenario text with a goal added at its end.
func WithGoal(text, goal string) string {
	text = strings.TrimRight(text, "\r\n")
	gap := "\n\n"
	if lastLine := text[strings.LastIndexByte(text, '\n')+1:]; strings.HasPrefix(lastLine, "goal ") {
		gap = "\n"
	}
	return text + gap + "goal " + goal + "\n"
}
