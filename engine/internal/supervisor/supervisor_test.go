package supervisor_test

import (
	"math"
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

func onDiagrams(m work.Meter, s *model.Scenario, x *machine.Machine) (game.Solved, error) {
	return symbolic.Solve(m, s, x, symbolic.Options{})
}

func TestMixIsSplitMix64(t *testing.T) {
	for index, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := supervisor.Mix(0, index); got != want {
			t.Errorf("output %d is %#x, want %#x", index, got, want)
		}
	}
}

var corridor = modeltest.Plant("0 -> 1 : go", "1 -> 2 : go", "1 -> 0 : back", "1 -> 1 : wait", "1 -> 3 : fall", "2 -> 0 : back", "label 2 : done")

func TestADeadlineEnablesWhatCanStillFinishInTime(t *testing.T) {
	g := modeltest.Solve(t, corridor+"goal F done\n", explicit.Solve)
	r := supervisor.New(g, schedule.Within(5))
	for _, c := range []struct {
		run  string
		step int
		want string
	}{{"go", 2, "go back wait"}, {"go", 3, "go wait"}, {"go", 4, "go"}, {"go", 99, "go"}, {"go go", 2, ""}} {
		x := modeltest.After(t, g, c.run)
		events, _ := g.Edges(x)
		var enabled []int32
		for _, i := range r.Pattern(x, c.step, nil) {
			enabled = append(enabled, events[i])
		}
		if got := modeltest.Names(g.Machine(), enabled); got != c.want {
			t.Errorf("after %q at step %d: got %q, want %q", c.run, c.step, got, c.want)
		}
	}
}

func TestRunsFinishWithinTheHorizonAndAreTheSameOnBothEngines(t *testing.T) {
	m := modeltest.Meter(t)
	schedules := []string{"none", "table 9 9 6.5 4 2", "deadline 9", "linear a=-0.7 b=6.3"}
	slow := 0
	for seed := range uint64(120) {
		text := modeltest.RandomWithTask(seed) + "permissiveness " + schedules[seed%4] + "\n"
		s, x := modeltest.Read(t, text)
		r := supervisor.New(modeltest.Must(explicit.Solve(m, s, x)), s.Schedule)
		if !r.Wins(0) {
			continue
		}
		lazy := supervisor.New(modeltest.Must(onDiagrams(m, s, x)), s.Schedule)
		for draw := range uint64(10) {
			run := modeltest.Must(r.Run(m, draw, 1))
			if !r.Accepting(run.Last()) || len(run.Events) > r.Horizon() || !slices.Equal(run.Events, modeltest.Must(lazy.Run(m, draw, 1)).Events) {
				t.Fatalf("seed %d gives %v, with the horizon %d\n%s", draw, run.Events, r.Horizon(), text)
			}
			if len(run.Events) > r.Rank(0) {
				slow++
			}
		}
	}
	if slow < 50 {
		t.Errorf("only %d runs took a detour", slow)
	}
}

func TestTheScheduleStartsAgainWithEachRound(t *testing.T) {
	g := modeltest.Solve(t, corridor+"goal G F done\n", explicit.SolveOngoing)
	r := supervisor.New(g, nil)
	run := modeltest.Must(r.Run(modeltest.Meter(t), 1, 100))
	var clock supervisor.Clock
	var lengths []int
	for _, y := range run.States[1:] {
		before := clock
		clock = r.After(clock, y)
		if clock.Rounds > before.Rounds {
			lengths = append(lengths, before.InRound()+1)
		}
	}
	// A round takes at least three steps after the first, so the default deadline is 6.
	if len(lengths) != 100 || slices.Min(lengths[1:]) != 3 || slices.Max(lengths[1:]) != 6 || r.Horizon() != 6 {
		t.Errorf("got rounds of %v steps, and the horizon %d", lengths, r.Horizon())
	}
}

func TestARunWithHiddenEventsDoesNotDependOnTheOrderOfTheFile(t *testing.T) {
	lines := []string{"0 -> 1 2 : go", "0 -> 0 : wait", "1 -> 2 : slip", "1 -> 3 : go", "2 -> 3 : go", "label 3 : done", "unobservable slip"}
	runs := func() (all []string) {
		g := modeltest.Solve(t, modeltest.Plant(lines...)+"goal F done\n", estimate.Solve)
		u, _ := supervisor.New(g, nil).Unseen()
		for seed := range uint64(50) {
			var events []int32
			err := u.Follow(modeltest.Meter(t), seed, func(_ supervisor.Truth, event int32, _ supervisor.Truth) { events = append(events, event) })
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, modeltest.Names(g.Machine(), events[1:]))
		}
		return all
	}
	want := runs()
	lines[0] = "0 -> 2 1 : go"
	slices.Reverse(lines)
	if got := runs(); !slices.Equal(got, want) || !slices.Contains(got, "wait go slip go") {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheDefaultDeadlineDoesNotWrapWithAHugeAlpha(t *testing.T) {
	const text = "for i in 1..70 {\nplant P{i} {\ninitial a\na -> b : go{i}\nstates c\n}\n}\ngoal F P1.c\n"
	r := supervisor.New(modeltest.Solve(t, text, onDiagrams), nil)
	if r.Losing() != math.MaxInt || r.Schedule.Level(0) <= 0 {
		t.Errorf("got %s", r.Schedule.Text)
	}
}
