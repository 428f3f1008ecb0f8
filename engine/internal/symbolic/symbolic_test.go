package symbolic_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

func onDiagrams(m work.Meter, s *model.Scenario, x *machine.Machine) (game.Solved, error) {
	return symbolic.Solve(m, s, x, symbolic.Options{})
}

// compare walks the two games side by side, and returns the first difference.
func compare(got game.Solved, want *explicit.Product) error {
	if a, b := fmt.Sprint(got.Sizes().Product, got.Sizes().Winning), fmt.Sprint(want.Sizes().Product, want.Sizes().Winning); a != b {
		return fmt.Errorf("got the sizes %s, want %s", a, b)
	}
	twin := make([]int32, want.States())
	for x := range int32(want.States()) {
		events, targets := want.Edges(x)
		twinEvents, twinTargets := got.Edges(twin[x])
		if !slices.Equal(events, twinEvents) || !slices.Equal(want.State(x), got.State(twin[x])) {
			return fmt.Errorf("state %d differs, or its events do", x)
		}
		if game.Wins(got, twin[x]) != want.Wins(x) || want.Wins(x) && got.Rank(twin[x]) != want.Rank(x) {
			return fmt.Errorf("state %d has the rank %d, want %d", x, got.Rank(twin[x]), want.Rank(x))
		}
		for i, y := range targets {
			twin[y] = twinTargets[i]
		}
	}
	return nil
}

func TestGamesAreTheExplicitEngines(t *testing.T) {
	for seed := range uint64(100) {
		task, duty, rule := modeltest.RandomWithTask(seed), modeltest.RandomWithDuty(seed), modeltest.Random(seed)+"goal F c & G(a -> X b)\n"
		for text, want := range map[string]*explicit.Product{
			task: modeltest.Solve(t, task, explicit.Solve),
			duty: modeltest.Solve(t, duty, explicit.SolveOngoing).Product,
			rule: modeltest.Solve(t, rule, explicit.SolveOngoing).Product,
		} {
			if err := compare(modeltest.Solve(t, text, onDiagrams), want); err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
		}
	}
}

func TestClassicalSupervisorsAreTheExplicitEngines(t *testing.T) {
	m := modeltest.Meter(t)
	for seed := range uint64(150) {
		text := modeltest.RandomWithTask(seed)
		p := modeltest.Solve(t, text, explicit.Solve)
		for got, problem := range map[*symbolic.Supervisor]classical.Problem{
			modeltest.Must(symbolic.Supcon(m, p.Machine(), symbolic.Options{})):         classical.ByMarking(p.Plant),
			modeltest.Must(symbolic.Of(modeltest.Solve(t, text, onDiagrams)).Supcon(m)): classical.ByGoal(p),
		} {
			want := modeltest.Must(classical.Solve(m, problem))
			_, wantLoop := want.Livelock()
			_, loops, err := got.Livelock(m)
			if game.Clamp(got.Size.States) != want.States || game.Clamp(got.Size.Transitions) != want.Transitions || loops != wantLoop || err != nil {
				t.Fatalf("got %v, %v and %v, want %d, %d and %v\n%s", got.Size, loops, err, want.States, want.Transitions, wantLoop, text)
			}
		}
	}
}

func TestArithmeticIsTheMachines(t *testing.T) {
	const counters = "var x : -9..20\nvar y : -5..5\nplant P {\non right / x := x + 1\non up / y := y + 1\n}\n"
	m := modeltest.Meter(t)
	for _, expr := range []string{
		"x + y", "x - y", "x * y", "-x", "abs(x)", "min(x, y, 3)", "max(x, y)", "y != 0 ? x / y : 1", "y != 0 ? x % y : 1", "x * 1000000007 % 11", "(x < y) + (x >= 2 * y)",
	} {
		// The number itself cannot be asked for, so it is compared with each that it may be.
		x := modeltest.Machine(t, counters+"var z : -100..100\nplant Q {\non more / z := z + 1\n}\nforbidden ("+expr+") == z\n")
		s := modeltest.Must(symbolic.New(m, x, symbolic.Options{}))
		program := machine.Compile(x.Model, x.Model.Forbidden[0].Args[0])
		for a := int64(-9); a <= 20; a++ {
			for b := int64(-5); b <= 5; b++ {
				want := program.Eval(machine.NewFrame(model.Vector{0, 0, a, b, 0}), 0)
				if !s.Has(s.Forbidden, model.Vector{0, 0, a, b, want}) {
					t.Fatalf("%s is not %d, with x = %d and y = %d", expr, want, a, b)
				}
			}
		}
		var count int64
		if err := s.Do(m, "test", func() { count = s.States(s.And(s.Forbidden, s.Reachable())).Int64() }); err != nil || count != 30*11 {
			t.Errorf("%s has %d values in %d states: %v", expr, count, 30*11, err)
		}
	}
}

func TestSearchPagesByRank(t *testing.T) {
	g := symbolic.Of(modeltest.Solve(t, "var n : 0..99\nplant P {\non up / n := n + 1\n}\ngoal F(n == 99)\n", onDiagrams))
	page, total, err := g.Search(modeltest.Meter(t), nil, 10, 3)
	var got []int64
	for _, x := range page {
		got = append(got, g.State(x)[1])
	}
	if err != nil || total.Int64() != 100 || !slices.Equal(got, []int64{89, 88, 87}) {
		t.Errorf("got %v of %v, and %v", got, total, err)
	}
}

// Saturation runs this counter at once, but anything that takes a round for each step would never end.
const farCounter = "var n : 0..1000000000\nplant P {\non up / n := n + 1\n}\n"

func TestAFarOverflowComesWithNoWay(t *testing.T) {
	s := modeltest.Must(symbolic.Supcon(modeltest.Meter(t), modeltest.Machine(t, farCounter+"uncontrollable up\n"), symbolic.Options{}))
	if len(s.Overflows) != 1 || s.Overflows[0].State[1] != 1e9 || s.Overflows[0].Way != nil {
		t.Errorf("got %+v", s.Overflows)
	}
}

func TestACounterIsOnALoopOnlyIfSomethingMovesItBack(t *testing.T) {
	for text, want := range map[string]bool{
		farCounter + "marked n == 1000000000\n":                                   false,
		farCounter + "plant Q {\non reset [n == 3] / n := 0\n}\nmarked n > 999\n": true,
	} {
		m := modeltest.Meter(t)
		s := modeltest.Must(symbolic.Supcon(m, modeltest.Machine(t, text), symbolic.Options{}))
		if _, loops, err := s.Livelock(m); loops != want || err != nil {
			t.Errorf("got %v and %v for\n%s", loops, err, text)
		}
	}
}
