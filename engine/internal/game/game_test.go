package game_test

import (
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/modeltest"
)

func TestMeetingTheGoalMakesUpForAllButAForbiddenState(t *testing.T) {
	text := modeltest.Plant(
		"0 -> 1 : win", "0 -> 2 : sink", "0 -> 3 : trespass", "0 -> 4 : stop", "0 -> 5 : risk", "0 -> 6 : dare", "5 -> 5 : slip", "6 -> 6 : slip",
		"label 1 3 6 : done", "label 2 : mud", "forbidden 3",
	) + "spec S {\nevents slip\n}\nuncontrollable slip\ngoal !mud U done\n"
	g := modeltest.Solve(t, text, explicit.Solve)
	for run, want := range map[string]game.Cause{
		"": game.Undecided, "win": game.Undecided, "dare": game.Undecided,
		"sink": game.Violated, "trespass": game.Forbidden, "stop": game.DeadEnd, "risk": game.Spec,
	} {
		if got := game.Failure(g, modeltest.After(t, g, run)); got != want {
			t.Errorf("after %q: got %q, want %q", run, got, want)
		}
	}
}

func TestClasses(t *testing.T) {
	plant := modeltest.Plant("0 -> 1 : go", "0 -> 0 : wait", "0 -> 2 : fall", "1 -> 0 : back", "label 1 : done", "label 2 : hurt")
	task := modeltest.Solve(t, plant+"goal F done\n", explicit.Solve)
	rule := modeltest.Solve(t, plant+"goal F done & G !hurt\n", explicit.SolveOngoing)
	duty := modeltest.Solve(t, plant+"goal G F done\n", explicit.SolveOngoing)
	for _, c := range []struct {
		game             game.Game
		run, event, want string
	}{
		{task, "", "go", "legal"},
		{task, "", "wait", "neutral"},
		{task, "", "fall", "illegal"},
		{task, "go", "back", ""},
		{rule, "go", "back", "legal"},
		{rule, "go back", "fall", "illegal"},
		// The rank rises from 1 to 2, but the round has ended.
		{duty, "", "go", "legal"},
		{duty, "go back", "wait", "neutral"},
	} {
		if got := game.Class(c.game, modeltest.After(t, c.game, c.run), modeltest.After(t, c.game, c.run+" "+c.event)); got != c.want {
			t.Errorf("%s after %q: got %q, want %q", c.event, c.run, got, c.want)
		}
	}
}

func TestByRankIsStableAndPutsTheLostLast(t *testing.T) {
	table := game.Table{Ranks: []int32{2, game.Lost, 0, 1, 0, game.Lost, 2}, Highest: 2}
	if got := table.ByRank(); !slices.Equal(got, []int32{2, 4, 3, 0, 6, 1, 5}) {
		t.Errorf("got %v", got)
	}
}

func TestPropositionsLookInsideDefines(t *testing.T) {
	s, _ := modeltest.Read(t, modeltest.Plant("label 0 : a b c")+"define inner = a & !b\ndefine outer = inner | a\ngoal F outer & F c\n")
	var got []string
	for _, use := range game.Propositions(s) {
		got = append(got, use.Text)
	}
	if want := []string{"outer", "c", "inner", "a", "b"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
