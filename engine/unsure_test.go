package engine_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

func reasonFor(choices []engine.Choice, event string) engine.Choice {
	return choices[slices.IndexFunc(choices, func(c engine.Choice) bool { return c.Event == event })]
}

func TestAReasonNamesTheMemberAtFault(t *testing.T) {
	for _, c := range []struct{ name, event, want string }{
		{"which-room", "turn_left", "turn_left is off: the robot may be in left, where it leads to stairs, which is forbidden."},
		{"which-room", "wall", "wall cannot happen in any state that the robot may be in."},
		{"which-room", "drift_left", "drift_left is unobservable: the supervisor can neither see it nor disable it."},
		{"spec-is-no-sensor", "seal", "seal is off: the plant may be in (open, loose, wet), where the spec Rule refuses it."},
		{"blind-corridor", "drop", "drop is off: the robot may be in 0, where it leads to lost, a dead end."},
	} {
		v := must(solved(t, caseText("hidden/"+c.name)).Supervisor())
		if err := v.Step(c.event); err == nil || err.Error() != c.want || v.Current().Step != 0 {
			t.Errorf("%s: got %v, want %s", c.name, err, c.want)
		}
	}
}

func TestAGuardOfThePlantIsASensorAndOneOfASpecIsNot(t *testing.T) {
	const text = `
var wet : bool
unobservable leak
plant Pipe {
  initial open
  open -> done : seal
  open -> hot : heat
  hot -> done : weld
}
plant Joint {
  on leak [!wet] / wet = true
}
KIND Rule {
  on seal [!wet]
}
goal F Pipe.done
`
	for kind, want := range map[string]bool{"plant": true, "spec": false} {
		v := must(solved(t, strings.Replace(text, "KIND", kind, 1)).Supervisor())
		if got := reasonFor(v.Choices(), "seal"); got.Enabled != want {
			t.Errorf("as a %s: got %+v", kind, got)
		}
	}
}

func TestAnEventThatNoMemberHasEndsControlOnlyAfterADrop(t *testing.T) {
	s := solved(t, `
unobservable settle
uncontrollable jam chime
plant Part {
  initial held
  held -> falling : release
  falling -> placed : settle
  falling -> stuck : jam
  stuck -> placed : tap
  placed -> placed : chime
}
goal F Part.placed`)
	v := must(s.Supervisor())
	if err := v.Step("chime"); err == nil {
		t.Error("chime was taken before the goal could be met")
	}
	for _, event := range []string{"release", "jam"} {
		if err := v.Step(event); err != nil || slices.Contains(v.Current().Enabled, "chime") {
			t.Fatalf("got %v in %+v", err, v.Current())
		}
	}
	if err := v.Step("release"); err == nil {
		t.Error("a controllable event that no member has was taken")
	}
	if err := v.Step("chime"); err != nil || !v.Current().Done || v.Current().Step != 3 {
		t.Errorf("got %v in %+v", err, v.Current())
	}
}

func TestAStatusAndAStateSayWhatIsSure(t *testing.T) {
	s := solved(t, caseText("hidden/spec-is-no-sensor"))
	v := must(s.Supervisor())
	const want = `{"step":0,"state":{"Pipe":"open"},"rank":2,"level":4,"enabled":["heat"],"done":false,"possible":2,` +
		`"estimate":[{"Joint":"tight","Pipe":"open","Rule":"dry"},{"Joint":"loose","Pipe":"open","Rule":"wet"}]}`
	if got := string(must(json.Marshal(v.Current()))); got != want {
		t.Errorf("got %s", got)
	}

	state, possible := v.State(), extras.Estimate(s, 0)
	if !slices.Equal(state.Local, []string{"open", "tight or loose", "dry or wet"}) || !slices.Equal(state.LocalIDs, []int{0, -1, -1}) || state.Members != 2 {
		t.Errorf("got %+v", state)
	}
	if member := s.State(possible.Members[1]); member.Local[1] != "loose" || !slices.Equal(possible.Local[1], []int{0, 1}) {
		t.Errorf("got %+v in %+v", member, possible)
	}
	if _, total := s.States("loose", 0, 10); total != 2 {
		t.Errorf("%d estimates hold loose, want 2", total)
	}
}

func TestASimulationPlaysThePlant(t *testing.T) {
	sim := must(solved(t, caseText("hidden/two-targets")).Simulation())
	if err := sim.Take("toss"); err == nil || err.Error() != "toss is not a move here: expected toss → heads or toss → tails" {
		t.Errorf("got %v", err)
	}
	for _, move := range []string{"toss → tails", "look"} {
		if err := sim.Take(move); err != nil {
			t.Fatal(err)
		}
	}
	truth, _ := sim.State()
	if truth.Local[0] != "tails" || sim.Supervisor().State().Name != "tails or heads_seen" {
		t.Errorf("the plant is in %s, and the supervisor thinks %s", truth.Name, sim.Supervisor().State().Name)
	}
	if err := sim.Take("beep"); err == nil || !strings.HasSuffix(err.Error(), "The supervisor does not know that, and enables it.") {
		t.Errorf("got %v", err)
	}

	sim = must(solved(t, caseText("hidden/blind-corridor")).Simulation())
	if _, started := sim.State(); started || sim.Take("left") == nil || sim.Take("start in 2") != nil || sim.Take("left") != nil {
		t.Error("a run did not begin with the pick of a start")
	}
}

func TestALostGameSaysWhatWouldHaveToBeSeen(t *testing.T) {
	blindToss := strings.NewReplacer("unobservable drift_left drift_right", "", "start -> left : drift_left", "start -> left right : drift", "start -> right : drift_right", "")
	for _, c := range []struct{ text, cause, seeing, says, repair string }{
		{caseText("hidden/no-sensor"), "look-alike", "events", "may be in left, which needs turn_right, or in right, where turn_right leads to stairs", "solvable if drift_left were observable"},
		{blindToss.Replace(caseText("hidden/no-sensor")), "look-alike", "state", "Every event is seen already", ""},
		{caseText("hidden/silent-loop"), "hidden-loop", "nothing", "through slip and grip", "solvable if slip were observable and controllable"},
		{"plant Coin {\ninitial hand\nhand -> hand won : toss\n}\ngoal F Coin.won", "loop", "nothing", "picks the target of toss", ""},
		{"plant Coin {\ninitial hand lost\nhand -> won : toss\nlost -> lost : toss\n}\ngoal F Coin.won", "unreachable", "nothing", "In the initial state (lost)", ""},
	} {
		why := must(solved(t, c.text).Explain(t.Context()))
		repaired := slices.ContainsFunc(why.Repairs, func(r engine.Repair) bool { return r.Text == c.repair })
		if why.Cause != c.cause || why.Seeing != c.seeing || !strings.Contains(why.Text, c.says) || repaired != (c.repair != "") {
			t.Errorf("got %+v, want %+v", why, c)
		}
	}
}

func TestAnEmptyNormalSupervisorShowsTheRunThatLooksAlike(t *testing.T) {
	text := strings.Replace(caseText("hidden/no-sensor"), "forbidden stairs", "forbidden stairs\nmarked dock", 1)
	why := must(must(engine.Parse(text)).SupconMarked(t.Context(), engine.Options{})).Explanation
	if why.Cause != "forbidden" || len(why.LookAlike) != 2 || !strings.Contains(why.Text, "ends in (stairs)") {
		t.Errorf("got %+v", why)
	}
}

func TestWhatEstimatesDoNotCoverIsRefusedByName(t *testing.T) {
	for name, what := range map[string]string{"which-room": "unobservable events", "blind-corridor": "choices of the plant"} {
		text := caseText("hidden/" + name)
		_, byGoal := solved(t, text).Supcon(t.Context())
		_, withDuty := must(engine.Parse(text+"goal G F true\n")).Solve(t.Context(), engine.Options{})
		for _, err := range []error{byGoal, withDuty} {
			if got := refusal(t, err).Message; !strings.Contains(got, "not supported") || !strings.Contains(got, what) {
				t.Errorf("%s: got %s", name, got)
			}
		}
	}
}

func TestTooManyEstimatesAreRefused(t *testing.T) {
	// The supervisor would have to remember the last 30 events.
	s := must(engine.Parse(`
plant P {
  initial 0
  0 -> 0 : b
  0 -> 0 1 : a
  for i in 1..30 {
    {i} -> {(i+1) % 31} : a b
  }
  30 -> done : stop
}
goal F P.done`))
	limit := engine.Options{MaxStates: 1000}
	_, solveErr := s.Solve(t.Context(), limit)
	_, supconErr := s.SupconMarked(t.Context(), limit)
	for _, err := range []error{solveErr, supconErr} {
		if got := refusal(t, err); got.Limit != "states" || !strings.Contains(got.Message, "more than 1000 estimates") {
			t.Errorf("got %+v", got)
		}
	}
}

func TestTheTableOfRanksHoldsTheEstimates(t *testing.T) {
	s := solved(t, caseText("hidden/silent-finish"))
	var out strings.Builder
	if err := s.WriteRanks(t.Context(), &out, "json"); err != nil {
		t.Fatal(err)
	}
	var table struct {
		Version     int
		States      []struct{ Rank int }
		Transitions []struct {
			From, To  int
			Event     string
			MayBeDone bool
		}
	}
	if err := json.Unmarshal([]byte(out.String()), &table); err != nil {
		t.Fatal(err)
	}
	first := table.Transitions[0]
	if table.Version != 3 || len(table.States) != s.Report().Estimates.States || first.Event != "release" || !first.MayBeDone || table.States[first.To].Rank != 2 {
		t.Errorf("got %s", &out)
	}
}

func TestTheObserverAndTheProductAreDrawn(t *testing.T) {
	s := solved(t, caseText("hidden/blind-corridor"))
	observer := s.Graph(engine.View{Kind: "observer"})
	if first := observer.Nodes[0]; first.Label != "0 or 1 or 2 or 3" || first.Rank != 5 || len(observer.Nodes) != s.Report().Estimates.States {
		t.Errorf("got %+v", observer.Nodes)
	}
	var starts []int
	for _, n := range s.Graph(engine.View{Kind: "product"}).Nodes {
		if n.Initial {
			starts = append(starts, n.ID)
		}
	}
	if !slices.Equal(starts, extras.Estimate(s, 0).Members) {
		t.Errorf("the product starts in %v, want the members of the first estimate", starts)
	}
}
