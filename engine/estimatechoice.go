package engine

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// This file says why an event is on or off where the supervisor has only an estimate.

// unsureChoice is [Solution.choice] at an estimate. mayBeDone says whether the goal may have been met unseen.
func (s *Solution) unsureChoice(g *estimate.Game, b int32, clock supervisor.Clock, event int32, mayBeDone bool) Choice {
	m := g.Machine()
	c := s.choice(b, clock, event)
	after := int32(c.Target)
	if after < 0 || len(g.Members(b)) != 1 || len(g.Members(after)) != 1 {
		c.Changes = nil
	}

	switch {
	case m.Unobservable[event]:
		c.BlockedBy = nil
		return c.hidden()
	case b == g.Met:
		c.BlockedBy = nil
		return c.because(ReasonDone, "is no longer supervised: the goal is met, so control has ended.")
	case g.Rank(b) == 0:
		c.BlockedBy = nil
		return c.because(ReasonDone, "is no longer supervised: the plant is sure to meet the goal unseen, so control has ended.")
	case b == g.Barred || !g.Wins(b) && g.Failing(b) >= 0:
		c.BlockedBy = nil
		return c.because(ReasonBlocked, "comes too late: the play is lost.")
	case after < 0 && mayBeDone && !c.Controllable:
		c.Target = int(g.Met)
		c.Rank = 0
		c.BlockedBy = nil
		return c.because(ReasonEnds, "can happen only if the goal has been met unseen, so seeing it ends control.")
	case after < 0:
		var why string
		why, c.BlockedBy = blockedEverywhere(g, b, event)
		return c.because(ReasonBlocked, "%s.", why)
	case !g.Wins(after) && g.Wins(b):
		return c.because(ReasonLosing, "is off: %s.", lossText(g, b, event))
	case !g.Wins(after):
		return c.because(ReasonLosing, "loses: %s.", lossText(g, b, event))
	}
	return c
}

// blockedEverywhere says why no member has an event, and which components stop it in all of them.
func blockedEverywhere(g *estimate.Game, b, event int32) (why string, components []string) {
	// The page asks about every event at every step, so a large estimate gets no detail.
	const mostAsked = 64
	m, members := g.Machine(), g.Members(b)
	nowhere := "cannot happen in any state that " + subject(m) + " may be in"
	if len(members) > mostAsked {
		return nowhere, nil
	}
	why, components = blocked(m, g.Product.State(members[0]), event)
	alike := true
	for _, x := range members[1:] {
		otherWhy, others := blocked(m, g.Product.State(x), event)
		alike = alike && otherWhy == why
		components = slices.DeleteFunc(components, func(name string) bool { return !slices.Contains(others, name) })
	}
	if alike {
		return why, components
	}
	return nowhere, components
}

// lossText says why the estimate after an event loses, and names the member at fault.
func lossText(g *estimate.Game, b, event int32) string {
	m := g.Machine()
	fault, found := g.Fault(b, event)
	if !found {
		return "after it " + subject(m) + " may be in " + estimateName(g, g.Next(b, event)) + ", and the goal cannot be forced without knowing more"
	}
	return mayBeIn(m, g.Product.State(fault.Member), len(g.Members(b))) + ", where " + faultText(g, fault, event, "it")
}

// faultText says what an event does at the member at fault. name is what to call the event.
func faultText(g *estimate.Game, fault estimate.Fault, event int32, name string) string {
	m := g.Machine()
	if fault.Target < 0 {
		return refusalText(m, g.Product.State(fault.Member), event, name)
	}

	verb := " leads to "
	if len(g.TargetsOf(fault.Member, event)) > 1 {
		verb = " may lead to "
	}
	text := name + verb + memberName(g, fault.Target)
	switch game.Failure(g.Product, fault.Target) {
	case game.Violated:
		return text + ", which violates the goal"
	case game.Forbidden:
		if len(m.Parts(g.Product.State(fault.Target))) == 1 {
			return text + ", which is forbidden"
		}
		fallthrough
	case game.Spec:
		return text + ", and there " + hazardText(m, g.Product.State(fault.Target))
	case game.DeadEnd:
		return text + ", a dead end"
	}
	if g.Spins(fault.Target) {
		return text + ", from where unobservable events can go on for ever"
	}
	return text + ", from where the goal cannot be forced"
}

func memberName(g *estimate.Game, x int32) string { return bracketed(g.Machine(), g.Product.State(x)) }
