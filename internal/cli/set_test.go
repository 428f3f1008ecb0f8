package cli

import (
	"strings"
	"testing"
)

func TestSetAndExpand(t *testing.T) {
	const text = "const N = 1\nplant P {\n  on e{1..N}\n}\n"
	for args, want := range map[string]string{
		"--set N=5 --set N=2 --expand": "const N = 2\nplant P {\n  on e1 e2\n}\n",
		"--set N=2 --to leash":         "const N = 2\nplant P {\n  on e{1..N}\n}\n",
		"--set N --to leash":           `as in --set N=3, found "N"`,
		"--set N=1.5 --to leash":       "a whole number",
		"--set M=2 --to leash":         "unknown constant M: expected N",
		"--set N=1000000000 --expand":  "where N is 1000000000",
	} {
		stdout, stderr, status := invoke(t, text, strings.Fields("convert - "+args)...)
		if succeeds := strings.HasPrefix(want, "const"); !strings.Contains(stdout+stderr, want) || succeeds != (status == 0) {
			t.Errorf("%s: got %d and %s%s", args, status, stdout, stderr)
		}
	}
}
