package verify

import (
	"github.com/leash-des/leash/engine/internal/classical"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/work"
)

// Maximality is language inclusion. The classical supervisor is a deterministic
// automaton, so it can follow the closed loop: search their product breadth first
// for a pair in which it allows an event, and the model does, and the loop does not.
//
// A supervisor may have private events, which the model lacks. It has not refused
// an event if some of those would bring it to allow it.

// A reference is the classical supervisor, over the events of the model alone.
type reference struct {
	// Its graph is the plant's or, with hidden events or choices, the observer's.
	*graph.Graph
	has func(r int32) bool
}

func newReference(m work.Meter, alone *machine.Machine) (reference, error) {
	g, err := plant.Compose(m, alone, plant.UpToUnsafe)
	if err != nil {
		return reference{}, err
	}
	if g.Determined() {
		s, err := classical.Solve(m, classical.ByMarking(g))
		return reference{&g.Graph, func(x int32) bool { return s.Reached[x] }}, err
	}
	n, err := classical.SolveNormal(m, g)
	if err != nil {
		return reference{}, err
	}
	return reference{&n.Observer.Seen, n.Has}, nil
}

// A comparison is the search of the product.
type comparison struct {
	loop      *plant.Plant
	alone     *machine.Machine
	reference reference
	inAlone   []int32
	// pairs numbers the pairs as they are found, and so is the queue. Each but
	// the initial ones was found from its parent, by its event.
	pairs          *graph.Table
	parent, events []int32
}

// compare looks for an event that the supervisor need not have refused.
func (f *Findings) compare(m work.Meter, p Problem, g *plant.Plant) error {
	r, err := newReference(m, p.Alone)
	if err != nil {
		return err
	}
	f.Hopeless = !r.has(0)
	if f.Hopeless {
		return nil
	}

	c := &comparison{loop: g, alone: p.Alone, reference: r, inAlone: p.inAlone(), pairs: graph.NewTable(1)}
	for x := range int32(g.Initials) {
		c.add(x, 0, -1, -1)
	}
	for pair := int32(0); int(pair) < c.pairs.Len(); pair++ {
		if event := c.expand(pair); event >= 0 {
			f.Needless = runOf(g, c.pathTo(pair), event)
			return nil
		}
		if err := m.Check(stage, g.Model.Components[0].At, c.pairs.Len(), 0); err != nil {
			return err
		}
		if pair%work.Interval == 0 {
			if err := m.Tick(stage, int(pair)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *comparison) add(x, r, parent, event int32) {
	if id := c.pairs.Add([]uint64{uint64(x)<<32 | uint64(r)}); int(id) == len(c.parent) {
		c.parent = append(c.parent, parent)
		c.events = append(c.events, event)
	}
}

func (c *comparison) parts(pair int32) (x, r int32) {
	key := c.pairs.Key(pair)[0]
	return int32(key >> 32), int32(uint32(key))
}

// expand queues the successors of a pair. It returns an event that is needlessly refused there, or -1.
func (c *comparison) expand(pair int32) int32 {
	x, r := c.parts(pair)
	events, targets := c.loop.Edges(x)
	for e := range int32(len(c.inAlone)) {
		after := c.follow(r, e)
		happens := false
		for ; len(events) > 0 && events[0] == e; events, targets = events[1:], targets[1:] {
			happens = true
			if after >= 0 {
				c.add(targets[0], after, pair, e)
			}
		}
		if after >= 0 && !happens && c.modelAllows(x, e) && !c.comesToAllow(x, e) {
			return e
		}
	}
	return -1
}

// follow returns the reference's state after an event of the loop, or -1 if it does not allow that.
func (c *comparison) follow(r, event int32) int32 {
	e := c.inAlone[event]
	if e < 0 || c.alone.Unobservable[e] {
		return r
	}
	if after := c.reference.Next(r, e); after >= 0 && c.reference.has(after) {
		return after
	}
	return -1
}

func (c *comparison) modelAllows(x, event int32) bool {
	if c.inAlone[event] < 0 {
		return false
	}
	var o machine.Outcome
	c.alone.Fire(machine.NewFrame(c.loop.Vector(x)), c.inAlone[event], &o)
	return o.Happens
}

// comesToAllow reports whether private events lead from x to a state that has an event.
func (c *comparison) comesToAllow(x, event int32) bool {
	seen := map[int32]bool{x: true}
	for queue := []int32{x}; len(queue) > 0; queue = queue[1:] {
		events, targets := c.loop.Edges(queue[0])
		for i, e := range events {
			if e == event {
				return true
			}
			if c.inAlone[e] < 0 && !seen[targets[i]] {
				seen[targets[i]] = true
				queue = append(queue, targets[i])
			}
		}
	}
	return false
}

// pathTo returns the loop's part of the way to a pair.
func (c *comparison) pathTo(pair int32) graph.Path {
	x, _ := c.parts(pair)
	path := graph.PathAt(x)
	for ; c.parent[pair] >= 0; pair = c.parent[pair] {
		x, _ = c.parts(c.parent[pair])
		path.Extend(c.events[pair], x)
	}
	return path.Reversed()
}
