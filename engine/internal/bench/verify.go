//go:build unix

package main

import (
	"encoding/json"
	"fmt"

	"github.com/leash-des/leash/engine"
)

// verifyTable times the search for the philosophers' deadlock, in which each holds one fork.
func verifyTable() error {
	heading("`verify`", "Philosophers", "Shortest trace to the deadlock", "`leash`", "Peak memory")
	for _, n := range []int{50, 100, 200} {
		findsIt := func(out []byte) error {
			var v engine.Verification
			if err := json.Unmarshal(out, &v); err != nil {
				return err
			}
			if c := v.Nonblocking; len(c.Trace) != n || c.Ending != "deadlock" {
				return fmt.Errorf("wrong answer %s, want a deadlock after %d events", out, n)
			}
			return nil
		}
		// The answer is no, so the right exit status is 1.
		ours, err := measure(*repeat, findsIt, "sh", "-c", `"$0" "$@"; test $? = 1`, *leash, "verify", "--json", "--set", fmt.Sprint("N=", n), "examples/philosophers.leash")
		if err != nil {
			return err
		}
		row(fmt.Sprint(n), fmt.Sprint(n, " events"), ours.String(), fmt.Sprintf("%d MB", ours.peak/1e6))
	}
	return nil
}
