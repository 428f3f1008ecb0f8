package estimate

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// A ClosedLoop is the plant beside its observer. Its states are the pairs of an
// estimate and one of its members. An edge is the plant's: a hidden one stays
// within the estimate, and an observable one moves the observer too.
type ClosedLoop struct {
	graph.Graph
	// Outside is one more state, where every edge leads that is Barred or ends in a Finished state.
	Outside  int32
	observer *Observer
}

// Span returns the first pair of an estimate, and the one after its last.
func (l *ClosedLoop) Span(estimate int32) (first, end int32) {
	return l.observer.first[estimate], l.observer.first[estimate+1]
}

// Member returns the plant's part of a pair.
func (l *ClosedLoop) Member(pair int32) int32 { return l.observer.members[pair] }

// Estimate returns the observer's part of a pair.
func (l *ClosedLoop) Estimate(pair int32) int32 {
	after, _ := slices.BinarySearch(l.observer.first, pair+1)
	return int32(after - 1)
}

// Pair returns the pair of an estimate and a state, which is Outside if the state is no member.
func (l *ClosedLoop) Pair(estimate, state int32) int32 {
	i, found := slices.BinarySearch(l.observer.Members(estimate), state)
	if !found {
		return l.Outside
	}
	return l.observer.first[estimate] + int32(i)
}

// Close builds the closed loop. Only the pairs of the wanted estimates get edges,
// and of a Final one only the hidden edges can be followed.
func (o *Observer) Close(m work.Meter, wanted func(estimate int32) bool) (*ClosedLoop, error) {
	const (
		stage = "closed loop"
		// pairBytes covers the loop's own arrays and those of its users.
		pairBytes = 32
	)
	w := &o.Watched
	edges := 0
	for b := range o.count() {
		if wanted(b) {
			for _, x := range o.Members(b) {
				edges += len(w.Targets(x))
			}
		}
	}
	if err := m.Check(stage, w.At, 0, edges); err != nil {
		return nil, err
	}
	if err := m.CheckMemory(stage, w.At, pairBytes*o.Pairs()); err != nil {
		return nil, err
	}

	l := &ClosedLoop{Outside: int32(o.Pairs()), observer: o}
	l.Start = make([]int32, 1, o.Pairs()+2)
	l.To = make([]int32, 0, edges)
	l.Event = w.Event
	l.EventStart = make([]int32, o.Pairs()+1)
	after := make([]int32, len(w.Hidden))
	nextTick := work.Interval
	for b := range o.count() {
		l.addPairs(b, wanted(b), after)
		if l.States() >= nextTick {
			nextTick = l.States() + work.Interval
			if err := m.Tick(stage, l.States()); err != nil {
				return nil, err
			}
		}
	}
	l.Start = append(l.Start, int32(len(l.To)))
	return l, nil
}

// addPairs adds the pairs of an estimate. after is room for the estimate after each event, plus one.
func (l *ClosedLoop) addPairs(estimate int32, withEdges bool, after []int32) {
	o := l.observer
	seen, estimates := o.Seen.Edges(estimate)
	for i, e := range seen {
		after[e] = estimates[i] + 1
	}
	for _, x := range o.Members(estimate) {
		l.EventStart[l.States()] = o.Watched.EventStart[x]
		events, targets := o.Watched.Edges(x)
		for i := 0; withEdges && i < len(events); i++ {
			switch e := events[i]; {
			case o.Watched.Hidden[e]:
				l.To = append(l.To, l.Pair(estimate, targets[i]))
			case after[e] == 0:
				l.To = append(l.To, l.Outside)
			default:
				l.To = append(l.To, l.Pair(after[e]-1, targets[i]))
			}
		}
		l.Start = append(l.Start, int32(len(l.To)))
	}
	for _, e := range seen {
		after[e] = 0
	}
}
