package solver

import (
	"sort"

	"github.com/leash-des/leash/engine"
)

// OpPosition replays a run: under the supervisor if there is one, and against
// the plant's winning moves if not.
const OpPosition = "position"

// PositionArgs is a run, and the step of it to describe.
type PositionArgs struct {
	Events []string `json:"events"`
	// Cursor is the step to describe; past the end means the end.
	Cursor int    `json:"cursor"`
	Seed   uint64 `json:"seed,string"`
	// Random is how many seeded random events to add after Events, at most.
	Random int `json:"random,omitempty"`
	// Known is how many points of the run the caller has already.
	Known int `json:"known,omitempty"`
}

// A Replay says how much of a run holds.
type Replay struct {
	// Accepted counts the events that happened; Refusal is why the next did not.
	Accepted int    `json:"accepted"`
	Refusal  string `json:"refusal,omitempty"`
	// Drawn lists the random events that followed.
	Drawn []string `json:"drawn,omitempty"`
	// Points has one entry a step, starting at step Known.
	Points   []Point  `json:"points,omitempty"`
	Position Position `json:"position"`
}

// A Point is the rank and the level at one step of a run.
type Point struct {
	Rank  int     `json:"rank"`
	Level float64 `json:"level"`
}

// A Position is one step of a run.
type Position struct {
	Step    int             `json:"step"`
	Level   float64         `json:"level"`
	State   engine.State    `json:"state"`
	Choices []engine.Choice `json:"choices"`
	// Done is set when the run is over: the goal is met, or else lost.
	Done bool `json:"done"`
	// Pick is the event that a random step takes, or the plant's winning move.
	Pick string `json:"pick,omitempty"`
	// Comment describes the turn in a play against the plant.
	Comment string `json:"comment,omitempty"`
}

func init() {
	handleSolved(OpPosition, func(c *Call, solution *engine.Solution, args PositionArgs) (Replay, error) {
		if !solution.Result().Solvable {
			return duel(solution, args)
		}
		return supervise(c, solution, args)
	})
}

func supervise(c *Call, solution *engine.Solution, args PositionArgs) (Replay, error) {
	supervisor, err := solution.Supervisor()
	if err != nil {
		return Replay{}, err
	}
	var replay Replay
	describe := func(step int) {
		state := supervisor.State()
		replay.Position = Position{
			Step: step, Level: solution.Level(step), State: state, Choices: supervisor.Choices(),
			Done: state.Rank == 0, Pick: supervisor.Pick(args.Seed),
		}
	}
	step := 0
	for ; ; step++ {
		if step >= args.Known {
			replay.Points = append(replay.Points, Point{supervisor.State().Rank, solution.Level(step)})
			if err := c.Err(); err != nil {
				return Replay{}, err
			}
		}
		if step == args.Cursor {
			describe(step)
		}
		if step < len(args.Events) {
			if err := supervisor.Step(args.Events[step]); err != nil {
				replay.Refusal = err.Error()
				break
			}
			replay.Accepted++
			continue
		}
		if len(replay.Drawn) >= args.Random || supervisor.State().Rank == 0 {
			break
		}
		event := supervisor.Pick(args.Seed)
		if err := supervisor.Step(event); err != nil {
			return Replay{}, err
		}
		replay.Drawn = append(replay.Drawn, event)
	}
	if args.Cursor > step || args.Cursor < 0 {
		describe(step)
	}
	return replay, nil
}

func duel(solution *engine.Solution, args PositionArgs) (Replay, error) {
	var replay Replay
	replay.Accepted = sort.Search(len(args.Events), func(i int) bool {
		_, err := solution.Duel(args.Events[:i+1])
		if err != nil {
			replay.Refusal = err.Error()
		}
		return err != nil
	})
	step := max(0, min(args.Cursor, replay.Accepted))
	turn, err := solution.Duel(args.Events[:step])
	if err != nil {
		return Replay{}, err
	}
	replay.Position = Position{
		Step: step, State: turn.State, Choices: turn.Choices,
		Done: turn.Lost, Pick: turn.Reply, Comment: turn.Text,
	}
	return replay, nil
}
