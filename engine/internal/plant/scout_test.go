package plant

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/modeltest"
)

// randomChain returns components that share events with their neighbours.
func randomChain(r *rand.Rand) string {
	var b strings.Builder
	for c := range 7 {
		fmt.Fprintf(&b, "%s C%d {\ninitial 0\nstates 1 2\n", []string{"plant", "plant", "spec"}[r.IntN(3)], c)
		for e := 2 * c; e < 2*c+3; e++ {
			for from := range 3 {
				if r.IntN(4) > 0 {
					fmt.Fprintf(&b, "%d -> %d : e%d\n", from, r.IntN(3), e)
				}
			}
		}
		if r.IntN(4) == 0 {
			b.WriteString("forbidden 2\n")
		}
		fmt.Fprintf(&b, "events e%d\n}\nuncontrollable e%[1]d\n", 2*c+r.IntN(3))
	}
	return b.String()
}

func TestTheScoutNeverOverstates(t *testing.T) {
	large := 0
	for seed := range uint64(500) {
		text := randomChain(rand.New(rand.NewPCG(seed, 0)))
		if seed%8 == 0 {
			text = randomCounters(rand.New(rand.NewPCG(seed, 0)))
		}
		for _, reach := range []Reach{Whole, UpToUnsafe} {
			c, err := newComposer(modeltest.Meter(t), modeltest.Machine(t, text), reach)
			if err != nil {
				t.Fatal(err)
			}
			for !c.finished() {
				c.expandBatch()
			}
			if c.States() == 1 {
				continue
			}
			for s, round := c.newScout(), 0; round < 5; round++ {
				least := s.atLeast(1 << 30)
				if least > c.States() {
					t.Fatalf("up to unsafe %v: the bound is %d, with %d states\n%s", reach, least, c.States(), text)
				}
				if least > smallRegion {
					large++
				}
			}
		}
	}
	if large < 500 {
		t.Errorf("only %d bounds had several regions", large)
	}
}
