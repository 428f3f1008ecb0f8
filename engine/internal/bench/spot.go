//go:build unix

package main

import (
	"bytes"
	"flag"
	"fmt"
	"strings"
)

var (
	spot       = flag.String("spot", "", "the `path` of Spot's ltl2tgba")
	finiteSpot = flag.String("spot-ltlf", "", "the `path` of Spot's ltlf2dfa")
)

// measureSpot has Spot print only the size, as leash does.
func measureSpot(formula, states string) (timing, error) {
	if *spot == "" {
		return timing{}, nil
	}
	return measure(*peerRuns, func(out []byte) error {
		if string(bytes.TrimSpace(out)) != states {
			return fmt.Errorf("wrong answer %s, want %s", out, states)
		}
		return nil
	}, *spot, "-D", "-B", "-C", "--stats=%s", formula)
}

// measureFiniteSpot times Spot's translator for finite words, where X must say that a next letter exists.
func measureFiniteSpot(formula string, states int) (timing, error) {
	if *finiteSpot == "" {
		return timing{}, nil
	}
	return measure(*repeat, func(out []byte) error {
		var got int
		if _, err := fmt.Sscanf(string(out), "states: %d", &got); err != nil {
			return err
		}
		// It counts neither the accepting sink nor, if there is one, the rejecting sink.
		if sinks := states - got; sinks != 1 && sinks != 2 {
			return fmt.Errorf("wrong answer: %d states and the sinks, want %d in all", got, states)
		}
		return nil
	}, *finiteSpot, "--mtdfa-stats", "-f", strings.ReplaceAll(formula, "X", "X[!]"))
}
