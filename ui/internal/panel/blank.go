package panel

import (
	"slices"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/session"
)

// fewStates fit a low card.
const fewStates = 4

// Blank draws a product whose ranks the reader is filling in, with the counterexample on it.
type Blank struct {
	Session *session.Session
	Graph   engine.Graph
	// Chosen is the index of the state that is being ranked, or -1. Choose hears of a click on one.
	Chosen int
	Choose func(index int)
}

func (c *Blank) attach(element js.Value) {
	p := draw.Picture{Graph: draw.Trim(c.Graph, draw.Everything), Roomy: true, Downward: true}
	element.Set("downward", p.DOT())
	p.Downward = false
	element.Set("dot", p.DOT())

	marks := map[string][]string{}
	if w := counterexample(c.Session); w != nil {
		markCounterexample(marks, &service.Picture{Graph: c.Graph}, service.GraphArgs{Kind: service.KindProduct}, w)
	}
	if c.Chosen >= 0 {
		marks["picked"] = []string{draw.NodeID(c.Graph.Nodes[c.Chosen].ID)}
		marks["subject"] = marks["picked"]
	}
	browser.SetJSON(element, "marks", marks)
}

func (c *Blank) hasForbidden() bool {
	return slices.ContainsFunc(c.Graph.Nodes, func(n engine.Node) bool { return n.Forbidden })
}

func (c *Blank) pick(event vugu.DOMEvent) {
	id := event.PropString("detail")
	c.Choose(slices.IndexFunc(c.Graph.Nodes, func(n engine.Node) bool { return draw.NodeID(n.ID) == id }))
}
