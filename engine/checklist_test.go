package engine

import (
	"fmt"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/backstage"
)

const ring = `plant P {
  initial s0
  s0 -> s1 : go
  s1 -> s2 : go
  s2 -> s3 : go
  s3 -> s0 : go
  label s1 : a
  label s2 : b
  label s3 : c
}
`

// ticks spells the items: x is done, . is open, + is done with more to come, and a digit counts the steps left.
func ticks(items []backstage.Item) (text string) {
	for _, item := range items {
		switch {
		case item.Again:
			text += "+"
		case item.Done:
			text += "x"
		case item.Steps > 0:
			text += fmt.Sprint(item.Steps)
		default:
			text += "."
		}
	}
	return text
}

func TestChecklistTicksOff(t *testing.T) {
	for goal, want := range map[string]string{
		"F c & F a":                     ".. .x .x xx",
		"F(b & F a)":                    ".. .. x. x. x. xx",
		"F(a & F b) & F a":              "... x.x xxx",
		"F[0:4] c":                      "4 3 2 x",
		"all(i in 0..3: F P.s{i})":      "x... xx.. xxx. xxxx",
		"F b & G !(a & b)":              ".. .. x. x. x.",
		"G F a & G F c":                 ".. x. x. .. .. x. x. ..",
		"G F c & G(a -> F c) & F b":     ".x. .+. .+x ..x .xx .+x .+x ..x",
		"G F a & G(!(a & b) & F P.s0)":  "..x ... ... ... ..x ...",
		"all(i in 1..6: F a & F(b|c)) ": strings.Repeat("..", 6) + " " + strings.Repeat("x.", 6) + " " + strings.Repeat("xx", 6),
	} {
		for _, name := range []string{Explicit, Symbolic} {
			scenario, err := Parse(ring + "goal " + goal)
			if err != nil {
				t.Fatal(err)
			}
			solution, err := scenario.Solve(t.Context(), Options{Engine: name})
			if err != nil {
				t.Fatal(err)
			}
			run, _ := solution.Supervisor()
			list := extras{}.Checklist(t.Context(), solution)
			var got []string
			for step := range strings.Fields(want) {
				if step > 0 {
					if err := run.Step("go"); err != nil {
						t.Fatalf("%s: %v", goal, err)
					}
				}
				list = list.After(solution, run.State().ID)
				got = append(got, ticks(list.Items(solution, run.State().ID)))
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s, %s: got %v, want %s", goal, name, got, want)
			}
		}
	}
}
