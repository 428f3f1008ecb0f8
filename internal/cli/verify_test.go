package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestVerifyAndGuards(t *testing.T) {
	const model = cases + "structure/spec-range.leash"
	guards := filepath.Join(t.TempDir(), "guards.txt")
	for _, c := range []struct {
		args                  []string
		stdin, stdout, stderr string
		status                int
	}{
		{args: []string{"verify", model}, stdout: "Controllable: no\n  Trace: ", status: exitNo},
		{args: []string{"supcon", "--guards", model}, stdout: "spec Supervisor {\n  on ", stderr: "The classical supervisor has"},
		{args: []string{"supcon", "--guards", model, "-o", guards}, stdout: "restricts 1 event."},
		{args: []string{"verify", model, "--supervisor", guards, "--json"},
			stdout: `{"controllable":{"holds":true},"nonblocking":{"holds":true},"safe":{"holds":true},"maximal":{"holds":true}}` + "\n"},
		{args: []string{"verify", "-", "--json"}, stdin: "plant P {\n initial a\n forbidden a\n}", stdout: `"safe":{"holds":false,"trace":[],`, status: exitNo},
		{args: []string{"verify", "-", "--supervisor", "-"}, stderr: "given twice", status: exitBad},
		{args: []string{"verify", model, "--supervisor", ""}, stderr: "--supervisor is empty", status: exitBad},
		{args: []string{"verify", model, "--max-states", "2"}, stderr: "more than 2 states", status: exitBad},
		{args: []string{"verify", cases + "hidden/no-sensor.leash", "--supervisor", "-", "--engine", "symbolic"}, stdin: "spec Mine {\n}",
			stderr: "the symbolic engine does not support", status: exitBad},
		{args: []string{"supcon", "--guards", model, "-o", "guards.gen"}, stderr: "--guards writes only scenario text", status: exitBad},
		{args: []string{"supcon", "--guards", cases + "hidden/no-sensor.leash", "-o", guards}, stderr: "guards need full observation", status: exitBad},
	} {
		stdout, stderr, status := invoke(t, c.stdin, c.args...)
		if status != c.status || !strings.Contains(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) {
			t.Errorf("%v: got status %d\n%s%s", c.args, status, stdout, stderr)
		}
	}
	if kept, _ := os.ReadFile(guards); !strings.Contains(string(kept), "spec Supervisor") {
		t.Errorf("a refusal left the earlier file as %q", kept)
	}
}
