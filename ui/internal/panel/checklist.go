package panel

import (
	"github.com/leash-des/leash/internal/backstage"
	"github.com/leash-des/leash/internal/service"
)

// Checklist is what is left to do, with the parts of the goal ticked off as the run meets them.
// Where the solver has no such list, it is a formula.
type Checklist struct{ At *service.Position }

func (c *Checklist) title() string {
	switch {
	case c.At.Round > 0:
		return "Left this round"
	case !c.hasTask():
		return "To keep"
	}
	return "Left to do"
}

func (c *Checklist) hasTask() bool {
	for _, item := range c.At.Checklist {
		if item.Kind != "rule" {
			return true
		}
	}
	return c.At.Checklist == nil
}

// tally counts what is left, once the list may be too long to see whole.
func (c *Checklist) tally() string {
	const atAGlance = 4
	left, all := 0, 0
	for _, item := range c.At.Checklist {
		if item.Kind == "rule" {
			continue
		}
		all++
		if !item.Done {
			left++
		}
	}
	if all <= atAGlance {
		return ""
	}
	return count(left) + " of " + count(all)
}

// itemState is an item's class, and what a screen reader hears in place of its mark.
func itemState(item backstage.Item) string {
	switch {
	case item.Kind == "rule":
		return "rule"
	case item.Done:
		return "done"
	}
	return "open"
}

func itemText(item backstage.Item) string {
	switch {
	case item.Again:
		return short(item.Words) + " (again next round)"
	case item.Steps > 0:
		return short(item.Words) + " (" + counted(item.Steps, "step") + " left)"
	}
	return short(item.Words)
}
