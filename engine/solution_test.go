package engine_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

// A seed gives the same run in every release. Never change these.
func TestSeedsKeepTheirRuns(t *testing.T) {
	s := solved(t, engine.WithSchedule(caseText("surveillance"), "deadline 20"))
	for seed, want := range map[uint64]string{
		1:         "go1 start comp idle go1 go3 go1 go2 go4 start comp idle go2 go1 go3 start comp idle go1 go0",
		1<<64 - 1: "go1 go3 go3 go5 go5 go3 go1 go2 go4 start comp idle go2 go1 go3 start comp idle go1 go0",
	} {
		if got := strings.Join(must(s.Run(t.Context(), seed)).Events, " "); got != want {
			t.Errorf("seed %d: got %s", seed, got)
		}
	}
}

func TestRefusedStepsChangeNothing(t *testing.T) {
	v := must(solved(t, engine.WithSchedule(caseText("surveillance"), "none")).Supervisor())
	if err := v.Step(`"go1"`); err != nil {
		t.Fatal(err)
	}
	for event, want := range map[string]string{
		"strat": "unknown event strat; did you mean start?",
		"go4":   "blocked by Position in state x1",
		"go3":   "disabled by the level",
		"go0":   "the goal would be violated",
	} {
		if err := v.Step(event); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", event, err, want)
		}
	}
	if now := v.Current(); now.Step != 1 || now.State["Position"] != "x1" {
		t.Errorf("got %+v", now)
	}
}

func TestWarnings(t *testing.T) {
	const model = "plant P {\n initial a\n a -> b : go\n b -> c : go\n lost -> a : back\n label lost : away\n}\n"
	for tail, want := range map[string][]string{
		"goal P.a":                              {"8:6: the goal is already met", "5:14: the event back can never happen"},
		"goal F(P.c | away)":                    {"8:14: the proposition away holds in no reachable state", "5:14"},
		"define d = !away\ngoal d U P.c":        {"8:13: the proposition away", "5:14"},
		"goal F P.c\npermissiveness table 5":    {"5:14", "9:16: the level starts above alpha and is capped at alpha = 4"},
		"goal F P.c\npermissiveness deadline 1": {"5:14", "9:16: no supervisor can meet this deadline of 1: the shortest that can be met is deadline 2"},
		"goal F P.c\npermissiveness deadline 2": {"5:14"},
	} {
		got := solved(t, model+tail).Warnings()
		if !slices.EqualFunc(got, want, func(d engine.Diagnostic, prefix string) bool { return strings.HasPrefix(d.String(), prefix) }) {
			t.Errorf("%q: got %v, want %q", tail, got, want)
		}
	}
}

func TestCausesAreNamed(t *testing.T) {
	const fork = "uncontrollable slip\nplant P {\n initial a\n a -> b : go\n b -> done : finish\n b -> bad : slip\n"
	const mud = "plant P {\n initial a\n a -> a : wait\n a -> mud : go\n mud -> done : go\n done -> done : wait\n states far\n}\n"
	for _, c := range []struct{ text, cause, words, repairs string }{
		{caseText("uncontrollable-loop"), "loop", "never pre-empts", "solvable if tick were controllable"},
		{fork + "bad -> a : go\n}\ngoal F P.done", "loop", "The plant can answer every go with slip, for ever. However", "solvable if slip were controllable"},
		{fork + "forbidden done\n}\ngoal F P.done", "dead-end", "The play ends in (bad)", ""},
		{"plant P {\ninitial a\na -> b : go\nforbidden b\n}\ngoal F P.b", "forbidden", "The play ends in (b), where P is in the forbidden state b", ""},
		{fork + "}\ngoal F P.done", "dead-end", "(bad), where no event can happen", "solvable if slip were controllable"},
		{fork + "bad -> done : go\nforbidden bad\n}\ngoal F P.done", "forbidden", "P is in the forbidden state bad", "solvable if slip were controllable"},
		{fork + "}\nspec Safe {\ninitial s\nevents slip\n}\ngoal F P.done", "spec", "slip can happen while the spec Safe", "solvable if slip were controllable"},
		{fork + "bad -> done : go\n}\ngoal F P.done\ngoal !P.bad U P.done", "violated", "the goal on line 10 is violated", "solvable if slip were controllable; solvable without the goal on line 10"},
		{fork + "states far\n}\ngoal F P.far\ngoal F P.b", "unreachable", "out of reach altogether", "solvable without the goal on line 9"},
		{fork + "b -> bad : trip\n}\nuncontrollable trip\ngoal F P.done", "dead-end", "dead end", "solvable if slip and trip were controllable"},
		{mud + "goal F P.done\ngoal !P.mud U P.done", "violated", "(mud), where the goal on line 10 is violated", "solvable without the goal on line 10"},
		{mud + "goal !P.mud U P.done", "violated", "(mud), where the goal on line 9 is violated", ""},
		{mud + "goal !P.mud U P.far", "unreachable", "out of reach altogether", ""},
		{fork + "}\ngoal X P.b & X !P.b", "violated", "contradicts itself", ""},
	} {
		why := must(solved(t, c.text).Explain(t.Context()))
		var repairs []string
		for _, r := range why.Repairs {
			repairs = append(repairs, r.Text)
		}
		if why.Cause != c.cause || !strings.Contains(why.Text, c.words) || strings.Join(repairs, "; ") != c.repairs {
			t.Errorf("got %+v, want %+v", why, c)
		}
	}
}

func benchText(name string) string {
	return string(must(os.ReadFile("testdata/bench/" + name + ".leash")))
}

func TestRepairsAreBoundedOnALargeProduct(t *testing.T) {
	text := benchText("philosophers-12") + "\nuncontrollable left0 left1 left2 left3 left4 left5 left6 left7 left8 left9 left10 left11\n"
	if why := must(solved(t, text).Explain(t.Context())); !why.MoreRepairs || len(why.Play.Events) == 0 {
		t.Errorf("got %+v", why)
	}
}

func TestLongestRunIsTracedThroughCheckpoints(t *testing.T) {
	s := solved(t, engine.WithSchedule(benchText("patrol-100"), "deadline 430"))
	figures := must(s.Analyze(t.Context()))
	if figures.Steps.Min != 403 || figures.Steps.Max != 430 {
		t.Errorf("got %+v", figures.Steps)
	}
	checkWitness(t, s, figures)
}

func TestExtremesSurviveUnderflow(t *testing.T) {
	s := solved(t, engine.WithSchedule(caseText("trap"), "deadline 5000"))
	figures := must(s.Analyze(t.Context()))
	if figures.Steps.Max != 5000 || len(figures.Distribution) > 2000 {
		t.Errorf("got %+v with %d lengths", figures.Steps, len(figures.Distribution))
	}
	checkWitness(t, s, figures)
}

func TestOnlyAHopelessAnalysisIsRefused(t *testing.T) {
	const forever = "deadline 1000000000000"
	looping := solved(t, engine.WithSchedule(caseText("surveillance"), forever))
	_, err := looping.Analyze(t.Context())
	if d := refusal(t, err); d.Limit != "analysis" || !strings.Contains(d.Message, "sample them") {
		t.Errorf("got %+v", d)
	}
	if drawn := must(looping.Sample(t.Context(), 10, 1)); drawn.Steps.Min < 14 {
		t.Errorf("got %+v", drawn.Steps)
	}
	loopFree := solved(t, engine.WithSchedule(caseText("forbidden"), forever))
	if got := must(loopFree.Analyze(t.Context())).Steps; got.Max != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestSteeperSchedulesAreShorterAndStricter(t *testing.T) {
	s := solved(t, caseText("surveillance"))
	curve := must(s.Sweep(t.Context(), engine.SweepOptions{Runs: 50}))
	for i, p := range curve.Points[1:] {
		if before := curve.Points[i].Exact; p.Exact.Steps.Mean >= before.Steps.Mean || p.Exact.Pattern.Mean >= before.Pattern.Mean || p.Sampled.Runs != 50 {
			t.Errorf("%s: got %+v after %+v", p.Schedule, p.Exact, before)
		}
	}
	if p := curve.Points[1]; p.Schedule != "linear a=-0.5 b=30" || p.Exact.Steps != must(s.Analyze(t.Context())).Steps {
		t.Errorf("got %+v", p)
	}
	rows := strings.Split(must(s.Sweep(t.Context(), engine.SweepOptions{Parameter: "deadline", Values: []string{"14"}})).CSV(), "\n")
	if !strings.HasPrefix(rows[0], "deadline,exact_steps_min,") || rows[1] != "14,14,14,14,0,1,0,,,,,," {
		t.Errorf("got %q", rows)
	}
}

func machines(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "plant M%d {\n initial off\n off -> on : start%[1]d\n on -> off : stop%[1]d\n}\n", i)
	}
	return b.String() + "goal F M0.on\n"
}

func TestStateLimit(t *testing.T) {
	s := must(engine.Parse(caseText("surveillance")))
	for limit, stage := range map[int]string{17: "plant", 78: "product"} {
		_, err := s.Solve(t.Context(), engine.Options{MaxStates: limit})
		if d := refusal(t, err); d.Limit != "states" || d.Line == 0 || !strings.Contains(d.Message, stage) || strings.Contains(d.Message, "--") {
			t.Errorf("got %+v", d)
		}
	}
	if _, err := s.Solve(t.Context(), engine.Options{MaxStates: 79}); err != nil {
		t.Error(err)
	}
	most := 0
	_, err := must(engine.Parse(machines(60))).Solve(t.Context(), engine.Options{Progress: func(_ string, states int) { most = states }})
	if d := refusal(t, err); d.Limit != "states" || most > 0 {
		t.Errorf("got %+v after %d states, want a refusal before any work", d, most)
	}
}

func TestEveryStageReportsAndCanBeCancelled(t *testing.T) {
	s := must(engine.Parse(machines(16)))
	for _, stage := range []string{"plant", "product", "ranks"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := s.Solve(ctx, engine.Options{Progress: func(now string, _ int) {
			if now == stage {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", stage, err)
		}
	}
}

func TestPreviousIsReusedOnlyForTheSameGame(t *testing.T) {
	text := caseText("surveillance")
	previous := solved(t, text)
	for edited, reused := range map[string]bool{
		"# note\n" + engine.WithSchedule(text, "none"):       true,
		strings.Replace(text, "comp idle", "comp", 1):        false,
		strings.Replace(text, "x5 : p5", "x5 : p4", 1):       false,
		strings.Replace(text, "plant Task", "spec T", 1):     false,
		strings.Replace(text, "p0 & !qs", "p1 & !qs", 1):     false,
		strings.Replace(text, "y1 -> y0", "y1 -> y2", 1):     false,
		strings.Replace(text, "}", "forbidden x5\n}", 1):     false,
		strings.Replace(text, "initial x0", "initial x1", 1): false,
	} {
		worked := false
		got := must(must(engine.Parse(edited)).Solve(t.Context(), engine.Options{Previous: previous, Progress: func(string, int) { worked = true }}))
		if fresh := solved(t, edited); worked == reused || got.Result() != fresh.Result() || got.Schedule() != fresh.Schedule() {
			t.Errorf("worked %v, want reuse %v, for\n%s", worked, reused, edited)
		}
	}
}

func TestLargeGoalAutomatonOnALargePlant(t *testing.T) {
	// 4,096 plant states by 8,193 goal states are too many pairs for a direct index.
	text := strings.Replace(machines(12), "goal F M0.on", "plant Never {\ninitial a\nstates b\n}\ngoal F(Never.b & X[13] M0.on)", 1)
	if r := solved(t, text).Result(); r.DFA.States != 8193 || r.Product != r.Plant || r.Plant.States != 4096 {
		t.Errorf("got %+v", r)
	}

	// Here a plant state meets several goal states, which the index must keep apart:
	// M1 is off and was never on, or was on at some time and is either now.
	text = strings.Replace(machines(12), "goal F M0.on", "plant Never {\ninitial a\nstates b\n}\ngoal F M1.on & F(Never.b & X[13] M0.on)", 1)
	if r := solved(t, text).Result(); r.DFA.States*r.Plant.States <= 1<<24 || r.Product != (engine.Size{States: 3 * 2048, Transitions: 12 * 3 * 2048}) {
		t.Errorf("got %+v", r)
	}
}

func TestAnEventThatASpecStopsIsNotCalledImpossible(t *testing.T) {
	const plant = "plant M {\ninitial idle\nidle -> fast : rush\nidle -> done : start\nfast -> down : fail\n}\ngoal F M.done\n"
	for spec, warnings := range map[string]int{
		"uncontrollable fail\nspec S {\ninitial ok\nevents fail\n}":        0,
		"uncontrollable fail\nspec S {\ninitial ok\nlater -> ok : fail\n}": 0,
		"spec S {\ninitial ok\nevents fail\n}":                             0,
		"spec S {\ninitial ok\nlater -> ok : fail\n}":                      1,
		"uncontrollable fail\nplant Other {\ninitial ok\nevents fail\n}":   1,
	} {
		if got := solved(t, plant+spec).Warnings(); len(got) != warnings {
			t.Errorf("%q: got %v", spec, got)
		}
	}
}

func TestOnlyALoopWithAnExitBlamesPreemption(t *testing.T) {
	const plant = "uncontrollable fail finish\nplant M {\ninitial idle\nidle -> busy : start\nbusy -> done : finish\n"
	for lines, blames := range map[string]bool{
		"busy -> idle : fail":                       false,
		"busy -> busy : fail":                       false,
		"busy -> idle : fail\nbusy -> done : hurry": true,
		"busy -> busy : fail\nbusy -> done : hurry": true,
	} {
		why := must(solved(t, plant+lines+"\n}\ngoal F M.done").Explain(t.Context()))
		if strings.Contains(why.Text, "pre-empts") != blames {
			t.Errorf("%q: got %s", lines, why.Text)
		}
	}
}
