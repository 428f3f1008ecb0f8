package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

func listed(m work.Meter, s *model.Scenario, x *machine.Machine) (game.Solved, error) {
	if _, endless := s.Endless(); endless {
		return explicit.SolveOngoing(m, s, x)
	}
	return explicit.Solve(m, s, x)
}

func onDiagrams(m work.Meter, s *model.Scenario, x *machine.Machine) (game.Solved, error) {
	return symbolic.Solve(m, s, x, symbolic.Options{})
}

// onBothEngines gives a check each engine's game for a text.
func onBothEngines(t *testing.T, text string, check func(*model.Scenario, game.Solved)) {
	s, x := modeltest.Read(t, text)
	check(s, modeltest.Must(listed(modeltest.Meter(t), s, x)))
	check(s, modeltest.Must(onDiagrams(modeltest.Meter(t), s, x)))
}

func play(t *testing.T, g game.Solved) (graph.Path, game.Cause) {
	return modeltest.Must(analysis.NewOpponent(modeltest.Meter(t), g)).Play()
}

func TestLosingPlays(t *testing.T) {
	const walk = "0 -> 1 : go\n1 -> 2 : go\nstates 3\nlabel 2 : done\nlabel 3 : mud"
	const slip = "uncontrollable slip\n"
	for _, c := range []struct {
		text, events string
		cause        game.Cause
	}{
		{modeltest.Plant(walk, "1 -> 3 : slip") + slip + "goal !mud U done", "go slip", game.Violated},
		{modeltest.Plant(walk, "1 -> 3 : slip") + slip + "goal F done", "go slip", game.DeadEnd},
		{modeltest.Plant(walk, "1 -> 3 : slip", "forbidden 3") + slip + "goal F done", "go slip", game.Forbidden},
		{modeltest.Plant(walk, "1 -> 0 : slip") + slip + "goal F done", "go slip", game.Loop},
		{modeltest.Plant(walk, "1 -> 3 : slip", "3 -> 3 : wait") + slip + "goal F done", "go slip", game.Unreachable},
		{modeltest.Plant(walk, "1 -> 2 : slip") + slip + "spec S {\nevents slip\n}\ngoal F done", "go", game.Spec},
		// No play meets these goals, so the play heads for done and stops in the mud.
		{modeltest.Plant(walk, "0 -> 0 : wait", "label 1 : mud") + "goal !mud U done", "go", game.Violated},
		{modeltest.Plant(walk, "0 -> 0 : wait", "label 1 : mud") + "goal F done & G !mud", "go", game.Violated},
	} {
		onBothEngines(t, c.text, func(_ *model.Scenario, g game.Solved) {
			path, cause := play(t, g)
			if got := modeltest.Names(g.Machine(), path.Events); got != c.events || cause != c.cause {
				t.Errorf("%T gives %q and %q for\n%s", g, got, cause, c.text)
			}
		})
	}
}

// Waiting leaves the goal as far away as ever, for all that the distances tell. That loop is no win of the plant's.
func TestAPlayHeadsForAGoalThatIsTooFarToMeasure(t *testing.T) {
	const text = "var n : 0..1000000000\nplant P {\non wait\non up / n := n + 1\n}\nforbidden n == 999999999\ngoal F(n == 1000000000)\n"
	g := modeltest.Solve(t, text, onDiagrams)
	path, cause := play(t, g)
	if n := g.State(path.Last())[1]; cause != game.Undecided || n != game.MostLazySteps {
		t.Errorf("the play ends with %q at n = %d", cause, n)
	}
}

func TestTheJudgeNamesTheDutyThatStarves(t *testing.T) {
	plant := modeltest.Plant("0 -> 1 : go", "1 -> 0 : slip", "1 -> 2 : go", "2 -> 0 : go", "label 1 : a", "label 2 : b")
	onBothEngines(t, plant+"uncontrollable slip\ngoal G F a & G F b\n", func(s *model.Scenario, g game.Solved) {
		culprits := analysis.NewJudge(s, g.(game.Ongoing)).Culprits(play(t, g))
		if len(culprits) != 1 || culprits[0].String() != "the duty G F b" {
			t.Errorf("%T blames %v", g, culprits)
		}
	})
}

func TestRepairs(t *testing.T) {
	const walk = "0 -> 1 : go\n1 -> 2 : go\n1 -> 3 : slip\n3 -> 2 : go\n2 -> 2 : tick\nlabel 2 : done\nlabel 3 : mud\nuncontrollable slip tick"
	for text, want := range map[string][]string{
		modeltest.Plant(walk) + "goal F done\ngoal !mud U done":                            {"control slip for 2", "drop 1 for 3"},
		modeltest.Plant(walk, "0 -> 3 : trip", "uncontrollable trip") + "goal !mud U done": {"control slip trip for 2"},
	} {
		onBothEngines(t, text, func(s *model.Scenario, g game.Solved) {
			m := modeltest.Meter(t)
			path, _ := play(t, g)
			found, cut, err := analysis.Repairs(m, s, g, path, modeltest.Must(analysis.ViolatedGoal(m, s, g, path)))
			var got []string
			for _, r := range found {
				change := "control " + modeltest.Names(g.Machine(), r.Controllable)
				if r.Controllable == nil {
					change = fmt.Sprint("drop ", r.Goal)
				}
				got = append(got, fmt.Sprint(change, " for ", r.Rank))
			}
			if !slices.Equal(got, want) || cut || err != nil {
				t.Errorf("%T gives %q, %v and %v, want %q", g, got, cut, err, want)
			}
		})
	}
}

func TestWarnings(t *testing.T) {
	const walk = "0 -> 1 : go\n1 -> 2 : go\nlabel 2 : done"
	for text, want := range map[string]string{
		modeltest.Plant(walk) + "goal F done":                                                            "",
		modeltest.Plant(walk) + "goal F P.0":                                                             "already met in the initial state",
		modeltest.Plant(walk, "states 3") + "goal F(done | P.3)":                                         "P.3 holds in no reachable state",
		modeltest.Plant(walk, "3 -> 0 : back") + "goal F done":                                           "back can never happen",
		modeltest.Plant(walk) + "goal F done\npermissiveness deadline 1":                                 "the shortest that can be met is deadline 2",
		modeltest.Plant(walk) + "goal F done\npermissiveness deadline 9":                                 "capped at alpha = 4",
		modeltest.Plant(walk, "var n : 0..1", "uncontrollable up", "on up / n := n + 1") + "goal F done": "outside its range 0..1, in (0, n=1), after up;",
	} {
		onBothEngines(t, text, func(s *model.Scenario, g game.Solved) {
			got := analysis.Warnings(s, g)
			if len(got) != min(len(want), 1) || want != "" && !strings.Contains(got[0].Message, want) {
				t.Errorf("%T gives %v, want %q", g, got, want)
			}
		})
	}
}
