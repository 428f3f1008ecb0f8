//go:build unix

package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"
)

var release = flag.String("release", "", "the `binary` of version 1, to time beside the engines")

// enginesTable times each engine, and says whether auto is within its promise.
func enginesTable() error {
	heading("The engines", "Input", "Command", "explicit", "symbolic", "auto", "Allowed for auto", "Version 1", "Ratio to auto")
	for _, name := range []string{"line-7", "line-8", "philosophers-12", "philosophers-13", "patrol-100", "patrol-320"} {
		for _, command := range []string{"solve", "supcon --marked"} {
			want, err := expected(name, command)
			if err != nil {
				return err
			}
			if want == nil {
				continue
			}
			args := append(strings.Fields(command), "--json", inputs+name+".leash")
			on := func(engine string) (timing, error) {
				return measure(*repeat, holds(want), slices.Concat([]string{*leash}, args, []string{"--engine", engine})...)
			}
			explicit, explicitErr := on("explicit")
			symbolic, symbolicErr := on("symbolic")
			auto, autoErr := on("auto")
			var old timing
			if *release != "" {
				old, err = measure(*repeat, holds(want), append([]string{*release}, args...)...)
			}
			if err := errors.Join(explicitErr, symbolicErr, autoErr, err); err != nil {
				return err
			}
			allowed := timing{time: min(explicit.time, symbolic.time)*3/2 + 20*time.Millisecond}
			row("`"+name+"`", "`"+command+"`", explicit.String(), symbolic.String(), auto.String(), allowed.String(), old.String(), new(ratios).add(old, auto))
		}
	}
	return nil
}

// largeTable times the families that only diagrams can solve, each at three sizes.
func largeTable() error {
	data, err := os.ReadFile(inputs + "large/expected.json")
	if err != nil {
		return err
	}
	var all map[string]map[string]json.RawMessage
	if err := json.Unmarshal(data, &all); err != nil {
		return err
	}
	// A name is a file and its --set, so within a family the longer one is the larger.
	family := func(name string) string { return strings.Fields(name)[0] }
	names := slices.SortedFunc(maps.Keys(all), func(a, b string) int {
		return cmp.Or(strings.Compare(family(a), family(b)), len(a)-len(b), strings.Compare(a, b))
	})

	heading("Large families", "Input", "Product states", "`solve`", "Growth since N/2", "Peak memory", "`supcon --marked`", "Growth since N/2")
	var solveBefore, supconBefore timing
	for i, name := range names {
		run := func(command string) (timing, error) {
			return measure(*repeat, holds(all[name][command]), strings.Fields(*leash+" "+command+" --json "+inputs+"large/"+name)...)
		}
		solve, solveErr := run("solve")
		supcon, supconErr := run("supcon --marked")
		var sizes struct{ Product struct{ States float64 } }
		if err := errors.Join(solveErr, supconErr, json.Unmarshal(all[name]["solve"], &sizes)); err != nil {
			return err
		}
		growth := func(now, before timing) string {
			if i == 0 || family(names[i-1]) != family(name) {
				return "-"
			}
			return fmt.Sprintf("%.1f×", float64(now.time)/float64(before.time))
		}
		row("`"+name+"`", fmt.Sprintf("%.1e", sizes.Product.States), solve.String(), growth(solve, solveBefore),
			fmt.Sprintf("%d MB", max(solve.peak, supcon.peak)/1e6), supcon.String(), growth(supcon, supconBefore))
		solveBefore, supconBefore = solve, supcon
	}
	return nil
}
