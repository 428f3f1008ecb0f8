package exercise

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

const cliff = `
uncontrollable slide
plant Walker {
  initial top
  top -> top : wait
  top -> slope : walk
  top -> pit : jump
  slope -> home : slide
}
goal F Walker.home
permissiveness deadline 3`

func TestARunIsMarkedWithTheEnginesReasons(t *testing.T) {
	scenario, err := engine.Parse(cliff)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := scenario.Solve(context.Background(), engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	supervisor, err := solution.Supervisor()
	if err != nil {
		t.Fatal(err)
	}
	var e Exercise
	if e.Score().Share != 1 {
		t.Errorf("with nothing asked: %+v", e.Score())
	}
	for _, step := range []struct {
		offered  int
		picked   []string
		mistakes []string
		taken    string
	}{
		{3, []string{"wait", "walk"}, nil, "wait"},
		{3, []string{"wait", "jump"}, []string{
			"Too permissive. In the right pattern, wait is disabled by the level",
			"Too strict. In the right pattern, walk is enabled",
			"Too permissive. In the right pattern, jump is disabled at every level",
		}, "walk"},
		{1, nil, []string{"A supervisor cannot disable that. slide is uncontrollable"}, "slide"},
	} {
		e.Ask(supervisor.Choices())
		for i, o := range e.Options {
			if slices.Contains(step.picked, o.Event) {
				e.Toggle(i)
			}
		}
		if len(e.Options) != step.offered || e.Mistakes() != nil {
			t.Errorf("before checking: %+v", e)
		}
		e.Check()
		e.Toggle(0) // too late
		e.Check()
		if !slices.EqualFunc(e.Mistakes(), step.mistakes, func(o Option, want string) bool { return strings.HasPrefix(o.Mistake()+" "+o.Reasoning(), want) }) {
			t.Errorf("picking %v: %+v", step.picked, e.Mistakes())
		}
		if err := supervisor.Step(step.taken); err != nil {
			t.Fatal(err)
		}
	}
	if got := e.Score(); got != (Score{Correct: 1, Total: 3, Mistakes: 4, Share: 1.0 / 3}) {
		t.Errorf("%+v", got)
	}
}
