package chart

import (
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/tikz/latextest"
)

func TestPGFPlots(t *testing.T) {
	c := &Chart{X: "Step", Y: "Steps, mean ± SD", MaxX: 10, Series: []Series{
		{Name: "Level_1", Class: "second", Style: Area, Points: []Point{{X: 0, Y: 1000}, {X: 1000, Y: 0}}},
		{Name: "Rank", Class: "first", Points: []Point{{X: 0, Y: 3, Error: 0.5}, {X: 1, Y: 4, From: new(0.0)}}},
		{Name: "Sampled", Class: "second", Style: Rings, Points: []Point{{X: 2, Y: 1e-300}}},
		{Name: "Share", Class: "first", Style: Bars, Points: []Point{{X: 3, Y: 2}}},
	}}
	got := c.PGFPlots()
	for _, want := range []string{"0 1000\\\\\n    10 990\\\\\n", "0 3 0.5\\\\\n    1 0 0\\\\\n    1 4 0\\\\\n", `\addlegendentry{Level\_1}`, `mean $\pm$ SD`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
	latextest.Compile(t, got)
}

func TestPGFPlotsCutsALineAsThePageDoes(t *testing.T) {
	c := &Chart{MaxX: 10}
	// The line falls to 0 at step 20, and only then jumps to 100.
	jump := []Point{{X: 0, Y: 20}, {X: 20, Y: 100, From: new(0.0)}}
	if got := c.plotted(jump); !slices.Equal(got, []Point{{X: 0, Y: 20}, {X: 10, Y: 10}}) {
		t.Errorf("before a jump: %v", got)
	}
	long := make([]Point, 10*mostPlotted)
	for i := range long {
		long[i].X = float64(i)
	}
	if got := c.plotted(long); !slices.Equal(got, long[:11]) {
		t.Errorf("the start of a long line: %v", got)
	}
}
