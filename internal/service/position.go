package service

import (
	"slices"
	"sort"
	"strings"

	"github.com/leash-des/leash/engine"
)

// OpPosition replays a run: under the supervisor if there is one, and against
// the plant's winning moves if not.
const OpPosition = "position"

// OpBlocked takes the BlockedArgs of a run, and answers with the reasons of the events that cannot happen after it.
const OpBlocked = "blocked"

// BlockedArgs is a run, as in ReachArgs.
type BlockedArgs struct {
	Run   string `json:"run"`
	Blind bool   `json:"blind,omitempty"`
}

// mostBlocked is how many blocked events a Position gives the reasons of. Hundreds would not fit in a frame.
const mostBlocked = 48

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
	// Random is how many seeded random events to add after Events, at most. They stop where the tasks are met or a round ends.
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
	// Folded, if set, is the whole run, with its early steps as a Stretch. Points then starts at its start.
	Folded Events `json:"folded,omitempty"`
}

// A Point is the rank and the level at one step of a run.
type Point struct {
	// Step is the supervisor's count, which a move that it does not see leaves as it is.
	Step  int     `json:"step"`
	Rank  int     `json:"rank"`
	Level float64 `json:"level"`
	// With a duty, Round counts from 1, and Began is the step at which it began.
	Round int `json:"round,omitempty"`
	Began int `json:"began,omitempty"`
}

// A Position is one step of a run.
type Position struct {
	// Step is the place in the run, where a hidden move counts and a Stretch is one entry: see Steps.
	Step int `json:"step"`
	// Skipped is how many more steps than entries the stretches before it hold.
	Skipped int `json:"skipped,omitempty"`
	// Round counts from 1 if there is a duty, and is else 0.
	Round   int             `json:"round,omitempty"`
	Level   float64         `json:"level"`
	State   engine.State    `json:"state"`
	Choices []engine.Choice `json:"choices"`
	// Blocked counts the blocked events that Choices leaves out, as it does when there are many: see OpBlocked.
	Blocked int `json:"blocked,omitempty"`
	// Checklist holds the parts of the goal. Without it, the State says what is left.
	Checklist []engine.Item `json:"checklist,omitempty"`
	// Setup is set while a run under the classical supervisor is choosing its start.
	Setup bool `json:"setup,omitempty"`
	// Done is set when the run is over: the goal is met or lost or, where control never ends, no event is enabled.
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
	handle(OpPosition, func(c *Call, args PositionArgs) (Replay, error) {
		replay, err := play(c, args)
		replay.Position.dropBlocked()
		return replay, err
	})
	handle(OpBlocked, func(c *Call, args BlockedArgs) ([]string, error) {
		var events Events
		if err := events.UnmarshalText([]byte(args.Run)); err != nil {
			return nil, err
		}
		at, err := positionAfter(c, events, args.Blind)
		reasons := []string{}
		for _, choice := range at.Choices {
			if isBlocked(choice) {
				reasons = append(reasons, choice.Text)
			}
		}
		return reasons, err
	})
}

func isBlocked(choice engine.Choice) bool { return choice.Reason == "blocked" }

func (p *Position) dropBlocked() {
	possible := slices.DeleteFunc(slices.Clone(p.Choices), isBlocked)
	if blocked := len(p.Choices) - len(possible); blocked > mostBlocked {
		p.Choices = possible
		p.Blocked = blocked
	}
}

// isDuel reports whether there is a goal, and no supervisor for it.
func (s synthesis) isDuel() bool { return s.solution != nil && !s.solution.Result().Solvable }

func play(c *Call, args PositionArgs) (Replay, error) {
	found, err := c.synthesis()
	switch {
	case err != nil:
		return Replay{}, err
	case found.isDuel():
		return duel(found.solution, args)
	}
	return supervise(c, found, args)
}

func positionAfter(c *Call, events []string, blind bool) (Position, error) {
	found, err := c.synthesis()
	if err != nil {
		return Position{}, err
	}
	if found.isDuel() {
		replay, err := duel(found.solution, PositionArgs{Events: events, Cursor: len(events)})
		return replay.Position, err
	}
	p, err := c.playerAfter(found, events, blind)
	if err != nil {
		return Position{}, err
	}
	return p.position(), nil
}

func supervise(c *Call, found synthesis, args PositionArgs) (Replay, error) {
	// The trail is taken, not shared, since another request may run during a pause.
	t := c.server.trail
	c.server.trail = trail{}
	if err := t.rewind(c, found, args.Events, args.Blind); err != nil {
		return Replay{}, err
	}
	var replay Replay
	refusal := t.follow(c, args.Events)
	if refusal != nil {
		replay.Refusal = refusal.Error()
	}
	replay.Accepted = len(t.events)
	if refusal == nil {
		if err := t.draw(c, args.Seed, args.Random); err != nil {
			return Replay{}, err
		}
		replay.Drawn = slices.Clone(t.events[replay.Accepted:])
	}
	if err := c.Context.Err(); err != nil {
		return Replay{}, err
	}

	isLong := len(t.events)-t.examined >= 2*RecentSteps
	if isLong && refusal == nil && args.Cursor >= len(t.events) && !args.Blind && found.isEndless() {
		if t.fold(args.Seed) {
			replay.Folded = slices.Clone(t.events)
			replay.Drawn = nil
			args.Known = 0
		}
		t.renumber(c)
	}
	for _, p := range t.players[min(max(args.Known, 0), len(t.players)):] {
		replay.Points = append(replay.Points, p.point())
	}

	place := max(0, min(args.Cursor, len(t.events)))
	at := t.players[place].position()
	if at.Unsure == nil {
		at.Skipped = at.Step - place
	}
	at.Step = place
	at.Pick = t.players[place].pick(args.Seed)
	if args.Blind && at.Unsure != nil && found.solution != nil {
		if err := pickUnseen(c, found.solution, t.events, args.Seed, &at); err != nil {
			return Replay{}, err
		}
	}
	from := afterStretches(t.events[:place])
	view := engine.WorldView{Events: t.events[from:place], Observed: args.Blind, NoFloor: true, NoReach: true}
	if picture, err := t.players[from].world(c, view); err == nil {
		at.World = &picture
	}
	replay.Position = at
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
