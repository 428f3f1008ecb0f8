package codegen

import (
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/supervisor"
	"github.com/leash-des/leash/engine/internal/symbolic"
	"github.com/leash-des/leash/engine/internal/work"
)

// The tests of package engine compile and run the controllers. These need no compiler.

const corridor = `uncontrollable slide
plant Walker {
  initial a
  a -> b : go
  a -> far : wander
  a -> pit : jump
  far -> a : back
  far -> farther : wander
  farther -> far : back
  b -> c : slide
}
goal F Walker.c
`

func solve(t *testing.T, text string, onDiagrams bool) supervisor.Rule {
	t.Helper()
	draft, errs := model.Read("", text)
	s, more := draft.Resolve()
	if errs = append(errs, more...); errs != nil {
		t.Fatal(errs)
	}
	var g game.Solved
	var err error
	if onDiagrams {
		g, err = symbolic.Solve(meter(t), s, machine.New(&s.Model), symbolic.Options{})
	} else {
		g, err = explicit.Solve(meter(t), s, machine.New(&s.Model))
	}
	if err != nil {
		t.Fatal(err)
	}
	return supervisor.New(g, s.Schedule)
}

func meter(t *testing.T) work.Meter {
	return work.Meter{Context: t.Context(), MaxStates: work.DefaultMaxStates}
}

func (c *Controller) list(name string) []int {
	return c.lists[slices.IndexFunc(c.lists, func(l list) bool { return l.name == name })].values
}

// runs lists the whole runs that tables allow, reading them as the templates do.
func (c *Controller) runs(state, step int, before string) (runs []string) {
	ranks, first := c.list("ranks"), c.list("first")
	if ranks[state] == 0 {
		return []string{strings.TrimSpace(before)}
	}
	for move := first[state]; move < first[state+1]; move++ {
		target := c.list("targets")[move]
		if ranks[target] < ranks[state] || step < c.list("patience")[ranks[target]] {
			runs = append(runs, c.runs(target, step+1, before+" "+c.events()[c.list("keys")[move]])...)
		}
	}
	slices.Sort(runs)
	return runs
}

func TestTablesAllowJustTheSupervisedRuns(t *testing.T) {
	const straight, once = "go slide", "wander back go slide"
	for schedule, want := range map[string]struct {
		states int
		runs   []string
	}{
		"none":       {3, []string{straight}},
		"deadline 3": {3, []string{straight}},
		"deadline 4": {4, []string{straight, once}},
		"deadline 6": {5, []string{straight, once, "wander back " + once, "wander wander back back go slide"}},
	} {
		for _, onDiagrams := range []bool{false, true} {
			c, err := Tables(meter(t), solve(t, corridor+"permissiveness "+schedule, onDiagrams), MaxNumbers)
			if err != nil {
				t.Fatal(err)
			}
			if got := c.runs(0, 0, ""); c.states != want.states || !slices.Equal(got, want.runs) {
				t.Errorf("%s: %d states allow %q", schedule, c.states, got)
			}
		}
	}
}

func TestAControllerFitsItsLimitOrIsNotMade(t *testing.T) {
	rule := solve(t, corridor+"deadline 6", true)
	for form, build := range map[string]func(most int) (*Controller, error){
		"tables": func(most int) (*Controller, error) { return Tables(meter(t), rule, most) },
		"diagrams": func(most int) (*Controller, error) {
			c, _, err := Diagrams(meter(t), rule, symbolic.Of(rule.Game.(game.Solved)), most)
			return c, err
		},
	} {
		whole, err := build(MaxNumbers)
		if err != nil {
			t.Fatal(err)
		}
		if c, err := build(whole.Numbers()); c == nil {
			t.Errorf("%s do not fit their own size: %v", form, err)
		}
		if c, err := build(whole.Numbers() - 1); c != nil || err != nil {
			t.Errorf("%s pass the limit: %v", form, err)
		}
		for _, text := range []string{whole.C("walk"), whole.Python()} {
			if strings.Contains(text, "$") || strings.Contains(text, "@if") || strings.Contains(text, "@end") || strings.Contains(strings.ToLower(text), "sup_") {
				t.Errorf("%s: part of the template is left:\n%s", form, text)
			}
		}
	}
}

func TestATitleIsNoPartOfTheTemplate(t *testing.T) {
	c, err := Tables(meter(t), solve(t, corridor, false), MaxNumbers)
	if err != nil {
		t.Fatal(err)
	}
	c.Title = "$lists sup_ */ ??/\n@end"
	if want := `"$lists sup_ \x2a/ \?\?/\n@end"`; !strings.Contains(c.C("walk"), want) {
		t.Errorf("the header lacks %s", want)
	}
	if want := `"$lists sup_ */ ??/\n@end"`; !strings.Contains(c.Python(), want) {
		t.Errorf("the module lacks %s", want)
	}
}

func TestNamesInC(t *testing.T) {
	got := cWords([]string{"go", "Go", "GO_2", "prêt à--partir", "開", "events", "_x_", "Größe"})
	if want := []string{"GO", "GO_3", "GO_2", "PRET_A_PARTIR", "EVENT_4", "EVENTS_2", "X", "GROSSE"}; !slices.Equal(got, want) {
		t.Errorf("got the constants %q", got)
	}
	for name, want := range map[string]string{"my robot": "my_robot", "": "sup", "開": "sup", "3d": "sup_3d", "pid": "pid_sup", "uint8": "uint8_sup"} {
		if got := cPrefix(name); got != want {
			t.Errorf("%q gives the prefix %s, want %s", name, got, want)
		}
	}
	if got, want := cString(`é1"\??/`), `"\303\2511\"\\\?\?/"`; got != want {
		t.Errorf("got the string %s, want %s", got, want)
	}
}
