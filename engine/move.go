package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// A Move is something that the plant does: an event with one of its targets, or a start.
type Move struct {
	// Name tells the move from the others that were possible, whatever the order
	// of the scenario: "feel", "toss → heads" or "start in left".
	Name string `json:"name"`
	// Event is empty for a start.
	Event string `json:"event"`
	// Hidden is set for an unobservable event.
	Hidden bool `json:"hidden,omitempty"`
	// Target is the id of the true state after the move, and State the name of the plant's state there.
	Target int    `json:"target"`
	State  string `json:"state"`
}

// namedMove describes an event with a target, which has an id and differs from the event's other targets in some slots.
func namedMove(m *machine.Machine, event int32, id int, state model.Vector, differing []int) Move {
	move := Move{Target: id, State: m.Name(state)}
	var picks []string
	for _, slot := range differing {
		picks = append(picks, source.Name(m.Spell(slot, state[slot])))
	}
	if event == supervisor.Starting {
		move.Name = strings.TrimSuffix("start in "+strings.Join(picks, ", "), " in ")
		return move
	}

	move.Event = m.Events[event]
	move.Hidden = m.Unobservable[event]
	move.Name = move.Event
	if len(picks) > 0 {
		move.Name += " → " + strings.Join(picks, ", ")
	}
	return move
}

// refuseMove fails if a name is of no event, or picks a target or a start that is not
// among the moves. Otherwise it returns the event, whose Choice has the reason.
func refuseMove(m *machine.Machine, name string, moves []Move, started bool) (int32, error) {
	eventName, _, _ := strings.Cut(name, " → ")
	picks := slices.DeleteFunc(moves, func(move Move) bool { return move.Event != eventName && started })
	if len(picks) > 0 {
		return 0, fmt.Errorf("%s is not a move here: expected %s", name, alternatives(len(picks), func(i int) string { return picks[i].Name }))
	}
	return findEvent(m, eventName)
}
