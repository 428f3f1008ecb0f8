package engine

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
)

// A State is a state of the product or, with hidden events or choices, an
// estimate. An estimate gives what is sure, names the alternatives with "or", and
// has -1 for a number that is not sure. Its members have the Rank -1.
type State struct {
	// ID numbers the state in the product, from the initial state 0. Plant and
	// Goal number its two parts in their own graphs. The symbolic engine numbers
	// states as they are visited, so only those that it has named exist.
	ID    int    `json:"id"`
	Plant int    `json:"plant"`
	Goal  int    `json:"goal"`
	Name  string `json:"name"`
	// Brief is set where the Name has too many parts to read. It says how the state differs from the initial one.
	Brief string `json:"brief,omitempty"`
	// Local holds each component's state by name, and LocalIDs by number.
	Local     []string `json:"local"`
	LocalIDs  []int    `json:"localIds"`
	Rank      int      `json:"rank"`
	Accepting bool     `json:"accepting"`
	Winning   bool     `json:"winning"`
	Unsafe    bool     `json:"unsafe"`
	// Labels holds the labels that hold here, and the goal's defines that do.
	Labels []string `json:"labels"`
	// Variables holds each variable's value, in the order of the scenario.
	Variables []Value `json:"variables,omitempty"`
	// Remaining is what is left to do, as a formula about the steps to come.
	Remaining string `json:"remaining"`
	// With a duty, Owed is the part of that which this round owes, and
	// EndsRound says whether a move to this state ends a round.
	Owed      string `json:"owed,omitempty"`
	EndsRound bool   `json:"endsRound,omitempty"`
	// Members counts the members of an estimate: the states that the plant may be in.
	Members int `json:"members,omitempty"`
}

// A Value is what a variable holds.
type Value struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// State describes a state of the product. It panics if there is no such state.
func (s *Solution) State(id int) State {
	if g := s.estimates(); g != nil {
		return s.unsureState(g, id)
	}
	g, x := s.game, int32(id)
	vector := slices.Clone(g.State(x))
	inPlant, inGoal := g.Parts(x)
	state := plantState(g.Machine(), vector)
	state.ID = id
	state.Plant = int(inPlant)
	state.Goal = int(inGoal)
	state.Name = s.stateName(x)
	if isWide(g.Machine(), vector) {
		state.Brief = changesSince(g.Machine(), g.State(0), vector) + " · " + goalName(inGoal)
	}
	state.Rank = g.Rank(x)
	state.Accepting = g.Accepting(x)
	state.Winning = game.Wins(g, x)
	state.Unsafe = g.Unsafe(x)
	state.Remaining = g.Remaining(x)
	if o, isOngoing := g.(game.Ongoing); isOngoing && o.Monitor().Rounds {
		state.Owed = o.Monitor().Owed(o.Progress(x))
		state.EndsRound = o.Progress(x).Ended
	}
	state.Labels = append(state.Labels, s.defines().holding(vector)...)
	return state
}

// plantState fills in what a State says of the plant alone.
func plantState(m *machine.Machine, vector model.Vector) State {
	state := State{Name: m.Name(vector), Labels: m.Labels(vector)}
	for slot, value := range vector {
		if slot < len(m.Model.Components) {
			state.Local = append(state.Local, m.Spell(slot, value))
			state.LocalIDs = append(state.LocalIDs, int(value))
		} else {
			state.Variables = append(state.Variables, Value{m.SlotName(slot), m.Spell(slot, value)})
		}
	}
	return state
}

// goalDefines holds the defines that the goal rests on, compiled.
type goalDefines struct {
	names   []string
	program *machine.Program
}

func newGoalDefines(s *model.Scenario) goalDefines {
	uses := map[string]*model.Expr{}
	for _, use := range game.Propositions(s) {
		uses[use.Text] = use
	}
	var names []string
	var meanings []*model.Expr
	for _, d := range s.Defines {
		if use := uses[ltl.Atom{Name: d.Name}.String()]; use != nil {
			names = append(names, d.Name)
			meanings = append(meanings, use)
		}
	}
	return goalDefines{names, machine.Compile(&s.Model, meanings...)}
}

func (d goalDefines) holding(state model.Vector) (names []string) {
	frame := machine.NewFrame(state)
	for i, name := range d.names {
		if d.program.Eval(frame, i) != 0 {
			names = append(names, name)
		}
	}
	return names
}

func (s *Solution) stateName(x int32) string {
	_, inGoal := s.game.Parts(x)
	return s.game.Machine().Name(s.game.State(x)) + " · " + goalName(inGoal)
}
