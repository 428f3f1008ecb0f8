//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"flag"
	"os"
	"slices"
	"strings"
)

var buddy = flag.String("buddy", "", "a `program` on BuDDy, as docs/performance.md describes")

// buddyTable times supcon beside a program on binary decision diagrams, on the models that have no variables.
func buddyTable() error {
	heading("`supcon --marked` beside BuDDy", "Input", "BuDDy", "`leash`", "Ratio")
	var all ratios
	for _, c := range []struct{ folder, name string }{
		{"", "line-8.leash"},
		{"", "philosophers-13.leash"},
		{"large/", "line.leash --set N=25"},
		{"large/", "philosophers.leash --set N=25"},
		{"large/", "philosophers.leash --set N=50"},
		{"large/", "carts.leash --set N=20"},
	} {
		data, err := os.ReadFile(inputs + c.folder + "expected.json")
		if err != nil {
			return err
		}
		var answers map[string]map[string]json.RawMessage
		if err := json.Unmarshal(data, &answers); err != nil {
			return err
		}

		want := answers[c.name]["supcon --marked"]
		input := strings.Fields(inputs + c.folder + c.name)
		ours, ourErr := measure(*repeat, holds(want), slices.Concat([]string{*leash, "supcon", "--marked", "--json"}, input)...)
		var peer timing
		if *buddy != "" {
			peer, err = measureDriver(*buddy, want, input...)
		}
		if err := errors.Join(ourErr, err); err != nil {
			return err
		}
		row("`"+c.name+"`", peer.String(), ours.String(), all.add(peer, ours))
	}
	row("geometric mean", "", "", all.geometricMean())
	return nil
}
