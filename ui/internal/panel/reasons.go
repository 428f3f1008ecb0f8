package panel

import (
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

func explanation(s *session.Session) session.Answer[service.Explanation] {
	return session.Fetch[service.Explanation](s, "explanation", service.OpExplain, nil)
}

func comparison(s *session.Session) session.Answer[service.Comparison] {
	return session.Fetch[service.Comparison](s, "comparison", service.OpCompare, nil)
}

// shownWalk is the play that the open tab is about, if it is about one.
func shownWalk(s *session.Session) *service.Walk {
	switch s.Shown().Tab {
	case session.TabWhy:
		if answer := explanation(s); answer.Value != nil && !answer.Loading {
			return &answer.Value.Walk
		}
	case session.TabCompare:
		if answer := comparison(s); answer.Value != nil && !answer.Loading {
			return answer.Value.Loop
		}
	case session.TabVerify:
		if w := counterexample(s); w != nil {
			return w.SoFar()
		}
	}
	return nil
}

// shownAlike holds the runs that look alike, if the open tab is about some.
func shownAlike(s *session.Session) []service.Walk {
	if s.Shown().Tab != session.TabWhy || shownWalk(s) == nil {
		return nil
	}
	return explanation(s).Value.Alike
}

// Why says why there is no supervisor, and offers the repairs.
type Why struct {
	Session *session.Session

	answer session.Answer[service.Explanation]
}

// Compute runs before each render.
func (c *Why) Compute() { c.answer = explanation(c.Session) }

// outcome says what a repair gives. With a rule or a duty, its rank bounds only the way to the tasks or to the first round's end.
func (c *Why) outcome(repair engine.Repair) string {
	if c.Session.IsOngoing() {
		return "A supervisor then exists."
	}
	return "The goal can then be forced within " + steps(c.Session, repair.Rank) + "."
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

// Walk lists a play's events, with its loop set apart.
type Walk struct {
	Walk *service.Walk
	// Hidden holds the unobservable events.
	Hidden []string
}

// hiddenEvents returns the scenario's unobservable events.
func hiddenEvents(s *session.Session) []string {
	if s.Position == nil || s.Position.Unsure == nil {
		return nil
	}
	return s.Position.Unsure.Hidden
}

func (c *Walk) class(event string) string {
	if slices.Contains(c.Hidden, event) {
		return "chip unseen"
	}
	return "chip"
}

func (c *Walk) stem() []string {
	if c.Walk.LoopFrom < 0 {
		return c.Walk.Events
	}
	return c.Walk.Events[:c.Walk.LoopFrom]
}

func (c *Walk) loop() []string { return c.Walk.Events[len(c.stem()):] }

func (c *Walk) end() string {
	if c.Walk.End != "" {
		return short(c.Walk.End)
	}
	return short("ends in " + c.Walk.States[len(c.Walk.States)-1].Name)
}
