package engine_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/leash-des/leash/engine"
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
					var got any
					if err := json.Unmarshal(must(json.Marshal(answer(t, s, command))), &got); err != nil {
						t.Fatal(err)
					}
					if !contains(got, want) {
						t.Errorf("got %v, want %v", got, want)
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

// contains reports whether got has every field of want. The known means are rounded to 9 places.
func contains(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		for name, value := range want {
			if !contains(fields[name], value) {
				return false
			}
		}
		return true
	case float64:
		number, ok := got.(float64)
		return ok && math.Abs(number-want) < 1e-9
	}
	return got == want
}
