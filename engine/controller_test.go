//go:build !js

package engine_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/codegen"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

var controllers = flag.Int("controllers", 6, "how many random scenarios of each kind to write controllers for")

func solvedOn(t *testing.T, text, which string) *engine.Solution {
	t.Helper()
	return must(must(engine.Parse(text)).Solve(t.Context(), engine.Options{Engine: which}))
}

func TestControllersFollowRandomScenarios(t *testing.T) {
	t.Parallel()
	ongoing := func(r *rand.Rand) string { return randomArena(r).text() }
	maze := func(r *rand.Rand) string { return randomMaze(r).text(nil) }
	takesSteps := func(s *engine.Solution) bool { return s.Result().Rank > 1 }
	kinds := []struct {
		random func(*rand.Rand) string
		wanted func(*engine.Solution) bool
	}{
		{randomScenario, takesSteps},
		{randomNumbers, takesSteps},
		{randomTasks, takesSteps},
		{ongoing, func(s *engine.Solution) bool { return s.Report().Ongoing == "rules" && s.Result().Winning > 3 }},
		{ongoing, func(s *engine.Solution) bool { return s.Report().Ongoing == "duties" && takesSteps(s) }},
		{maze, takesSteps},
		// In these the goal may be met unseen.
		{maze, func(s *engine.Solution) bool {
			return strings.Contains(string(must(s.Controller(t.Context(), "c", ""))), "met unseen")
		}},
	}
	r := newRig(t)
	for k, kind := range kinds {
		for seed, found := uint64(0), 0; found < *controllers; seed++ {
			if seed > uint64(*controllers)*500 {
				t.Fatalf("kind %d is too rare", k)
			}
			text := kind.random(rand.New(rand.NewPCG(seed, uint64(k))))
			// Some random scenarios divide by zero.
			s, err := must(engine.Parse(text)).Solve(t.Context(), engine.Options{})
			if err != nil || !s.Result().Solvable || !kind.wanted(s) {
				continue
			}
			found++
			r.add(text, s, 8, 30)
			if s.Report().Estimates.States == 0 {
				r.add(text, solvedOn(t, text, engine.Symbolic), 8, 30)
			}
		}
	}
	r.check()
	if r.seen['-'] == 0 || r.seen['E'] == 0 || r.seen['t'] == 0 {
		t.Errorf("the runs did not meet refused, enabled and tolerated events: %v", r.seen)
	}
}

// dawdle can wait for as long as its schedule lets it, and must then go.
const dawdle = "plant P {\n initial far\n far -> far : wait\n far -> near : go\n near -> near : wait\n near -> far : back\n near -> home : go [clock == 0]\n}\n" +
	"var clock : 0..1\ngoal F P.home\n"

func TestControllersKeepTheScheduleExactly(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	schedules := []string{
		"none", "table 9 3 2.0001 2 1.5 1", "linear a=-1/3 b=3", "linear a=-0.1 b=2.3", "deadline 256", "deadline 257", "deadline 1000000000000000",
		"linear a=-0.1000000000000000000000000000001 b=2.3",
	}
	for i, schedule := range schedules {
		text := dawdle + "permissiveness " + schedule + "\n"
		s := solvedOn(t, text, []string{engine.Explicit, engine.Symbolic}[i%2])
		r.add(text, s, 20, 30)
	}
	// Here the plant itself takes more steps than a byte counts, and may wait only at first.
	for _, last := range []int{3, 255, 256} {
		text := "var n : 0..300\nplant P {\n on go / n := n + 1\n on wait\n}\ngoal F n == 300\npermissiveness table" + strings.Repeat(" 999", last) + "\n"
		r.add(text, solvedOn(t, text, engine.Explicit), 1, 700)
	}
	r.check()
}

func TestControllersOfTheExamples(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	for _, name := range []string{"surveillance", "in-the-dark", "lift", "rover"} {
		text := string(must(os.ReadFile("../examples/" + name + ".leash")))
		r.add(name, solvedOn(t, text, engine.Auto), 2, 80)
	}
	for _, text := range []string{"plant P {\n initial p\n}\ngoal P.p\n", "plant P {\n initial p\n p -> p : stay\n}\ngoal G P.p\n"} {
		r.add(text, solvedOn(t, text, engine.Explicit), 1, 3)
		r.add(text, solvedOn(t, text, engine.Symbolic), 1, 3)
	}
	// 3^20 states, and a goal of 20 automata.
	const large = "for i in 1..20 {\n plant M{i} {\n initial idle\n idle -> busy : start{i}\n busy -> done : end{i}\n done -> idle : reset{i}\n }\n" +
		" uncontrollable end{i}\n goal F M{i}.done\n}\n"
	if header := r.add(large, solvedOn(t, large, engine.Auto), 1, 90); !strings.Contains(header, "It holds decision diagrams") {
		t.Error("a large model was not written as diagrams")
	}
	r.check()

	var modules []string
	for _, trial := range r.trials {
		modules = append(modules, trial.name+".py")
	}
	r.run("", "mypy", append(modules, "--strict", "--cache-dir", os.DevNull)...)
}

func TestTablesHoldOnlyWhatARunCanReach(t *testing.T) {
	// The detour has ranks 2 and 3, so it takes a level above 3 at step 1 to get to its end.
	const detour = "plant P {\n initial a\n a -> home : go\n a -> b : out\n b -> a : back\n b -> c : out\n c -> b : back\n a -> pit : fall\n}\ngoal F P.home\n"
	for schedule, states := range map[string]int{"none": 2, "table 9": 3, "table 9 3": 3, "table 9 3.5": 4} {
		header := must(solved(t, detour+"permissiveness "+schedule).Controller(t.Context(), "c", ""))
		if want := fmt.Sprintf("tables of %d states", states); !strings.Contains(string(header), want) {
			t.Errorf("%s: want %s in\n%.200s", schedule, want, header)
		}
	}
}

func TestAnyNameIsSafeInAController(t *testing.T) {
	t.Parallel()
	names := []string{
		"int", "class", "None", "events", "EVENTS", "events_2", "go", "Go", "GO_2", "g-o", "g_o", "g__o", "_", "1st", "t", "included",
		"größe", "große", "été", "ete", "開く", "閉じる", "event_20", "🚀", "שלום", "*/", "/*", "a*//b", "??/", "what??!", `"`, `"""`, "'", `\`, `\x41`, `\u0041`,
		"%s%n", "$lists", "sup_t", "@end", "# coding: ascii", "é1", strings.Repeat("long", 40) + "1", strings.Repeat("long", 40) + "2",
	}
	text := "title " + source.Quote(`*/ """ ??/ coding: latin-1 $names \`) + "\nplant P {\n initial p\n p -> q : " +
		strings.Join(source.Names(names), " ") + "\n}\ngoal F P.q\n"
	s := solved(t, text)
	r := newRig(t)
	header := r.add(text, s, 1, 1)
	r.check()
	for _, want := range []string{"C0_INT,", `C0_GO, /* "go"`, `C0_GO_3, /* "Go"`, `C0_GO_2, /* "GO_2"`, `C0_EVENTS_3, /* "events"`, `C0_ETE, /* "été"`} {
		if !strings.Contains(header, want) {
			t.Errorf("the header lacks %s", want)
		}
	}

	// A prefix comes from the name of a file, which may be anything too.
	program := "#include <stdlib.h>\n#include <sys/types.h>\n"
	for name, prefix := range map[string]string{"": "sup", "my-robot.v2": "my_robot_v2", "3d": "sup_3d", "pid": "pid_sup", "uint8": "uint8_sup", "Süd": "Sud"} {
		program += string(must(solvedOn(t, dawdle, engine.Symbolic).Controller(t.Context(), "c", name)))
		program += fmt.Sprintf("bool use_%[1]s(%[1]s_t *s) { return %[1]s_step(s, %[2]s_GO); }\n", prefix, strings.ToUpper(prefix))
	}
	r.write("prefixes.c", []byte(program))
	r.run("", "gcc", append(strictly, "-O2", "-c", "prefixes.c")...)
	if needed := r.run("", "nm", "--undefined-only", "prefixes.o"); regexp.MustCompile(`alloc|printf`).MatchString(needed) {
		t.Errorf("the headers need %s", needed)
	}
}

func TestControllersThatAreRefused(t *testing.T) {
	t.Parallel()
	if _, err := solved(t, caseText("uncontrollable-loop")).Controller(t.Context(), "c", ""); !errors.Is(err, engine.ErrUnsolvable) {
		t.Errorf("got %v", err)
	}
	_, err := solved(t, dawdle).Controller(t.Context(), "rust", "")
	if got := refusal(t, err).Message; got != "unknown language rust: expected c or python" {
		t.Error(got)
	}

	// 21,001 states, each with 101 moves.
	const wide = "var n : 0..21000\nplant P {\n on go / n := n + 1\n for i in 1..100 {\n on wait{i}\n }\n}\ngoal F n == 21000\npermissiveness deadline 99999\n"
	_, err = solved(t, wide).Controller(t.Context(), "c", "")
	d := refusal(t, err)
	if d.Limit != "controller" || !strings.Contains(d.Message, "limit of 4000000 numbers") || !strings.Contains(d.Message, "21001 states") {
		t.Errorf("got %+v", d)
	}
}

func TestDiagramsPastTheLimitAreOnlyCounted(t *testing.T) {
	draft, _ := model.Read("", dawdle)
	core, _ := draft.Resolve()
	m := work.Meter{Context: t.Context(), MaxStates: work.DefaultMaxStates}
	g := must(symbolic.Solve(m, core, machine.New(&core.Model), symbolic.Options{}))
	whole, size, err := codegen.Diagrams(m, supervisor.New(g, nil), symbolic.Of(g), codegen.MaxNumbers)
	if err != nil || whole.Numbers() != size {
		t.Fatalf("got %d numbers: %v", size, err)
	}
	if c, numbers, err := codegen.Diagrams(m, supervisor.New(g, nil), symbolic.Of(g), size-1); c != nil || numbers != size || err != nil {
		t.Errorf("past the limit: got %d numbers of %d, and %v", numbers, size, err)
	}
}
