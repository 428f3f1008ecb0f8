package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Each folder of cases has an expected.json, keyed by a file with its flags, and then by a command.
func TestKnownAnswers(t *testing.T) {
	lists, _ := filepath.Glob(cases + "*/expected.json")
	for _, list := range append(lists, cases+"expected.json") {
		data, err := os.ReadFile(list)
		if err != nil {
			t.Fatal(err)
		}
		for file, commands := range decode(t, string(data)).(map[string]any) {
			for command, want := range commands.(map[string]any) {
				args := slices.Concat(strings.Fields(command), strings.Fields(filepath.Dir(list)+"/"+file))
				t.Run(filepath.Base(filepath.Dir(list))+"/"+file+" "+command, func(t *testing.T) {
					checkAnswer(t, args, want)
					if command == "verify" {
						checkAnswer(t, append(args, "--engine", "explicit"), want)
						checkAnswer(t, append(args, "--engine", "symbolic"), want)
					}
				})
			}
		}
	}
}

func checkAnswer(t *testing.T, args []string, want any) {
	steps, isRun := want.([]any)
	if !isRun {
		stdout, stderr, status := invoke(t, "", append(args, "--json")...)
		if status == exitBad || !agrees(decode(t, stdout), want) {
			t.Errorf("got %s%s, want %v", stdout, stderr, want)
		}
		return
	}

	// A run gives the rank and the sorted pattern of each step, and the event that is taken then.
	events := ""
	for _, step := range steps {
		if event, more := step.(map[string]any)["then"]; more {
			events += event.(string) + "\n"
			delete(step.(map[string]any), "then")
		}
	}
	stdout, stderr, _ := invoke(t, events, args...)
	lines := strings.Split(strings.TrimSpace(stdout), "\n")
	if len(lines) != len(steps) {
		t.Fatalf("got %s%s, want %d lines", stdout, stderr, len(steps))
	}
	for i, line := range lines {
		if !agrees(decode(t, line), steps[i]) {
			t.Fatalf("step %d: got %s, want %v", i, line, steps[i])
		}
	}
}

// decode keeps numbers as text, since counts can pass 2^64.
func decode(t *testing.T, text string) (value any) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&value); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return value
}

// agrees reports whether got has every field of a known answer.
func agrees(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		for name, value := range want {
			if trace, given := fields["trace"].([]any); given && name == "length" {
				fields[name] = json.Number(strconv.Itoa(len(trace)))
			}
			if !agrees(fields[name], value) {
				return false
			}
		}
		return true
	case []any:
		names, _ := got.([]any)
		slices.SortFunc(names, func(a, b any) int { return strings.Compare(a.(string), b.(string)) })
		return names != nil && slices.Equal(names, want)
	case json.Number:
		// Known means are rounded to 9 places. A count must be right to the digit.
		if number, ok := got.(json.Number); ok && strings.Contains(string(want), ".") {
			a, _ := number.Float64()
			b, _ := want.Float64()
			return math.Abs(a-b) < 1e-9
		}
	}
	return got == want
}
