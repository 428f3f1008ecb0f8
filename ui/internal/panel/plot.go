package panel

import (
	"fmt"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/chart"
	"github.com/leash-des/leash/ui/internal/session"
)

// Plot is a card with one chart, its values on hover, and its exports.
type Plot struct {
	Session *session.Session
	ID      string
	Title   string
	// Chart is nil while it is on its way, or when Err says why there is none.
	Chart *chart.Chart
	Err   error
	// DefaultSlot goes in the card's header.
	DefaultSlot vugu.Builder

	element       js.Value
	unwatch       func()
	width, height float64
	drawing       *chart.Drawing
	// pointed is the X under the pointer or the arrow keys, or nil.
	pointed *float64
}

// Compute runs before each render.
func (c *Plot) Compute() {
	c.drawing = nil
	if c.Chart != nil && c.width > 0 {
		c.drawing = c.Chart.Draw(c.width, c.height)
	}
}

func (c *Plot) attach(element js.Value) {
	if c.unwatch == nil || !browser.Same(element, c.element) {
		c.Destroy()
		c.element = element
		c.unwatch = browser.WatchSize(element, func(width, height float64) { c.width, c.height = width, height })
	}
}

// Destroy runs when the plot leaves the page.
func (c *Plot) Destroy() {
	if c.unwatch != nil {
		c.unwatch()
	}
}

func (c *Plot) viewBox() string { return fmt.Sprintf("0 0 %.0f %.0f", c.width, c.height) }

func strokeWidth(shape chart.Shape) any {
	if shape.Width == "" {
		return nil
	}
	return shape.Width
}

func (c *Plot) point(event vugu.DOMEvent) {
	if c.drawing == nil {
		return
	}
	xs := c.Chart.Xs()
	left := c.element.Call("getBoundingClientRect").Get("left").Float()
	if i := c.drawing.Nearest(xs, event.PropFloat64("clientX")-left); i >= 0 {
		c.pointed = &xs[i]
	}
}

func (c *Plot) leave(event vugu.DOMEvent) {
	// A finger leaves as soon as it is lifted, too soon to read anything.
	if event.PropString("pointerType") != "touch" {
		c.pointed = nil
	}
}

func (c *Plot) key(event vugu.DOMEvent) {
	move := map[string]int{"ArrowLeft": -1, "ArrowRight": 1}[event.PropString("key")]
	if move == 0 || c.drawing == nil {
		c.pointed = nil
		return
	}
	event.PreventDefault()
	xs, i := c.Chart.Xs(), 0
	if c.pointed != nil {
		i = c.drawing.Nearest(xs, c.drawing.PixelX(*c.pointed)) + move
	}
	if i >= 0 && i < len(xs) {
		c.pointed = &xs[i]
	}
}

func (c *Plot) readout() []string {
	if c.drawing == nil || c.pointed == nil {
		return nil
	}
	return c.Chart.Readout(*c.pointed)
}

// readoutStyle puts the values beside the pointed X, on the side with more room.
func (c *Plot) readoutStyle() string {
	if c.drawing == nil || c.pointed == nil {
		return ""
	}
	const gap = 10
	x := c.drawing.PixelX(*c.pointed)
	if x > c.width/2 {
		return fmt.Sprintf("right:%.0fpx", c.width-x+gap)
	}
	return fmt.Sprintf("left:%.0fpx", x+gap)
}

func (c *Plot) savePicture(format string) {
	reportFailure(c.Session, browser.DownloadPicture(c.element.Call("querySelector", "svg"), format, fileName(c.Session, c.Title)))
}

func (c *Plot) saveCSV() {
	browser.Download(fileName(c.Session, c.Title)+".csv", "text/csv", []byte(c.Chart.CSV()))
}
