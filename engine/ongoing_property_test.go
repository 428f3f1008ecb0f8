package engine_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/lasso"
	"github.com/leash-des/leash/engine/internal/ltl"
)

var arenas = flag.Int("arenas", 400, "how many random scenarios with rules and duties to check")

// forArenas checks the seeded scenarios that are wanted, and fails if those of either kind are too few to mean much.
func forArenas(t *testing.T, wanted func(engine.Result) bool, check func(arena, *engine.Solution, *rand.Rand)) {
	t.Helper()
	checked := map[string]int{}
	for seed := range uint64(*arenas) {
		r := rand.New(rand.NewPCG(seed, 1))
		a := randomArena(r)
		solution := solved(t, a.text())
		if !wanted(solution.Result()) {
			continue
		}
		checked[solution.Report().Ongoing]++
		check(a, solution, r)
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, a.text())
		}
	}
	if min(checked["rules"], checked["duties"]) < *arenas/20 {
		t.Errorf("too few scenarios were of the wanted kind: %v", checked)
	}
}

func solvable(r engine.Result) bool { return r.Solvable }

func digit(name string) int { return int(name[1] - '0') }

// satisfies evaluates a formula on plant states that repeat from an index.
func (a arena) satisfies(f *ltl.Formula, states []int, loop int) bool {
	holds := func(i int, atom ltl.Atom) bool { return strings.Contains(a.labels[states[i]], atom.Name) }
	return lasso.Word{Length: len(states), Loop: loop, Holds: holds}.Satisfies(f)
}

// The oracle's ranks are the best of all control patterns, so no smaller bound is possible.
func TestOngoingRanksAreTheBestPossible(t *testing.T) {
	forArenas(t, anyResult, func(a arena, s *engine.Solution, _ *rand.Rand) {
		o, g := newOracle(a), s.Graph(engine.View{Unfold: true})
		edges := make([][]engine.Edge, len(g.Nodes))
		for _, e := range g.Edges {
			edges[e.From] = append(edges[e.From], e)
		}
		seen := map[[2]int]bool{{}: true}
		for queue := [][2]int{{}}; len(queue) > 0; queue = queue[1:] {
			node, x := g.Nodes[queue[0][0]], queue[0][1]
			if want := min(o.ranks[x], s.Result().Alpha); node.Rank != want {
				t.Errorf("%s has rank %d, want %d", node.Label, node.Rank, want)
				return
			}
			for _, e := range edges[node.ID] {
				if pair := [2]int{e.To, o.moves[x][digit(e.Events[0])]}; !seen[pair] {
					seen[pair] = true
					queue = append(queue, pair)
				}
			}
		}
	})
}

func TestSupervisedLassosMeetTheGoal(t *testing.T) {
	forArenas(t, solvable, func(a arena, s *engine.Solution, r *rand.Rand) {
		goal := conjoin(a.goals())
		for range 4 {
			states, loop, rest := superviseLasso(t, a, s, r)
			if !a.satisfies(goal, states, loop) {
				t.Errorf("the run %v, looping from %d, fails the goal", states, loop)
			}
			// What was left to do on entering the loop holds of the steps after that.
			turned := append(slices.Clone(states[loop+1:]), states[loop])
			if !a.satisfies(formulaOf(rest), turned, 0) {
				t.Errorf("the loop %v fails %s", turned, rest)
			}
		}
	})
}

// superviseLasso draws events until the closed loop repeats itself, or stops.
func superviseLasso(t *testing.T, a arena, s *engine.Solution, r *rand.Rand) (states []int, loop int, remaining string) {
	v, schedule := must(s.Supervisor()), s.Schedule()
	visited := map[[2]int]int{}
	began := 0
	for {
		now, state := v.Current(), v.State()
		if state.EndsRound {
			began = now.Step
		}
		key := [2]int{state.ID, min(now.Step-began, schedule.End)}
		if first, again := visited[key]; again {
			return states, first, state.Remaining
		}
		visited[key] = len(states)
		at := digit(state.Local[0])
		states = append(states, at)

		if a.forbidden[at] || !now.Done && now.Step-began >= schedule.Horizon {
			t.Errorf("%+v is forbidden, or past the bound %d", now, schedule.Horizon)
		}
		for _, c := range v.Choices() {
			if c.Enabled != slices.Contains(now.Enabled, c.Event) || !c.Controllable && !c.Enabled && a.next[at][digit(c.Event)] >= 0 {
				t.Errorf("%+v disagrees with %+v, or is uncontrollable", c, now)
			}
		}
		if len(now.Enabled) == 0 {
			if !now.Done {
				t.Errorf("the run stops at %+v", now)
			}
			return states, len(states) - 1, state.Remaining
		}
		if err := v.Step(now.Enabled[r.IntN(len(now.Enabled))]); err != nil {
			t.Fatal(err)
		}
	}
}

func TestOngoingRunsAndStatisticsAgree(t *testing.T) {
	forArenas(t, solvable, func(_ arena, s *engine.Solution, r *rand.Rand) {
		seed := r.Uint64()
		run, v := must(s.Run(t.Context(), seed)), must(s.Supervisor())
		for i, event := range run.Events {
			now := v.Current()
			if v.Pick(seed) != event || now.Rank != run.Ranks[i] || run.Rounds != nil && (now.Round != run.Rounds[i] || now.Level != run.Levels[i]) {
				t.Errorf("%+v is not step %d of %+v", now, i, run)
			}
			if err := v.Step(event); err != nil {
				t.Fatal(err)
			}
		}
		if now := v.Current(); !now.Done && now.Round != engine.DefaultRounds+1 {
			t.Errorf("the run ends at %+v", now)
		}

		exact, first := must(s.Analyze(t.Context())), must(s.RunRounds(t.Context(), seed, 1))
		if n := len(first.Events); n < exact.Steps.Min || n > exact.Steps.Max || exact.Steps.Max > s.Schedule().Horizon {
			t.Errorf("a first round of %d steps, and the bound %d, do not fit %+v", n, s.Schedule().Horizon, exact.Steps)
		}
		v = must(s.Supervisor())
		for _, event := range exact.Longest {
			if err := v.Step(event); err != nil {
				t.Error(err)
			}
		}
		if now := v.Current(); !now.Done && (now.Round != 2 || !v.State().EndsRound) {
			t.Errorf("the longest run %v ends at %+v", exact.Longest, now)
		}
	})
}

func TestThePlantWinsWhereThereIsNoSupervisor(t *testing.T) {
	forArenas(t, unsolvable, func(a arena, s *engine.Solution, r *rand.Rand) {
		why := must(s.Explain(t.Context()))
		if named := strings.Contains(why.Text, "the rule ") || strings.Contains(why.Text, "the duty ") || strings.Contains(why.Text, "the task "); !named && why.Cause != "forbidden" {
			t.Errorf("%q names no part", why.Text)
		}
		if turn := must(s.Duel(why.Play.Events)); why.Cause != "loop" && !turn.Lost {
			t.Errorf("the play %v is not lost", why.Play.Events)
		}
		for _, repair := range why.Repairs {
			text := must(engine.Parse(a.text())).Repaired(repair)
			if got := solved(t, text).Result(); !got.Solvable || got.Rank != repair.Rank {
				t.Errorf("%+v gives %+v", repair, got)
			}
		}
		for range 3 {
			if states, loop := duelLasso(s, r); loop >= 0 && a.satisfies(conjoin(a.goals()), states, loop) {
				t.Errorf("the plant lets the run %v, looping from %d, meet the goal", states, loop)
			}
		}
	})
}

// duelLasso plays at random against the plant. The loop is -1 if the play comes to a state that it cannot leave.
func duelLasso(s *engine.Solution, r *rand.Rand) (states []int, loop int) {
	var events []string
	visited := map[int]int{}
	for {
		turn := must(s.Duel(events))
		if first, again := visited[turn.State.ID]; again {
			return states, first
		}
		visited[turn.State.ID] = len(states)
		states = append(states, digit(turn.State.Local[0]))
		enabled := slices.DeleteFunc(turn.Choices, func(c engine.Choice) bool { return !c.Enabled })
		if len(enabled) == 0 {
			return states, -1
		}
		events = append(events, enabled[r.IntN(len(enabled))].Event)
	}
}
