package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestControllers(t *testing.T) {
	wantOutput(t, 0, "bool sup_step(sup_t *s, int event)", "", "convert", surveillance, "--to", "c")
	wantOutput(t, 0, "bool sup_step(sup_t *s, int event)", "", "convert", surveillance, "--to", "c", "-o", "-")
	wantOutput(t, 0, "# Schedule: deadline 20\n", "", "convert", surveillance, "--to", "python", "--permissiveness", "deadline 20")
	wantOutput(t, 0, "It holds decision diagrams", "", "convert", surveillance, "--to", "c", "--engine", "symbolic")
	wantOutput(t, 1, "", "no supervisor exists", "convert", loop, "--to", "c")
	wantOutput(t, 2, "", "write its guards with supcon --guards", "convert", ovenGen, "--to", "python")

	for name, want := range map[string]string{"my-robot.h": "    MY_ROBOT_GO1, ", "robot.py": "class Supervisor:"} {
		path := filepath.Join(t.TempDir(), name)
		wantOutput(t, 0, "", "", "convert", surveillance, "-o", path)
		if got, err := os.ReadFile(path); err != nil || !strings.Contains(string(got), want) {
			t.Errorf("%s lacks %q: %v", name, want, err)
		}
	}
}
