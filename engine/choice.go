package engine

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/source"
)

// A Choice says whether an event may happen now, and why.
type Choice struct {
	Event        string `json:"event"`
	Controllable bool   `json:"controllable"`
	Enabled      bool   `json:"enabled"`
	// Reason is one of:
	//
	//	"falls"    enabled, because the rank falls
	//	"level"    enabled, because the rank stays below the level
	//	"too-far"  disabled, because it does not
	//	"losing"   it leads where the goal cannot be forced
	//	"blocked"  a component refuses it
	//	"done"     the goal is met, and control has ended
	Reason string `json:"reason"`
	// Target is the state that the event leads to, and Rank its rank. Both are
	// -1 for a blocked event.
	Target int `json:"target"`
	Rank   int `json:"rank"`
	// Until is the last step at which the level lets the event happen here, or -1.
	Until int `json:"until"`
	// BlockedBy names the components that refuse the event.
	BlockedBy []string `json:"blockedBy,omitempty"`
	// Text is the reason as a sentence.
	Text string `json:"text"`
}

func (s *Solution) choice(x int32, step int, event int32) Choice {
	r := s.rule
	c := Choice{Event: r.Plant.Events[event], Controllable: !r.Plant.Uncontrollable[event], Target: -1, Rank: -1, Until: -1}
	say := func(reason, format string, args ...any) {
		c.Reason, c.Text = reason, source.Name(c.Event)+" "+fmt.Sprintf(format, args...)
	}
	y := r.Next(x, event)
	if y < 0 {
		var where string
		c.BlockedBy, where = s.blockers(x, event)
		say("blocked", "cannot happen here: it is blocked by %s.", where)
		return c
	}
	c.Target, c.Rank = int(y), r.Rank(y)
	c.Enabled = c.Rank < r.Threshold(x, r.Bound(step))
	switch own := r.Rank(x); {
	case own == 0:
		say("done", "is no longer supervised: the goal is met, so control has ended.")
	case !r.Wins(y):
		say("losing", "%s leads where the goal cannot be forced%s.", s.losingLead(x), s.losingDetail(y))
	case c.Rank < own && !r.Wins(x):
		say("falls", "would lead to rank %d, but the plant need not let it happen.", c.Rank)
	case c.Rank < own && !c.Controllable:
		say("falls", "is uncontrollable, so it is always enabled. The rank falls from %d to %d.", own, c.Rank)
	case c.Rank < own:
		say("falls", "is enabled: the rank falls from %d to %d.", own, c.Rank)
	case c.Enabled:
		c.Until = r.Schedule.Until(c.Rank)
		say("level", "is enabled by the level, until step %d: it leads to rank %d, which is no nearer but below the level %s.", c.Until, c.Rank, formatLevel(r.Level(step)))
	default:
		c.Until = r.Schedule.Until(c.Rank)
		say("too-far", "is disabled by the level: it leads to rank %d, which is below neither the current rank %d nor the level %s.", c.Rank, own, formatLevel(r.Level(step)))
	}
	return c
}

// blockers names the components that refuse an event, alone and with their states.
func (s *Solution) blockers(x, event int32) (names []string, where string) {
	g, at := s.rule.Plant, s.rule.Pairs[x].Plant
	var places []string
	for _, i := range g.Blockers(at, event) {
		c := g.Components[i]
		names = append(names, c.Name)
		places = append(places, source.Name(c.Name)+" in state "+source.Name(c.States[g.Local(at, i)].Name))
	}
	return names, listed(places)
}

func (s *Solution) losingLead(x int32) string {
	if s.rule.Wins(x) {
		return "is disabled at every level: it"
	}
	return "also"
}

func (s *Solution) losingDetail(y int32) string {
	switch analysis.Failure(s.rule.Product, y) {
	case analysis.Violated:
		return ", since the goal would be violated"
	case analysis.Forbidden, analysis.Spec:
		return ", since there " + s.hazardText(y)
	case analysis.DeadEnd:
		return ": a dead end"
	default:
		return ""
	}
}

// hazardText says why a state is unsafe.
func (s *Solution) hazardText(x int32) string {
	g := s.rule.Plant
	hazard, _ := g.Hazard(s.rule.Pairs[x].Plant)
	component, state := source.Name(hazard.Component.Name), source.Name(hazard.Component.States[hazard.State].Name)
	if hazard.Event < 0 {
		return fmt.Sprintf("%s is in the forbidden state %s", component, state)
	}
	return fmt.Sprintf("the uncontrollable event %s can happen while the spec %s, in state %s, refuses it", source.Name(g.Events[hazard.Event]), component, state)
}

func formatLevel(level float64) string {
	return strconv.FormatFloat(level, 'g', 12, 64)
}

// listed joins words as a sentence does.
func listed(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
