package dfa

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/leash-des/leash/engine/internal/lasso"
	"github.com/leash-des/leash/engine/internal/ltl"
)

func track(t failer, body string) *Tracker {
	t.Helper()
	tracker, err := Track(meter, build(t, body))
	if err != nil {
		t.Fatalf("%s: %v", body, err)
	}
	return tracker
}

func TestTrackersDropNeedlessCopies(t *testing.T) {
	for body, want := range map[string]int{"F a": 2, "a -> F b": 4} {
		if got := track(t, body).Steps.Size(); got != want {
			t.Errorf("G(%s) has %d states, want %d", body, got, want)
		}
	}
}

// endsRoundsForEver follows a word until it comes back to a state and a position, and says whether a round ended in between.
func endsRoundsForEver(t *Tracker, w lasso.Word, letters []uint64) bool {
	roundsAt := map[[2]int]int{}
	rounds := 0
	for q, i := int32(0), 0; ; i = w.After(i) {
		if before, seen := roundsAt[[2]int{int(q), i}]; seen {
			return rounds > before
		}
		roundsAt[[2]int{int(q), i}] = rounds
		q = t.Steps.on(q, letters[i])
		if t.Restart[q] != None {
			q = t.Restart[q]
			rounds++
		}
	}
}

func TestRoundsEndForEverJustWhereTheDutyHolds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		body := randomFormula(t, rapid.IntRange(1, 3).Draw(t, "depth"), positive)
		tracker := track(t, body)
		duty := ltl.Prefixed("G", parse(t, body))
		random := rand.New(rand.NewPCG(1, 2))
		for range 40 {
			w, letters := randomWord(random, tracker.Body)
			if want := w.Satisfies(duty); endsRoundsForEver(tracker, w, letters) != want {
				t.Fatalf("%s is %v on %v, looping from %d, but the tracker disagrees", duty, want, letters, w.Loop)
			}
		}
	})
}
