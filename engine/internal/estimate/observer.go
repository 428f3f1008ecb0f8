package estimate

import (
	"math"
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// The observer is the subset construction. An estimate holds the states that fit
// the events seen so far. To follow an event, follow it from every member, and
// then follow hidden events for as long as they lead anywhere new. Estimates are
// numbered as they are found, so their table is also the queue. The cost is the
// edges of all members of all estimates, and the estimates can be exponentially many.

// A Watched graph is what an observer is built from. The slices are indexed by
// state, except Hidden, which is indexed by event.
type Watched struct {
	*graph.Graph
	// Initials counts the initial states, which come first.
	Initials int
	Hidden   []bool
	// Finished holds the states that are dropped from an estimate, or is nil.
	Finished []bool
	// Barred returns the controllable events that the plants allow in a state and a spec refuses.
	Barred func(x int32) []int32
	// Final reports whether nothing that follows an estimate matters.
	Final func(members []int32) bool
	// At is where a passed limit is reported.
	At source.Span
}

func (w *Watched) isFinished(x int32) bool { return w.Finished != nil && w.Finished[x] }

// An Observer is the automaton of estimates, over the observable events.
type Observer struct {
	Watched Watched
	// Seen has an edge for each observable event that some member has. A Final estimate has none.
	Seen graph.Graph
	// Met is the empty estimate, or -1 if no state is Finished. Barred is where an
	// event leads that a spec refuses at some member, or -1. It has no members either.
	Met, Barred int32
	// DropsAtStart is set if the plant may be Finished before any event is seen.
	DropsAtStart bool

	// drops says, for each edge, whether a state was dropped on the way.
	drops []bool
	// The members of estimate b are members[first[b]:first[b+1]], in order.
	first, members []int32
}

// Members returns the states of an estimate, in order.
func (o *Observer) Members(b int32) []int32 { return o.members[o.first[b]:o.first[b+1]] }

// Pairs returns the number of members of all estimates together.
func (o *Observer) Pairs() int { return len(o.members) }

// Drops reports whether the plant may finish on an event, or unseen after it.
func (o *Observer) Drops(b, event int32) bool {
	events, _ := o.Seen.Edges(b)
	i, found := slices.BinarySearch(events, event)
	return found && o.drops[int(o.Seen.Start[b])+i]
}

func (o *Observer) count() int32 { return int32(len(o.first) - 1) }

const (
	stage = "observer"
	// These are what a member, an edge and an estimate take, for the limit on memory.
	memberBytes, edgeBytes, estimateBytes = 4, 9, 48
)

type builder struct {
	*Observer
	meter work.Meter
	// numbers finds an estimate by the hash of its members.
	numbers *graph.Table
	// set is the estimate being gathered. Its members are the states whose stamp is now.
	set   []int32
	stamp []int
	now   int
	// targets holds, for each of the events, where it leads from the members in hand.
	targets [][]int32
	events  []int32
	barred  []bool
	// hasHidden says which states have a hidden event.
	hasHidden        []bool
	effort, nextTick int
}

// Observe builds the reachable estimates. It fails past the meter's limits, or when cancelled.
func Observe(m work.Meter, w Watched) (*Observer, error) {
	o := &Observer{Watched: w, Met: -1, Barred: -1, first: []int32{0}}
	o.Seen.Start = []int32{0}
	b := &builder{
		Observer: o, meter: m, numbers: graph.NewTable(1), stamp: make([]int, w.States()),
		targets: make([][]int32, len(w.Hidden)), barred: make([]bool, len(w.Hidden)), hasHidden: make([]bool, w.States()),
	}
	for x := range int32(w.States()) {
		events, _ := w.Edges(x)
		b.hasHidden[x] = slices.ContainsFunc(events, func(e int32) bool { return w.Hidden[e] })
	}

	_, o.DropsAtStart = b.enter(upTo(w.Initials))
	if slices.Contains(w.Finished, true) {
		o.Met, _ = b.enter(nil)
	}
	for next := int32(0); next < o.count(); next++ {
		if err := b.expand(next); err != nil {
			return nil, err
		}
	}
	o.Seen.EventStart = o.Seen.Start
	return o, m.Tick(stage, int(o.count()))
}

func upTo(n int) []int32 {
	all := make([]int32, n)
	for x := range all {
		all[x] = int32(x)
	}
	return all
}

// expand gives an estimate its edges.
func (b *builder) expand(estimate int32) error {
	members := b.Members(estimate)
	b.events = b.events[:0]
	if !b.Watched.Final(members) {
		b.sortByEvent(members)
	}

	b.Seen.Event = graph.Reserve(b.Seen.Event, len(b.events))
	b.Seen.To = graph.Reserve(b.Seen.To, len(b.events))
	b.drops = graph.Reserve(b.drops, len(b.events))
	for _, e := range b.events {
		to, drops := b.follow(e)
		b.Seen.Event = append(b.Seen.Event, e)
		b.Seen.To = append(b.Seen.To, to)
		b.drops = append(b.drops, drops)
		if err := b.check(); err != nil {
			return err
		}
	}
	b.Seen.Start = append(graph.Reserve(b.Seen.Start, 1), int32(len(b.Seen.To)))
	return nil
}

// sortByEvent fills in events, targets and barred for some members.
func (b *builder) sortByEvent(members []int32) {
	for _, x := range members {
		events, targets := b.Watched.Edges(x)
		for i, e := range events {
			if b.Watched.Hidden[e] {
				continue
			}
			if len(b.targets[e]) == 0 {
				b.events = append(b.events, e)
			}
			b.targets[e] = append(b.targets[e], targets[i])
		}
	}
	slices.Sort(b.events)

	for _, x := range members {
		for _, e := range b.Watched.Barred(x) {
			b.barred[e] = len(b.targets[e]) > 0
		}
	}
}

// follow returns the estimate after an event, and forgets the event's targets.
func (b *builder) follow(event int32) (to int32, drops bool) {
	targets := b.targets[event]
	b.targets[event] = targets[:0]
	b.effort += len(targets)
	if !b.barred[event] {
		return b.enter(targets)
	}

	b.barred[event] = false
	if b.Barred < 0 {
		b.set = b.set[:0]
		b.Barred = b.number(func(int32) bool { return false })
	}
	return b.Barred, false
}

// enter returns the estimate of a plant that has just come to one of some states.
func (b *builder) enter(states []int32) (estimate int32, drops bool) {
	b.now++
	b.set = b.set[:0]
	add := func(x int32) {
		if b.Watched.isFinished(x) {
			drops = true
		} else if b.stamp[x] != b.now {
			b.stamp[x] = b.now
			b.set = append(b.set, x)
		}
	}
	for _, x := range states {
		add(x)
	}
	for head := 0; head < len(b.set); head++ {
		if !b.hasHidden[b.set[head]] {
			continue
		}
		events, targets := b.Watched.Edges(b.set[head])
		for i, e := range events {
			if b.Watched.Hidden[e] {
				add(targets[i])
			}
		}
	}
	b.effort += len(b.set)
	return b.number(b.isSet), drops
}

// isSet reports whether an estimate has the members that were just gathered.
func (b *builder) isSet(estimate int32) bool {
	members := b.Members(estimate)
	if len(members) != len(b.set) || estimate == b.Barred {
		return false
	}
	for _, x := range members {
		if b.stamp[x] != b.now {
			return false
		}
	}
	return true
}

// number returns the first estimate with the hash of set that is the same, or else adds set.
func (b *builder) number(same func(estimate int32) bool) int32 {
	// The hash is a sum, so that a set need only be sorted if it is new.
	var hash [1]uint64
	for _, x := range b.set {
		z := uint64(x+1) * 0x9e3779b97f4a7c15
		z = (z ^ z>>32) * 0xd6e8feb86659fd93
		hash[0] += z ^ z>>29
	}
	for ; ; hash[0]++ {
		estimate := b.numbers.Add(hash[:])
		if estimate == b.count() {
			slices.Sort(b.set)
			b.members = append(graph.Reserve(b.members, len(b.set)), b.set...)
			b.first = append(graph.Reserve(b.first, 1), int32(len(b.members)))
			return estimate
		}
		if same(estimate) {
			return estimate
		}
	}
}

// check refuses an observer that has grown too large, and reports progress now and then.
func (b *builder) check() error {
	const advice = "allow more states, make more events observable, or make the model smaller"
	count, at := int(b.count()), b.Watched.At
	if most := b.meter.MostStates(); count > most {
		return work.LimitError("states", at, "the observer has more than %d estimates, the limit on states: %s", most, advice)
	}
	// Members and edges are numbered in 32 bits, whatever the limit is.
	most := min(b.meter.MostBytes(), math.MaxInt32/2*memberBytes)
	if memberBytes*len(b.members)+edgeBytes*len(b.Seen.To)+estimateBytes*count > most {
		return work.LimitError("states", at, "the observer's first %d estimates fill the %d MB that the limit on states allows: %s", count, most>>20, advice)
	}

	if b.effort < b.nextTick {
		return nil
	}
	b.nextTick = b.effort + 16*work.Interval
	return b.meter.Tick(stage, count)
}
