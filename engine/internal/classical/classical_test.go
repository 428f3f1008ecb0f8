package classical_test

import (
	"testing"

	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/reference"
)

func compose(t *testing.T, text string) *plant.Plant {
	return modeltest.Must(plant.Compose(modeltest.Meter(t), modeltest.Machine(t, text), plant.UpToUnsafe))
}

func TestSizesAreTheTextbooks(t *testing.T) {
	m := modeltest.Meter(t)
	for seed := range uint64(200) {
		text := modeltest.RandomWithTask(seed)
		s, _ := modeltest.Read(t, text)
		g := reference.Plant(s)
		for byGoal, c := range map[bool]struct {
			problem classical.Problem
			want    *reference.Automaton
		}{
			false: {classical.ByMarking(compose(t, text)), g},
			true:  {classical.ByGoal(modeltest.Solve(t, text, explicit.Solve)), modeltest.Must(reference.Product(t.Context(), s, g))},
		} {
			got := modeltest.Must(classical.Solve(m, c.problem))
			if states, transitions := c.want.Supcon(byGoal); got.States != states || got.Transitions != transitions {
				t.Fatalf("by goal %v: got %d and %d, want %d and %d\n%s", byGoal, got.States, got.Transitions, states, transitions, text)
			}
		}
	}
}

func TestAnEmptySupervisorHasAPlayThatFails(t *testing.T) {
	plays := 0
	for seed := range uint64(300) {
		text := modeltest.Random(seed)
		g := compose(t, text)
		s := modeltest.Must(classical.Solve(modeltest.Meter(t), classical.ByMarking(g)))
		if s.States > 0 {
			continue
		}
		path := classical.Defeat(s.Removal(), g.Uncontrollable)
		for i, e := range path.Events {
			if g.Next(path.States[i], e) != path.States[i+1] {
				t.Fatalf("%v is no run of\n%s", path, text)
			}
		}
		_, canFinish := g.ShortestPath(path.Last(), func(_, _, _ int32) bool { return true }, func(x int32) bool { return s.Marked[x] })
		if !g.Unsafe[path.Last()] && (canFinish || s.Marked[path.Last()]) {
			t.Fatalf("%v ends well in\n%s", path, text)
		}
		plays += min(len(path.Events), 1)
	}
	if plays < 30 {
		t.Errorf("only %d plays have an event", plays)
	}
}

func TestALivelockAvoidsMarkedAndRemovedStates(t *testing.T) {
	const lines = "0 -> 1 : go\n1 -> 2 : finish\n2 -> 0 : again\n0 -> 3 : fall\n3 -> 3 : spin\nmarked 2"
	for more, want := range map[string]string{"": "", "1 -> 1 : wait": "go wait"} {
		g := compose(t, modeltest.Plant(lines, more))
		path, _ := modeltest.Must(classical.Solve(modeltest.Meter(t), classical.ByMarking(g))).Livelock()
		if got := modeltest.Names(g.Machine, path.Events); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheNormalSupervisorRefusesWhatHarmsAnyMember(t *testing.T) {
	g := compose(t, modeltest.Plant("0 -> 1 : slip", "0 -> 2 : cross", "1 -> 3 : cross", "forbidden 3", "marked 2", "unobservable slip", "0 -> 2 : walk", "1 -> 2 : walk"))
	n := modeltest.Must(classical.SolveNormal(modeltest.Meter(t), g))
	cross, _ := g.EventID("cross")
	walk, _ := g.EventID("walk")
	crossed, walked := n.Observer.Seen.Next(0, cross), n.Observer.Seen.Next(0, walk)
	if n.States != 3 || n.Transitions != 3 || n.Has(crossed) || !n.Has(walked) || !n.IsMarked(walked) || n.IsMarked(0) {
		t.Errorf("got %d states and %d transitions, or the wrong estimates", n.States, n.Transitions)
	}
}

func TestAMishapShowsTheTwoRunsThatLookAlike(t *testing.T) {
	// State 4 needs cross, which harms state 1.
	g := compose(t, modeltest.Plant("0 -> 1 : slip", "0 -> 4 : stay", "4 -> 2 : cross", "1 -> 3 : cross", "1 -> 2 : walk", "forbidden 3", "marked 2", "unobservable slip stay"))
	n := modeltest.Must(classical.SolveNormal(modeltest.Meter(t), g))
	if n.States != 0 {
		t.Fatalf("got %d states", n.States)
	}
	mishap := n.Mishap(g)
	if run, twin := modeltest.Names(g.Machine, mishap.Run.Events), modeltest.Names(g.Machine, mishap.Twin.Events); run != "slip cross" || twin != "stay cross" {
		t.Errorf("got %q beside %q", run, twin)
	}
}
