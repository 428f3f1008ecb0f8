package panel

import (
	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

func explanation(s *session.Session) session.Answer[service.Explanation] {
	return session.Fetch[service.Explanation](s, "explanation", service.OpExplain, nil)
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
