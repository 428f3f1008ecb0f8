package panel

import (
	"strings"

	"github.com/vugu/vugu"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

// This file has the details of the state that was clicked in a Figure.

func (c *Figure) pick(event vugu.DOMEvent) {
	c.picked = nil
	if c.answer.Value == nil {
		return
	}
	for _, node := range c.answer.Value.Graph.Nodes {
		if draw.NodeID(node.ID) == event.PropString("detail") {
			c.picked, c.pickedRight = &node, c.element.Call("isOnRight", draw.NodeID(node.ID)).Bool()
		}
	}
}

func (c *Figure) describe(node engine.Node) []fact {
	var details []fact
	add := func(name, value string) {
		if value != "" {
			details = append(details, fact{name, short(value)})
		}
	}
	details = append(details, fact{"State", short(node.Label)})
	switch c.Args.Kind {
	case service.KindProduct, service.KindObserver:
		if answer := session.Fetch[engine.State](c.Session, "picked", service.OpState, node.ID); answer.Value != nil && !answer.Loading {
			state := *answer.Value
			details[0].Value = short(state.Name)
			if state.Rank >= 0 {
				add("Rank", rankText(state))
			}
			if state.Members > 1 {
				add("Members", count(state.Members))
			}
			add("Holds", strings.Join(state.Labels, ", "))
			add("Left to do", state.Remaining)
		}
	case service.KindGoal:
		add("Left to do", node.Note)
	default:
		add("Holds", node.Note)
	}
	add("It is", strings.Join(traits(node, c.Args.Kind), ", "))
	var events []string
	for _, edge := range c.answer.Value.Graph.Edges {
		if edge.From == node.ID {
			events = append(events, edge.Events...)
		}
	}
	add("Events", strings.Join(events, ", "))
	return details
}

func traits(node engine.Node, kind string) []string {
	marked := "marked"
	if kind == service.KindGoal || kind == service.KindProduct || kind == service.KindObserver {
		marked = "accepting"
	}
	var words []string
	for _, trait := range []struct {
		holds bool
		word  string
	}{{node.Initial, "initial"}, {node.Marked, marked}, {node.Forbidden, "unsafe"}, {node.Losing, "losing"}, {node.Cut, "at the edge of what is drawn"}} {
		if trait.holds {
			words = append(words, trait.word)
		}
	}
	return words
}
