package panel

import (
	"math"
	"strconv"

	"github.com/vugu/vugu"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/chart"
	"github.com/leash-des/leash/ui/internal/session"
)

const (
	// sampleEffort is how many events a sample on decision diagrams may try, which takes about a second.
	sampleEffort = 4_000_000
	// sweepFreely is the largest product that is swept without being asked.
	sweepFreely = 20_000
)

// Schedule has the sliders that rewrite the schedule, and what follows from it.
type Schedule struct {
	Session *session.Session

	tuner      tuner
	statistics session.Answer[engine.Statistics]
	curve      session.Answer[engine.Curve]
	sample     bool
	// sweepSerial is the document whose large product the user asked to sweep.
	sweepSerial int
}

// Compute runs before each render.
func (c *Schedule) Compute() {
	s := c.Session
	c.tuner.follow(s)
	samples := service.SampleArgs{Runs: c.runs(), Seed: s.Seed}
	c.statistics = session.Fetch[engine.Statistics](s, "analysis", service.OpAnalyze, nil)
	hopeless := service.Limit(c.statistics.Err) != ""
	if hopeless {
		c.statistics = session.Fetch[engine.Statistics](s, "analysis-sampled", service.OpSample, samples)
	}
	c.curve = session.Answer[engine.Curve]{}
	if c.sweeping() {
		if !c.sample && !hopeless {
			samples = service.SampleArgs{}
		}
		c.curve = session.Fetch[engine.Curve](s, "sweep", service.OpSweep, samples)
	}
}

// runs is the size of a sample. On decision diagrams each step tries every event, so long runs must be fewer.
func (c *Schedule) runs() int {
	verdict := c.Session.Verdict
	for _, runs := range []int{1000, 500, 200, 100, 50} {
		if !isSymbolic(c.Session) || runs*verdict.Events <= sampleEffort/max(verdict.Schedule.Horizon, 1) {
			return runs
		}
	}
	return 20
}

// isSampled reports whether exact statistics are out of reach.
func (c *Schedule) isSampled() bool { return c.statistics.Value != nil && c.statistics.Value.Runs > 0 }

func (c *Schedule) sampleNote() string {
	if isSymbolic(c.Session) && c.Session.Verdict.Result.Product.States > session.AskAbove {
		return "Exact statistics need every state, so these are sampled."
	}
	return "Exact statistics would take too long, so these are sampled."
}

func (c *Schedule) sweeping() bool {
	return c.Session.Verdict.Result.Product.States <= sweepFreely || c.sweepSerial == c.Session.Serial
}

func (c *Schedule) tradeOff(y string, measure func(*engine.Statistics) (mean, sd float64)) *chart.Chart {
	at := math.Inf(1)
	switch schedule := c.Session.Verdict.Schedule; schedule.Kind {
	case "linear":
		at = schedule.Slope
	case "deadline":
		at = float64(schedule.End)
	}
	return tradeOff(c.curve.Value, at, y, measure)
}

// A fact is a named value in a list.
type fact struct{ Name, Value string }

// span names what the statistics measure.
func (c *Schedule) span() string {
	if c.Session.HasRounds() {
		return "first round"
	}
	return "run"
}

// scope says what the statistics leave out, if control never ends.
func (c *Schedule) scope() string {
	switch {
	case c.Session.HasRounds():
		return "The schedule starts afresh each round. The statistics describe the first round."
	case c.Session.IsOngoing():
		return "The statistics describe a run until its tasks are met."
	}
	return ""
}

func (c *Schedule) figures() []fact {
	span := c.span()
	bound := "at most " + counted(c.Session.Verdict.Schedule.Horizon, "step")
	figures := []fact{{"Longest run, guaranteed", bound}, {"Shortest " + span, "–"}, {"Mean " + span, "–"}, {"Mean pattern", "–"}}
	if c.Session.HasRounds() {
		figures[0].Name = "Longest round, guaranteed"
	}
	s := c.statistics.Value
	if s == nil {
		return figures
	}
	figures[1].Value = counted(s.Steps.Min, "step")
	figures[2].Value = chart.Number(s.Steps.Mean) + " steps"
	figures[3].Value = chart.Number(s.Pattern.Mean) + " events"
	// The longest first round is no bound on the later ones.
	if s.Runs == 0 && !c.Session.HasRounds() {
		figures[0].Value = counted(s.Steps.Max, "step")
	}
	for i := 1; i < len(figures) && s.Runs > 0; i++ {
		figures[i].Name += " of " + count(s.Runs) + " sampled"
	}
	return figures
}

func (c *Schedule) longest() []string {
	if c.statistics.Value == nil {
		return nil
	}
	return c.statistics.Value.Longest
}

func (c *Schedule) slide(s slider, event vugu.DOMEvent) {
	if value, err := strconv.ParseFloat(event.PropString("target", "value"), 64); err == nil {
		s.set(value)
		c.tuner.write(c.Session)
	}
}
