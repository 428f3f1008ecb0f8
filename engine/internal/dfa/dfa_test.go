package dfa

import (
	"context"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

var (
	meter  = work.Meter{Context: context.Background()}
	origin = source.Span{Line: 1, Column: 1}
)

func parse(t failer, text string) *ltl.Formula {
	t.Helper()
	f, _, ds := ltl.Parse(text, origin, nil)
	if ds == nil {
		ds = ltl.CheckCoSafe(f)
	}
	if ds != nil {
		t.Fatalf("%.200s: %v", text, ds)
	}
	return f
}

func build(t failer, text string) *DFA {
	t.Helper()
	d, err := Build(meter, parse(t, text))
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return d
}

type row struct {
	name, formula string
	states        int
}

// rows reads a table whose last columns are the number of states and the formula.
func rows(t failer, file string) []row {
	data, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatalf("%v", err)
	}
	var table []row
	for _, line := range source.Lines(strings.TrimSpace(string(data)))[1:] {
		fields := strings.Split(line, "\t")
		states, err := strconv.Atoi(fields[len(fields)-2])
		if err != nil {
			t.Fatalf("%v", err)
		}
		table = append(table, row{fields[0], fields[len(fields)-1], states})
	}
	return table
}

func TestSizesAgreeWithSpot(t *testing.T) {
	for _, r := range append(rows(t, "cases.tsv"), rows(t, "families.tsv")...) {
		if testing.Short() && r.states > 20_000 {
			continue
		}
		if got := build(t, r.formula).Size(); got != r.states {
			t.Errorf("%s: %d states, want %d", r.formula, got, r.states)
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	names := []string{
		"keys-doors-1", "and-f-12", "keys-doors-9", "ordered-avoid-16", "sequence-16",
		"u-left-11", "u-right-12", "f-a-xn-b-18", "ordered-not-early-32", "ordered-not-early-64",
	}
	for _, r := range rows(b, "families.tsv") {
		if slices.Contains(names, r.name) {
			b.Run(r.name, func(b *testing.B) {
				for b.Loop() {
					build(b, r.formula)
				}
			})
		}
	}
}
