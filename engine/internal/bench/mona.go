//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
)

// monaPatience is how long MONA may take before it is left out of a row.
const monaPatience = 10 * time.Second

// measureMona times MONA on the usual first-order reading of a formula. Writing that reading is not timed.
// WS1S is MONA's faster mode. It pads a word with empty letters, which meet none of the timed formulas.
func measureMona(formula string, states int) (timing, error) {
	if *mona == "" {
		return timing{}, nil
	}
	f, _, errs := ltl.Parse(formula, source.Span{}, nil)
	if len(errs) > 0 {
		return timing{}, errs
	}
	var sets []string
	for _, use := range f.Atoms() {
		sets = append(sets, strings.ToUpper(use.Name))
	}
	path := filepath.Join("build", "bench", "formula.mona")
	program := fmt.Sprintf("ws1s;\nvar2 %s;\n%s;\n", strings.Join(sets, ", "), firstOrder(f, "0", 1))
	if err := os.WriteFile(path, []byte(program), 0o644); err != nil {
		return timing{}, err
	}

	// MONA prints the size only with the whole automaton, so that run is checked and not timed.
	// It has one more state, before the first letter.
	want := fmt.Appendf(nil, "Automaton has %d states", states+1)
	ctx, cancel := context.WithTimeout(context.Background(), monaPatience)
	defer cancel()
	out, err := exec.CommandContext(ctx, *mona, "-q", "-n", "-u", "-w", path).Output()
	switch {
	case ctx.Err() != nil:
		return timing{}, nil
	case err != nil:
		return timing{}, err
	case !bytes.Contains(out, want):
		return timing{}, fmt.Errorf("wrong answer from MONA, want %s", want)
	}
	return measure(*repeat, func([]byte) error { return nil }, *mona, "-q", "-n", path)
}

// firstOrder says that f holds at a position. depth keeps the bound variables apart.
// It knows only the operators of the timed formulas.
func firstOrder(f *ltl.Formula, at string, depth int) string {
	later, between := fmt.Sprint("x", depth), fmt.Sprint("y", depth)
	operand := func(i int, at string) string { return firstOrder(f.Args[i], at, depth+1) }
	switch f.Op {
	case ltl.OpAtom:
		return fmt.Sprintf("(%s in %s)", at, strings.ToUpper(f.Atom.Name))
	case ltl.OpNot:
		return "~" + operand(0, at)
	case ltl.OpNext:
		return fmt.Sprintf("(ex1 %s: %[1]s = %s + 1 & %s)", later, at, operand(0, later))
	case ltl.OpEventually:
		return fmt.Sprintf("(ex1 %s: %s <= %[1]s & %[3]s)", later, at, operand(0, later))
	case ltl.OpUntil:
		before := fmt.Sprintf("(all1 %s: %s <= %[1]s & %[1]s < %[3]s => %s)", between, at, later, operand(0, between))
		return fmt.Sprintf("(ex1 %s: %s <= %[1]s & %[3]s & %s)", later, at, operand(1, later), before)
	}
	parts := make([]string, len(f.Args))
	for i := range parts {
		parts[i] = operand(i, at)
	}
	return "(" + strings.Join(parts, " & ") + ")"
}
