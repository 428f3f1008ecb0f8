package explicit_test

import (
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/reference"
	"github.com/leash-des/leash/engine/internal/work"
)

func TestRanksAreThoseOfThePapersAlgorithm(t *testing.T) {
	won := 0
	for seed := range uint64(200) {
		text := modeltest.RandomWithTask(seed)
		s, x := modeltest.Read(t, text)
		p := modeltest.Must(explicit.Solve(modeltest.Meter(t), s, x))
		want := modeltest.Must(reference.Product(t.Context(), s, reference.Plant(s)))
		if p.States() != len(want.Next) || len(p.To) != want.Transitions() || p.Alpha != want.Alpha {
			t.Fatalf("the sizes differ for\n%s", text)
		}
		ranks := want.Ranks()
		for y := range int32(p.States()) {
			state := p.State(y)
			key := reference.Key(int(state[0]), int(state[1]), int(p.Pairs[y].Goal))
			if p.Rank(y) != ranks[key] {
				t.Fatalf("%s has the rank %d, want %d\n%s", key, p.Rank(y), ranks[key], text)
			}
		}
		if p.Wins(0) {
			won++
		}
	}
	if won < 40 || won > 160 {
		t.Errorf("%d of the games are won, so one answer is hardly tested", won)
	}
}

// textbookRanks solves the Büchi game by whole passes, until no state is dropped.
func textbookRanks(o *explicit.Ongoing) []int32 {
	kept := make([]bool, o.States())
	for x := range int32(o.States()) {
		kept[x] = !o.Unsafe(x) && !o.Rejecting(x)
	}
	for {
		ranks := graph.Filled[int32](o.States(), game.Lost)
		for range o.States() {
			for x := range int32(o.States()) {
				if after := forcedRank(o, x, kept, ranks); kept[x] && after != game.Lost {
					ranks[x] = after + 1
				}
			}
		}
		before := slices.Clone(kept)
		for x, rank := range ranks {
			kept[x] = rank != game.Lost
		}
		if slices.Equal(kept, before) {
			return ranks
		}
	}
}

// forcedRank returns the lowest rank that the supervisor can be sure of after one move.
func forcedRank(o *explicit.Ongoing, x int32, kept []bool, ranks []int32) int32 {
	best, worst := int32(game.Lost), int32(-1)
	events, targets := o.Edges(x)
	for i, y := range targets {
		after := ranks[y]
		if kept[y] && o.Progress(y).Ended {
			after = 0
		}
		best = min(best, after)
		if o.Plant.Uncontrollable[events[i]] {
			worst = max(worst, after)
		}
	}
	return max(best, worst)
}

func TestRoundsAreRankedAsInTheTextbook(t *testing.T) {
	mixed := 0
	for seed := range uint64(300) {
		text := modeltest.RandomWithDuty(seed)
		o := modeltest.Solve(t, text, explicit.SolveOngoing)
		if want := textbookRanks(o); !slices.Equal(o.Ranks, want) {
			t.Fatalf("got %v, want %v\n%s", o.Ranks, want, text)
		}
		if o.Winning > 0 && o.Winning < o.States() {
			mixed++
		}
	}
	if mixed < 50 {
		t.Errorf("only %d games have both winning and losing states", mixed)
	}
}

// Each pass withdraws one target. With whole passes this would take 10^10 steps.
func TestABatteryRunsDownInLinearTime(t *testing.T) {
	const text = "var charge : 0..100000 = 100000\nplant P {\non work / charge := charge - 1\n}\ngoal G F(charge % 2 == 0)\n"
	s, x := modeltest.Read(t, text)
	m, cancel := modeltest.Meter(t).Impatient(100)
	defer cancel()
	if o, err := explicit.SolveOngoing(m, s, x); err != nil || o.Winning != 0 {
		t.Errorf("got %v, or a state wins", err)
	}
}

func TestStoppingKeepsARuleOnlyAtRest(t *testing.T) {
	plant := modeltest.Plant("0 -> 1 : ring", "1 -> 0 : answer", "0 -> 2 : jam", "0 -> 3 : leave", "label 1 2 : call", "label 0 : open")
	o := modeltest.Solve(t, plant+"goal G(call -> F[0:2] open)\n", explicit.SolveOngoing)
	for run, want := range map[string]bool{"": true, "ring": true, "leave": true, "jam": false} {
		if o.Wins(modeltest.After(t, o, run)) != want {
			t.Errorf("after %q: want winning to be %v", run, want)
		}
	}
}

func TestAWayThroughAnUnsafeStateCountsAsLongerThanAnyOther(t *testing.T) {
	plant := modeltest.Plant(
		"0 -> 1 : near", "1 -> 2 : go", "2 -> 9 : go", "0 -> 3 : far", "3 -> 4 : go", "4 -> 5 : go", "5 -> 9 : go", "0 -> 6 : stray",
		"5 -> 6 : slip", "forbidden 2", "label 9 : done",
	)
	p := modeltest.Solve(t, plant+"uncontrollable slip\ngoal F done\n", explicit.Solve)
	d := modeltest.Must(p.Distances(modeltest.Meter(t)))
	near, far, stray := modeltest.After(t, p, "near"), modeltest.After(t, p, "far"), modeltest.After(t, p, "stray")
	if d.ToGoal(far) != 3 || d.ToGoal(near) <= 3 || d.ToGoal(near) == game.Never || d.ToGoal(stray) != game.Never {
		t.Errorf("the goal is %d, %d and %d away", d.ToGoal(near), d.ToGoal(far), d.ToGoal(stray))
	}
	if got := []int32{d.ToFailure(0), d.ToFailure(near), d.ToFailure(far), d.ToFailure(stray)}; !slices.Equal(got, []int32{4, 1, 3, 0}) {
		t.Errorf("failure is %v away", got)
	}
}

func TestAProductPastTheLimitIsRefused(t *testing.T) {
	s, x := modeltest.Read(t, modeltest.Plant("0 -> 0 : tick", "label 0 : a")+"goal X[50] a\n")
	if _, err := explicit.Solve(work.Meter{Context: t.Context(), MaxStates: 10}, s, x); modeltest.Limit(err) != "states" {
		t.Errorf("got %v", err)
	}
}
