package service

import (
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
	"github.com/leash-des/leash/internal/world"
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
	Checklist []backstage.Item `json:"checklist,omitempty"`
	// Setup is set while a run under the classical supervisor is choosing its start.
	Setup bool `json:"setup,omitempty"`
	// Done is set when the run is over: the goal is met or lost or, where control never ends, no event is enabled.
	Done bool `json:"done"`
	// Pick is the event that a random step takes, or the plant's winning move.
	Pick string `json:"pick,omitempty"`
	// Comment describes the turn in a play against the plant.
	Comment string `json:"comment,omitempty"`
	// World has the tokens, if there is a map.
	World *world.Picture `json:"world,omitempty"`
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

func isBlocked(choice engine.Choice) bool { return choice.Reason == engine.ReasonBlocked }

func (p *Position) dropBlocked() {
	possible := slices.DeleteFunc(slices.Clone(p.Choices), isBlocked)
	if blocked := len(p.Choices) - len(possible); blocked > mostBlocked {
		p.Choices = possible
		p.Blocked = blocked
	}
}
