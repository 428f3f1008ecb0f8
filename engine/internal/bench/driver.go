//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/leash-des/leash/engine"
)

// measureDriver times a peer's program that takes PLANT.gen... -- SPEC.gen...
// and prints the supervisor's size. input is a file, with any flags.
func measureDriver(driver string, want json.RawMessage, input ...string) (timing, error) {
	folder := filepath.Join("build", "bench", "generators")
	if err := os.RemoveAll(folder); err != nil {
		return timing{}, err
	}
	var summary engine.Summary
	_, checkErr := measure(1, func(out []byte) error { return json.Unmarshal(out, &summary) }, slices.Concat([]string{*leash, "check", "--json"}, input)...)
	_, convertErr := measure(1, func([]byte) error { return nil }, slices.Concat([]string{*leash, "convert", "--to", "gen", "-o", folder + "/"}, input)...)
	var known struct {
		Supervisor struct{ States, Transitions float64 }
	}
	if err := errors.Join(checkErr, convertErr, json.Unmarshal(want, &known)); err != nil {
		return timing{}, err
	}

	files := map[string][]string{}
	for _, c := range summary.Components {
		files[c.Kind] = append(files[c.Kind], filepath.Join(folder, c.Name+".gen"))
	}
	return measure(*peerRuns, func(out []byte) error {
		var states, transitions float64
		if _, err := fmt.Sscan(string(out), &states, &transitions); err != nil {
			return err
		}
		if !nearly(states, known.Supervisor.States) || !nearly(transitions, known.Supervisor.Transitions) {
			return fmt.Errorf("wrong answer %s, want %s", out, want)
		}
		return nil
	}, slices.Concat([]string{driver}, files["plant"], []string{"--"}, files["spec"])...)
}

// nearly holds a count to its leading digits, since peers count in floating point.
func nearly(got, want float64) bool { return math.Abs(got-want) <= want*1e-14 }
