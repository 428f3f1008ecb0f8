package solver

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
	Components []Component `json:"components"`
}

// A Component is a plant or a spec, by name.
type Component struct {
	Name string `json:"name"`
	Kind string `json:"kind"`
}

// A Verdict is a solution in brief.
type Verdict struct {
	Result     engine.Result       `json:"result"`
	Schedule   engine.Schedule     `json:"schedule"`
	Warnings   []engine.Diagnostic `json:"warnings"`
	Components []Component         `json:"components"`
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
	reading := Reading{Outline: engine.Inspect(c.Text)}
	// The errors of a broken text come with the answer to OpSolve.
	if scenario, err := c.Scenario(); err == nil {
		reading.Components = components(scenario)
	}
	return reading, nil
}

func components(scenario *engine.Scenario) []Component {
	list := []Component{}
	for _, component := range scenario.Summary().Components {
		list = append(list, Component{Name: component.Name, Kind: component.Kind})
	}
	return list
}

func solve(c *Call, solution *engine.Solution, _ struct{}) (Verdict, error) {
	scenario, err := c.Scenario()
	if err != nil {
		return Verdict{}, err
	}
	verdict := Verdict{
		Result:     solution.Result(),
		Schedule:   solution.Schedule(),
		Warnings:   solution.Warnings(),
		Components: components(scenario),
	}
	end := verdict.Schedule.End
	for step := 0; step < end; step += end/levelSamples + 1 {
		verdict.Levels = append(verdict.Levels, Level{step, solution.Level(step)})
	}
	verdict.Levels = append(verdict.Levels, Level{end, solution.Level(end)})
	return verdict, nil
}
