package service

import (
	"errors"
	"sort"
	"strings"

	"github.com/leash-des/leash/engine"
)

// OpPosition replays a run: under the supervisor if there is one, and against
// the plant's winning moves if not.
const OpPosition = "position"

// Events is a run. It travels as one string, a name to a line, since a list of
// thousands would take longer to encode than a frame lasts.
type Events []string

// MarshalText ends each name with a line break. No real name holds one.
func (e Events) MarshalText() ([]byte, error) {
	var text []byte
	for _, name := range e {
		text = append(append(text, strings.ReplaceAll(name, "\n", " ")...), '\n')
	}
	return text, nil
}

// UnmarshalText is the reverse of MarshalText.
func (e *Events) UnmarshalText(text []byte) error {
	names := strings.Split(string(text), "\n")
	*e = names[:len(names)-1]
	return nil
}

// PositionArgs is a run, and the step of it to describe.
type PositionArgs struct {
	Events Events `json:"events"`
	// Cursor is the step to describe; past the end means the end.
	Cursor int    `json:"cursor"`
	Seed   uint64 `json:"seed,string"`
	// Random is how many seeded random events to add after Events, at most.
	Random int `json:"random,omitempty"`
	// Known is how many points of the run the caller has already.
	Known int `json:"known,omitempty"`
	// Blind is set if the reader is the supervisor, and must not learn what is hidden.
	Blind bool `json:"blind,omitempty"`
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
	// Step is the supervisor's count, which a move that it does not see leaves as it is.
	Step  int     `json:"step"`
	Rank  int     `json:"rank"`
	Level float64 `json:"level"`
}

// A Position is one step of a run.
type Position struct {
	// Step is the place in the run, which counts hidden moves too: see Steps.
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
	// World has the tokens, if there is a map.
	World *engine.World `json:"world,omitempty"`
	// Unsure is nil unless there are hidden events or choices.
	Unsure *Unsure `json:"unsure,omitempty"`
}

func init() {
	handleSolved(OpPosition, func(c *Call, solution *engine.Solution, args PositionArgs) (Replay, error) {
		if !solution.Result().Solvable {
			return duel(solution, args)
		}
		return supervise(c, solution, args)
	})
}

// A player is a run at one step. Taking an event leaves it as it is.
type player interface {
	after(event string) (player, error)
	pick(seed uint64) string
	point() Point
	position() Position
}

// A supervisorPlayer knows what the supervisor does.
type supervisorPlayer struct {
	solution *engine.Solution
	engine.Supervisor
}

func (p supervisorPlayer) after(event string) (player, error) {
	err := p.Step(event)
	return p, err
}

func (p supervisorPlayer) pick(seed uint64) string { return p.Pick(seed) }

func (p supervisorPlayer) point() Point {
	now := p.Current()
	return Point{Step: now.Step, Rank: now.Rank, Level: now.Level}
}

func (p supervisorPlayer) position() Position {
	now := p.point()
	at := Position{Step: now.Step, Level: now.Level, State: p.State(), Choices: p.Choices(), Done: now.Rank == 0}
	at.Unsure = unsure(p.solution, at)
	return at
}

func firstPlayer(solution *engine.Solution, blind bool) (player, error) {
	if hasEstimates(solution) && !blind {
		start, err := solution.Simulation()
		if err != nil {
			return nil, err
		}
		return plantPlayer{solution, *start}, nil
	}
	start, err := solution.Supervisor()
	if err != nil {
		return nil, err
	}
	return supervisorPlayer{solution, *start}, nil
}

// A trail is the last run replayed, with the player before each event and
// after the last. It lets one more step cost one step, however long the run.
type trail struct {
	solution *engine.Solution
	blind    bool
	events   []string
	players  []player
}

// rewind cuts the trail back to what it shares with a run.
func (t *trail) rewind(solution *engine.Solution, args PositionArgs) error {
	if t.solution != solution || t.blind != args.Blind {
		start, err := firstPlayer(solution, args.Blind)
		if err != nil {
			return err
		}
		*t = trail{solution: solution, blind: args.Blind, players: []player{start}}
	}
	shared := 0
	for shared < min(len(args.Events), len(t.events)) && args.Events[shared] == t.events[shared] {
		shared++
	}
	t.events = t.events[:shared]
	t.players = t.players[:shared+1]
	return nil
}

func (t *trail) step(event string) error {
	next, err := t.players[len(t.events)].after(event)
	if err != nil {
		return err
	}
	t.events = append(t.events, event)
	t.players = append(t.players, next)
	return nil
}

func supervise(c *Call, solution *engine.Solution, args PositionArgs) (Replay, error) {
	// The trail is taken, not shared, since another request may run during a pause.
	t := c.server.trail
	c.server.trail = trail{}
	if err := t.rewind(solution, args); err != nil {
		return Replay{}, err
	}
	var replay Replay
	for _, event := range args.Events[len(t.events):] {
		if err := c.Err(); err != nil {
			return Replay{}, err
		}
		if err := t.step(event); err != nil {
			replay.Refusal = err.Error()
			break
		}
	}
	replay.Accepted = len(t.events)
	for replay.Refusal == "" && len(replay.Drawn) < args.Random {
		event := t.players[len(t.events)].pick(args.Seed)
		if event == "" {
			break
		}
		if err := errors.Join(c.Err(), t.step(event)); err != nil {
			return Replay{}, err
		}
		replay.Drawn = append(replay.Drawn, event)
	}
	for step := max(args.Known, 0); step < len(t.players); step++ {
		replay.Points = append(replay.Points, t.players[step].point())
	}
	step := max(0, min(args.Cursor, len(t.events)))
	replay.Position = t.players[step].position()
	replay.Position.Step = step
	replay.Position.Pick = t.players[step].pick(args.Seed)
	if args.Blind && hasEstimates(solution) {
		if err := pickUnseen(c, solution, t.events, args.Seed, &replay.Position); err != nil {
			return Replay{}, err
		}
	}
	replay.Position.World = tokens(solution, engine.WorldView{Events: t.events[:step], Observed: args.Blind})
	c.server.trail = t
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
	replay.Position.Unsure = unsure(solution, replay.Position)
	replay.Position.World = tokens(solution, engine.WorldView{Events: args.Events[:step]})
	return replay, nil
}
