package engine

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// judgeUnsureTurn is judgeTurn where there are estimates. The player is told the observable events alone.
func (s *Solution) judgeUnsureTurn(turn *Turn, o *analysis.Opponent, path graph.Path) {
	g, b := s.estimates(), path.Last()
	reply := o.Reply(b)
	path.LoopFrom = lastVisit(path)
	switch {
	case b == g.Barred:
		last := len(path.Events) - 1
		turn.Lost = true
		turn.Text = "The play is lost: " + lossText(g, path.States[last], path.Events[last]) + "."
	case g.Failing(b) >= 0:
		turn.Lost = true
		turn.Text = "The play is lost: " + failureText(g, b) + "."
	case reply >= 0 && path.LoopFrom >= 0:
		turn.Lost = true
		turn.Reply = g.Machine().Events[reply]
		turn.Text = "The plant can keep to this loop for ever, through " + loopEvents(g, path) + ", and no supervisor can rule it out."
	case reply >= 0:
		turn.reply(g.Machine().Events[reply])
	case path.LoopFrom >= 0:
		turn.Text = "You know no more than you did before. " + turn.Text
	}
}

// failureText says what is wrong with the Failing member of an estimate.
func failureText(g *estimate.Game, b int32) string {
	m, x := g.Machine(), g.Failing(b)
	where := subject(m) + " may be in " + memberName(g, x) + ", where "
	switch game.Failure(g.Product, x) {
	case game.Violated:
		return where + "the goal is violated"
	case game.Forbidden, game.Spec:
		return where + hazardText(m, g.Product.State(x))
	case game.DeadEnd:
		return where + "no event can happen"
	}
	return where + "it can go on unseen for ever, through " + loopEvents(g, g.HiddenLoop(x))
}

func (s *Solution) unsureDuelChoice(o *analysis.Opponent, b, event int32) Choice {
	g := s.estimates()
	c := s.unsureChoice(g, b, supervisor.Clock{}, event, false)
	c.Enabled = false
	if c.Target < 0 {
		return c
	}
	m := g.Machine()
	switch reply := o.Reply(b); {
	case reply >= 0 && reply != event:
		return c.preempted(m.Events[reply])
	case g.Wins(int32(c.Target)):
		// The event serves some members, but the plant is in another, which needs one of its own.
		x := g.Stranded(b)[0]
		own, _ := g.Product.Edges(x)
		own = slices.Compact(slices.Clone(own))
		return c.because(c.Reason, "is not enough: %s may be in %s, where it cannot happen, and waits there for %s.",
			subject(m), memberName(g, x), alternatives(len(own), func(i int) string { return source.Name(m.Events[own[i]]) }))
	default:
		c.Enabled = true
	}
	return c
}
