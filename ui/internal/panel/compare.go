package panel

import (
	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

func comparison(s *session.Session) session.Answer[service.Comparison] {
	return session.Fetch[service.Comparison](s, "comparison", service.OpCompare, nil)
}

// Compare sets the on-line supervisor beside the classical one.
type Compare struct {
	Session *session.Session

	answer     session.Answer[service.Comparison]
	statistics session.Answer[engine.Statistics]
}

// Compute runs before each render.
func (c *Compare) Compute() {
	s := c.Session
	c.answer, c.statistics = comparison(s), session.Answer[engine.Statistics]{}
	if s.Solvable() && s.Verdict.Result.Product.States <= sweepFreely {
		c.statistics = session.Fetch[engine.Statistics](s, "analysis", service.OpAnalyze, nil)
	}
}

// A contrast is one row of the comparison.
type contrast struct{ Name, Online, Classical string }

func (c *Compare) rows() []contrast {
	classical := c.answer.Value
	size := contrast{"Size", many(c.Session.Verdict.Report.Winning, "winning state") + ", ranked", sizeText(classical.Size)}
	promise := contrast{"Promise", "The goal is reached", "The goal stays reachable"}
	longest := contrast{"Longest run", "At most " + counted(c.Session.Verdict.Schedule.Horizon, "step"), "Bounded: it has no loop"}
	if c.statistics.Value != nil {
		longest.Online = counted(c.statistics.Value.Steps.Max, "step")
	}
	if classical.Loop != nil {
		longest.Classical = "Endless"
	}
	if !c.Session.Solvable() {
		size.Online, promise.Online, longest.Online = "None exists", "–", "–"
	}
	if classical.Size.States.Sign() == 0 {
		size.Classical, promise.Classical, longest.Classical = "Empty", "–", "–"
	}
	return []contrast{size, promise, longest}
}

func (c *Compare) finding() string {
	switch classical := c.answer.Value; {
	case classical.Size.States.Sign() == 0:
		return "The classical supervisor is empty too: no supervisor can even keep the goal reachable."
	case classical.Loop == nil:
		return "Here the classical supervisor has no loop that puts the goal off, so it always finishes too."
	}
	return "The classical supervisor allows this loop for ever. The goal stays reachable, and is never reached."
}
