package panel

import (
	"math"

	"github.com/leash-des/leash/ui/internal/chart"
	"github.com/leash-des/leash/ui/internal/session"
)

// A tuner holds the sliders' values. They run ahead of the verdict during a
// drag, and follow it at all other times.
type tuner struct {
	kind                   string
	slope, start, deadline float64
	// The ends only move outward, so that a slider never shifts under the pointer.
	steepest, highest float64
	serial            int
	written           string
}

type slider struct {
	Label                 string
	Value, Min, Max, Step float64
	set                   func(float64)
}

const slopeStep = 0.05

func (t *tuner) follow(s *session.Session) {
	rank := float64(max(s.Verdict.Result.Rank, 2))
	if t.serial != s.Serial {
		*t = tuner{serial: s.Serial, slope: -0.5, start: 2 * rank, deadline: 2 * rank, steepest: -3}
	}
	if s.Text != t.written || !s.Stale() {
		switch schedule := s.Verdict.Schedule; schedule.Kind {
		case "linear":
			t.slope, t.start = schedule.Slope, schedule.Start
		case "deadline":
			t.deadline = float64(schedule.End)
		}
		t.kind = s.Verdict.Schedule.Kind
	}
	t.steepest = min(t.steepest, math.Floor(t.slope))
	t.highest = math.Ceil(max(t.highest, 5*rank, t.start, t.deadline))
}

func (t *tuner) sliders() []slider {
	switch t.kind {
	case "linear":
		return []slider{
			{"Slope a", t.slope, t.steepest, -slopeStep, slopeStep, func(v float64) { t.slope = v }},
			{"Start b", t.start, 0, t.highest, 1, func(v float64) { t.start = v }},
		}
	case "deadline":
		return []slider{{"Deadline", t.deadline, 0, t.highest, 1, func(v float64) { t.deadline = v }}}
	}
	return nil
}

func (t *tuner) hint() string {
	switch t.kind {
	case "linear":
		return "After k steps the level is a·k + b. A steeper slope gives shorter runs and fewer choices."
	case "deadline":
		return "The most permissive supervisor that always finishes within the deadline."
	case "table":
		return "The levels are listed in the text, one a step."
	}
	return "The level is always 0: only events that lower the rank are enabled."
}

func (t *tuner) choose(s *session.Session, kind string) {
	t.kind = kind
	t.write(s)
}

func (t *tuner) write(s *session.Session) {
	schedule := t.kind
	switch t.kind {
	case "linear":
		schedule += " a=" + chart.Exact(t.slope) + " b=" + chart.Exact(t.start)
	case "deadline":
		schedule += " " + chart.Exact(t.deadline)
	}
	s.SetSchedule(schedule)
	t.written = s.Text
}
