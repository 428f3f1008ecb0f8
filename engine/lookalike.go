package engine

import (
	"context"
	"fmt"
	"math"

	"github.com/leash-des/leash/engine/internal/estimate"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/source"
)

// This file says why there is no supervisor where there are estimates.

// A LookAlike is a run of the plant that shows the same events as some others.
type LookAlike struct {
	// Play holds the hidden events too, and the true states.
	Play Play `json:"play"`
	// Text says where the run ends, and what that state asks of the supervisor.
	Text string `json:"text"`
}

func memberPlay(g *estimate.Game, path graph.Path) Play {
	play := newPlay(g.Machine(), path)
	for i := range play.States {
		play.States[i] += g.States()
	}
	return play
}

// explainUnsure is [Solution.Explain] where there are estimates.
func (s *Solution) explainUnsure(ctx context.Context, g *estimate.Game) (*Explanation, error) {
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

	return s.withRepairs(ctx, e, blamed, violated)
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
		e.Text = whereItEnds(g.Machine(), g.Product.State, path) + " the goal is out of reach: no sequence of events leads to it from there."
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
		return CauseHiddenLoop, "The plant can keep to a loop of unobservable events for ever, through " + loopEvents(g, path) + ". The supervisor neither sees it nor can break it."
	case len(picked) > 0:
		return CauseLoop, "The plant picks the target of " + source.Listed(picked) + ", and so can keep to this loop for ever. However unlikely that is, no supervisor can rule it out."
	}
	return CauseLoop, s.informed().loopText(path)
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
	e.Cause = CauseLookAlike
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
