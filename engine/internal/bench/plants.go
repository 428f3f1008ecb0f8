//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/leash-des/leash/engine"
)

func supconTable() error {
	peerName := "baseline"
	if *faudes != "" {
		peerName = "libFAUDES"
	}
	heading("`supcon --marked`", "Input", peerName, "`leash`", "Ratio", "`leash.js`", "Ratio", "Loading included", "Ratio")
	var natively, inBrowser, fromCold ratios
	for _, name := range []string{"line-8", "philosophers-13"} {
		want, err := expected(name, "supcon --marked")
		if err != nil {
			return err
		}
		ours, ourErr := measure(*repeat, holds(want), *leash, "supcon", "--marked", "--json", inputs+name+".leash")
		browser, cold, browserErr := measureLibrary(holds(want), inputs+name+".leash")
		peer, peerErr := measureSupconPeer(name, want)
		if err := errors.Join(ourErr, browserErr, peerErr); err != nil {
			return err
		}
		row("`"+name+"`", peer.String(), ours.String(), natively.add(peer, ours), browser.String(), inBrowser.add(peer, browser), cold.String(), fromCold.add(peer, cold))
	}
	row("geometric mean", "", "", natively.geometricMean(), "", inBrowser.geometricMean(), "", fromCold.geometricMean())
	return nil
}

// measureLibrary times a first call of leash.js in a fresh browser, without and with loading the module.
func measureLibrary(check func([]byte) error, paths ...string) (call, cold timing, err error) {
	var calls, colds []time.Duration
	_, err = measure(*repeat, func(out []byte) error {
		var run struct {
			Start, Call float64 // in milliseconds
			Answer      json.RawMessage
		}
		if err := json.Unmarshal(out, &run); err != nil {
			return err
		}
		calls, colds = append(calls, time.Duration(run.Call*1e6)), append(colds, time.Duration((run.Start+run.Call)*1e6))
		return check(run.Answer)
	}, append([]string{"node", "scripts/bench-library.mjs"}, paths...)...)
	if err != nil {
		return call, cold, err
	}
	return timing{time: median(calls)}, timing{time: median(colds)}, nil
}

func measureSupconPeer(name string, want json.RawMessage) (timing, error) {
	if *faudes == "" {
		return measureBaseline(name, "supcon", want)
	}
	return measureDriver(*faudes, want, inputs+name+".leash")
}

func solveTable() error {
	heading("`solve` on explicit states", "Input", "Product states", "`leash`", "Peak memory", "Memory budget", "Baseline", "Ratio")
	times := map[string]time.Duration{}
	for _, name := range []string{"philosophers-12", "line-7", "patrol-100", "patrol-320"} {
		want, err := expected(name, "solve")
		if err != nil {
			return err
		}
		var r engine.Result
		if err := json.Unmarshal(want, &r); err != nil {
			return err
		}
		ours, err := measure(*repeat, holds(want), *leash, "solve", "--json", "--engine", "explicit", inputs+name+".leash")
		if err != nil {
			return err
		}
		// Algorithm 1 counts each losing state up to alpha, one at a time.
		const bearable = 10_000_000
		var base timing
		if (r.Product.States-r.Winning)*r.Alpha < bearable {
			if base, err = measureBaseline(name, "solve", want); err != nil {
				return err
			}
		}
		times[name] = ours.time
		budget := 16*r.Product.Transitions + 64*r.Product.States + 30e6
		row("`"+name+"`", fmt.Sprint(r.Product.States), ours.String(), fmt.Sprintf("%d MB", ours.peak/1e6), fmt.Sprintf("%d MB", budget/1e6), base.String(), new(ratios).add(base, ours))
	}
	fmt.Printf("\n`patrol-320` takes **%.1f×** the time of `patrol-100`.\n", float64(times["patrol-320"])/float64(times["patrol-100"]))
	return nil
}

func pageTable() error {
	fmt.Print("\n### The page\n\n")
	_, err := measure(1, func(out []byte) error {
		_, err := os.Stdout.Write(out)
		return err
	}, "node", "scripts/bench-page.mjs", inputs+"patrol-320.leash", "--rank", "1283")
	return err
}
