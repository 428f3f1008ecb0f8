//go:build unix

package main

import (
	"encoding/json"
	"fmt"
)

// dutyTable times a patrol for ever beside its co-safe twin, which is one lap of it.
func dutyTable() error {
	const input = "patrol-320"
	heading("Duties on `"+input+"`", "Goal", "`leash`", "Peak memory", "Times as long")
	lap := json.RawMessage(`{"solvable":true,"rank":965}`)
	var twin timing
	for i, goal := range []string{"F a & F b & F c", "G F a & G F b & G F c"} {
		ours, err := measure(*repeat, holds(lap), *leash, "solve", "--json", "--goal", goal, inputs+input+".leash")
		if err != nil {
			return err
		}
		if i == 0 {
			twin = ours
		}
		row("`"+goal+"`", ours.String(), fmt.Sprintf("%d MB", ours.peak/1e6), fmt.Sprintf("%.1f×", float64(ours.time)/float64(twin.time)))
	}
	return nil
}
