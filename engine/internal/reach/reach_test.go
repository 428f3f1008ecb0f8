package reach_test

import (
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/reach"
	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// everyRun marks the states of the first component on all supervised runs from a position.
func everyRun(r supervisor.Rule, x int32, step int, visited []bool) {
	visited[r.State(x)[0]] = true
	_, targets := r.Edges(x)
	for _, i := range r.Pattern(x, step, nil) {
		everyRun(r, targets[i], step+1, visited)
	}
}

func TestTheLeashHoldsTheStatesOfAllRuns(t *testing.T) {
	held := 0
	for seed := range uint64(200) {
		text := modeltest.RandomWithTask(seed)
		r := supervisor.New(modeltest.Solve(t, text, explicit.Solve), schedule.Within(5))
		for step := 0; step < 5 && r.Wins(0); step += 2 {
			got := modeltest.Must(reach.Search{Rule: r, Budget: 1000}.From(modeltest.Meter(t), 0, step))
			want := make([]bool, len(got.Leash))
			everyRun(r, 0, step, want)
			if !slices.Equal(got.Leash, want) || got.Bounded {
				t.Fatalf("at step %d: got %+v, want %v\n%s", step, got, want, text)
			}
			for state, rank := range got.Ranks {
				if rank != reach.Unreached && !want[state] {
					held++
				}
			}
		}
	}
	if held < 50 {
		t.Errorf("only %d states were kept out by the schedule alone", held)
	}
}

func TestRanksStopAtLosingStatesAndAtTheGoal(t *testing.T) {
	plant := modeltest.Plant("0 -> 1 : go", "1 -> 2 : go", "2 -> 3 : go", "0 -> 4 : back", "4 -> 0 : go", "4 -> 5 : back", "label 2 : done")
	r := supervisor.New(modeltest.Solve(t, plant+"goal F done\n", explicit.Solve), schedule.Within(3))
	got := modeltest.Must(reach.Search{Rule: r, Budget: 1000}.From(modeltest.Meter(t), 0, 0))
	if !slices.Equal(got.Ranks, []int{2, 1, 0, reach.Unreached, 3, reach.Unreached}) || !slices.Equal(got.Leash, []bool{true, true, true, false, false, false}) {
		t.Errorf("got %+v", got)
	}
}

// An estimate leaves out the states that have met the goal, but the component gets there all the same.
func TestAnEstimateReachesTheStatesThatFinish(t *testing.T) {
	plant := modeltest.Plant("0 -> 1 2 : go", "1 -> 3 : go", "2 -> 4 : drift", "label 3 4 : done", "unobservable drift")
	r := supervisor.New(modeltest.Solve(t, plant+"goal F done\n", estimate.Solve), nil)
	got := modeltest.Must(reach.Search{Rule: r, Budget: 1000}.From(modeltest.Meter(t), 0, 0))
	if !slices.Equal(got.Ranks, []int{2, 1, 1, 0, 0}) || slices.Contains(got.Leash, false) {
		t.Errorf("got %+v", got)
	}
}

func TestPastItsBudgetASearchStillSpreads(t *testing.T) {
	text := modeltest.Plant("var n : 0..50", "on count / n := n + 1", "for i in 0..8 {", "{i} -> {i+1} : go", "}") + "goal F P.9\n"
	r := supervisor.New(modeltest.Solve(t, text, explicit.Solve), nil)
	got := modeltest.Must(reach.Search{Rule: r, Budget: 5}.From(modeltest.Meter(t), 0, 0))
	if !got.Bounded || slices.Contains(got.Ranks, reach.Unreached) {
		t.Errorf("got %+v", got)
	}
}
