package engine

import (
	"fmt"
	"strconv"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// A Choice says whether an event may happen now, and why.
type Choice struct {
	Event        string `json:"event"`
	Controllable bool   `json:"controllable"`
	Enabled      bool   `json:"enabled"`
	// Reason is [ReasonFalls], or one of the constants beside it.
	Reason string `json:"reason"`
	// Target is the state that the event leads to, and Rank its rank. Both are
	// -1 for a blocked event. Rank is 0 for an event that ends a round and can go on.
	Target int `json:"target"`
	Rank   int `json:"rank"`
	// Until is the last step at which the level lets the event happen here, or -1.
	Until int `json:"until"`
	// BlockedBy names the components that refuse the event.
	BlockedBy []string `json:"blockedBy,omitempty"`
	// Changes lists the variables that the event would change.
	Changes []Change `json:"changes,omitempty"`
	// Text is the reason as a sentence.
	Text string `json:"text"`
}

// The values of [Choice.Reason].
const (
	ReasonFalls   = "falls"   // enabled, because the rank falls
	ReasonLevel   = "level"   // enabled, because the rank stays below the level
	ReasonSafe    = "safe"    // enabled, because the tasks are met and the rules can still be kept
	ReasonTooFar  = "too-far" // disabled, because the rank neither falls nor stays below the level
	ReasonLosing  = "losing"  // it leads where the goal cannot be forced
	ReasonBlocked = "blocked" // a component refuses it
	ReasonDone    = "done"    // the goal is met, and control has ended
	ReasonHidden  = "hidden"  // it is unobservable
	ReasonEnds    = "ends"    // it can happen only if the goal was met unseen, and then ends control
)

// A Change is a new value for a variable.
type Change struct {
	Variable string `json:"variable"`
	From     string `json:"from"`
	To       string `json:"to"`
}

// newChoice returns the choice of an event that leads nowhere, with no reason yet.
func newChoice(m *machine.Machine, event int32) Choice {
	return Choice{Event: m.Events[event], Controllable: !m.Uncontrollable[event], Target: -1, Rank: -1, Until: -1}
}

// because gives the choice a reason, and a sentence that opens with its event.
func (c Choice) because(reason, format string, args ...any) Choice {
	c.Reason = reason
	c.Text = source.Name(c.Event) + " " + fmt.Sprintf(format, args...)
	return c
}

// blockedIn gives the choice the reason why its event cannot happen in a state.
func (c Choice) blockedIn(m *machine.Machine, state model.Vector, event int32) Choice {
	var why string
	why, c.BlockedBy = blocked(m, state, event)
	return c.because(ReasonBlocked, "%s.", why)
}

// hidden gives the choice the reason of an unobservable event.
func (c Choice) hidden() Choice {
	return c.because(ReasonHidden, "is unobservable: the supervisor can neither see it nor disable it.")
}

// allChoices asks about each event, in the order of the scenario.
func allChoices(m *machine.Machine, choice func(event int32) Choice) []Choice {
	choices := make([]Choice, len(m.Events))
	for e := range choices {
		choices[e] = choice(int32(e))
	}
	return choices
}

func (s *Solution) choice(x int32, clock supervisor.Clock, event int32) Choice {
	step := clock.InRound()
	r, m := s.rule, s.game.Machine()
	c := newChoice(m, event)

	y := game.Next(s.game, x, event)
	if y < 0 {
		return c.blockedIn(m, s.game.State(x), event)
	}

	c.Target = int(y)
	c.Rank = r.RankAfter(y)
	c.Enabled = c.Rank < r.Limit(x, step)
	if len(m.Model.Variables) > 0 {
		c.Changes = changes(m, s.game.State(x), s.game.State(y))
	}
	switch own := r.Rank(x); {
	case own == 0 && game.IsOver(s.game, x):
		return c.because(ReasonDone, "is no longer supervised: the goal is met, so control has ended.")
	case !r.Wins(y):
		return c.because(ReasonLosing, "%s leads where the goal cannot be forced%s.", s.losingLead(x), s.losingDetail(x, event, y))
	case own == 0:
		return c.because(ReasonSafe, "is enabled: the rules can still be kept after it.")
	case c.Rank < own && !r.Wins(x):
		return c.because(ReasonFalls, "would lead to rank %d, but the plant need not let it happen.", c.Rank)
	case game.EndsRound(s.game, y):
		return c.because(ReasonFalls, "is enabled: it ends the round, and the next starts at rank %d.", r.Rank(y))
	case c.Rank < own && !c.Controllable:
		return c.because(ReasonFalls, "is uncontrollable, so it is always enabled. The rank falls from %d to %d.", own, c.Rank)
	case c.Rank < own:
		return c.because(ReasonFalls, "is enabled: the rank falls from %d to %d.", own, c.Rank)
	case c.Enabled:
		c.Until = s.until(clock, c.Rank)
		return c.because(ReasonLevel, "is enabled by the level, until step %d: it leads to rank %d, which is no nearer but below the level %s.", c.Until, c.Rank, formatLevel(r.Level(step)))
	default:
		c.Until = s.until(clock, c.Rank)
		return c.because(ReasonTooFar, "is disabled by the level: it leads to rank %d, which is below neither the current rank %d nor the level %s.", c.Rank, own, formatLevel(r.Level(step)))
	}
}

// until returns the last step of the run at which this round's level is above a rank, or -1.
func (s *Solution) until(clock supervisor.Clock, rank int) int {
	last := s.rule.Schedule.Until(rank)
	if last < 0 {
		return last
	}
	return clock.Began + last
}

// blocked says why an event cannot happen in a state, and which components stop it.
func blocked(m *machine.Machine, state model.Vector, event int32) (why string, components []string) {
	var outcome machine.Outcome
	m.Fire(machine.NewFrame(state), event, &outcome)
	return m.Blocked(state, &outcome)
}

func changes(m *machine.Machine, before, after model.Vector) (list []Change) {
	for i, v := range m.Model.Variables {
		slot := m.Model.VariableSlot(i)
		if before[slot] != after[slot] {
			list = append(list, Change{v.Name, v.Spell(before[slot]), v.Spell(after[slot])})
		}
	}
	return list
}

func (s *Solution) losingLead(x int32) string {
	if s.rule.Wins(x) {
		return "is disabled at every level: it"
	}
	return "also"
}

func (s *Solution) losingDetail(x, event, y int32) string {
	if _, isOngoing := s.game.(game.Ongoing); isOngoing && !s.game.Rejecting(x) {
		return s.ongoingLoss(x, event, y)
	}
	switch game.Failure(s.game, y) {
	case game.Violated:
		return ", since the goal would be violated"
	case game.Forbidden, game.Spec:
		return ", since there " + hazardText(s.game.Machine(), s.game.State(y))
	case game.DeadEnd:
		return ": a dead end"
	default:
		return ""
	}
}

func formatLevel(level float64) string {
	return strconv.FormatFloat(level, 'g', 12, 64)
}
