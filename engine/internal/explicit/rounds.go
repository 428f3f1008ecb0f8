package explicit

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// With a duty the game is a Büchi game, whose targets are the states that end a
// round. A pass finds the states that can force a move to a target. A target
// that cannot do so itself is withdrawn, and passes repeat until none is.
//
// The textbook pass goes over the whole product, which is quadratic when the
// targets fall one by one, as they do when a battery runs down. Here each state
// remembers the move that it relies on, and a later pass looks only at the states
// that relied on a withdrawn target. A last whole pass gives the exact ranks.

type roundSolver struct {
	*Ongoing
	meter  work.Meter
	choice []graph.Choice
	into   *graph.Reverse
	ends   []bool
	// target marks the states that end a round and are not withdrawn.
	target []bool
	// waiting counts the moves that a state in the pass still waits for, and
	// support is where the last of them leads.
	waiting, support []int32
	queue            []int32
	settled          int
}

func (o *Ongoing) rankRounds(m work.Meter) error {
	r, open := newRoundSolver(m, o)
	layer := int32(0)
	for len(open) > 0 {
		layer++
		if err := r.pass(open); err != nil {
			return err
		}
		open = r.withdraw(open, layer)
	}

	if layer > 1 {
		for x := range int32(o.States()) {
			if o.Wins(x) {
				o.Ranks[x] = game.Lost
				open = append(open, x)
			}
		}
		if err := r.pass(open); err != nil {
			return err
		}
	}

	o.Winning = 0
	o.Highest = 0
	for _, rank := range o.Ranks {
		if rank != game.Lost {
			o.Winning++
			o.Highest = max(o.Highest, int(rank))
		}
	}
	return nil
}

// newRoundSolver also returns the states that are not bad. The bad ones are layer 0.
func newRoundSolver(m work.Meter, o *Ongoing) (*roundSolver, []int32) {
	n := o.States()
	o.Ranks = graph.Filled[int32](n, game.Lost)
	o.layers = make([]int32, n)
	r := &roundSolver{
		Ongoing: o, meter: m, choice: make([]graph.Choice, n), ends: make([]bool, n), target: make([]bool, n),
		waiting: make([]int32, n), support: make([]int32, n), queue: make([]int32, 0, n),
	}
	open := make([]int32, 0, n)
	for x := range int32(n) {
		r.ends[x] = o.Progress(x).Ended
		if o.isBad(x) {
			continue
		}
		open = append(open, x)
		r.target[x] = r.ends[x]
		r.choice[x] = graph.AllEdges
		if o.uncontrollableEdges(x) > 0 {
			r.choice[x] = graph.UncontrollableEdges
		}
	}
	r.into = o.Reverse(r.choice, o.Plant.Uncontrollable)
	return r, open
}

// pass ranks those of the open states that can force a move to a target. The
// ranks are exact if no other state has one, since the queue is then in order of rank.
func (r *roundSolver) pass(open []int32) error {
	r.queue = r.queue[:0]
	for _, x := range open {
		r.count(x)
		if r.waiting[x] == 0 {
			r.queue = append(r.queue, x)
		}
	}
	for _, x := range r.queue {
		r.Ranks[x] = 1
	}
	for head := 0; head < len(r.queue); head++ {
		if r.settled%work.Interval == 0 {
			if err := r.meter.Tick("ranks", r.settled); err != nil {
				return err
			}
		}
		r.settled++
		r.release(r.queue[head])
	}
	return nil
}

// count works out how many moves x waits for: all uncontrollable ones or, if it has none, any one.
func (r *roundSolver) count(x int32) {
	events, targets := r.Edges(x)
	if r.choice[x] == graph.UncontrollableEdges {
		r.waiting[x] = 0
		uncontrollable := r.Plant.Uncontrollable
		for i, y := range targets {
			if uncontrollable[events[i]] && !r.isGood(y) {
				r.waiting[x]++
			}
		}
		return
	}
	r.waiting[x] = 1
	for _, y := range targets {
		if r.isGood(y) {
			r.waiting[x] = 0
			r.support[x] = y
			return
		}
	}
}

// isGood reports whether, as far as is known, a move to y wins.
func (r *roundSolver) isGood(y int32) bool {
	if r.ends[y] {
		return r.target[y]
	}
	return r.Wins(y)
}

// release tells the states before y that it is ranked. If y ends a round, they have counted it already.
func (r *roundSolver) release(y int32) {
	if r.ends[y] {
		return
	}
	for _, x := range r.into.Sources(y) {
		if r.waiting[x] == 0 {
			continue
		}
		r.waiting[x]--
		if r.waiting[x] == 0 {
			r.support[x] = y
			r.Ranks[x] = r.Ranks[y] + 1
			r.queue = append(r.queue, x)
		}
	}
}

// withdraw gives up the states that a pass left unranked. It unranks and returns those that relied on them.
func (r *roundSolver) withdraw(passed []int32, layer int32) (open []int32) {
	doubtful := r.queue[:0]
	for _, x := range passed {
		if r.Wins(x) {
			continue
		}
		r.layers[x] = layer
		r.waiting[x] = 0
		if r.ends[x] {
			r.target[x] = false
			doubtful = append(doubtful, x)
		}
	}
	for head := 0; head < len(doubtful); head++ {
		y := doubtful[head]
		for _, x := range r.into.Sources(y) {
			if !r.Wins(x) || r.choice[x] == graph.AllEdges && r.support[x] != y {
				continue
			}
			r.Ranks[x] = game.Lost
			open = append(open, x)
			// A target stays one until a pass has failed to rank it.
			if !r.ends[x] {
				doubtful = append(doubtful, x)
			}
		}
	}
	return open
}
