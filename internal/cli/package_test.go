package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The browser tests make a package and run it, since that takes the built site.
func TestPackageRefusesBeforeItWrites(t *testing.T) {
	zip := filepath.Join(t.TempDir(), "lesson.zip")
	for want, args := range map[string][]string{
		"expected -o":                {surveillance},
		"no task called “quiz”":      {surveillance, "--task", "quiz", "-o", zip},
		"patterns: it has no superv": {loop, "-o", zip},
		"blind: its goal is met":     {surveillance, "--task", "blind", "--goal", "true", "-o", zip},
		"too many to rank by hand":   {surveillance, "--task", "ranks", "-o", zip},
		"it has no question":         {surveillance, "--task", "goal", "--question", "", "-o", zip},
	} {
		_, stderr, status := invoke(t, "", append([]string{"package"}, args...)...)
		if _, err := os.Stat(zip); status != exitBad || !strings.Contains(stderr, want) || err == nil {
			t.Errorf("%v: status %d, %q", args, status, stderr)
		}
	}
}
