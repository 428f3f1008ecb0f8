package engine

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/schedule"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// SweepOptions choose the schedules of a trade-off curve.
type SweepOptions struct {
	// Parameter is "slope" or "deadline". Empty means the slope if the
	// scenario's schedule is linear, and else the deadline. A slope goes with
	// the scenario's own b or deadline, or else with twice the initial rank.
	Parameter string `json:"parameter"`
	// Values are decimals as text, so that they stay exact. None means a useful range.
	Values []string `json:"values"`
	// Runs is how many runs to sample at each point, if any.
	Runs int    `json:"runs"`
	Seed uint64 `json:"seed"`
}

// A Curve is the trade-off between finishing soon and permitting much.
type Curve struct {
	Parameter string  `json:"parameter"`
	Points    []Point `json:"points"`
}

// A Point is one schedule of a Curve. Its statistics hold no distribution and no run.
type Point struct {
	Value    float64 `json:"value"`
	Schedule string  `json:"schedule"`
	// Exact is nil when the analysis would pass its limit, and Sampled when no runs were asked for.
	Exact   *Statistics `json:"exact"`
	Sampled *Statistics `json:"sampled"`
}

// Sweep analyses several schedules on the one ranked product.
func (s *Solution) Sweep(ctx context.Context, o SweepOptions) (*Curve, error) {
	if !s.rule.Wins(0) {
		return nil, ErrUnsolvable
	}
	if o.Parameter == "" {
		o.Parameter = "deadline"
		if s.rule.Schedule.Kind == schedule.Linear {
			o.Parameter = "slope"
		}
	}
	schedules, err := s.sweepSchedules(o)
	if err != nil {
		return nil, err
	}
	curve := &Curve{Parameter: o.Parameter}
	for _, c := range schedules {
		point, err := s.point(ctx, c, o)
		if err != nil {
			return nil, err
		}
		curve.Points = append(curve.Points, point)
	}
	return curve, nil
}

func (s *Solution) sweepSchedules(o SweepOptions) ([]*schedule.Schedule, error) {
	own, rank := s.rule.Schedule, s.rule.Rank(0)
	var before, after string
	var usual []string
	switch o.Parameter {
	case "slope":
		start := 2 * rank
		if own.Kind == schedule.Deadline {
			start = own.End
		}
		before, after = "linear a=", " b="+cmp.Or(own.StartText, strconv.Itoa(start))
		usual = []string{"-0.25", "-0.5", "-0.75", "-1", "-1.25", "-1.5", "-1.75", "-2"}
	case "deadline":
		before = "deadline "
		for i := range 9 {
			usual = append(usual, strconv.Itoa(rank+i*max((rank+3)/4, 1)))
		}
	default:
		return nil, errorf("expected the parameter slope or deadline, found %q", o.Parameter)
	}
	if len(o.Values) == 0 {
		o.Values = usual
	}
	schedules := make([]*schedule.Schedule, len(o.Values))
	for i, value := range o.Values {
		t := texts{}
		clause := t.clause("--"+o.Parameter, before+value+after)
		c, _, errs := schedule.Parse(clause.Text, clause.At)
		if len(errs) > 0 {
			return nil, t.public(errs)
		}
		c.At = own.At
		schedules[i] = c
	}
	return schedules, nil
}

func (s *Solution) point(ctx context.Context, c *schedule.Schedule, o SweepOptions) (p Point, err error) {
	p = Point{Value: float64(c.End), Schedule: c.Text}
	if c.Kind == schedule.Linear {
		p.Value = c.Slope()
	}
	rule := supervisor.New(s.game, c)
	var refused *Error
	if p.Exact, err = s.exact(ctx, rule, false); err != nil && (o.Runs == 0 || !errors.As(err, &refused)) {
		return p, err
	}
	if o.Runs != 0 {
		if p.Sampled, err = s.sample(ctx, rule, o.Runs, o.Seed); err != nil {
			return p, err
		}
	}
	for _, figures := range []*Statistics{p.Exact, p.Sampled} {
		if figures != nil {
			figures.Distribution, figures.Longest = nil, nil
		}
	}
	return p, nil
}

// CSV returns the curve with a row for each point. Every cell is a number, or empty.
func (c *Curve) CSV() string {
	head := []string{c.Parameter}
	for _, kind := range []string{"exact", "sampled"} {
		for _, figure := range []string{"steps_min", "steps_max", "steps_mean", "steps_sd", "pattern_mean", "pattern_sd"} {
			head = append(head, kind+"_"+figure)
		}
	}
	text := strings.Join(head, ",") + "\n"
	for _, p := range c.Points {
		text += decimal(p.Value) + csvCells(p.Exact) + csvCells(p.Sampled) + "\n"
	}
	return text
}

func csvCells(s *Statistics) (cells string) {
	if s == nil {
		return ",,,,,,"
	}
	for _, figure := range []float64{float64(s.Steps.Min), float64(s.Steps.Max), s.Steps.Mean, s.Steps.SD, s.Pattern.Mean, s.Pattern.SD} {
		cells += "," + decimal(figure)
	}
	return cells
}

func decimal(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }
