package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/internal/sorting"
)

// A use is one component's part in one event.
type use struct {
	component int
	// transitions holds those of one line side by side.
	transitions []model.Transition
	// moves is set when one of them changes the component's state.
	moves bool
}

// gatherUses returns the uses of each event, the plants' first.
func gatherUses(x *machine.Machine) [][]use {
	uses := make([][]use, len(x.Events))
	for _, specs := range []bool{false, true} {
		for i, c := range x.Model.Components {
			if c.Spec != specs {
				continue
			}
			for local, transitions := range byEvent(c) {
				e, _ := x.EventID(c.Events[local])
				moves := slices.ContainsFunc(transitions, func(t model.Transition) bool { return t.From != t.To })
				uses[e] = append(uses[e], use{i, transitions, moves})
			}
		}
	}
	return uses
}

func byEvent(c *model.Component) [][]model.Transition {
	counts := make([]int, len(c.Events))
	// places numbers the lines. Transitions with no line have 0.
	places := map[*model.Line]int{}
	for _, t := range c.Transitions {
		counts[t.Event]++
		if t.Line != nil && places[t.Line] == 0 {
			places[t.Line] = len(places) + 1
		}
	}
	room := make([]model.Transition, len(c.Transitions))
	lists := make([][]model.Transition, len(c.Events))
	for e, count := range counts {
		lists[e] = room[:0:count]
		room = room[count:]
	}
	for _, t := range c.Transitions {
		lists[t.Event] = append(lists[t.Event], t)
	}
	for _, list := range lists {
		if slices.ContainsFunc(list, func(t model.Transition) bool { return t.Line != list[0].Line }) {
			sorting.Stable(list, func(a, b model.Transition) int { return places[a.Line] - places[b.Line] })
		}
	}
	return lists
}

// eachLine visits the lines of a use. Transitions with no line count as one.
func (u use) eachLine(visit func(line *model.Line, transitions []model.Transition)) {
	for rest := u.transitions; len(rest) > 0; {
		end := 1
		for end < len(rest) && rest[end].Line == rest[0].Line {
			end++
		}
		visit(rest[0].Line, rest[:end])
		rest = rest[end:]
	}
}

// restricts reports whether a component that stays put does so in only some of its states, or under guards.
func (u use) restricts(m *model.Model) bool {
	return len(u.transitions) != len(m.Components[u.component].States) ||
		slices.ContainsFunc(u.transitions, func(t model.Transition) bool { return t.Line != u.transitions[0].Line })
}
