package panel

import (
	"cmp"
	"math"
	"math/big"
	"strings"

	"github.com/vugu/vugu"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

const pageSize = 25

// Ranks is the paged, searchable table of the product's states.
type Ranks struct {
	Session *session.Session

	args   service.StatesArgs
	answer session.Answer[service.StatePage]
	page   service.StatePage
}

// Compute runs before each render.
func (c *Ranks) Compute() {
	c.args.Limit = pageSize
	c.answer = session.Fetch[service.StatePage](c.Session, "ranks", service.OpStates, c.args)
	c.page = service.StatePage{}
	if c.answer.Value != nil {
		c.page = *c.answer.Value
	}
	// An edit may leave fewer states than the page that was open.
	if !c.answer.Loading && c.answer.Err == nil && c.args.Offset > 0 && c.args.Offset >= c.page.Total {
		c.args.Offset = 0
		c.Compute()
	}
}

func (c *Ranks) search(event vugu.DOMEvent) {
	c.args.Query, c.args.Offset = event.PropString("target", "value"), 0
}

func (c *Ranks) canTurn(pages int) bool {
	offset := c.args.Offset + pages*pageSize
	return offset >= 0 && offset < c.page.Total
}

func (c *Ranks) turn(pages int) {
	if c.canTurn(pages) {
		c.args.Offset += pages * pageSize
	}
}

func (c *Ranks) extent() string {
	switch {
	case c.answer.Value == nil:
		return ""
	case c.page.Total == 0:
		return "No state matches"
	}
	return count(c.args.Offset+1) + "–" + count(min(c.args.Offset+pageSize, c.page.Total)) + " of " + c.total()
}

func (c *Ranks) total() string {
	switch {
	case c.page.Total < math.MaxInt:
		return magnitude(big.NewInt(int64(c.page.Total)))
	case strings.TrimSpace(c.args.Query) == "":
		return magnitude(c.Session.Verdict.Report.Product.States)
	}
	return "over " + magnitude(big.NewInt(math.MaxInt))
}

// unlistable reports whether there are more states than anybody could page through, or the page export.
func (c *Ranks) unlistable() bool { return c.Session.Verdict.Result.Product.States > session.AskAbove }

func (c *Ranks) isCurrent(state engine.State) bool {
	at := c.Session.Position
	if at != nil && at.Unsure != nil {
		return at.Unsure.Estimate.ID == state.ID
	}
	return at != nil && at.State.ID == state.ID
}

func labelText(state engine.State) string { return short(strings.Join(state.Labels, ", ")) }

func stateText(state engine.State) string { return short(cmp.Or(state.Brief, state.Name)) }
