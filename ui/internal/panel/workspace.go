package panel

import (
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// Workspace is the playground less its header.
type Workspace struct {
	Session            *session.Session
	Embedded, NoEditor bool

	view session.View
	// drawing is set while the canvas takes the place of the views, and hasDrawn once it has.
	drawing, hasDrawn bool
	// choices counts the presses on a tab.
	choices int
}

// Compute runs before each render.
func (c *Workspace) Compute() {
	s := c.Session
	c.view = s.Shown()
	c.drawing = !c.NoEditor && (s.View.Diagram == session.Drawing || c.halfMade())
	if c.drawing {
		c.view.Tab = ""
		c.hasDrawn = true
	}
}

// halfMade reports whether there are states that only the canvas can show.
func (c *Workspace) halfMade() bool { return c.neverWhole() && len(c.Session.Outline.States) > 0 }

func (c *Workspace) nothingToDraw() bool { return !c.NoEditor && !c.drawing && c.neverWhole() }

// neverWhole reports whether the text being written has yet to be free of errors.
func (c *Workspace) neverWhole() bool {
	s := c.Session
	return len(s.Components) == 0 && s.Trouble != nil && s.Trouble.Cause == session.Broken
}

func (c *Workspace) tabLabel(tab string) string {
	if tab == session.TabPlay && c.Session.Unsolvable() {
		return "Try it yourself"
	}
	return map[string]string{
		session.TabPlay: "Play", session.TabSchedule: "Schedule", session.TabCompare: "Compare", session.TabWhy: "Why not",
		session.TabVerify: "Verify",
	}[tab]
}

// choose opens a tab. The only one also closes again, since no other leads back.
func (c *Workspace) choose(tab string) {
	c.choices++
	if tab == c.view.Tab && len(c.Session.Tabs()) == 1 {
		tab = ""
	}
	if c.drawing {
		c.Session.SetView(session.View{})
	}
	showTab(c.Session, tab)
}

func startDrawing(s *session.Session, component int) {
	s.Pause()
	s.SetView(session.View{Tab: s.View.Tab, Diagram: session.Drawing, Component: max(component, 0)})
	browser.Focus("leash-drawing")
}

// wayOut returns what closes the canvas, or nil while there is nothing else to show.
func (c *Workspace) wayOut() func(diagram string, component int) {
	if c.halfMade() {
		return nil
	}
	return func(diagram string, component int) {
		c.Session.SetView(session.View{Diagram: diagram, Component: component})
		browser.Focus("#results")
	}
}

func (c *Workspace) text() string { return c.Session.Text }

// drawn takes the text that a gesture left. A canvas that stood in for the diagrams is then there to stay.
func (c *Workspace) drawn(text string) {
	if view := c.Session.View; c.drawing {
		view.Diagram = session.Drawing
		c.Session.SetView(view)
	}
	c.Session.Edit(text)
}
