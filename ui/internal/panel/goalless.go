package panel

import (
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// Goalless stands where the chart would, for a model with no goal. It tells of the classical supervisor, and offers goals.
type Goalless struct {
	Session *session.Session
	// Editable is unset where the text cannot be changed.
	Editable bool

	starters []service.Starter
}

// Compute runs before each render.
func (c *Goalless) Compute() {
	c.starters = nil
	if !c.Editable {
		return
	}
	if answer := session.Fetch[[]service.Starter](c.Session, "starters", service.OpStarters, nil); answer.Value != nil {
		c.starters = *answer.Value
	}
}

// obstacle says why there is nothing to play, or is empty.
func (c *Goalless) obstacle() string {
	if found := c.Session.Verdict.Classical.Explanation; found != nil {
		return short("No supervisor can keep the plant safe, with a marked state within reach. " + found.Text)
	}
	return ""
}

// walk is the play that defeats every supervisor.
func (c *Goalless) walk() *service.Walk {
	found := c.Session.Verdict.Classical.Explanation
	if found == nil || len(found.Play.Events) == 0 {
		return nil
	}
	skipped := max(len(found.Play.Events)-maxEvents, 0)
	return &service.Walk{Events: found.Play.Events[skipped:], Skipped: skipped, LoopFrom: -1, End: "and it is lost"}
}

// addGoal writes a goal line, as one step for Undo.
func addGoal(s *session.Session, goal string) {
	endUndoStep()
	s.Edit(service.WithGoal(s.Text, goal))
}

// endUndoStep keeps the next change of the text apart. The editor would join changes that come quickly, as it should for a slider.
func endUndoStep() {
	if editor := browser.Find("leash-editor"); editor.Truthy() {
		editor.Call("endUndoStep")
	}
}
