package reference_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/reference"
)

// The plant may slip from 1 to 2, so 1 takes two steps. From 4 it may slip into the forbidden state.
var slope = modeltest.Plant(
	"0 -> 1 : left", "0 -> 4 : right", "1 -> 3 : go", "1 -> 2 : slip", "2 -> 3 : go", "4 -> 3 : go", "4 -> 5 : slip", "3 -> 4 : back",
	"label 3 : done", "marked 3", "forbidden 5",
) + "uncontrollable slip\ngoal F done\n"

func TestAWorkedExample(t *testing.T) {
	s, _ := modeltest.Read(t, slope)
	g := reference.Plant(s)
	p := modeltest.Must(reference.Product(t.Context(), s, g))
	if got, want := []int{len(g.Next), g.Transitions(), len(p.Next), p.Transitions(), p.Alpha}, []int{6, 8, 8, 10, 7}; !slices.Equal(got, want) {
		t.Errorf("got the sizes %v, want %v", got, want)
	}

	ranks := p.Ranks()
	for run, want := range map[string]int{"": 3, "left": 2, "left slip": 1, "left go": 0, "right": 7, "right slip": 7} {
		x := p.Initial
		for event := range strings.FieldsSeq(run) {
			x = p.Next[x][event]
		}
		if ranks[x] != want {
			t.Errorf("after %q: got the rank %d, want %d", run, ranks[x], want)
		}
	}

	if states, transitions := g.Supcon(false); states != 4 || transitions != 4 {
		t.Errorf("by marking: got %d states and %d transitions", states, transitions)
	}
	// Nothing is cut once the goal is met, so back and all after it stay.
	if states, transitions := p.Supcon(true); states != 6 || transitions != 7 {
		t.Errorf("by goal: got %d states and %d transitions", states, transitions)
	}
}

func TestAgrees(t *testing.T) {
	got := json.RawMessage(`{"plant": {"states": 100000000000000000001}, "mean": 0.33333333333, "solvable": true}`)
	for known, want := range map[string]bool{
		`{"plant": {"states": 100000000000000000001}}`: true,
		`{"plant": {"states": 100000000000000000000}}`: false,
		`{"mean": 0.333333333, "solvable": true}`:      true,
		`{"mean": 0.33333333}`:                         false,
		`{"solvable": false}`:                          false,
		`{"rank": 0}`:                                  false,
		`null`:                                         false,
	} {
		if reference.Agrees(got, json.RawMessage(known)) != want {
			t.Errorf("%s: want %v", known, want)
		}
	}
}
