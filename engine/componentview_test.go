package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

func TestComponentsShowTheirGuardsAndEachOnLineOnce(t *testing.T) {
	s := must(engine.Parse(`var n : 0..3
plant P {
  initial a
  a -> b : x y [n < 3] / n := n + 1
  a -> b : z
  on reset / n := 0
}
spec S {
  on x [n != 1]
}`))
	labels := func(edges []engine.Edge) (list []string) {
		for _, e := range edges {
			list = append(list, e.Label)
		}
		return list
	}
	if got := labels(s.ComponentGraph(0, 0, 0).Edges); !slices.Equal(got, []string{"x, y\n[n < 3]\n/ n := n + 1", "z"}) {
		t.Errorf("edges: %q", got)
	}
	for index, want := range []string{"on reset\n/ n := 0", "on x\n[n != 1]"} {
		if lines, whole := extras.ComponentLines(s, index); !slices.Equal(labels(lines), []string{want}) || whole != (index == 1) {
			t.Errorf("lines of component %d: %q, %v", index, labels(lines), whole)
		}
	}
	files, _, err := s.Export("dot")
	if err != nil {
		t.Fatal(err)
	}
	if dot := string(files[0].Data); strings.Count(dot, "on reset / n := 0") != 1 || strings.Count(dot, "id=n") != 2 {
		t.Errorf("DOT:\n%s", dot)
	}
}

func TestAtLinesPlaceTheStatesOnlyIfAllHaveOne(t *testing.T) {
	const text = "plant P {\ninitial a\na -> b : go\nat a : 0 10\n"
	if got := extras.ComponentPositions(must(engine.Parse(text+"}")), 0); got != nil {
		t.Errorf("with one state placed: %v", got)
	}
	if got := extras.ComponentPositions(must(engine.Parse(text+"at b : 80 40\n}")), 0); len(got) != 2 || got[0] != [2]int{0, 10} || got[1] != [2]int{80, 40} {
		t.Errorf("with both placed: %v", got)
	}
}
