package service

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/leash-des/leash/engine"
)

type scriptArgs struct {
	Marked bool    `json:"marked"`
	Seed   *string `json:"seed"`
	Rounds *int    `json:"rounds"`
	// ID names a supervisor. The caller chooses it, so that it can forget one whose start it cancelled.
	ID    int    `json:"id"`
	Event string `json:"event"`
}

// The operations of leash.js. Their results are what the command line prints
// with --json, and scripts depend on them.
func init() {
	handleSolved("script.solve", func(c *Call, solution *engine.Solution, _ scriptArgs) (*engine.Report, error) {
		report := solution.Report()
		var err error
		report.Explanation, err = solution.Explain(c)
		return &report, err
	})
	handleSolved("script.analyze", func(c *Call, solution *engine.Solution, _ scriptArgs) (*engine.Statistics, error) {
		return solution.Analyze(c)
	})
	handle("script.supcon", func(c *Call, args scriptArgs) (*engine.ClassicalReport, error) {
		found, err := supcon(c, args.Marked)
		if err != nil {
			return nil, err
		}
		return new(found.Report()), nil
	})
	handleSolved("script.run", scriptRun)
	handleSolved("script.start", func(c *Call, solution *engine.Solution, args scriptArgs) (*engine.Status, error) {
		supervisor, err := solution.Supervisor()
		if err = errors.Join(err, c.Context.Err()); err != nil {
			return nil, err
		}
		c.server.supervisors[args.ID] = supervisor
		return new(supervisor.Current()), nil
	})
	handle("script.step", func(c *Call, args scriptArgs) (*engine.Status, error) {
		supervisor := c.server.supervisors[args.ID]
		if supervisor == nil {
			return nil, errors.New("this supervisor was lost when the solver stopped: make another")
		}
		err := supervisor.Step(args.Event)
		return new(supervisor.Current()), err
	})
	handle("script.forget", func(c *Call, args scriptArgs) (bool, error) {
		delete(c.server.supervisors, args.ID)
		return true, nil
	})
}

func supcon(c *Call, marked bool) (*engine.Classical, error) {
	scenario, err := c.Scenario()
	if err != nil {
		return nil, err
	}
	if marked || len(scenario.Summary().Goals) == 0 {
		return scenario.SupconMarked(c, c.Options())
	}
	solution, err := c.Solution()
	if err != nil {
		return nil, err
	}
	return extras.NumberedSupcon(c, solution)
}

func scriptRun(c *Call, solution *engine.Solution, args scriptArgs) (engine.Run, error) {
	digits := strconv.Itoa(engine.DefaultSeed)
	if args.Seed != nil {
		digits = *args.Seed
	}
	seed, err := strconv.ParseUint(digits, 10, 64)
	if err != nil {
		return engine.Run{}, fmt.Errorf("the seed %.40s is not a whole number from 0 to 2^64 - 1", digits)
	}
	if args.Rounds != nil {
		return solution.RunRounds(c, seed, *args.Rounds)
	}
	return solution.Run(c, seed)
}
