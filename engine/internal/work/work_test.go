package work_test

import (
	"cmp"
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

func TestLimitsScaleWithTheOneOnStates(t *testing.T) {
	for _, c := range []struct {
		most, states, transitions, bytes int
		want                             string
	}{
		{100, 100, 160_000_000, 320_000_000, ""},
		{100, 101, 0, 0, "the plant has more than 100 states"},
		{100, 1, 160_000_001, 0, "more than 160000000 transitions"},
		{100, 1, 1, 320_000_001, "more than 305 MB of states"},
		{50_000_000, 1, 800_000_000, 1_600_000_000, ""},
		{50_000_000, 1, 800_000_001, 0, "more than 800000000 transitions"},
		// States and edges are numbered in 32 bits, whatever is asked for.
		{math.MaxInt, 2_000_000_001, 0, 0, "more than 2000000000 states"},
		{math.MaxInt, 1, 2_000_000_001, 0, "more than 2000000000 transitions"},
	} {
		m, at := work.Meter{MaxStates: c.most}, source.Span{Line: 7}
		refusal, refused := work.Refusal(cmp.Or(m.Check("plant", at, c.states, c.transitions), m.CheckMemory("plant", at, c.bytes)))
		if refused != (c.want != "") || refused && (refusal.Limit != "states" || refusal.Line != 7 || !strings.Contains(refusal.Message, c.want)) {
			t.Errorf("%+v: got %+v", c, refusal)
		}
	}
}

func TestOtherErrorsAreNoRefusals(t *testing.T) {
	for _, err := range []error{nil, context.Canceled, source.Diagnostics{{Message: "this divides by zero"}}} {
		if _, refused := work.Refusal(err); refused {
			t.Errorf("%v is taken for a passed limit", err)
		}
	}
}

func TestAnImpatientMeterStopsAlone(t *testing.T) {
	heard := 0
	outer := work.Meter{Context: t.Context(), Progress: func(_ string, states int) { heard += states }}
	m, cancel := outer.Impatient(3)
	defer cancel()
	for report := range 5 {
		if err := m.Tick("plant", 1); errors.Is(err, context.Canceled) != (report >= 3) {
			t.Errorf("report %d gives %v", report, err)
		}
	}
	if err := outer.Tick("plant", 10); err != nil || heard != 10 {
		t.Errorf("the outer meter heard of %d states, and gives %v", heard, err)
	}
}
