package service

import (
	"errors"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/world"
)

// The operations behind the charts, the explanation and the comparison.
const (
	OpAnalyze = "analyze"
	OpSample  = "sample"
	OpSweep   = "sweep"
	OpExplain = "explain"
	OpRepair  = "repair"
	OpCompare = "compare"
)

// SampleArgs asks for a number of seeded random runs. A sweep takes none, to be exact only.
type SampleArgs struct {
	Runs int    `json:"runs"`
	Seed uint64 `json:"seed,string"`
}

// A Walk is a play with its states spelled out, so that it can be drawn.
type Walk struct {
	Events []string       `json:"events"`
	States []engine.State `json:"states"`
	// LoopFrom is the index in States where the loop starts, or -1.
	LoopFrom int `json:"loopFrom"`
	// Skipped counts the events left off the front of a long play.
	Skipped int `json:"skipped,omitempty"`
	// World has the tokens at its end, if there is a map.
	World *world.Picture `json:"world,omitempty"`
	// End, if set, says where the play ends, in place of the last state's name.
	End string `json:"end,omitempty"`
}

// maxWalk bounds the events of a Walk; the end of a play is what tells.
const maxWalk = 200

// An Explanation says why there is no supervisor. OpRepair takes one of its
// repairs, and answers with the changed text.
type Explanation struct {
	engine.Explanation
	// Walk stands in for Play, and Alike for LookAlike.
	Walk  Walk   `json:"walk"`
	Alike []Walk `json:"alike,omitempty"`
}

// A Comparison describes the classical supervisor.
type Comparison struct {
	Size engine.ExactSize `json:"size"`
	// Loop puts the goal off for ever; it is nil when there is none.
	Loop *Walk `json:"loop"`
}

func init() {
	handleSolved(OpAnalyze, func(c *Call, solution *engine.Solution, _ struct{}) (*engine.Statistics, error) {
		return solution.Analyze(c)
	})
	handleSolved(OpSample, func(c *Call, solution *engine.Solution, args SampleArgs) (*engine.Statistics, error) {
		return solution.Sample(c, args.Runs, args.Seed)
	})
	handleSolved(OpSweep, func(c *Call, solution *engine.Solution, args SampleArgs) (*engine.Curve, error) {
		return solution.Sweep(c, engine.SweepOptions{Runs: args.Runs, Seed: args.Seed})
	})
	handleSolved(OpExplain, explain)
	handleSolved(OpCompare, compare)
	handle(OpRepair, func(c *Call, repair engine.Repair) (string, error) {
		scenario, err := c.Scenario()
		if err != nil {
			return "", err
		}
		return scenario.Repaired(repair), nil
	})
}

func explain(c *Call, solution *engine.Solution, _ struct{}) (*Explanation, error) {
	found, err := solution.Explain(c)
	if err != nil {
		return nil, err
	}
	if found == nil {
		return nil, errors.New("there is nothing to explain: a supervisor exists")
	}
	explanation := &Explanation{Explanation: *found, Walk: walk(solution, found.Play)}
	explanation.Play = engine.Play{}
	explanation.LookAlike = nil
	for _, run := range found.LookAlike {
		alike := walk(solution, run.Play)
		alike.End = run.Text
		explanation.Alike = append(explanation.Alike, alike)
	}
	return explanation, nil
}

func compare(c *Call, solution *engine.Solution, _ struct{}) (*Comparison, error) {
	classical, err := solution.Supcon(c)
	if err != nil {
		return nil, err
	}
	comparison := &Comparison{Size: classical.Report().Size}
	if classical.Loop != nil {
		loop := walk(solution, *classical.Loop)
		comparison.Loop = &loop
	}
	return comparison, nil
}

func walk(solution *engine.Solution, play engine.Play) Walk {
	skipped := max(0, len(play.Events)-maxWalk)
	w := Walk{Events: play.Events[skipped:], LoopFrom: -1, Skipped: skipped}
	if play.LoopFrom >= 0 {
		w.LoopFrom = max(0, play.LoopFrom-skipped)
	}
	for _, id := range play.States[skipped:] {
		w.States = append(w.States, solution.State(id))
	}
	w.World = tokens(solution, world.View{States: play.States})
	return w
}
