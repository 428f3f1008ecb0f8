package engine_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/reference"
)

func TestKnownAnswers(t *testing.T) {
	for _, folder := range []string{"testdata/cases", "testdata/bench"} {
		var expected map[string]map[string]any
		if err := json.Unmarshal(must(os.ReadFile(folder+"/expected.json")), &expected); err != nil {
			t.Fatal(err)
		}
		for file, commands := range expected {
			for command, want := range commands {
				t.Run(file+" "+command, func(t *testing.T) {
					s := must(engine.Parse(string(must(os.ReadFile(filepath.Join(folder, file))))))
					if got := answer(t, s, command); !reference.Agrees(got, want) {
						t.Errorf("got %+v, want %v", got, want)
					}
				})
			}
		}
	}
}

func answer(t *testing.T, s *engine.Scenario, command string) any {
	if command == "supcon --marked" {
		return must(s.SupconMarked(t.Context(), engine.Options{}))
	}
	solution := must(s.Solve(t.Context(), engine.Options{}))
	switch command {
	case "analyze":
		return must(solution.Analyze(t.Context()))
	case "supcon":
		return must(solution.Supcon(t.Context()))
	}
	return solution.Result()
}
