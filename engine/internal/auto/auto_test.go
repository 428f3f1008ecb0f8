package auto

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

// Each case stands for a model by what the two engines would spend on it.
func TestTheBetterEngineAnswers(t *testing.T) {
	const never = 1 << 40
	refusal := func(limit string) error { return work.LimitError(limit, source.Span{}, "too large") }
	for name, c := range map[string]struct {
		components, states int
		// The symbolic engine counts the states after so many steps, and is done after so many.
		counted, done int64
		want          string
	}{
		"tiny":                    {3, 27, 10, 20, "explicit"},
		"few states are reached":  {30, 1000, 10, 20, "explicit"},
		"diagrams are cheap":      {30, 5_000_000, 1000, 50_000, "symbolic"},
		"ranks are dear":          {30, 100_000, 1000, 5_000_000, "explicit"},
		"counting is dear":        {30, 20_000, 5_000_000, 6_000_000, "explicit"},
		"only diagrams can":       {30, never, 1000, 5_000_000, "symbolic"},
		"the diagrams are beaten": {30, 15_000_000, never, never, "explicit"},
		"both are beaten":         {30, never, never, never, symbolic.Limit},
	} {
		system := &model.Model{Components: slices.Repeat([]*model.Component{{States: make([]model.State, 3)}}, c.components)}
		got, err := Do(work.Meter{Context: t.Context(), MaxStates: work.DefaultMaxStates}, Job[string]{
			Model: system,
			Explicit: func(m work.Meter) (string, error) {
				if c.states > m.MaxStates {
					return "", refusal("states")
				}
				return "explicit", nil
			},
			Symbolic: func(_ work.Meter, o symbolic.Options) (string, error) {
				var counted symbolic.Counted
				for steps := int64(0); steps < min(c.done+10_000, 20_000_000); steps += 10_000 {
					if steps >= c.counted {
						counted = symbolic.Counted{Size: game.Size{States: big.NewInt(int64(c.states)), Transitions: big.NewInt(5 * int64(c.states))}, Whole: true}
					}
					if err := o.Budget(steps, counted); err != nil {
						return "", err
					}
				}
				if c.done == never {
					return "", refusal(symbolic.Limit)
				}
				return "symbolic", nil
			},
		})
		var refused source.Diagnostics
		if errors.As(err, &refused) {
			got = refused[0].Limit
		}
		if got != c.want {
			t.Errorf("%s: got %q and %v, want %s", name, got, err, c.want)
		}
	}
}

func TestRanksThatAreNearlyDoneAreFinished(t *testing.T) {
	const others = 3_000_000
	for _, c := range []struct {
		steps  int64
		ranked float64
		want   bool
	}{{others / 4, 0, true}, {others / 2, 0.8, true}, {others / 2, 0.3, false}, {others, 1, false}} {
		if got := goesOn(c.steps, others, c.ranked); got != c.want {
			t.Errorf("after %d steps, with %v ranked: got %v, want %v", c.steps, c.ranked, got, c.want)
		}
	}
}
