package plant

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/modeltest"
)

// randomCounters returns a chain of components joined by events and variables.
// The wide ranges take a state past one word, and an event past what a memo holds.
func randomCounters(r *rand.Rand) string {
	var b strings.Builder
	const n = 4
	for c := range n {
		fmt.Fprintf(&b, "var v%d : -1..%d = 0\n", c, []int{1, 1, 1 << 40}[r.IntN(3)])
		fmt.Fprintf(&b, "%s C%d {\ninitial 0%s\nstates 1 2\n", []string{"plant", "plant", "spec"}[r.IntN(3)], c, []string{"", "", " 1"}[r.IntN(3)])
		for e := 2 * c; e < 2*c+3; e++ {
			for from := range 2 {
				target := []string{"0", "1", "1", "0 2"}[r.IntN(4)]
				rest := []string{"", "", "[v%[1]d >= 0]", "/ v%[1]d := v%[1]d - 1", "[v%[1]d < 2] / v%[1]d := v%[1]d + 1"}[r.IntN(5)]
				if rest != "" {
					rest = fmt.Sprintf(rest, min(c+r.IntN(2), n-1))
				}
				fmt.Fprintf(&b, "%d -> %s : e%d %s\n", from, target, e, rest)
			}
		}
		fmt.Fprintf(&b, "}\nuncontrollable e%d\n", 2*c+r.IntN(3))
	}
	return b.String() + fmt.Sprintf("forbidden v%d + v%d > 1\nmarked v0 == 0\n", r.IntN(n), r.IntN(n))
}

func TestComposingAgreesWithTheMachine(t *testing.T) {
	edges := 0
	for seed := range uint64(60) {
		text := randomCounters(rand.New(rand.NewPCG(seed, 0)))
		x := modeltest.Machine(t, text)
		p, err := Compose(modeltest.Meter(t), x, Whole)
		if err != nil {
			t.Fatal(err)
		}
		edges += len(p.To)
		marked := p.MarkedStates()
		for s := range int32(p.States()) {
			_, unsafe := x.Hazard(p.Vector(s))
			_, forbidden := x.Forbidden(p.Vector(s))
			if got, want := edgesOf(p, s), fired(x, p.Vector(s)); !slices.Equal(got, want) ||
				p.Unsafe[s] != unsafe || p.Forbidden[s] != forbidden || marked[s] != x.Marked(p.Vector(s)) {
				t.Fatalf("in %v: got %v, want %v, or the flags differ\n%s", p.Vector(s), got, want, text)
			}
		}
	}
	if edges < 10_000 {
		t.Errorf("only %d edges were checked", edges)
	}
}

// edgesOf returns the event and the target of each edge of a state, end to end.
func edgesOf(p *Plant, s int32) (edges []int64) {
	events, targets := p.Edges(s)
	for i, y := range targets {
		edges = append(append(edges, int64(events[i])), p.Vector(y)...)
	}
	return edges
}

// fired is edgesOf, as the machine has it.
func fired(x *machine.Machine, state model.Vector) (edges []int64) {
	var o machine.Outcome
	frame := machine.NewFrame(state)
	for e := range int32(len(x.Events)) {
		x.Fire(frame, e, &o)
		for next := range o.Successors(slices.Clone(state)) {
			edges = append(append(edges, int64(e)), next...)
		}
	}
	return edges
}

func TestAFaultComesWithTheWayThere(t *testing.T) {
	// The fault lies past a forbidden state, in an event that another component blocks.
	const text = "var n : 0..3 = 3\nplant P {\non wait\non down / n := n - 1\non share [6 / n > 1]\n}\nplant Q {\non share [false]\n}\nforbidden n == 1\n"
	for _, reach := range []Reach{Whole, UpToUnsafe} {
		_, err := Compose(modeltest.Meter(t), modeltest.Machine(t, text), reach)
		if err == nil || !strings.HasPrefix(err.Error(), "5:") || !strings.Contains(err.Error(), "divides by zero, in (n=0), after down down down;") {
			t.Errorf("got %v", err)
		}
	}
}

func TestTooManyChoicesAreRefusedBeforeTheyAreMade(t *testing.T) {
	for lines, want := range map[string]string{"initial a b": "more than 20000000 states", "initial a\na -> a b : go": "targets in one state"} {
		_, err := Compose(modeltest.Meter(t), modeltest.Machine(t, "for i in 1..70 {\nplant P{i} {\n"+lines+"\n}\n}\n"), Whole)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", lines, err)
		}
	}
}
