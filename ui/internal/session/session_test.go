package session

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/fake"
)

const kettle = `uncontrollable boil
plant Kettle {
  initial cold
  cold -> cold : wait
  cold -> heating : on
  heating -> hot : boil
  label hot : tea
}
goal F tea
permissiveness deadline 5
`

func open(text string, run ...string) (*Session, *fake.Host) {
	host := &fake.Host{}
	s := New(host)
	s.Open(Document{Text: text, Run: run, Seed: engine.DefaultSeed})
	host.Answer()
	return s, host
}

func example(t *testing.T, name string) (*Session, *fake.Host) {
	t.Helper()
	s, host := open("")
	if !s.OpenExample(name) {
		t.Fatalf("no example %s", name)
	}
	host.Answer()
	return s, host
}

func wantRun(t *testing.T, s *Session, want string) {
	t.Helper()
	if got := strings.Join(s.Document().Run, " "); got != want {
		t.Fatalf("run = %q, want %q", got, want)
	}
	if s.Solvable() && len(s.Points) != len(s.Events)+1 {
		t.Fatalf("%d points for %d events", len(s.Points), len(s.Events))
	}
}

func TestBrokenTextKeepsTheLastResultPlayable(t *testing.T) {
	s, host := open(kettle)
	s.Type(kettle + "goal F tae\n")
	if len(host.Thread().Inbox) != 0 {
		t.Fatal("solved before typing paused")
	}
	host.Fire()
	host.Answer()
	if !s.Stale() || s.Trouble.Cause != Broken || s.Diagnostics[0].Line != 11 || s.Verdict.Result.Rank != 2 {
		t.Fatalf("stale %v, trouble %+v, diagnostics %+v", s.Stale(), s.Trouble, s.Diagnostics)
	}
	s.Step("on")
	host.Answer()
	wantRun(t, s, "on")
	s.Edit(kettle)
	host.Answer()
	if s.Stale() || s.Trouble != nil || s.Diagnostics != nil {
		t.Fatalf("still troubled: %+v", s.Trouble)
	}
	wantRun(t, s, "on")
}

func TestLateAnswerIsDropped(t *testing.T) {
	s, host := open(kettle)
	var seen []int
	s.Listen(func(change Change) {
		if change == Solved {
			seen = append(seen, s.Verdict.Schedule.End)
		}
	})
	s.SetSchedule("deadline 7")
	s.SetSchedule("deadline 9")
	host.Answer()
	if !slices.Equal(seen, []int{9}) {
		t.Fatalf("verdicts shown: %v", seen)
	}
}

func TestOpeningForgetsTheOtherDocument(t *testing.T) {
	s, host := open(kettle, "wait")
	var saved Document
	s.Listen(func(change Change) {
		if change == Opening {
			saved = s.Document()
		}
	})
	broken := Document{Text: "plant {", Run: []string{"a"}, Seed: 7, View: "compare/component/2"}
	s.Open(broken)
	host.Answer()
	if saved.Text != kettle || len(saved.Run) != 1 || s.Verdict != nil || s.Position != nil || !reflect.DeepEqual(s.Document(), broken) {
		t.Fatalf("saved %+v, now %+v", saved, s.Document())
	}
}

func TestEditCutsTheRunAndUndoRestoresIt(t *testing.T) {
	s, host := open(kettle, "wait", "wait", "wait", "on")
	s.SetSchedule("deadline 3")
	host.Answer()
	wantRun(t, s, "wait")
	if s.Refusal == nil || s.Refusal.Index != 1 || !strings.Contains(s.Refusal.Reason, "level") {
		t.Fatalf("refusal = %+v", s.Refusal)
	}
	s.Edit(kettle)
	host.Answer()
	wantRun(t, s, "wait wait wait on")
}

func TestAModelThatIsTypedOverAnotherHearsNothingOfItsRun(t *testing.T) {
	const door = "plant Door {\n initial shut\n shut -> open : push\n}\ngoal F Door.open\n"
	s, host := open(kettle, "wait", "on")
	s.Edit(door)
	host.Answer()
	if s.Refusal != nil {
		t.Errorf("after the edit, refusal = %+v", s.Refusal)
	}
	s.Replay("wait")
	host.Answer()
	if s.Refusal == nil {
		t.Error("a typed sequence with an unknown event was not refused")
	}
	if s, _ = open(door, "wait"); s.Refusal == nil {
		t.Error("a link with an unknown event was not refused")
	}
}

func TestQuickMovesEachCountOnce(t *testing.T) {
	s, host := open(kettle)
	s.Step("wait")
	s.Step("wait")
	s.Step("on")
	s.Back()
	s.Back()
	s.Forward()
	host.Answer()
	wantRun(t, s, "wait wait")
	s.Step("boil")
	host.Answer()
	if len(s.Events) != 3 || s.Refusal == nil {
		t.Fatalf("a refused event changed the trace: %v", s.Events)
	}
	s.Seek(0)
	s.Step("on")
	host.Answer()
	if !slices.Equal(s.Events, []string{"on"}) {
		t.Fatalf("a new branch left the old trace: %v", s.Events)
	}
}

func TestAutoplayAndFinishGiveTheSeededRun(t *testing.T) {
	s, host := example(t, "surveillance")
	scenario, err := engine.Parse(s.Text)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := scenario.Solve(t.Context(), engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	const seed = 1<<63 + 5
	want, err := solution.Run(t.Context(), seed)
	if err != nil {
		t.Fatal(err)
	}
	s.SetSeed(seed)
	s.Finish()
	host.Answer()
	wantRun(t, s, strings.Join(want.Events, " "))
	for s.TogglePlaying(); s.Playing; host.Fire() {
		host.Answer()
	}
	wantRun(t, s, strings.Join(want.Events, " "))
	for step, point := range s.Points {
		if point.Rank != want.Ranks[step] || point.Level != solution.Level(step) {
			t.Fatalf("step %d: %+v", step, point)
		}
	}
}

func TestSequences(t *testing.T) {
	for text, want := range map[string][]string{
		"a b,c;\nd":           {"a", "b", "c", "d"},
		"a → b->c":            {"a", "b", "c"},
		`["a","b c","d\"\\"]`: {"a", "b c", `d"\`},
		"“a b”\u00a0x-y":      {"a b", "x-y"},
		" ":                   nil,
	} {
		if got := parseSequence(text); !slices.Equal(got, want) {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
	names := []string{"a b", `"`, `x\`, "p->q", "“c”", "plain"}
	s, _ := open("", names...)
	if got := parseSequence(s.Sequence()); !slices.Equal(got, names) {
		t.Errorf("%s reads back as %q", s.Sequence(), got)
	}
}

func TestDuelAndRepair(t *testing.T) {
	s, host := example(t, "slippery-floor")
	if view := s.Shown(); view.Tab != TabWhy {
		t.Fatalf("view = %+v", view)
	}
	s.Replay("drive drive grip slip")
	host.Answer()
	wantRun(t, s, "drive drive")
	if s.Position.Pick != "slip" || !strings.Contains(s.Refusal.Reason, "grip") {
		t.Fatalf("position %+v, refusal %+v", s.Position, s.Refusal)
	}
	Fetch[service.Explanation](s, "why", service.OpExplain, nil)
	host.Answer()
	s.Repair(Fetch[service.Explanation](s, "why", service.OpExplain, nil).Value.Repairs[0])
	host.Answer()
	if !s.Solvable() || s.Shown().Tab != TabPlay {
		t.Fatalf("not repaired:\n%s", s.Text)
	}
}

func TestAsksBeforeGoingPastTheLimit(t *testing.T) {
	s, host := open(kettle)
	s.maxStates = 2
	s.Edit(strings.Replace(kettle, "F tea", "X F tea", 1))
	host.Answer()
	if s.Trouble != nil || s.Verdict.Report.Engine != engine.Symbolic {
		t.Fatalf("the symbolic engine builds no states, so there is nothing to ask: %+v", s.Trouble)
	}
	s.Edit(strings.Replace(kettle, "uncontrollable", "unobservable", 1))
	host.Answer()
	if s.Trouble == nil || s.Trouble.Cause != Large {
		t.Fatalf("trouble = %+v", s.Trouble)
	}
	s.SolveLarge()
	host.Answer()
	if s.Trouble != nil || s.Stale() {
		t.Fatalf("trouble = %+v", s.Trouble)
	}
	if s.Open(Document{Text: kettle}); s.maxStates != AskAbove {
		t.Fatal("the consent outlived its document")
	}
}

func TestAModelThatDefeatsTheDiagramsMayBeTriedStateByState(t *testing.T) {
	text := carts("goal F delivered")
	s, host := open(text)
	refusal := &service.Failure{Diagnostics: []engine.Diagnostic{{Limit: "diagrams"}}}
	if s.fail(refusal); s.Trouble.Cause != Entangled {
		t.Fatalf("trouble = %+v", s.Trouble)
	}
	s.SolveLarge()
	if inbox := host.Thread().Inbox; !strings.Contains(inbox[len(inbox)-1], `"engine":"explicit"`) {
		t.Errorf("the solver got %q", inbox)
	}
	s.Edit(text + "# changed\n")
	if inbox := host.Thread().Inbox; !strings.Contains(inbox[len(inbox)-1], `"engine":"auto"`) {
		t.Errorf("after an edit the solver got %q", inbox)
	}
	if s.fail(refusal); s.Trouble.Cause != Broken {
		t.Errorf("with the consent given, trouble = %+v", s.Trouble)
	}
}

func TestDeathIsToldAndSurvived(t *testing.T) {
	s, host := open(kettle, "wait")
	host.Thread().Die("no memory")
	if len(s.Notices) != 1 {
		t.Fatalf("notices = %v", s.Notices)
	}
	s.SetSchedule("deadline 8")
	host.Thread().Die("no memory")
	if s.Trouble.Cause != Died || !strings.Contains(s.Trouble.Message, "no memory") || len(host.Threads) != 2 {
		t.Fatalf("trouble %+v, %d threads", s.Trouble, len(host.Threads))
	}
	s.Solve()
	host.Answer()
	wantRun(t, s, "wait")
	if s.Trouble != nil || s.Verdict.Schedule.End != 8 {
		t.Fatalf("trouble = %+v", s.Trouble)
	}
}

func TestThreadThatIgnoresCancellingIsReplaced(t *testing.T) {
	s, host := open(kettle)
	s.SetSchedule("deadline 7")
	s.SetSchedule("deadline 9")
	host.Fire()
	if len(host.Threads) != 2 || !host.Threads[0].Stopped {
		t.Fatalf("%d threads", len(host.Threads))
	}
	host.Answer()
	if s.Stale() || s.Verdict.Schedule.End != 9 {
		t.Fatalf("the newest edit was lost: %+v", s.Verdict.Schedule)
	}
}

func TestFetchAsksOnceAndCanBeCancelled(t *testing.T) {
	s, host := open(kettle)
	fetch := func() Answer[engine.Statistics] { return Fetch[engine.Statistics](s, "a", service.OpAnalyze, nil) }
	if fetch(); !fetch().Loading || len(host.Thread().Inbox) != 1 {
		t.Fatalf("inbox = %v", host.Thread().Inbox)
	}
	s.Cancel()
	host.Answer()
	if answer := fetch(); !errors.Is(answer.Err, ErrCancelled) || s.Work() != nil {
		t.Fatalf("answer = %+v", answer)
	}
	s.Retry()
	fetch()
	host.Answer()
	if answer := fetch(); answer.Err != nil || answer.Value.Steps.Max != 5 {
		t.Fatalf("answer = %+v", answer)
	}
}

func TestPictureMovesOnlyAtItsEdge(t *testing.T) {
	s, host := example(t, "surveillance")
	picture := func(focus int) *service.Picture {
		args := service.GraphArgs{Kind: service.KindProduct, MaxNodes: 12}
		s.Picture("p", args, focus)
		host.Answer()
		return s.Picture("p", args, focus).Value
	}
	first := picture(0)
	inner := slices.IndexFunc(first.Graph.Nodes, func(n engine.Node) bool { return n.ID != 0 && !n.Cut })
	edge := slices.IndexFunc(first.Graph.Nodes, func(n engine.Node) bool { return n.Cut && !n.Losing })
	if !first.Graph.Partial || picture(first.Graph.Nodes[inner].ID) != first {
		t.Fatal("a step inside the picture changed it")
	}
	if id := first.Graph.Nodes[edge].ID; !shows(picture(id), id) {
		t.Fatal("a step to the edge did not show what follows")
	}
}

// Links and records hold these spellings for ever.
func TestStoredViews(t *testing.T) {
	for text, want := range map[string]View{
		"":                         {},
		"schedule":                 {Tab: TabSchedule},
		"/ranks":                   {Diagram: RankTable},
		"why/goal":                 {Tab: TabWhy, Diagram: service.KindGoal},
		"play/component/2":         {Tab: TabPlay, Diagram: service.KindComponent, Component: 2},
		"compare/product/unfolded": {Tab: TabCompare, Diagram: service.KindProduct, Unfold: true},
	} {
		if got := parseView(text); got != want || got.String() != text {
			t.Errorf("%q gives %+v, spelled %q", text, got, got)
		}
	}
	s, _ := open(kettle)
	s.SetView(parseView("why/component/9/-1/novel"))
	if view := s.Shown(); view.Tab != TabPlay || view.Diagram != Overview {
		t.Errorf("an impossible view shows %+v", view)
	}
}

func TestEmptyingTheEditorStartsAfreshAndUndoBringsTheRunBack(t *testing.T) {
	s, host := open(kettle, "wait", "on")
	s.Edit("\n")
	host.Answer()
	s.Edit("plant Door {\n initial shut\n shut -> open : push\n}\n")
	host.Answer()
	if s.HasGoal() || len(s.Components) != 1 || s.Components[0].Name != "Door" {
		t.Fatalf("verdict %+v, components %+v", s.Verdict, s.Components)
	}
	s.Edit(kettle)
	host.Answer()
	wantRun(t, s, "wait on")
}

func TestACancelledRequestStopsTheSolverAndIsNotAnswered(t *testing.T) {
	s, host := open(kettle)
	Request{}.Cancel()
	args := service.ExportArgs{What: service.ExportRanks, Format: "csv"}
	Ask(s, service.OpExport, args, func(service.Export, error) { t.Error("answered") }).Cancel()
	if inbox := host.Thread().Inbox; len(inbox) != 2 || !strings.Contains(inbox[1], service.OpCancel) {
		t.Fatalf("the solver got %q", inbox)
	}
	host.Answer()
}
