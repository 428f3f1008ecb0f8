package engine_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

// withGoal returns a case with another goal, and the default schedule.
func withGoal(name, goal string) string {
	plant, _, _ := strings.Cut(caseText("ongoing/"+name), "\ngoal ")
	return plant + "\ngoal " + goal + "\n"
}

func TestVerdicts(t *testing.T) {
	for name, want := range map[string]string{
		"patrol":              "A supervisor exists. It can keep this up for ever, with no round longer than 6 steps.",
		"default-schedule":    "A supervisor exists. It can keep this up for ever, with no round longer than 8 steps.",
		"rule-only":           "A supervisor exists. It can keep the rules for ever.",
		"reach-and-stay-safe": "A supervisor exists. It can force the tasks within 2 steps, and keep the rules for ever.",
		"must-go-on":          "No supervisor exists.",
	} {
		s := solved(t, caseText("ongoing/"+name))
		if extras.Verdict(s) != want || len(s.Warnings()) > 0 {
			t.Errorf("%s: %s %v", name, extras.Verdict(s), s.Warnings())
		}
	}
	// The first round takes 3 steps, and the later ones 4.
	tight := solved(t, withGoal("patrol", "G F a & G F b\npermissiveness deadline 3"))
	if w := tight.Warnings(); tight.Report().RoundBound != 4 || len(w) != 1 || !strings.Contains(w[0].Message, "every round meets deadline 4") {
		t.Errorf("%+v %v", tight.Result(), w)
	}
}

func TestReasonsNameThePart(t *testing.T) {
	for _, c := range [][4]string{
		{"rule-only", "", "lift", "it would break the rule !Gate.open W Gate.warned"},
		{"reach-and-stay-safe", "heat heat", "boost", "the plant could break the rule G !Oven.fire"},
		{"reach-and-stay-safe", "heat heat", "cool", "the rules can still be kept"},
		{"no-stalling", "call", "wander", "standing still fails the rule G(waiting -> F[0:2] !waiting)"},
		{"patrol", "", "jump", "the duty G F b could starve"},
		{"patrol", "go_east back", "go_west", "it ends the round"},
		{"patrol", "go_east back go_west back", "wait", "until step 5"},
	} {
		v := must(solved(t, caseText("ongoing/"+c[0])).Supervisor())
		for event := range strings.FieldsSeq(c[1]) {
			if err := v.Step(event); err != nil {
				t.Fatal(err)
			}
		}
		choices := v.Choices()
		if got := choices[slices.IndexFunc(choices, func(choice engine.Choice) bool { return choice.Event == c[2] })]; !strings.Contains(got.Text, c[3]) {
			t.Errorf("%v: %s", c, got.Text)
		}
	}
}

// The plant can stay among losing states by ticking, but then every step ends a round. It has to leave.
const leaveToWin = `uncontrollable tick leave
plant P {
  initial here
  here -> here : tick
  here -> there : leave
  there -> there : tick
  there -> here : back
}
goal G F P.here
`

func TestLosingPlaysNameThePart(t *testing.T) {
	for _, c := range [][3]string{
		{caseText("ongoing/must-go-on"), "go", "the duty G F Robot.shop needs the plant to keep running"},
		{withGoal("patrol", "G F a & G F b\nuncontrollable jump"), "jump", "can meet the duty G F b any more"},
		{withGoal("reach-and-stay-safe", "F baked & G !Oven.warm & G !Oven.quick"), "boost", "the rule G !Oven.quick is broken"},
		{withGoal("no-stalling", "G(waiting -> F[0:2] !waiting)\nuncontrollable wander"), "call wander", "standing still there breaks the rule"},
		{leaveToWin, "leave tick", "starves the duty G F P.here"},
	} {
		why := must(solved(t, c[0]).Explain(t.Context()))
		if strings.Join(why.Play.Events, " ") != c[1] || !strings.Contains(why.Text, c[2]) || why.Line == 0 {
			t.Errorf("got %+v, want %v", why, c[1:])
		}
	}
}

func TestWhatNeedsACoSafeGoalSaysSo(t *testing.T) {
	s := must(engine.Parse(caseText("ongoing/patrol")))
	_, automatonErr := s.Automaton(t.Context(), engine.Options{})
	_, supconErr := must(s.Solve(t.Context(), engine.Options{})).Supcon(t.Context())
	for _, err := range []error{automatonErr, supconErr} {
		if d := refusal(t, err); !strings.Contains(d.Message, "the duty G F a") || d.Line == 0 {
			t.Errorf("%+v", d)
		}
	}
}

// Each round drains the battery, so the ends of rounds are withdrawn one at a time.
func TestADrainingBatteryTakesLinearWork(t *testing.T) {
	const charge = 2000
	var b strings.Builder
	b.WriteString("plant P {\n initial away0\n")
	for i := range charge {
		fmt.Fprintf(&b, " away%d -> away%d : wait\n away%d -> at%d : go\n at%d -> away%d : back\n label at%d : a\n", i, i, i, i, i, i+1, i)
	}
	b.WriteString("}\ngoal G F a\n")
	most := 0
	watch := func(stage string, count int) {
		if stage == "ranks" {
			most = max(most, count)
		}
	}
	r := must(must(engine.Parse(b.String())).Solve(t.Context(), engine.Options{Progress: watch})).Result()
	if r.Solvable || r.Winning != 0 || most > 10*charge {
		t.Errorf("%+v, after ranking %d states", r, most)
	}
}

// This follows the manual's recipe for running a supervisor from its table of ranks.
func TestTheTableOfRanksRunsRulesAndDuties(t *testing.T) {
	for _, name := range []string{"patrol", "task-then-duty", "reach-and-stay-safe", "mixed-2"} {
		s := solved(t, caseText("ongoing/"+name))
		var out bytes.Buffer
		var table struct {
			Version int
			States  []struct {
				Rank, AdmittedBefore int
				EndsRound            bool
			}
			Transitions []struct {
				From, To int
				Event    string
			}
		}
		if err := s.WriteRanks(t.Context(), &out, "json"); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(out.Bytes(), &table); err != nil || table.Version != 2 {
			t.Fatal(table.Version, err)
		}

		v := must(s.Supervisor())
		state, step := 0, 0
		for range 50 {
			enabled, picked, next := []string{}, v.Pick(3), 0
			for _, move := range table.Transitions {
				own, target := table.States[move.From].Rank, table.States[move.To]
				if move.From == state && (target.EndsRound || target.Rank < max(own, 1) || step < target.AdmittedBefore) {
					enabled = append(enabled, move.Event)
				}
				if move.From == state && move.Event == picked {
					next = move.To
				}
			}
			if !slices.Equal(enabled, v.Current().Enabled) || v.Step(picked) != nil {
				t.Fatalf("%s: the table enables %v at %+v", name, enabled, v.Current())
			}
			state = next
			step++
			if table.States[state].EndsRound {
				step = 0
			}
		}
	}
}

func TestTheGoalDiagramShowsTheMonitor(t *testing.T) {
	g := solved(t, withGoal("patrol", "G F b")).Graph(engine.View{Kind: "goal"})
	var got []string
	for _, e := range g.Edges {
		got = append(got, fmt.Sprintf("%s %s %s %v", g.Nodes[e.From].Label, e.Label, g.Nodes[e.To].Label, g.Nodes[e.To].Marked))
	}
	if want := []string{"q0 {} q1 false", "q1 {} q1 false", "q1 {b} q2 true", "q2 {} q1 false"}; !slices.Equal(got, want) || g.Nodes[1].Note != "owes F b" {
		t.Errorf("got %q and %+v", got, g.Nodes)
	}
}

func TestFormulaWarningsReachTheUser(t *testing.T) {
	if w := must(engine.Translate(t.Context(), "F Full", engine.Options{})).Warnings(); len(w) != 1 || w[0].Column != 3 {
		t.Errorf("%+v", w)
	}
	if w := solved(t, withGoal("patrol", `$\neg a \cup \Diamond_{\le 2} b$;`)).Warnings(); len(w) == 0 || !strings.Contains(w[0].Message, "the letter U") {
		t.Errorf("%+v", w)
	}
}

func TestRulesAndDutiesNeedFullObservation(t *testing.T) {
	for _, c := range [][3]string{
		{"initial s\n s -> t : go\n}\nunobservable go", "G F P.t", "the duty G F P.t is not supported in a scenario with unobservable events"},
		{"initial s\n s -> s t : go\n}", "F P.t & G !P.s", "the rule G !P.s is not supported in a scenario with choices"},
		{"initial s t\n s -> t : go\n}", "G P.t", "the rule G P.t is not supported in a scenario with choices"},
	} {
		s := must(engine.Parse("plant P {\n " + c[0] + "\ngoal " + c[1]))
		_, err := s.Solve(t.Context(), engine.Options{})
		if d := refusal(t, err); !strings.HasPrefix(d.Message, c[2]) || d.Line == 0 {
			t.Errorf("got %+v, want %s", d, c[2])
		}
	}
}
