package session

import (
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
	"github.com/leash-des/leash/internal/examples"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/fake"
)

const oven = `uncontrollable burn
plant Oven {
  initial cold
  marked cold
  cold -> warm : heat
  warm -> cold : cool
  warm -> hot : boost
  hot -> fire : burn
}
`

// carts is the warehouse with enough carts for the symbolic engine, and another goal.
func carts(goal string) string {
	example, _ := examples.Find("warehouse")
	return strings.Replace(service.WithConstant(example.Text, "N", 8), "goal F delivered", goal, 1)
}

func autoplay(s *Session, host *fake.Host, steps int) {
	s.TogglePlaying()
	host.Answer()
	for s.Playing && s.Position.Steps() < steps {
		host.Fire()
		host.Answer()
	}
}

func TestFinishEndsARoundAndTheLevelStartsAfresh(t *testing.T) {
	s, host := example(t, "patrol")
	if !slices.Equal(s.Tabs(), []string{TabPlay, TabSchedule, TabVerify}) {
		t.Errorf("tabs = %v", s.Tabs())
	}
	for round := 2; round <= 4; round++ {
		s.Finish()
		host.Answer()
		if at := s.Position; at.Round != round || at.Done || at.Level != 24 || !s.EndsRound(at.Step) || s.EndsRound(at.Step-1) {
			t.Fatalf("round %d: %+v", round, at)
		}
	}
}

func TestControlGoesOnUnderRules(t *testing.T) {
	s, host := open(oven + "goal F Oven.warm & G !Oven.fire\n")
	s.Finish()
	host.Answer()
	wantRun(t, s, "heat")
	s.Step("boost")
	if s.Position.Done || s.Position.State.Rank != 0 || !strings.Contains(s.Refusal.Reason, "the rule G !Oven.fire") {
		t.Fatalf("at %+v, refusal %+v", s.Position, s.Refusal)
	}
	s.Finish()
	host.Answer()
	if got := s.Position.Steps(); got != 1+FreeSteps {
		t.Errorf("%d steps", got)
	}

	s, _ = open(oven + "goal G !Oven.fire\n")
	if !slices.Equal(s.Tabs(), []string{TabPlay, TabVerify}) || s.Position.Done {
		t.Errorf("rules alone: tabs %v, at %+v", s.Tabs(), s.Position)
	}
	if s, _ = open(oven + "goal G Oven.cold\n"); !s.Position.Done {
		t.Error("a plant at rest can still be played")
	}
}

func TestALongAutoplayStaysSmallAndOpensAgain(t *testing.T) {
	patrol, _ := examples.Find("patrol")
	gardener, _ := examples.Find("gardener")
	for name, text := range map[string]string{
		"explicit": patrol.Text, "map": gardener.Text, "classical": oven,
		"symbolic": carts("goal G F Cart1.dock & G F Cart1.parked"), "symbolic classical": carts(""),
	} {
		const steps = 4*service.RecentSteps + 30
		s, host := open(text)
		if !s.Supervised() {
			t.Fatalf("%s: %+v", name, s.Trouble)
		}
		numbering := s.numbering
		autoplay(s, host, steps)
		if !s.Playing || s.Position.Steps() != steps || len(s.Events) > 2*service.RecentSteps || len(s.Points) != len(s.Events)+1 {
			t.Fatalf("%s: step %d, %d entries, %d points", name, s.Position.Steps(), len(s.Events), len(s.Points))
		}
		if isSymbolic := strings.HasPrefix(name, "symbolic"); (s.numbering != numbering) != isSymbolic {
			t.Errorf("%s: numbering %d, then %d", name, numbering, s.numbering)
		}

		// A page that is given the steps one by one, and one that is given the folded run, are in the same state.
		for _, run := range [][]string{s.Document().Run, parseSequence(s.Sequence()), spelledOut(t, text, steps)} {
			again, _ := open(text, run...)
			want, got := s.Position, again.Position
			if again.Refusal != nil || got.Steps() != steps || got.Round != want.Round || got.Level != want.Level ||
				!slices.Equal(got.State.Local, want.State.Local) || got.Pick != want.Pick || (got.World == nil) != (want.World == nil) {
				t.Errorf("%s: opened at %+v, refusal %v; want %+v", name, got, again.Refusal, want)
			}
			if name == "map" && got.World.Tokens[0].At != want.World.Tokens[0].At {
				t.Errorf("the token is at %v, want %v", got.World.Tokens[0].At, want.World.Tokens[0].At)
			}
		}
	}
}

// spelledOut returns the events of a seeded run, straight from the engine.
func spelledOut(t *testing.T, text string, steps int) (events []string) {
	scenario, err := engine.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	var run interface {
		Pick(seed uint64) string
		Step(event string) error
	}
	options := engine.Options{Engine: engine.Auto}
	if solution, err := scenario.Solve(t.Context(), options); err == nil {
		run, _ = solution.Supervisor()
	} else if classical, err := scenario.SupconMarked(t.Context(), options); err == nil {
		run, _ = backstage.Open[engine.Scenario]().StartClassical(classical)
	}
	for range steps {
		events = append(events, run.Pick(engine.DefaultSeed))
		if err := run.Step(events[len(events)-1]); err != nil {
			t.Fatal(err)
		}
	}
	return events
}

func TestAStretchIsRefusedWhereItCannotBeTaken(t *testing.T) {
	for _, c := range []struct{ text, entry, want string }{
		{kettle, "100 random steps with seed 1", "this goal has an end"},
		{oven + "goal G Oven.cold\n", "100 random steps with seed 1", "over after 0"},
		{oven, "99999999999 random steps with seed 1", "past the limit"},
		{oven, "-1 random steps with seed 1", "unknown event"},
	} {
		if s, _ := open(c.text, c.entry); s.Refusal == nil || !strings.Contains(s.Refusal.Reason, c.want) {
			t.Errorf("%s: %+v", c.entry, s.Refusal)
		}
	}
}

func TestAModelWithNoGoalIsPlayedUnderItsClassicalSupervisor(t *testing.T) {
	s, _ := open(oven, "heat", "boost")
	if s.Trouble != nil || s.Solvable() || s.Unsolvable() || s.Verdict.Classical.Size.States.Int64() != 2 {
		t.Fatalf("trouble %+v, verdict %+v", s.Trouble, s.Verdict)
	}
	wantRun(t, s, "heat")
	if !strings.Contains(s.Refusal.Reason, "boost is disabled") {
		t.Errorf("refusal %+v", s.Refusal)
	}

	s, _ = open(strings.Replace(oven, "uncontrollable burn", "uncontrollable burn heat boost", 1), "heat")
	if s.Supervised() || s.Position != nil || len(s.Notices) > 0 || s.Verdict.Classical.Explanation == nil {
		t.Errorf("an empty supervisor: %+v", s.Verdict.Classical)
	}
}

func TestPicturesFollowANewThreadsStateNumbers(t *testing.T) {
	s, host := open(service.WithConstant(carts("goal F delivered"), "N", 12))
	picture := func() *service.Picture {
		args := service.GraphArgs{Kind: service.KindProduct, MaxNodes: 100, Nearby: 12}
		for range 3 {
			s.Picture("product", args, s.Position.State.ID)
			host.Answer()
		}
		return s.Picture("product", args, s.Position.State.ID).Value
	}
	// Pictures number states too, so the run's own numbers depend on them.
	for range 5 {
		picture()
		s.Random()
		host.Answer()
	}
	before := s.Position.State
	host.Thread().Die("out of memory")
	shown := picture()
	if at := s.Position.State; at.ID == before.ID || !slices.Equal(at.Local, before.Local) || shown.Around != at.ID {
		t.Errorf("before %+v, now %+v, picture around %d", before, at, shown.Around)
	}
}

func TestManyBlockedEventsAreFetchedApart(t *testing.T) {
	s, host := open(service.WithConstant(carts("goal F delivered"), "N", 20))
	s.BlockedReasons()
	host.Answer()
	reasons := *s.BlockedReasons().Value
	if at := s.Position; at.Blocked == 0 || at.Blocked != len(reasons) || at.Blocked+len(at.Choices) != s.Verdict.Events {
		t.Errorf("%d blocked, %d reasons, %d choices of %d events", at.Blocked, len(reasons), len(at.Choices), s.Verdict.Events)
	}
}

func TestTheChecklistFollowsTheTrueStateAndIsKeptFromTheSupervisor(t *testing.T) {
	s, host := example(t, "in-the-dark")
	s.Finish()
	host.Answer()
	if list := s.Position.Checklist; len(list) == 0 || slices.ContainsFunc(list, func(item backstage.Item) bool { return !item.Done }) {
		t.Errorf("at the end: %+v", list)
	}
	s.Blind = true
	s.Reset()
	host.Answer()
	if s.Position.Checklist != nil {
		t.Errorf("the supervisor is told %+v", s.Position.Checklist)
	}
}
