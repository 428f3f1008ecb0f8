package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

// lines repeats a format, which is given i and i+1.
func lines(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i, i+1)
	}
	return b.String()
}

func TestHopelessPlantsAreRefusedEarly(t *testing.T) {
	const machine = "uncontrollable done%[1]d\nplant M%[1]d {\ninitial idle\nidle -> busy : start%[1]d\nbusy -> idle : done%[1]d\n}\n"
	const buffer = "spec B%[1]d {\ninitial empty\nempty -> full : done%[1]d\nfull -> empty : start%[2]d\n}\n"
	for name, text := range map[string]string{
		"a production line": lines(80, machine+buffer),
		"long counters":     lines(6, "plant C%[2]d {\ninitial 0\n"+lines(30, "%d -> %d : up%%[1]d\n")+lines(30, "%[2]d -> %[1]d : down%%[1]d\n")+"}\n"),
		"a common start":    lines(500, "plant C%[1]d {\ninitial off\noff -> on : go\non -> done : end%[2]d\n}\n"),
	} {
		most := 0
		_, err := must(engine.Parse(text)).SupconMarked(t.Context(), engine.Options{Progress: func(_ string, states int) { most = states }})
		if d := refusal(t, err); d.Limit != "states" || most > 300_000 {
			t.Errorf("%s: got %v after %d states", name, d, most)
		}
	}
}

// Each rung is removed only once the one below it is.
func TestSupconTakesALongLadderInOnePass(t *testing.T) {
	const rungs = 20_000
	text := "uncontrollable fall rest\nplant P {\ninitial top\nmarked top\ntop -> s20000 : go\n" +
		lines(rungs, "s%[2]d -> t%[1]d : go\nt%[1]d -> s%[1]d : fall\nt%[1]d -> top : rest\n") + "}"
	visited := 0
	c := must(must(engine.Parse(text)).SupconMarked(t.Context(), engine.Options{Progress: func(_ string, states int) { visited = states }}))
	if c.Size != (engine.Size{States: 1}) || visited > 4*rungs {
		t.Errorf("got %+v after %d visits", c.Size, visited)
	}
}

func TestAGoalLimitPointsAtTheLongestGoal(t *testing.T) {
	text := "plant P {\ninitial a\n}\ngoal F P.a\ngoal " + strings.Repeat("X[10000] ", 21) + "P.a\ngoal X P.a"
	_, err := must(engine.Parse(text)).Solve(t.Context(), engine.Options{})
	if d := refusal(t, err); d.Line != 5 || d.Limit == "" {
		t.Errorf("got %+v", d)
	}
}

func TestLabelsAreLimited(t *testing.T) {
	states := lines(4000, " s%[2]d")
	_, err := engine.Parse("plant P {\ninitial a\nstates" + states + "\nlabel" + states + " :" + states + "\n}")
	if d := refusal(t, err); d.Line != 4 || d.Limit != "labels" {
		t.Errorf("got %v", d)
	}
}

func TestErrorsStayShort(t *testing.T) {
	for _, text := range []string{
		strings.Repeat("é", 100_000),
		"plant P {\ninitial a\n}\ngoal " + lines(1000, "p%[2]d | ") + "true",
	} {
		if _, err := engine.Parse(text); err == nil || len(err.Error()) > 10_000 {
			t.Errorf("got %d bytes for %.20s", len(fmt.Sprint(err)), text)
		}
	}
}

func TestARuleThatIsTooLargeIsNamedAndBuiltOnce(t *testing.T) {
	text := "plant P {\ninitial a\na -> b : go\n}\ngoal F P.b\ngoal G(P.a -> X[30] P.b)"
	last, tries := 0, 1
	_, err := must(engine.Parse(text)).Solve(t.Context(), engine.Options{Engine: engine.Auto, Progress: func(stage string, states int) {
		if stage == "goal automaton" && states < last-1_000_000 {
			tries++
		}
		last = states
	}})
	if d := refusal(t, err); d.Line != 6 || tries > 1 || !strings.HasPrefix(d.Message, "the rule G(P.a -> X[30] P.b) is too large") {
		t.Errorf("got %+v after %d tries", d, tries)
	}
}
