package service

import "github.com/leash-des/leash/engine"

// The operations that follow every edit.
const (
	OpRead  = "read"
	OpSolve = "solve"
)

// levelSamples bounds how many points of the schedule a Verdict carries.
const levelSamples = 200

// A Reading is what can be told from the text without composing anything.
type Reading struct {
	Outline engine.Outline `json:"outline"`
	// Components is nil when the text does not parse.
	Components []engine.Component `json:"components"`
}

// A Verdict is a solution in brief.
type Verdict struct {
	Result engine.Result `json:"result"`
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
	handleSolved(OpSolve, solve)
}

func read(c *Call, _ struct{}) (Reading, error) {
	reading := Reading{Outline: c.parse().outline}
	// The errors of a broken text come with the answer to OpSolve.
	if scenario, err := c.Scenario(); err == nil {
		reading.Components = scenario.Summary().Components
	}
	return reading, nil
}

func solve(c *Call, solution *engine.Solution, _ struct{}) (Verdict, error) {
	scenario, err := c.Scenario()
	if err != nil {
		return Verdict{}, err
	}
	verdict := Verdict{
		Result:     solution.Result(),
		Report:     solution.Report(),
		Schedule:   solution.Schedule(),
		Warnings:   solution.Warnings(),
		Components: scenario.Summary().Components,
	}
	end := verdict.Schedule.End
	for step := 0; step < end; step += end/levelSamples + 1 {
		verdict.Levels = append(verdict.Levels, Level{step, solution.Level(step)})
	}
	verdict.Levels = append(verdict.Levels, Level{end, solution.Level(end)})
	return verdict, nil
}
