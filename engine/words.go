package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/internal/plural"
)

// This file has the small pieces from which names and sentences are made.

// mostAlternatives is how many members, or values, a name lists.
const mostAlternatives = 4

// alternatives joins the first few of some names with "or".
func alternatives(count int, name func(i int) string) string {
	shown := count
	if count > mostAlternatives {
		shown = mostAlternatives - 1
	}
	names := make([]string, shown)
	for i := range names {
		names[i] = name(i)
	}
	if shown < count {
		names = append(names, fmt.Sprintf("%d more", count-shown))
	}
	return strings.Join(names, " or ")
}

func appendNew(list []string, name string) []string {
	if slices.Contains(list, name) {
		return list
	}
	return append(list, name)
}

// bracketed returns a state's name, in brackets if it has several parts.
func bracketed(m *machine.Machine, state []int64) string {
	parts := m.Parts(state)
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

func goalName(q int32) string { return "q" + strconv.Itoa(int(q)) }

func eventNames(x *machine.Machine, events []int32) []string {
	names := make([]string, len(events))
	for i, e := range events {
		names[i] = x.Events[e]
	}
	return names
}

// subject returns what to call the plant in a sentence: "the robot" if Robot is all of it.
func subject(m *machine.Machine) string {
	if m.Model.Slots() == 1 && isPlainNoun(m.SlotName(0)) {
		return "the " + strings.ToLower(m.SlotName(0))
	}
	return "the plant"
}

// mayBeIn says where the plant is, as one of so many states that it may be in.
func mayBeIn(m *machine.Machine, state model.Vector, possible int) string {
	if possible == 1 {
		return subject(m) + " is in " + bracketed(m, state)
	}
	return subject(m) + " may be in " + bracketed(m, state)
}

// isPlainNoun reports whether name is a capital and then two or more small letters.
// Package regexp would say so too, but nothing else brings it into the page's download.
func isPlainNoun(name string) bool {
	return len(name) >= 3 && 'A' <= name[0] && name[0] <= 'Z' && strings.Trim(name[1:], "abcdefghijklmnopqrstuvwxyz") == ""
}

// whatIsUnseen names what keeps a supervisor from knowing the state.
func whatIsUnseen(m *machine.Machine) string {
	if slices.Contains(m.Unobservable, true) {
		return "unobservable events"
	}
	return "choices of the plant (several targets or initial states)"
}

// hazardText says why a state is unsafe.
func hazardText(m *machine.Machine, state model.Vector) string {
	hazard, _ := m.Hazard(state)
	return m.HazardText(state, hazard)
}

// refusalText says which spec refuses an event that the plants allow.
func refusalText(m *machine.Machine, state []int64, event int32, name string) string {
	_, specs := blocked(m, state, event)
	return "the spec " + source.Name(specs[0]) + " refuses " + name
}

// isWide reports whether a state has too many parts to be read as a list of them.
func isWide(m *machine.Machine, state model.Vector) bool {
	const mostParts = 12
	return len(state) > mostParts && len(m.Parts(state)) > mostParts
}

// changesSince gives the first few parts in which a state differs from the first of its run.
func changesSince(m *machine.Machine, first, state model.Vector) string {
	const mostChanged = 6
	var changed []string
	for slot, value := range state {
		if value != first[slot] {
			changed = append(changed, m.SlotName(slot)+"="+m.Spell(slot, value))
		}
	}
	switch {
	case len(changed) == 0:
		return "all as at the start"
	case len(changed) > mostChanged:
		return strings.Join(changed[:mostChanged], ", ") + " and " + plural.Of(len(changed)-mostChanged, "more change")
	}
	return strings.Join(changed, ", ") + ", and the rest unchanged"
}

// stateAfter names, in brackets, a state that a run has come to from its first.
func stateAfter(m *machine.Machine, first, state model.Vector) string {
	if isWide(m, state) {
		return "(" + changesSince(m, first, state) + ")"
	}
	return "(" + m.Name(state) + ")"
}

// whereItEnds opens a sentence about the last state of a play.
func whereItEnds(m *machine.Machine, stateOf func(x int32) model.Vector, path graph.Path) string {
	first := slices.Clone(stateOf(path.States[0]))
	switch {
	case len(path.Events) > 0:
		return "The play ends in " + stateAfter(m, first, stateOf(path.Last())) + ", where"
	case isWide(m, first):
		return "In the initial state,"
	}
	return "In the initial state (" + m.Name(first) + "),"
}
