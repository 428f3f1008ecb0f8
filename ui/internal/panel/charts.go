package panel

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/sorting"
	"github.com/leash-des/leash/ui/internal/chart"
	"github.com/leash-des/leash/ui/internal/session"
)

// RankChart plots the run's rank, and the level, against the step.
type RankChart struct{ Session *session.Session }

func trajectory(s *session.Session) *chart.Chart {
	if !s.Solvable() {
		return nil
	}
	if s.IsOngoing() {
		return sawtooth(s)
	}
	rank := make([]chart.Point, 0, len(s.Points))
	level := make([]chart.Point, 0, len(s.Points)+len(s.Verdict.Levels))
	for place, p := range s.Points {
		if !s.IsUnseen(place) {
			rank = append(rank, chart.Point{X: float64(p.Step), Y: float64(p.Rank)})
			level = append(level, chart.Point{X: float64(p.Step), Y: p.Level})
		}
	}
	for _, sample := range s.Verdict.Levels {
		if sample.Step >= len(rank) {
			level = append(level, chart.Point{X: float64(sample.Step), Y: sample.Value})
		}
	}
	// Show the whole schedule, unless that would squeeze the run into a corner.
	const widest = 12
	run := max(len(rank)-1, s.Verdict.Result.Rank, 4)
	end := max(run, min(s.Verdict.Schedule.End, widest*run))
	if end > s.Verdict.Schedule.End && end >= len(rank) {
		level = append(level, chart.Point{X: float64(end)})
	}
	c := &chart.Chart{
		X: "Step", Y: "Rank", MaxX: float64(end), WholeX: true,
		Series: []chart.Series{
			{Name: "Level", Class: "second", Style: chart.Area, Points: level},
			{Name: "Rank", Class: "first", Points: rank},
		},
		Rows: func() [][]string { return runRows(s) },
	}
	if s.Position != nil {
		c.Mark = new(float64(s.Position.Steps()))
	}
	return c
}

func runRows(s *session.Session) [][]string {
	rows := [][]string{{"Step", "Event", "Rank", "Level"}}
	if s.HasRounds() {
		rows[0] = append(rows[0], "Round")
	}
	for step, p := range s.Points {
		event := ""
		if step > 0 {
			event = s.Events[step-1]
		}
		row := []string{strconv.Itoa(p.Step), event, strconv.Itoa(p.Rank), chart.Exact(p.Level), strconv.Itoa(p.Round)}
		rows = append(rows, row[:len(rows[0])])
	}
	return rows
}

func distribution(statistics *engine.Statistics) *chart.Chart {
	if statistics == nil {
		return nil
	}
	series := chart.Series{Name: "Probability", Class: "first", Style: chart.Bars}
	for _, share := range statistics.Distribution {
		series.Points = append(series.Points, chart.Point{X: float64(share.Steps), Y: share.Probability})
	}
	return &chart.Chart{X: "Run length (steps)", Y: "Probability", WholeX: true, Series: []chart.Series{series}}
}

// tradeOff plots a mean, with its standard deviation, against the swept parameter.
func tradeOff(curve *engine.Curve, at float64, y string, measure func(*engine.Statistics) (mean, sd float64)) *chart.Chart {
	if curve == nil {
		return nil
	}
	exact := chart.Series{Name: "Mean", Class: "first"}
	sampled := chart.Series{Name: "Sampled mean", Class: "second", Style: chart.Rings}
	add := func(series *chart.Series, x float64, statistics *engine.Statistics) {
		if statistics != nil {
			mean, sd := measure(statistics)
			series.Points = append(series.Points, chart.Point{X: x, Y: mean, Error: sd})
		}
	}
	points := slices.Clone(curve.Points)
	sorting.Stable(points, func(a, b engine.Point) int { return cmp.Compare(a.Value, b.Value) })
	for _, p := range points {
		add(&exact, p.Value, p.Exact)
		add(&sampled, p.Value, p.Sampled)
	}
	c := &chart.Chart{X: "Slope a", Y: y, Mark: &at}
	if curve.Parameter == "deadline" {
		c.X, c.WholeX = "Deadline", true
	}
	c.Series = slices.DeleteFunc([]chart.Series{exact, sampled}, func(s chart.Series) bool { return s.Points == nil })
	return c
}

func runLength(s *engine.Statistics) (mean, sd float64)   { return s.Steps.Mean, s.Steps.SD }
func patternSize(s *engine.Statistics) (mean, sd float64) { return s.Pattern.Mean, s.Pattern.SD }
