package estimate

import "github.com/leash-des/leash/engine/internal/graph"

// RunTo returns a shortest run of the plant that shows the given events, and
// ends in a member of the estimate after them.
func (o *Observer) RunTo(seen []int32, member int32) graph.Path {
	// A visit is a state that the plant may be in after some of the events.
	type place struct {
		state int32
		shown int
	}
	type visit struct {
		place
		event  int32
		parent int
	}
	w := &o.Watched
	var queue []visit
	known := map[place]bool{}
	add := func(v visit) {
		if !known[v.place] && !w.isFinished(v.state) {
			known[v.place] = true
			queue = append(queue, v)
		}
	}
	for _, x := range upTo(w.Initials) {
		add(visit{place{x, 0}, -1, -1})
	}

	head := 0
	for ; queue[head].place != (place{member, len(seen)}); head++ {
		shown := queue[head].shown
		events, targets := w.Edges(queue[head].state)
		for i, e := range events {
			if w.Hidden[e] {
				add(visit{place{targets[i], shown}, e, head})
			} else if shown < len(seen) && e == seen[shown] {
				add(visit{place{targets[i], shown + 1}, e, head})
			}
		}
	}

	run := graph.PathAt(member)
	for v := queue[head]; v.parent >= 0; v = queue[v.parent] {
		run.Extend(v.event, queue[v.parent].state)
	}
	return run.Reversed()
}
