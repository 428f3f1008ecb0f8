package panel

import (
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
)

// This file has what the panels show only with hidden events or choices.

// Knowledge sets the true state beside what the supervisor thinks possible.
type Knowledge struct{ At *service.Position }

func (c *Knowledge) truth() string {
	name, _, _ := strings.Cut(c.At.State.Name, " · ")
	return short(name)
}

// moveOptions returns an event's button once for each target that the plant can pick, named for the move.
func moveOptions(at *service.Position, o option) (options []option) {
	for _, move := range at.Unsure.Moves {
		if move.Event == o.Event {
			named := o
			named.Event = move.Name
			options = append(options, named)
		}
	}
	return options
}

// startOptions returns a button for each start, while the plant has yet to pick one.
func startOptions(at *service.Position) []option {
	start := option{Class: "event uncontrollable unseen", Why: "The supervisor is not told"}
	start.Enabled = true
	start.Text = "The plant picks where it starts, and the supervisor is not told."
	return moveOptions(at, start)
}

// memberAtFault returns the part of a reason that says where the plant may be, and what happens there.
func memberAtFault(choice engine.Choice) string {
	_, reason, _ := strings.Cut(choice.Text, " is off: ")
	return "Off: " + short(strings.TrimSuffix(reason, "."))
}
