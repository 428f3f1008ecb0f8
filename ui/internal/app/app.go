// Package app is the whole page: the header, and the workspace under it.
package app

import (
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/examples"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// Page is the root of the playground.
type Page struct {
	Session *session.Session
	// The parts that other packages supply.
	Files, Sharing, Guide vugu.Builder

	topics    []examples.Topic
	guideOpen bool
	title     string
}

// Init runs once, before the first render.
func (c *Page) Init() {
	c.topics = examples.ByTopic()
	// The guide can open an example, which should then be seen.
	c.Session.Listen(func(change session.Change) {
		if change == session.Opened {
			c.closeGuide()
		}
	})
}

// Compute runs before each render.
func (c *Page) Compute() {
	if title := c.Session.Outline.Title; title != c.title {
		c.title = title
		if title != "" {
			title += " · "
		}
		browser.Document().Set("title", title+"Leash")
	}
}

func firstSentence(text string) string {
	if first, _, more := strings.Cut(text, ". "); more {
		return first + "."
	}
	return text
}

func (c *Page) closeGuide() { c.guideOpen = false }

func (c *Page) toggleTheme() { js.Global().Get("leashTheme").Call("toggle") }
