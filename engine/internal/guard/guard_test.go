package guard_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/guard"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/symbolic"
)

// write returns the guards of a model's classical supervisor, or "" if that is empty.
func write(t *testing.T, text string) string {
	t.Helper()
	s, x := modeltest.Read(t, text)
	found := modeltest.Must(symbolic.Supcon(modeltest.Meter(t), x, symbolic.Options{}))
	if found.Size.States.Sign() == 0 {
		return ""
	}
	guards, _, err := guard.Write(modeltest.Meter(t), s, found)
	if err != nil {
		t.Fatal(err)
	}

	// The explicit engine must find that the guards leave just the supervisor's states.
	loop := modeltest.Must(plant.Compose(modeltest.Meter(t), modeltest.Machine(t, text+guards), plant.Whole))
	if loop.States() != game.Clamp(found.Size.States) || len(loop.To) != game.Clamp(found.Size.Transitions) || slices.Contains(loop.Unsafe, true) {
		t.Fatalf("the guards leave %d states and %d transitions, want %v\n%s%s", loop.States(), len(loop.To), found.Size, text, guards)
	}
	return guards
}

func TestGuardsLeaveJustTheSupervisor(t *testing.T) {
	written := 0
	for seed := range uint64(200) {
		guards := write(t, modeltest.Random(seed))
		written += strings.Count(guards, "\n  on ")
	}
	if written < 100 {
		t.Errorf("only %d guards were written", written)
	}
}

func TestGuardsAreShort(t *testing.T) {
	const machines = "for i in 1..3 {\nplant M{i} {\ninitial idle\nidle -> busy : start{i}\nbusy -> idle : finish{i}\n}\n}\nuncontrollable finish{1..3}\n"
	const counters = "var x y : 0..9\nplant P {\non right / x := x + 1\non up / y := y + 1\n}\n"
	for text, want := range map[string]string{
		machines: "# No event has to be restricted.",
		machines + "forbidden M1.busy & M2.busy\n": "on start1 [M2.idle]",
		machines + "var parts : 0..4\nspec Buffer {\non finish{1..3} / parts := parts + 1\non take / parts := parts - 1\n}\n": "on start1 [parts + M2.busy + M3.busy < 4]",
		counters + "forbidden x > 6\n": "on right [x < 6]",
		counters + "forbidden x > y\n": "on right [x < y]",
		"map Floor {\n\"....\"\n\"....\"\n}\nplant R in Floor {\ninitial 0 0\nmove right : east\nmove down : south\n}\nforbidden R.x == 3\n": "on east [R.x < 2]",
	} {
		if got := write(t, text); !strings.Contains(got, want) {
			t.Errorf("got\n%swant %s", got, want)
		}
	}
}

// Parity has no short cover, and is no bound on a sum.
func TestAGuardWithNoShortFormIsWrittenWithDefines(t *testing.T) {
	const text = "var b{1..9} : bool\nplant P {\ninitial here\nhere -> gone : leave\nfor i in 1..9 {\nhere -> here : flip{i} / b{i} := !b{i}\n}\n}\n" +
		"forbidden P.gone & sum(i in 1..9: b{i}) % 2 == 1\n"
	if got := write(t, text); !strings.Contains(got, "define case1 = ") || len(got) > 1000 {
		t.Errorf("got\n%s", got)
	}
}
