package panel

import (
	"encoding/json"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/sketch"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// Canvas lets the components of a text be drawn by hand.
type Canvas struct {
	Session *session.Session
	// Text gives the text as it is now, and Edit is told of the one that a gesture leaves.
	Text func() string
	Edit func(text string)
	// Editor is the selector of the <leash-editor> that holds the text. It keeps the history for Undo.
	Editor string
	// Plant is the text of the model, if what is drawn is a supervisor for it.
	Plant string
	// First is the index of the component to open on.
	First int
	// Leave, if set, closes the canvas for a diagram, or with "" for the usual one.
	Leave func(diagram string, component int)

	sketcher session.Sketcher
	serial   int
	element  js.Value
	given    *service.Drawn
}

// Compute runs before each render.
func (c *Canvas) Compute() {
	if c.sketcher.Text == nil || c.serial != c.Session.Serial {
		c.sketcher.Stop()
		c.sketcher = session.Sketcher{Edit: c.edited, Component: c.First}
		c.serial = c.Session.Serial
	}
	c.sketcher.Text = c.Text
	c.sketcher.Plant = c.Plant
	c.sketcher.Refresh(c.Session)
}

// edited hands the text to the editor at once. A render might bring two gestures together, as one Undo.
func (c *Canvas) edited(text string) {
	if editor := browser.Find(c.Editor); editor.Truthy() {
		editor.Call("rewrite", text)
	}
	c.Edit(text)
}

func (c *Canvas) attach(element js.Value) {
	if !browser.Same(element, c.element) {
		c.given = nil
	}
	c.element = element
	element.Set("documentKey", c.serial)
	if drawn := c.sketcher.Drawn; drawn != c.given && drawn != nil && !c.sketcher.Busy() {
		browser.SetJSON(element, "drawing", drawn.Drawing)
		element.Set("refusal", short(drawn.Refusal))
		c.given = drawn
	}
}

func (c *Canvas) gesture(event vugu.DOMEvent) {
	var g sketch.Gesture
	if json.Unmarshal([]byte(event.PropString("detail")), &g) == nil {
		c.sketcher.Make(c.Session, g)
	}
}

func (c *Canvas) showWorld() {
	if c.Leave != nil {
		c.Leave(session.World, c.sketcher.Component)
	}
}
