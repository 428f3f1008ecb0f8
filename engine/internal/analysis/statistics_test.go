package analysis_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/modeltest"
	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// everyRun adds up all runs from a position, one by one.
type everyRun struct {
	rule     supervisor.Rule
	lengths  map[int]float64
	patterns float64
}

func (e *everyRun) from(x int32, step int, probability float64) {
	pattern := e.rule.Pattern(x, step, nil)
	if len(pattern) == 0 {
		e.lengths[step] += probability
	}
	e.patterns += probability * float64(len(pattern))
	_, targets := e.rule.Edges(x)
	for _, i := range pattern {
		e.from(targets[i], step+1, probability/float64(len(pattern)))
	}
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func TestExactStatisticsAreThoseOfAllRuns(t *testing.T) {
	varied := 0
	for seed := range uint64(150) {
		text := modeltest.RandomWithTask(seed)
		p := modeltest.Solve(t, text, explicit.Solve)
		if !p.Wins(0) {
			continue
		}
		want := everyRun{rule: supervisor.New(p, schedule.Within(6)), lengths: map[int]float64{}}
		want.from(0, 0, 1)
		got := modeltest.Must(analysis.Exact(modeltest.Meter(t), want.rule, &p.Table, analysis.DefaultMaxPairs, true))

		lengths := slices.Sorted(maps.Keys(want.lengths))
		steps, _ := got.Steps()
		pattern, _ := got.Pattern()
		same := slices.EqualFunc(got.Lengths, lengths, func(s analysis.Share, n int) bool { return s.Steps == n && near(s.Probability, want.lengths[n]) })
		if !same || got.Min != lengths[0] || got.Max != slices.Max(lengths) || !near(pattern*steps, want.patterns) {
			t.Fatalf("got %+v, want %v\n%s", got, want.lengths, text)
		}
		if len(got.Longest) != got.Max || !p.Accepting(modeltest.After(t, p, modeltest.Names(p.Machine(), got.Longest))) {
			t.Fatalf("%v is no longest run of\n%s", got.Longest, text)
		}
		varied += min(len(lengths)-1, 1)
	}
	if varied < 30 {
		t.Errorf("only %d games have runs of several lengths", varied)
	}
}

// Half of the runs slip, and then need one more step that is seen.
func TestHiddenEventsAreDrawnButNotCounted(t *testing.T) {
	plant := modeltest.Plant("0 -> 1 : slip", "0 -> 2 : hold", "1 -> 2 : go", "2 -> 3 : go", "label 3 : done", "unobservable slip hold")
	g := modeltest.Solve(t, plant+"goal F done\n", estimate.Solve)
	m, r := modeltest.Meter(t), supervisor.New(g, nil)
	exact := modeltest.Must(analysis.Exact(m, r, &g.Table, analysis.DefaultMaxPairs, false))
	if mean, sd := exact.Steps(); mean != 1.5 || sd != 0.5 || exact.Min != 1 || exact.Max != 2 {
		t.Errorf("got %+v", exact)
	}
	sampled := modeltest.Must(analysis.Sample(m, r, 1000, 1))
	if mean, _ := sampled.Steps(); math.Abs(mean-1.5) > 0.06 || sampled.Min != 1 || len(sampled.Longest) != 2 {
		t.Errorf("sampled %+v", sampled)
	}
}

func TestALongScheduleIsRefusedOnlyIfRunsCanUseIt(t *testing.T) {
	for line, want := range map[string]string{"0 -> 0 : wait": "analysis", "0 -> 1 : jump": ""} {
		p := modeltest.Solve(t, modeltest.Plant("0 -> 1 : go", "label 1 : done", line)+"goal F done\n", explicit.Solve)
		_, err := analysis.Exact(modeltest.Meter(t), supervisor.New(p, schedule.Within(1e12)), &p.Table, analysis.DefaultMaxPairs, true)
		if modeltest.Limit(err) != want {
			t.Errorf("with %s: got %v", line, err)
		}
	}
}
