//go:build !js

package engine_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestWorksFromAnotherModule(t *testing.T) {
	root, dir := must(filepath.Abs("..")), t.TempDir()
	const module = "github.com/leash-des/leash"
	goMod := strings.Replace(string(must(os.ReadFile("../go.mod"))), "module "+module, "module example.test/user", 1) +
		"\nrequire " + module + " v0.0.0\nreplace " + module + " => \"" + filepath.ToSlash(root) + "\"\n"
	for name, data := range map[string][]byte{
		"go.mod":          []byte(goMod),
		"go.sum":          must(os.ReadFile("../go.sum")),
		"example_test.go": must(os.ReadFile("example_test.go")),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), "go", "test", "-v", ".")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "--- PASS: ExampleSolution_Analyze") {
		t.Errorf("%v\n%s", err, out)
	}
}
