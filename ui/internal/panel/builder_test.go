package panel

import (
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
)

func TestEveryPatternWritesAGoalThatSaysWhatItIsCalled(t *testing.T) {
	const text = "plant P {\n initial Full\n Full -> \"the end\" : go\n label Full : Go\n}\n"
	names := []string{"Go", `P."the end"`, "marked"}
	want := map[string]string{
		"Reach":              "Reach Go",
		"Visit in order":     `Reach Go, and later P."the end", and later a marked state`,
		"Visit in any order": `Reach Go, P."the end" and a marked state, in any order`,
		"Avoid until":        `Reach P."the end", avoiding Go until then`,
		"Within n steps":     "Reach Go within 7 steps",
		"Always":             "Always stay in Go",
		"Never":              "Always avoid Go",
		"Again and again":    "Reach Go again and again",
		"Respond":            `Whenever Go holds, reach P."the end"`,
	}
	for _, p := range patterns {
		taken := names
		if !p.tour {
			taken = names[:len(p.roles)]
		}
		scenario, err := engine.Parse(service.WithGoal(text, p.formula(taken, 7)))
		if err != nil {
			t.Fatalf("%s: %v", p.Name, err)
		}
		if got := scenario.Summary().Words[0]; got != want[p.Name] {
			t.Errorf("%s: %s", p.Name, got)
		}
	}
}
