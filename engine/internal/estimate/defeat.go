package estimate

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/internal/sorting"
)

// This file finds out why an estimate loses. Either a member would lose even if
// the supervisor knew that the plant was there, or each could be served alone,
// and it is the doubt between them that loses.

// Failing returns a member at which an estimate is lost on the spot, or -1.
func (g *Game) Failing(b int32) int32 {
	spinning := int32(-1)
	for _, x := range g.Members(b) {
		if game.Failure(g.Product, x) != game.Undecided {
			return x
		}
		if spinning < 0 && g.Spins(x) {
			spinning = x
		}
	}
	return spinning
}

// HiddenLoop returns hidden events that lead from a state that Spins into a loop.
func (g *Game) HiddenLoop(x int32) graph.Path {
	path := graph.PathAt(x)
	visited := map[int32]int{}
	for {
		if first, again := visited[x]; again {
			path.LoopFrom = first
			return path
		}
		visited[x] = len(path.Events)
		events, targets := g.Product.Edges(x)
		i := 0
		for !g.Watched.Hidden[events[i]] || !g.Spins(targets[i]) {
			i++
		}
		x = targets[i]
		path.Extend(events[i], x)
	}
}

// LosingStart returns an initial state that loses even if it is known, or -1.
func (g *Game) LosingStart() int32 {
	return int32(slices.Index(g.Product.Ranks[:g.Watched.Initials], game.Lost))
}

// A Fault is a member at which an event must not be enabled.
type Fault struct {
	Member int32
	// Target is the losing state to which the event may lead. It is -1 if a spec refuses the event.
	Target int32
}

// Fault returns the member for whose sake an event must stay off, if one alone is reason enough.
func (g *Game) Fault(b, event int32) (fault Fault, found bool) {
	for _, x := range g.Members(b) {
		if slices.Contains(g.Watched.Barred(x), event) {
			return Fault{x, -1}, true
		}
		for _, y := range g.TargetsOf(x, event) {
			switch {
			case g.Product.Wins(y):
			case game.Failure(g.Product, y) != game.Undecided:
				return Fault{x, y}, true
			case !found:
				fault = Fault{x, y}
				found = true
			}
		}
	}
	return fault, found
}

// TargetsOf returns the states to which an event may lead from a state.
func (g *Game) TargetsOf(x, event int32) []int32 {
	events, targets := g.Product.Edges(x)
	first, _ := slices.BinarySearch(events, event)
	end, _ := slices.BinarySearch(events, event+1)
	return targets[first:end]
}

// Stranded returns the members that wait for an event, and have none that leads
// to a winning estimate. Those that would be nearest the goal come first.
func (g *Game) Stranded(b int32) (members []int32) {
	wins := func(event int32) bool {
		after := g.Next(b, event)
		return after >= 0 && g.Wins(after)
	}
	for _, x := range g.Members(b) {
		if events, _ := g.Product.Edges(x); g.conduct[x] == waits && !slices.ContainsFunc(events, wins) {
			members = append(members, x)
		}
	}
	sorting.Stable(members, func(x, y int32) int { return g.Product.Rank(x) - g.Product.Rank(y) })
	return members
}

// A Doubt is a play of estimates in which every member could be served alone.
// It ends in a loop, or else in a dilemma.
type Doubt struct {
	graph.Path
	// In a dilemma, the member Needy has no better event than Needed, which has a Fault.
	Needy, Needed int32
	Fault         Fault
}

// Doubt returns such a play. The game must be lost, with no LosingStart.
//
// The plant takes an observable event that keeps the estimate losing. If it has
// none, some member is stranded, and the supervisor enables what would bring that
// member nearer the goal. That cannot go on for ever without a loop.
func (g *Game) Doubt() Doubt {
	d := Doubt{Path: graph.PathAt(0)}
	visited := map[int32]int{}
	for {
		b := d.Last()
		if first, again := visited[b]; again {
			d.LoopFrom = first
			return d
		}
		visited[b] = len(d.Events)

		event := g.forced(b)
		if event < 0 {
			event = g.attempt(b, &d)
		}
		if event < 0 {
			return d
		}
		d.Extend(event, g.Next(b, event))
	}
}

// forced returns an uncontrollable event to a losing estimate, or -1. It would rather leave b than stay.
func (g *Game) forced(b int32) int32 {
	best := int32(-1)
	events, targets := g.Edges(b)
	for i, after := range targets {
		if !g.Machine().Uncontrollable[events[i]] || g.Wins(after) {
			continue
		}
		if after != b {
			return events[i]
		}
		best = events[i]
	}
	return best
}

// attempt returns an event that helps a stranded member and harms no other. If
// some stranded member has none, it notes the dilemma and returns -1.
func (g *Game) attempt(b int32, d *Doubt) int32 {
	best := int32(-1)
	// Many members want the same few events, and finding a fault goes over them all.
	harmless := map[int32]bool{}
	isHarmless := func(event int32) bool {
		if _, known := harmless[event]; !known {
			_, harms := g.Fault(b, event)
			harmless[event] = !harms
		}
		return harmless[event]
	}
	for _, x := range g.Stranded(b) {
		helpful := g.Helpful(x)
		i := slices.IndexFunc(helpful, isHarmless)
		if i < 0 {
			d.Needy = x
			d.Needed = helpful[0]
			d.Fault, _ = g.Fault(b, d.Needed)
			return -1
		}
		if best < 0 {
			best = helpful[i]
		}
	}
	return best
}

// Helpful returns the events that are sure to bring a state nearer the goal, if the state is known.
func (g *Game) Helpful(x int32) (helpful []int32) {
	events, _ := g.Product.Edges(x)
	isNoNearer := func(y int32) bool { return g.Product.Rank(y) >= g.Product.Rank(x) }
	for _, e := range slices.Compact(slices.Clone(events)) {
		if !slices.ContainsFunc(g.TargetsOf(x, e), isNoNearer) {
			helpful = append(helpful, e)
		}
	}
	return helpful
}
