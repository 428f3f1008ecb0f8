//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/leash-des/leash/engine"
)

var timedFormulas = []string{"and-f-12", "keys-doors-9", "ordered-avoid-16", "sequence-16", "u-left-11", "u-right-12", "f-a-xn-b-18"}

func dfaTable() error {
	table, err := os.ReadFile("engine/internal/dfa/testdata/families.tsv")
	if err != nil {
		return err
	}
	heading("`dfa`", "Formula", "States", "`leash`", "MONA", "Ratio", "`ltlf2dfa`", "Ratio", "`ltl2tgba`", "Ratio")
	var besideMona, besideFinite, besideSpot ratios
	for line := range strings.Lines(string(table)) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		if !slices.Contains(timedFormulas, cells[0]) {
			continue
		}
		states, err := strconv.Atoi(cells[1])
		if err != nil {
			return err
		}
		ours, err := measure(*repeat, holds(map[string]int{"states": states}), *leash, "dfa", "--json", cells[2])
		if err != nil {
			return err
		}
		byMona, monaErr := measureMona(cells[2], states)
		bySpot, spotErr := measureSpot(cells[2], cells[1])
		byFinite, finiteErr := measureFiniteSpot(cells[2], states)
		if err := errors.Join(monaErr, spotErr, finiteErr); err != nil {
			return err
		}
		row("`"+cells[0]+"`", cells[1], ours.String(), byMona.String(), besideMona.add(byMona, ours),
			byFinite.String(), besideFinite.add(byFinite, ours), bySpot.String(), besideSpot.add(bySpot, ours))
	}
	row("geometric mean", "", "", "", besideMona.geometricMean(), "", besideFinite.geometricMean(), "", besideSpot.geometricMean())
	return nil
}

// A family nests one pattern for each proposition but the last.
type family struct {
	name, outer, innermost string
	// extra is how many more states than propositions the automaton has.
	extra int
}

var families = []family{
	{"a sequence", "F(p%d & %s)", "F p%d", 1},
	{"a right-nested until", "p%d U (%s)", "p%d", 1},
	{"ordered visits", "!o U (p%d & !o & (%s))", "!o U (p%d & !o)", 2},
}

// measure times the translation alone: starting a process would take longer.
func (f family) measure(n int) (timing, error) {
	formula := fmt.Sprintf(f.innermost, n)
	for i := n - 1; i > 0; i-- {
		formula = fmt.Sprintf(f.outer, i, formula)
	}
	var times []time.Duration
	for range *repeat {
		began := time.Now()
		a, err := engine.Translate(context.Background(), formula, engine.Options{})
		if err != nil {
			return timing{}, err
		}
		if times = append(times, time.Since(began)); a.States() != n+f.extra {
			return timing{}, fmt.Errorf("%s of %d has %d states, want %d", f.name, n, a.States(), n+f.extra)
		}
	}
	return timing{time: median(times)}, nil
}

func growthTable() error {
	heading("Growth with the number of propositions", "Family", "30", "60", "Exponent")
	for _, f := range families {
		small, err := f.measure(30)
		if err != nil {
			return err
		}
		large, err := f.measure(60)
		if err != nil {
			return err
		}
		row(f.name, small.String(), large.String(), fmt.Sprintf("%.1f", math.Log2(float64(large.time)/float64(small.time))))
	}
	return nil
}
