package symbolic

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// permutations returns a plant that swaps neighbours among n items. It has n!
// states, and any diagram of them has a node for each subset of the items.
func permutations(n int) *machine.Machine {
	swaps := &model.Component{Name: "Swaps", States: []model.State{{Marked: true}}}
	m := &model.Model{Components: []*model.Component{swaps}}
	read := func(i int) *model.Expr { return &model.Expr{Op: model.OpRead, Index: i} }
	for i := range n {
		m.Variables = append(m.Variables, &model.Variable{High: int64(n - 1), Initial: int64(i)})
		if i > 0 {
			line := &model.Line{Updates: []model.Update{{Variable: i, Value: read(i - 1)}, {Variable: i - 1, Value: read(i)}}}
			swaps.Events = append(swaps.Events, fmt.Sprint("swap", i))
			swaps.Transitions = append(swaps.Transitions, model.Transition{Event: i - 1, Line: line})
		}
	}
	return machine.New(m)
}

func TestAModelThatDefeatsTheDiagramsIsRefused(t *testing.T) {
	m := work.Meter{Context: t.Context(), MaxStates: 100_000}
	if s, err := Supcon(m, permutations(7), Options{}); err != nil || s.Size.States.Int64() != 5040 {
		t.Fatalf("got %v, %v", s, err)
	}
	var counted Counted
	o := Options{Bytes: 4 << 20, Budget: func(_ int64, c Counted) error {
		counted = c
		return nil
	}}
	_, err := Supcon(m, permutations(16), o)
	var refusal source.Diagnostics
	if !errors.As(err, &refusal) || refusal[0].Limit != Limit {
		t.Fatalf("got %v, want a refusal", err)
	}
	if counted.States == nil || counted.States.Int64() <= 100_000 {
		t.Errorf("the walk proves %v states, want more than the limit", counted.States)
	}
}

func TestTheWalkCountsNoMoreStatesThanThereAre(t *testing.T) {
	m := work.Meter{Context: t.Context(), MaxStates: 100_000}
	s, _ := New(m, permutations(6), Options{})
	if got := s.wander(m, mdd.All).States.Int64(); got != 720 {
		t.Errorf("got %d states, want 720", got)
	}
}

func TestSeveralStartsAndTargets(t *testing.T) {
	choice := &model.Line{}
	c := &model.Component{
		States: make([]model.State, 40), OtherInitials: []int{30}, Events: []string{"a", "b"},
		Transitions: []model.Transition{{From: 0, To: 1, Line: choice}, {From: 0, To: 20, Line: choice}, {From: 20, Event: 1, To: 39}, {From: 30, Event: 1, To: 31}},
	}
	m := work.Meter{Context: t.Context()}
	s, _ := New(m, machine.New(&model.Model{Components: []*model.Component{c}}), Options{})
	err := s.Do(m, "test", func() {
		if states, steps := s.States(s.Reachable()), s.Transitions(s.Reachable(), mdd.All); states.Int64() != 6 || steps.Int64() != 4 {
			t.Errorf("got %v states and %v transitions", states, steps)
		}
		for state, want := range map[int][]int32{39: {0, 1}, 31: {1}, 30: nil} {
			if way := s.WayTo(among(s, 0, state), mdd.All, 2); !slices.Equal(way.Events, want) || way.States[len(want)][0] != int64(state) {
				t.Errorf("the way to %d is %v", state, way)
			}
		}
	})
	if err != nil {
		t.Error(err)
	}
}
