package service

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/sorting"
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
	staySafe      = Starter{"G true", "Only keep the plant safe"}
)

// usualStarters are offered untried. Most models start in a marked state, where reachMarked would be met at once.
var usualStarters = []Starter{leaveAndBack, keepReturning}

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

// The bounds of the search for starters.
const (
	mostStarters     = 3
	maxStarterText   = 1 << 20
	maxStarterStates = 50_000
	// The search goes on for starterPatience, and one goal may take as long as eachStarter.
	starterPatience = time.Second
	eachStarter     = 3 * time.Second
)

// starters tries out goals, and returns a few that can be forced but take some steps. It
// gives up early on a large model, and then offers the usual goals. With propose, the first
// is a better beginning than the classical supervisor.
func starters(c *Call, text string) (found []Starter, propose bool) {
	if len(text) > maxStarterText {
		return usualStarters, false
	}
	byMarking := []Starter{reachMarked, leaveAndBack}
	worth := map[Starter]int{}
	start := time.Now()
	metAtStart := false
	for i, candidate := range slices.Concat(byMarking, destinations(text)) {
		isByMarking := i < len(byMarking)
		if !isByMarking && time.Since(start) > starterPatience || len(found) == 10*mostStarters {
			break
		}
		steps, small := stepsToForce(c, text, candidate.Goal)
		if !small && len(found) == 0 {
			return usualStarters, false
		}
		if !small {
			break
		}
		metAtStart = metAtStart || candidate == reachMarked && steps == 0
		if steps <= 0 {
			continue
		}
		found = append(found, candidate)
		// Marking says what the model's author wanted. After that, the farther the better.
		worth[candidate] = steps
		if isByMarking {
			worth[candidate] = maxStarterStates
		}
	}
	if len(found) == 0 {
		return lastResorts(c, text, metAtStart)
	}
	sorting.Stable(found, func(a, b Starter) int { return worth[b] - worth[a] })
	return found[:min(len(found), mostStarters)], true
}

// lastResorts is starters for a model in which no task can be forced, as when it has an uncontrollable loop.
func lastResorts(c *Call, text string, startsMarked bool) (found []Starter, propose bool) {
	if steps, _ := stepsToForce(c, text, keepReturning.Goal); steps > 0 {
		found = append(found, keepReturning)
	}
	if !startsMarked {
		// It has no supervisor, and the page will say why.
		return append(found, reachMarked), true
	}
	propose = len(found) > 0
	if steps, _ := stepsToForce(c, text, staySafe.Goal); steps == 0 {
		found = append(found, staySafe)
	}
	return found, propose
}

// destinations returns a goal for each proposition of a text, and for its variables' values.
func destinations(text string) (goals []Starter) {
	outline := inspect(text)
	for _, proposition := range outline.Propositions {
		if proposition != "marked" {
			goals = append(goals, Starter{"F " + proposition, "Reach " + proposition})
		}
	}
	for _, comparison := range outline.Comparisons {
		goals = append(goals, Starter{"F(" + comparison + ")", "Reach " + comparison})
	}
	return goals
}

// stepsToForce returns -1 for a goal that cannot be forced, and reports false if the model is too large.
func stepsToForce(c *Call, text, goal string) (steps int, small bool) {
	s, err := engine.Parse(WithGoal(text, goal))
	if err != nil {
		return -1, true
	}
	solution, err := s.Solve(impatient{c, time.Now().Add(eachStarter)}, engine.Options{Engine: engine.Auto, MaxStates: maxStarterStates})
	if err != nil || !solution.Result().Solvable {
		return -1, err == nil
	}
	return solution.Result().Rank, true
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
