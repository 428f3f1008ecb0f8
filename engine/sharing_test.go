package engine_test

import (
	"fmt"
	"io"
	"sync"
	"testing"

	"github.com/leash-des/leash/engine"
)

// With -race, this also checks the parts that are built on first use.
func TestSolutionsCanBeSharedBetweenGoroutines(t *testing.T) {
	for _, extra := range []string{"", "\nuncontrollable start stop"} {
		scenario := must(engine.Parse(caseText("surveillance") + extra))
		ask := func(s *engine.Solution) string {
			page, _ := s.States("x1", 0, 100)
			figures, _ := s.Analyze(t.Context())
			curve, _ := s.Sweep(t.Context(), engine.SweepOptions{Runs: 5})
			run, _ := s.Run(t.Context(), 1)
			turn, _ := s.Duel(nil)
			files, _, _ := scenario.Export("wmod")
			again := must(scenario.Solve(t.Context(), engine.Options{Previous: s}))
			return fmt.Sprint(page, figures, curve != nil, run, turn, files, again.Graph(engine.View{Kind: "goal"}), s.Graph(engine.View{}),
				must(s.Explain(t.Context())), must(s.Supcon(t.Context())).Size, s.Warnings(), s.WriteRanks(t.Context(), io.Discard, "csv"))
		}
		want := ask(must(scenario.Solve(t.Context(), engine.Options{})))
		shared := must(scenario.Solve(t.Context(), engine.Options{}))
		var group sync.WaitGroup
		for range 4 {
			group.Go(func() {
				if ask(shared) != want {
					t.Error("a shared solution gives other answers")
				}
			})
		}
		group.Wait()
	}
}

func TestOddArgumentsDoNoHarm(t *testing.T) {
	text := caseText("surveillance")
	scenario := must(engine.Load([]engine.File{{Data: []byte(text)}}, engine.Overrides{MaxFileSize: -1}))
	s := must(scenario.Solve(t.Context(), engine.Options{MaxStates: -1, MaxPairs: -1}))
	if got := must(s.Analyze(t.Context())).Steps.Max; got != 59 {
		t.Errorf("the longest run has %d steps", got)
	}
	if scenario.Repaired(engine.Repair{}) != text {
		t.Error("an empty repair changes the text")
	}
	if page, total := s.States("", -1, -1); len(page) != 0 || total != 79 {
		t.Errorf("got %d of %d states", len(page), total)
	}
	if g := s.Graph(engine.View{Around: 1 << 30, MaxNodes: 1}); len(g.Nodes) != 1 {
		t.Errorf("got %+v", g)
	}
	if _, err := engine.Load(nil, engine.Overrides{}); err == nil {
		t.Error("no files make a scenario")
	}
}
