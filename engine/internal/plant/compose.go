package plant

import (
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/work"
)

// Composing is a breadth-first search. States are numbered as they are found,
// and expanded in the order of their numbers, so the table of states is also the
// queue. The cost is one hash look-up for each transition.

const (
	stage = "plant"
	// batch is about how many words of successors are handed to another core
	// at once: enough to be worth waking it, and few enough to stay in the cache.
	batch = 1 << 15
)

// A Reach says how far composing goes.
type Reach bool

const (
	// Whole reaches every state.
	Whole Reach = false
	// UpToUnsafe may leave unsafe states without edges: no supervisor goes past one.
	UpToUnsafe Reach = true
)

type composer struct {
	*Plant
	reach   Reach
	scanner *scanner
	// pending gathers packed successors, while those in found get their numbers.
	pending, found []uint64
}

// Compose builds the reachable synchronous product of a model's components.
// It fails on a fault in a reachable state, past the meter's limits, or when cancelled.
func Compose(m work.Meter, x *machine.Machine, reach Reach) (*Plant, error) {
	c, err := newComposer(m, x, reach)
	if err != nil {
		return nil, err
	}

	scout := c.newScout()
	least := 0
	nextScouting, nextTick := work.Interval, work.Interval
	for !c.finished() {
		c.expandBatch()
		if c.packed.Len() >= nextScouting {
			least = scout.atLeast(m.MostStates())
			nextScouting *= 2
		}
		if err := c.check(m, least); err != nil {
			return nil, err
		}
		if c.States() >= nextTick {
			nextTick += work.Interval
			if err := m.Tick(stage, c.packed.Len()); err != nil {
				return nil, err
			}
		}
	}
	c.packed.Seal()
	return c.Plant, m.Tick(stage, c.States())
}

func newComposer(m work.Meter, x *machine.Machine, reach Reach) (*composer, error) {
	l, err := newLayout(x)
	if err != nil {
		return nil, err
	}
	p := &Plant{
		Machine: x, layout: l, packed: graph.NewTable(l.width),
		refused: make([]uint64, l.eventWords), overflows: graph.Filled[int32](len(x.Events), -1),
	}
	p.Start = []int32{0}
	if x.Risky() {
		// A fault past an unsafe state is a fault all the same.
		reach = Whole
	}
	return &composer{Plant: p, reach: reach, scanner: p.newScanner()}, p.addInitials(m)
}

func (p *Plant) addInitials(m work.Meter) error {
	starts := p.Starts()
	if err := p.checkSize(m, starts.Count()); err != nil {
		return err
	}
	key := make([]uint64, p.width)
	for state := range starts.Successors(p.Model.Start()) {
		for slot, value := range state {
			p.put(key, slot, value)
		}
		p.packed.Add(key)
	}
	p.Initials = p.packed.Len()
	return nil
}

// check refuses a fault, and a plant that has, or is sure to have, too many states.
func (c *composer) check(m work.Meter, least int) error {
	if fault := c.scanner.fault; fault != nil {
		return c.report(fault, int32(c.States()-1))
	}
	if c.scanner.crowded {
		return work.LimitError("targets", c.Model.Components[0].At,
			"one event has more than %d targets in one state, the limit: let fewer components choose at once", mostTargetWords/c.width)
	}
	if err := c.checkSize(m, c.packed.Len()); err != nil {
		return err
	}
	return m.Check(stage, c.Model.Components[0].At, least, 0)
}

func (p *Plant) checkSize(m work.Meter, states int) error {
	at := p.Model.Components[0].At
	if err := m.Check(stage, at, states, len(p.To)); err != nil {
		return err
	}
	return m.CheckMemory(stage, at, 8*p.width*states)
}

// finished reports whether every state has its edges, and every edge its target.
func (c *composer) finished() bool { return c.States() == c.packed.Len() && len(c.To) == len(c.Event) }

// expandBatch numbers the successors that the last batch found and, meanwhile,
// finds those of the next few states. The numbers do not depend on the timing.
func (c *composer) expandBatch() {
	c.found, c.pending = c.pending, c.found[:0]
	numbered := len(c.To)
	c.To = graph.Reserve(c.To, len(c.Event)-numbered)[:len(c.Event)]
	targets := c.To[numbered:]
	if len(c.found) < batch/4 {
		c.packed.AddAll(c.found, targets)
		c.expandSome(c.packed.Keys())
		return
	}

	keys := c.packed.Keys()
	done := make(chan struct{})
	go func(table *graph.Table, found []uint64) {
		table.AddAll(found, targets)
		close(done)
	}(c.packed, c.found)
	c.expandSome(keys)
	<-done
}

// expandSome expands the next of the known states. It stops after a state with a fault.
func (c *composer) expandSome(keys []uint64) {
	keys = keys[c.States()*c.width:]
	states := min(len(keys)/c.width, batch)
	c.Start = graph.Reserve(c.Start, states)
	c.Unsafe = graph.Reserve(c.Unsafe, states)
	c.Forbidden = graph.Reserve(c.Forbidden, states)
	c.Event = graph.Reserve(c.Event, min(states*len(c.Events), batch+len(c.Events)))
	for x := 0; x < states && len(c.pending) < batch && c.scanner.fault == nil; x++ {
		c.expand(keys[x*c.width:][:c.width])
	}
	c.EventStart = c.Start
}

func (c *composer) expand(key []uint64) {
	s := c.scanner
	s.scan(key)
	for _, event := range s.overflowing {
		if c.overflows[event] < 0 {
			c.overflows[event] = int32(c.States())
		}
	}

	unsafe := s.unsafe()
	if unsafe {
		for w := range c.refused {
			c.refused[w] |= s.refusedIn(w)
		}
	}
	c.Unsafe = append(c.Unsafe, unsafe)
	c.Forbidden = append(c.Forbidden, unsafe && s.forbidden())
	if !unsafe || c.reach == Whole {
		c.Event, c.pending = s.successors(key, c.Event, c.pending)
	}
	c.Start = append(c.Start, int32(len(c.Event)))
}
