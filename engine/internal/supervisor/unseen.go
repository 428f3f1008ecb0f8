package supervisor

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/work"
	"github.com/leash-des/leash/internal/sorting"
)

// Where the supervisor has only an estimate, a run follows the true state beside
// it. The plant draws evenly among its hidden and enabled events, and then among
// the event's targets. Both are put in order by name first, so that a seed gives
// the same run whatever the order of the file.

// Unseen is the rule on a game of estimates.
type Unseen struct {
	Rule
	game *estimate.Game
	// slots holds the slots of a state, in order of name.
	slots []int
}

// Unseen returns the rule as one on estimates, if it is.
func (r Rule) Unseen() (Unseen, bool) {
	g, hasEstimates := r.Game.(*estimate.Game)
	if !hasEstimates {
		return Unseen{}, false
	}
	x := g.Machine()
	slots := make([]int, x.Model.Slots())
	for slot := range slots {
		slots[slot] = slot
	}
	sorting.Stable(slots, func(a, b int) int { return strings.Compare(x.SlotName(a), x.SlotName(b)) })
	return Unseen{r, g, slots}, true
}

// A Truth is where a run really stands.
type Truth struct {
	// State is the product's, or -1 until the plant has picked its start.
	State    int32
	Estimate int32
	// Moves counts all events so far, and Step the observable ones.
	Moves, Step int
}

// Start is the truth before the plant has picked its start.
var Start = Truth{State: -1}

// Starting stands for the event with which the plant picks its start.
const Starting = -1

// IsOver reports whether the true state has met the goal.
func (u Unseen) IsOver(t Truth) bool { return t.State >= 0 && u.game.Watched.Finished[t.State] }

// Events returns what the plant may do next, in order of name.
func (u Unseen) Events(t Truth) (events []int32) {
	if t.State < 0 {
		return []int32{Starting}
	}
	if u.IsOver(t) {
		return nil
	}
	limit := u.Limit(t.Estimate, t.Step)
	own, _ := u.game.Product.Edges(t.State)
	for i, e := range own {
		if i > 0 && e == own[i-1] {
			continue
		}
		if u.game.Watched.Hidden[e] || limit > 0 && u.Rank(u.game.Next(t.Estimate, e)) < limit {
			events = append(events, e)
		}
	}
	sortByName(u.Machine().Events, events)
	return events
}

// Targets returns the states among which the plant picks on an event, in order of name.
func (u Unseen) Targets(t Truth, event int32) []int32 {
	var targets []int32
	if event == Starting {
		for x := range int32(u.game.Watched.Initials) {
			targets = append(targets, x)
		}
	} else {
		targets = slices.Clone(u.game.TargetsOf(t.State, event))
	}
	sorting.Stable(targets, func(x, y int32) int {
		for _, slot := range u.slots {
			if a, b := u.value(x, slot), u.value(y, slot); a != b {
				return strings.Compare(u.Machine().Spell(slot, a), u.Machine().Spell(slot, b))
			}
		}
		return 0
	})
	return targets
}

func (u Unseen) value(x int32, slot int) int64 {
	return u.game.Product.Plant.Value(u.game.Product.Pairs[x].Plant, slot)
}

// Differing returns the slots in which some states differ, in order of name.
func (u Unseen) Differing(states []int32) []int {
	return slices.DeleteFunc(slices.Clone(u.slots), func(slot int) bool {
		first := u.value(states[0], slot)
		return !slices.ContainsFunc(states, func(x int32) bool { return u.value(x, slot) != first })
	})
}

// Take returns the truth after one of the Events has led to one of its Targets.
func (u Unseen) Take(t Truth, event, target int32) Truth {
	t.State = target
	if event == Starting {
		return t
	}
	t.Moves++
	if !u.game.Watched.Hidden[event] {
		t.Step++
		t.Estimate = u.game.Next(t.Estimate, event)
	}
	return t
}

// Pick returns the move that a seed gives. The run must not be over.
func (u Unseen) Pick(t Truth, seed uint64) (event, target int32) {
	draw := func(stream int, among []int32) int32 { return among[pick(seed, stream, t.Moves, len(among))] }
	if t.State < 0 {
		return Starting, draw(startStream, u.Targets(t, Starting))
	}
	event = draw(eventStream, u.Events(t))
	return event, draw(targetStream, u.Targets(t, event))
}

// Follow draws one run until the true state meets the goal, and tells visit each
// move with the truth before and after it. The first move is Starting.
func (u Unseen) Follow(m work.Meter, seed uint64, visit func(before Truth, event int32, after Truth)) error {
	for t := Start; !u.IsOver(t); {
		if t.Moves == MaxRunSteps {
			return work.LimitError("run", u.Schedule.At, "a run passed the limit of %d events: use a shorter schedule", MaxRunSteps)
		}
		if t.Moves%work.Interval == 0 {
			if err := m.Context.Err(); err != nil {
				return err
			}
		}
		event, target := u.Pick(t, seed)
		after := u.Take(t, event, target)
		visit(t, event, after)
		t = after
	}
	return nil
}

// walk is [Rule.Walk]: it tells of the observable events alone.
func (u Unseen) walk(m work.Meter, seed uint64, visit func(event, to int32, pattern int)) error {
	var edges []int
	return u.Follow(m, seed, func(before Truth, event int32, after Truth) {
		if after.Step > before.Step {
			edges = u.Pattern(before.Estimate, before.Step, edges[:0])
			visit(event, after.Estimate, len(edges))
		}
	})
}
