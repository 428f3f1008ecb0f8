package panel

import (
	"slices"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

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

func (c *Walk) origin() string {
	if len(c.Walk.Events) == 0 && c.Walk.End == "" {
		return "Before any event, it"
	}
	return "From the start"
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
	return "ends in " + stateText(c.Walk.States[len(c.Walk.States)-1])
}
