package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/analysis"
	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/supervisor"
)

// This file says why there is no supervisor where there are estimates, and plays the plant's side.

// A LookAlike is a run of the plant that shows the same events as some others.
type LookAlike struct {
	// Play holds the hidden events too, and the true states.
	Play Play `json:"play"`
	// Text says where the run ends, and what that state asks of the supervisor.
	Text string `json:"text"`
}

// The causes that only estimates bring.
const (
	causeLookAlike  = "look-alike"
	causeHiddenLoop = "hidden-loop"
)

func memberPlay(g *estimate.Game, path graph.Path) Play {
	play := newPlay(g.Machine(), path)
	for i := range play.States {
		play.States[i] += g.States()
	}
	return play
}

// explainUnsure is [Solution.Explain] where there are estimates.
func (s *Solution) explainUnsure(ctx context.Context, g *estimate.Game) (*Explanation, error) {
	m := s.options.meter(ctx)
	e := &Explanation{Repairs: []Repair{}}
	// blamed holds the events for repairs to try first, last to first.
	blamed, violated := graph.PathAt(0), -1
	if start := g.LosingStart(); start >= 0 {
		path, goal, err := s.explainInformed(ctx, g, start, e)
		if err != nil {
			return nil, err
		}
		blamed.Events = path.Events
		violated = goal
		e.Seeing = "nothing"
		e.Text += " Seeing every event would not help, and nor would knowing the state."
	} else {
		blamed.Events = explainDoubt(g, e)
		var text string
		e.Seeing, text = s.whatToSee(ctx, g)
		e.Text += " " + text
	}

	repairs, cut, err := analysis.Repairs(m, s.scenario.core, g, blamed, violated)
	if err != nil {
		return nil, err
	}
	for _, r := range repairs {
		e.Repairs = append(e.Repairs, s.repair(r))
	}
	e.MoreRepairs = cut
	return e, nil
}

// whatToSee returns [Explanation.Seeing] and its sentence, given that knowing the state would be enough.
func (s *Solution) whatToSee(ctx context.Context, g *estimate.Game) (seeing, text string) {
	const known = "A supervisor would exist if it also saw which target or start the plant picks."
	hidden := g.HiddenEvents()
	if len(hidden) == 0 {
		return "state", "Every event is seen already. " + known
	}
	m := s.options.meter(ctx)
	m.Progress = nil
	seen, err := g.WithObservable(m, hidden)
	switch {
	case err != nil:
		return "state", "A supervisor would exist if it always knew the state."
	case game.Wins(seen, 0):
		return "events", "A supervisor would exist if it saw every event."
	}
	return "state", "Seeing every event would not be enough. " + known
}

// explainInformed fills in a play that is lost even with the state known. It
// returns that play, and the index of the goal that it violates, or -1.
func (s *Solution) explainInformed(ctx context.Context, g *estimate.Game, start int32, e *Explanation) (graph.Path, int, error) {
	informed := s.informed()
	o, err := informed.opponent(ctx)
	if err != nil {
		return graph.Path{}, -1, err
	}
	path, cause := o.PlayFrom(start, math.MaxInt)
	if start == 0 {
		path, cause = o.Play()
	}
	violated, err := informed.goalAtFault(s.options.meter(ctx), path, cause)
	if err != nil {
		return path, -1, err
	}

	e.Cause = string(cause)
	e.Play = memberPlay(g, path)
	if cause == game.Violated && violated >= 0 {
		e.Line = s.scenario.core.Goals[violated].At.Line
	}
	switch {
	case cause == game.Loop:
		e.Cause, e.Text = s.unsureLoop(g, path)
	case cause == game.Unreachable && g.Watched.Initials > 1:
		e.Text = whereItEnds(g.Machine(), g.Product.State(path.Last()), path) + " the goal is out of reach: no sequence of events leads to it from there."
	default:
		e.Text = informed.ending(path, cause, violated)
	}
	if g.Watched.Initials > 1 && len(path.Events) > 0 {
		e.Text = "The plant starts in " + memberName(g, start) + ". " + e.Text
	}
	return path, violated, nil
}

// unsureLoop returns the cause and the text for a play of true states that ends in a loop.
func (s *Solution) unsureLoop(g *estimate.Game, path graph.Path) (cause, text string) {
	m := g.Machine()
	var picked []string
	seen := false
	for i := path.LoopFrom; i < len(path.Events); i++ {
		e := path.Events[i]
		seen = seen || !m.Unobservable[e]
		if len(g.TargetsOf(path.States[i], e)) > 1 {
			picked = appendNew(picked, source.Name(m.Events[e]))
		}
	}
	switch {
	case !seen:
		return causeHiddenLoop, "The plant can keep to a loop of unobservable events for ever, through " + loopEvents(g, path) + ". The supervisor neither sees it nor can break it."
	case len(picked) > 0:
		return string(game.Loop), "The plant picks the target of " + source.Listed(picked) + ", and so can keep to this loop for ever. However unlikely that is, no supervisor can rule it out."
	}
	return string(game.Loop), s.informed().loopText(path)
}

// loopEvents lists the events of the loop in which a path ends.
func loopEvents(g *estimate.Game, path graph.Path) string {
	var names []string
	for _, e := range path.Events[path.LoopFrom:] {
		names = appendNew(names, source.Name(g.Machine().Events[e]))
	}
	return source.Listed(names)
}

// explainDoubt fills in the runs that look alike and cannot all be served, and returns all their events.
func explainDoubt(g *estimate.Game, e *Explanation) (events []int32) {
	m, d := g.Machine(), g.Doubt()
	e.Cause = causeLookAlike
	e.Play = newPlay(m, d.Path)
	add := func(seen []int32, x int32, detail string) {
		run := g.RunTo(seen, x)
		events = append(run.Events[:len(run.Events):len(run.Events)], events...)
		text := "ends in " + memberName(g, x) + detail
		if g.Watched.Initials > 1 {
			text = "starts in " + memberName(g, run.States[0]) + " and " + text
		}
		e.LookAlike = append(e.LookAlike, LookAlike{memberPlay(g, run), text})
	}
	needs := func(x int32) string {
		helpful := g.Helpful(x)
		if !g.Waits(x) {
			return ""
		}
		return ", which needs " + alternatives(len(helpful), func(i int) string { return source.Name(m.Events[helpful[i]]) })
	}

	if d.LoopFrom < 0 {
		needed := source.Name(m.Events[d.Needed])
		add(d.Events, d.Needy, needs(d.Needy))
		add(d.Events, d.Fault.Member, ", where "+faultText(g, d.Fault, d.Needed, needed))
		e.Text = fmt.Sprintf("Runs that look alike cannot all be served: %s may be in %s%s, or in %s, where %s.",
			subject(m), memberName(g, d.Needy), needs(d.Needy), memberName(g, d.Fault.Member), faultText(g, d.Fault, d.Needed, needed))
		return events
	}

	// The doubt is shown where it is largest on the loop.
	widest := d.LoopFrom
	for i := d.LoopFrom; i < len(d.Events); i++ {
		if len(g.Members(d.States[i])) > len(g.Members(d.States[widest])) {
			widest = i
		}
	}
	members := g.Members(d.States[widest])
	for _, x := range members[:min(len(members), mostAlternatives)] {
		add(d.Events[:widest], x, needs(x))
	}
	e.Text = fmt.Sprintf("Runs that look alike cannot all be served: %s may be in %s, and after %s the supervisor knows no more than before. That can go on for ever.",
		subject(m), estimateName(g, d.States[widest]), loopEvents(g, d.Path))
	return events
}

// unsureDuel is [Solution.Duel] where there are estimates. The player is told the observable events alone.
func (s *Solution) unsureDuel(g *estimate.Game, o *analysis.Opponent, events []string) (Turn, error) {
	m := g.Machine()
	path := graph.PathAt(0)
	for _, name := range events {
		e, err := s.event(name)
		if err != nil {
			return Turn{}, err
		}
		c := s.unsureDuelChoice(g, o, path.Last(), e)
		if !c.Enabled {
			return Turn{}, errors.New(c.Text)
		}
		path.Extend(e, int32(c.Target))
	}

	b := path.Last()
	turn := Turn{State: s.State(int(b)), Lost: true}
	for e := range m.Events {
		turn.Choices = append(turn.Choices, s.unsureDuelChoice(g, o, b, int32(e)))
	}
	reply := o.Reply(b)
	switch {
	case b == g.Barred:
		last := len(path.Events) - 1
		turn.Text = "The play is lost: " + lossText(g, path.States[last], path.Events[last]) + "."
	case g.Failing(b) >= 0:
		turn.Text = "The play is lost: " + failureText(g, b) + "."
	case reply >= 0 && lastVisit(path) >= 0:
		path.LoopFrom = lastVisit(path)
		turn.Reply = m.Events[reply]
		turn.Text = "The plant can keep to this loop for ever, through " + loopEvents(g, path) + ", and no supervisor can rule it out."
	case reply >= 0:
		turn.Lost = false
		turn.Reply = m.Events[reply]
		turn.Text = fmt.Sprintf("The plant takes %s, which cannot be disabled.", source.Name(turn.Reply))
	case lastVisit(path) >= 0:
		turn.Lost = false
		turn.Text = "You know no more than you did before. Your move: enable one event."
	default:
		turn.Lost = false
		turn.Text = "Your move: enable one event."
	}
	return turn, nil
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

func (s *Solution) unsureDuelChoice(g *estimate.Game, o *analysis.Opponent, b, event int32) Choice {
	c := s.unsureChoice(g, b, supervisor.Clock{}, event, false)
	c.Enabled = false
	if c.Target < 0 {
		return c
	}
	m, name := g.Machine(), source.Name(c.Event)
	switch reply := o.Reply(b); {
	case reply >= 0 && reply != event:
		c.Text = fmt.Sprintf("%s does not get its turn: the plant takes %s.", name, source.Name(m.Events[reply]))
	case g.Wins(int32(c.Target)):
		// The event serves some members, but the plant is in another, which needs one of its own.
		x := g.Stranded(b)[0]
		own, _ := g.Product.Edges(x)
		own = slices.Compact(slices.Clone(own))
		c.Text = fmt.Sprintf("%s is not enough: %s may be in %s, where it cannot happen, and waits there for %s.",
			name, subject(m), memberName(g, x), alternatives(len(own), func(i int) string { return source.Name(m.Events[own[i]]) }))
	default:
		c.Enabled = true
	}
	return c
}
