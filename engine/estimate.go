package engine

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/internal/backstage"
)

// With hidden events or choices, the supervisor's states are its estimates. They
// have the first ids, and the states of the product, their members, have the next.

// estimates returns the game if it is one of estimates, and else nil.
func (r *ranked) estimates() *estimate.Game {
	g, _ := r.game.(*estimate.Game)
	return g
}

// informed returns the solution for a supervisor that knows the state. It serves to describe members.
func (s *Solution) informed() *Solution {
	return &Solution{scenario: s.scenario, options: s.options, ranked: s.members(), rule: supervisor.Rule{Game: s.members().game, Schedule: s.rule.Schedule}}
}

// memberID returns the id of a state of the product.
func memberID(g *estimate.Game, x int32) int { return g.States() + int(x) }

// Estimate returns what is possible in the state with an id. For a state that is
// no estimate, that is the state itself. It panics if there is no such state.
func (extras) Estimate(s *Solution, id int) backstage.Estimate {
	g := s.estimates()
	if g == nil || id >= g.States() {
		state := s.State(id)
		e := backstage.Estimate{Members: []int{id}, Plant: []int{state.Plant}, Goal: []int{state.Goal}}
		for _, local := range state.LocalIDs {
			e.Local = append(e.Local, []int{local})
		}
		return e
	}

	e := backstage.Estimate{Members: []int{}, Plant: integers(plantStates(g, int32(id))), Goal: integers(g.GoalStates(int32(id)))}
	for _, x := range g.Members(int32(id)) {
		e.Members = append(e.Members, memberID(g, x))
	}
	for slot := range g.Machine().Model.Components {
		e.Local = append(e.Local, integers(possibleValues(g, int32(id), slot)))
	}
	return e
}

func integers[T int32 | int64](values []T) []int {
	list := make([]int, len(values))
	for i, value := range values {
		list[i] = int(value)
	}
	return list
}

// plantStates returns the plant's states among the members of an estimate, in order.
func plantStates(g *estimate.Game, b int32) (states []int32) {
	for _, x := range g.Members(b) {
		states = append(states, g.Product.Pairs[x].Plant)
	}
	slices.Sort(states)
	return slices.Compact(states)
}

// possibleValues returns what a slot may hold in an estimate, in order.
func possibleValues(g *estimate.Game, b int32, slot int) (values []int64) {
	for _, x := range g.Members(b) {
		value := g.Product.Plant.Value(g.Product.Pairs[x].Plant, slot)
		if len(values) == 0 || value != values[len(values)-1] {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func estimateName(g *estimate.Game, b int32) string {
	switch b {
	case g.Met:
		return "goal met"
	case g.Barred:
		return "spec broken"
	}
	states := plantStates(g, b)
	return alternatives(len(states), func(i int) string { return bracketed(g.Machine(), g.Product.Plant.Vector(states[i])) })
}

// unsureState is [Solution.State] where there are estimates.
func (s *Solution) unsureState(g *estimate.Game, id int) State {
	if id >= g.States() {
		state := s.informed().State(id - g.States())
		state.ID = id
		state.Rank = -1
		return state
	}

	b, m := int32(id), g.Machine()
	state := State{
		ID: id, Plant: only(plantStates(g, b)), Goal: only(g.GoalStates(b)), Name: estimateName(g, b), Members: len(g.Members(b)),
		Rank: g.Rank(b), Accepting: g.Accepting(b), Winning: g.Wins(b), Unsafe: g.Unsafe(b) || b == g.Barred,
		Labels: s.sureLabels(g, b), Remaining: g.Remaining(b),
	}
	state.setPossible(m, func(slot int) []int64 { return possibleValues(g, b, slot) })
	return state
}

// setPossible fills in the components and variables of an estimate, from what each slot may hold.
func (state *State) setPossible(m *machine.Machine, possible func(slot int) []int64) {
	for slot := range m.Model.Slots() {
		values := possible(slot)
		text := alternatives(len(values), func(i int) string { return m.Spell(slot, values[i]) })
		if slot < len(m.Model.Components) {
			state.Local = append(state.Local, text)
			state.LocalIDs = append(state.LocalIDs, only(values))
		} else {
			state.Variables = append(state.Variables, Value{m.SlotName(slot), text})
		}
	}
}

// only returns the one value of a list, or -1 if it has more or fewer.
func only[T int32 | int64](values []T) int {
	if len(values) != 1 {
		return -1
	}
	return int(values[0])
}

// sureLabels returns the labels and the goal's defines that hold in every member.
func (s *Solution) sureLabels(g *estimate.Game, b int32) []string {
	sure := []string{}
	for i, x := range g.Members(b) {
		vector := g.Product.State(x)
		labels := append(g.Machine().Labels(vector), s.defines().holding(vector)...)
		if i == 0 {
			sure = labels
		}
		sure = slices.DeleteFunc(sure, func(label string) bool { return !slices.Contains(labels, label) })
		if len(sure) == 0 {
			break
		}
	}
	return sure
}

// mostReported is how many states a [Status] lists, since a control loop gets one at every step.
const mostReported = 100

// reportEstimate fills in what a status says of an estimate, and takes out of its State whatever is not sure.
func reportEstimate(status *Status, g *estimate.Game, b int32) {
	m := g.Machine()
	for slot := range m.Model.Slots() {
		if len(possibleValues(g, b, slot)) != 1 {
			delete(status.State, m.SlotName(slot))
		}
	}
	states := plantStates(g, b)
	status.Possible = len(states)
	for _, x := range states[:min(len(states), mostReported)] {
		status.Estimate = append(status.Estimate, byName(m, g.Product.Plant.Vector(x)))
	}
}

// byName returns each component's state and each variable's value.
func byName(m *machine.Machine, state []int64) map[string]string {
	values := map[string]string{}
	for slot, value := range state {
		if m.Shown(slot) {
			values[m.SlotName(slot)] = m.Spell(slot, value)
		}
	}
	return values
}
