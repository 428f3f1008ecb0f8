package verify

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/explicit"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// Two products of one plant have the same edges in the same order, so they can be walked side
// by side. Their goals differ if, and only if, that comes to a pair in which just one accepts.

// FirstDifference returns a shortest run of a plant that has met the goal of only one of two
// of its products, and whether that is the first. The run is nil if there is none.
func FirstDifference(m work.Meter, a, b *explicit.Product) (run *Run, firstIsMet bool, err error) {
	// pairs numbers the pairs as they are found, and so is the queue.
	pairs := graph.NewTable(1)
	var parents, events []int32
	add := func(x, y, parent, event int32) {
		if int(pairs.Add([]uint64{uint64(x)<<32 | uint64(y)})) == len(parents) {
			parents = append(parents, parent)
			events = append(events, event)
		}
	}
	parts := func(pair int32) (x, y int32) {
		key := pairs.Key(pair)[0]
		return int32(key >> 32), int32(key)
	}
	for x := range int32(a.Plant.Initials) {
		add(x, x, -1, -1)
	}

	for pair := int32(0); int(pair) < pairs.Len(); pair++ {
		if pair%work.Interval == 0 {
			if err := m.Tick(stage, pairs.Len()); err != nil {
				return nil, false, err
			}
		}
		x, y := parts(pair)
		switch {
		case a.Accepting(x) != b.Accepting(y):
			var path graph.Path
			for at := pair; at >= 0; at = parents[at] {
				inA, _ := parts(at)
				path.Extend(events[at], a.Pairs[inA].Plant)
			}
			slices.Reverse(path.States)
			slices.Reverse(path.Events)
			// No event leads to the initial state.
			path.Events = path.Events[1:]
			return runOf(a.Plant, path, -1), a.Accepting(x), nil
		case a.Accepting(x), a.Rejecting(x) && b.Rejecting(y):
			continue
		}
		leaving, targets := a.Edges(x)
		for i, to := range b.Targets(y) {
			add(targets[i], to, pair, leaving[i])
		}
		if err := m.Check("comparison", source.Span{}, pairs.Len(), 0); err != nil {
			return nil, false, err
		}
	}
	return nil, false, nil
}
