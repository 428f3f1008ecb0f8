package panel

import (
	"slices"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/chart"
	"github.com/leash-des/leash/ui/internal/session"
)

// The chart of a run that never ends is a window that moves with it.
const (
	shownRounds = 3
	// fewestShown keeps short rounds from rushing past. Beyond mostShown, the steps are no longer at hand.
	fewestShown, mostShown = 24, service.RecentSteps
)

// sawtooth plots rank and level around the step shown. Both jump back up where a round ends.
func sawtooth(s *session.Session) *chart.Chart {
	now := 0
	if s.Position != nil {
		now = s.Position.Steps()
	}
	width := min(max(shownRounds*s.Verdict.Schedule.Horizon, fewestShown), mostShown)
	// A fifth of the window lies ahead.
	first := max(now-width*4/5, 0)
	end := first + width

	var rank, level []chart.Point
	var last service.Point
	for place, p := range s.Points {
		if p.Step < first || p.Step > end {
			continue
		}
		rankPoint := chart.Point{X: float64(p.Step), Y: float64(p.Rank)}
		levelPoint := chart.Point{X: float64(p.Step), Y: p.Level}
		if s.EndsRound(place) {
			rankPoint.From = new(0.0)
			levelPoint.From = new(levelAt(s.Verdict.Levels, p.Step-last.Began))
		}
		rank = append(rank, rankPoint)
		level = append(level, levelPoint)
		last = p
	}
	// Of what lies ahead, only the rest of this round's schedule is known.
	for _, sample := range s.Verdict.Levels {
		if step := last.Began + sample.Step; step > last.Step {
			level = append(level, chart.Point{X: float64(step), Y: sample.Value})
		}
	}
	return &chart.Chart{
		X: "Step", Y: "Rank", MaxX: float64(end), WholeX: true, Mark: new(float64(now)),
		Series: []chart.Series{
			{Name: "Level", Class: "second", Style: chart.Area, Points: level},
			{Name: "Rank", Class: "first", Points: rank},
		},
		Rows: func() [][]string { return runRows(s) },
	}
}

// levelAt reads the schedule from its samples, which are near enough to draw.
func levelAt(samples []service.Level, step int) float64 {
	i := slices.IndexFunc(samples, func(sample service.Level) bool { return sample.Step >= step })
	if i < 0 {
		return 0
	}
	return samples[i].Value
}
