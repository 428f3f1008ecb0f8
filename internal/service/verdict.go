package service

import (
	"slices"

	"github.com/leash-des/leash/engine"
)

// The operations that follow every edit.
const (
	OpRead  = "read"
	OpSolve = "solve"
)

// levelSamples bounds how many points of the schedule a Verdict carries.
const levelSamples = 200

// A Reading is what can be told from the text without composing anything.
type Reading struct {
	Outline Outline `json:"outline"`
	// Components is nil when the text does not parse.
	Components []engine.Component `json:"components"`
}

// A Verdict is a solution in brief or, for a text with no goal, its classical supervisor.
type Verdict struct {
	// Classical is set if there is no goal. Of the rest, only Warnings, Components and Events are then set.
	Classical *engine.ClassicalReport `json:"classical,omitempty"`
	// Promise says what the supervisor guarantees.
	Promise string        `json:"promise"`
	Events  int           `json:"events"`
	Result  engine.Result `json:"result"`
	// Report has the same with exact counts, as the command line gives it.
	Report     engine.Report       `json:"report"`
	Schedule   engine.Schedule     `json:"schedule"`
	Warnings   []engine.Diagnostic `json:"warnings"`
	Components []engine.Component  `json:"components"`
	// Levels samples the schedule from step 0 to the first step at level 0.
	Levels []Level `json:"levels"`
}

// A Level is the schedule's value at a step.
type Level struct {
	Step  int     `json:"step"`
	Value float64 `json:"value"`
}

func init() {
	handle(OpRead, read)
	handle(OpSolve, solve)
}

func read(c *Call, _ struct{}) (*Reading, error) {
	reading := &Reading{Outline: c.parse().outline}
	// The errors of a broken text come with the answer to OpSolve.
	if scenario, err := c.Scenario(); err == nil {
		reading.Components = scenario.Summary().Components
	}
	return reading, nil
}

func solve(c *Call, _ struct{}) (*Verdict, error) {
	scenario, err := c.Scenario()
	if err != nil {
		return nil, err
	}
	found, err := c.synthesis()
	if err != nil {
		return nil, err
	}
	summary := scenario.Summary()
	verdict := &Verdict{Components: summary.Components, Events: summary.Events}
	if found.classical != nil {
		verdict.Classical = new(found.classical.Report())
		verdict.Warnings = slices.Concat(scenario.Warnings(), found.classical.Warnings)
		return verdict, nil
	}

	solution := found.solution
	verdict.Promise = extras.Verdict(solution)
	verdict.Result = solution.Result()
	verdict.Report = solution.Report()
	verdict.Schedule = solution.Schedule()
	verdict.Warnings = solution.Warnings()
	end := verdict.Schedule.End
	for step := 0; step < end; step += end/levelSamples + 1 {
		verdict.Levels = append(verdict.Levels, Level{step, solution.Level(step)})
	}
	verdict.Levels = append(verdict.Levels, Level{end, solution.Level(end)})
	return verdict, nil
}
