package cli

import (
	"os"
	"slices"
	"strings"
	"testing"
)

const large = "../../engine/testdata/bench/large/"

func TestLargeAnswers(t *testing.T) {
	data, err := os.ReadFile(large + "expected.json")
	if err != nil {
		t.Fatal(err)
	}
	for file, commands := range decode(t, string(data)).(map[string]any) {
		for command, want := range commands.(map[string]any) {
			t.Run(file+" "+command, func(t *testing.T) {
				checkAnswer(t, slices.Concat(strings.Fields(command), strings.Fields(large+file)), want)
			})
		}
	}
}

func TestChoiceOfEngine(t *testing.T) {
	const line30 = large + "line.leash --set N=30"
	// This is alpha for that line and a goal that it cannot be forced to.
	const alpha = "110536959860366678949889"
	for _, c := range []struct {
		command, want string
		status        int
	}{
		{"solve " + large + "line.leash --set N=2", "engine   explicit", 0},
		{"solve " + large + "line.leash --set N=2 --engine symbolic", "engine   symbolic", 0},
		{"solve " + large + "line.leash --set N=7", "engine   symbolic", 0},
		{"supcon --marked " + line30, "The symbolic engine was used.", 0},
		{"solve " + line30 + " --max-states 1000", "more than 1000 states", exitBad},
		{"solve " + line30 + " --max-states 1000 --engine auto", "within 59 steps", 0},
		{"solve " + line30 + " --engine fast", "expected --engine to be auto, explicit or symbolic", exitBad},
		{"solve " + cases + "hidden/spec-is-no-sensor.leash --engine symbolic", "the symbolic engine does not support", exitBad},
		{"analyze " + line30, "needs every state", exitBad},
		{"sweep " + line30 + " --deadline 70 --runs 3", "deadline 70", 0},
		{"convert " + line30 + " --to csv", "needs every state", exitBad},
		{"supcon --marked " + line30 + " --to leash", "too many to write", exitBad},
		{"solve " + line30 + " --json --goal F(M2.down)", `"rank":` + alpha + ",", 1},
		{"why " + line30 + " --json --goal F(M2.down)", `"rank":` + alpha + "}", 1},
	} {
		stdout, stderr, status := invoke(t, "", strings.Fields(c.command)...)
		if status != c.status || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s exits %d with\n%.500s%s\nwant %d and %q", c.command, status, stdout, stderr, c.status, c.want)
		}
	}
}

// The model is large enough for auto to start on diagrams.
func TestAutoKeepsTheExplicitNumbers(t *testing.T) {
	const model = " " + large + "philosophers.leash --set N=10 --json"
	for _, command := range []string{
		"why --after left3,left1", "step --why", "solve --goal X(P0.eat)", "supcon", "analyze --permissiveness none", "supcon --marked --to gen",
	} {
		got, _, _ := invoke(t, "left3\nleft1\n", strings.Fields(command+model)...)
		want, _, _ := invoke(t, "left3\nleft1\n", strings.Fields(command+model+" --engine explicit")...)
		if got != want || want == "" {
			t.Errorf("%s gives\n%.300s\nwant\n%.300s", command, got, want)
		}
	}
}
