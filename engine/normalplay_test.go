package engine_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

func enabledIn(choices []engine.Choice) (events []string) {
	for _, c := range choices {
		if c.Enabled {
			events = append(events, c.Event)
		}
	}
	return events
}

// The moves of a run must span the closed loop, and its observer the supervisor, whose sizes another test checks.
func TestRunsUnderTheNormalSupervisorSpanItsLoop(t *testing.T) {
	played := 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 5))
		text := randomMaze(r).text(r)
		c := must(must(engine.Parse(text)).SupconMarked(t.Context(), engine.Options{}))
		if c.Estimates.States == 0 {
			continue
		}
		played++
		if got := spanned(t, c); got != c.Size {
			t.Fatalf("the runs span %+v, want %+v\n%s", got, c.Size, text)
		}
	}
	if played < 20 {
		t.Errorf("only %d mazes have a normal supervisor", played)
	}
}

func only[T any](item T) []T { return []T{item} }

// spanned takes every move, and checks that the observer of each run holds the true state and allows the move.
func spanned(t *testing.T, c *engine.Classical) (size engine.Size) {
	t.Helper()
	start := must(extras.StartClassical(c))
	seen := map[int]bool{start.State().ID: true}
	for queue := only(*start); len(queue) > 0; queue = queue[1:] {
		run := queue[0]
		started := run.State().ID >= 0
		for _, move := range run.Moves() {
			next, observer := run, run.Observer()
			if err := next.Step(move.Name); err != nil {
				t.Fatal(err)
			}
			if started {
				var refusal error
				if observer, refusal = observer.After(move.Event); (refusal != nil) != move.Hidden {
					t.Errorf("the observer is wrong about %s", move.Name)
				}
			}
			if e, _ := observer.Estimate(); !slices.Contains(e.Members, next.State().ID) || observer.Steps() != next.Steps() {
				t.Errorf("after %s the observer has lost the plant", move.Name)
			}
			if started {
				size.Transitions++
			}
			if !seen[move.Target] {
				seen[move.Target] = true
				queue = append(queue, next)
			}
		}
		if started {
			size.States++
		}
	}
	return size
}

func TestANormalSupervisorCountsItsSetUpApart(t *testing.T) {
	const text = `unobservable slip
plant P {
  initial choosing
  setup choosing
  marked a c
  choosing -> a : start
  a -> b : slip
  a -> c : go
  b -> lost : go
  b -> c : stop
  a -> c : stop
}`
	c := must(must(engine.Parse(text)).SupconMarked(t.Context(), engine.Options{}))
	if c.Size != (engine.Size{States: 3, Transitions: 3}) || c.Setup != (engine.Size{States: 1, Transitions: 1}) {
		t.Errorf("got %+v and a set-up of %+v", c.Size, c.Setup)
	}
	run := must(extras.StartClassical(c))
	if !run.InSetup() || run.Step("start") != nil || run.InSetup() {
		t.Error("start does not end the set-up")
	}
	if got := enabledIn(run.Choices()); !slices.Equal(got, []string{"slip", "stop"}) {
		t.Errorf("%v are enabled", got)
	}
	if err := run.Step("go"); err == nil || !strings.Contains(err.Error(), "go is off") {
		t.Errorf("go gives %v", err)
	}
	if g := extras.ClassicalGraph(c, engine.View{}); len(g.Nodes) != 4 || g.Partial {
		t.Errorf("the drawing is %+v", g)
	}
}

func TestUnderTheNormalSupervisorAReasonNamesTheMemberAtFault(t *testing.T) {
	const text = `unobservable slip
plant Robot {
  initial a
  forbidden pit
  a -> b : slip
  a -> a : go wave
  b -> pit : go
  b -> b : wave
}
spec Calm {
  on wave [Robot.a]
}`
	run := must(extras.StartClassical(must(must(engine.Parse(text)).SupconMarked(t.Context(), engine.Options{}))))
	for event, want := range map[string]string{
		"go":   "may be in b, where it can lead to pit, and there Robot is in the forbidden state pit.",
		"wave": "may be in b, where the spec Calm refuses it.",
	} {
		if got := reasonFor(run.Choices(), event).Text; !strings.HasSuffix(got, want) {
			t.Errorf("got %q, want it to end with %q", got, want)
		}
	}
}
