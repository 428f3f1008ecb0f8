package plant

import (
	"math/bits"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/work"
)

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
	// UpToUnsafe leaves unsafe states without edges: no supervisor goes past one.
	UpToUnsafe Reach = true
)

type composer struct {
	*Plant
	reach Reach
	// isEvent masks the flags that stand for events.
	isEvent, hazards []uint64
	flags            []uint64
	// pending gathers packed successors, while those in found get their numbers.
	pending, found []uint64
}

// Compose builds the reachable synchronous product of the model's components.
// It fails past the meter's limits, or when cancelled.
func Compose(m work.Meter, system *model.Model, reach Reach) (*Plant, error) {
	c, err := newComposer(system, reach)
	if err != nil {
		return nil, err
	}
	at := system.Components[0].At
	scout, least, nextScouting := c.newScout(), 0, work.Interval
	for tick := work.Interval; !c.finished(); {
		c.expandBatch()
		if c.packed.Len() >= nextScouting {
			least, nextScouting = scout.atLeast(m.MostStates()), 2*nextScouting
		}
		if err := m.Check(stage, at, max(least, c.packed.Len()), len(c.To)); err != nil {
			return nil, err
		}
		if err := m.CheckMemory(stage, at, 8*c.width*c.packed.Len()); err != nil {
			return nil, err
		}
		if c.States() >= tick {
			tick += work.Interval
			if err := m.Tick(stage, c.packed.Len()); err != nil {
				return nil, err
			}
		}
	}
	c.EventStart = c.Start
	c.packed.Seal()
	return c.Plant, m.Tick(stage, c.States())
}

func newComposer(system *model.Model, reach Reach) (*composer, error) {
	p := &Plant{Components: system.Components, Events: system.Events()}
	var err error
	if p.layout, err = newLayout(p.Components, p.Events); err != nil {
		return nil, err
	}
	for _, e := range p.Events {
		p.Uncontrollable = append(p.Uncontrollable, system.Uncontrollable[e])
	}
	initial := make([]uint64, p.width)
	for i, f := range p.fields {
		initial[f.word] |= uint64(p.Components[i].Initial) << f.shift
	}
	p.packed, p.Start = graph.NewTable(p.width), []int32{0}
	p.packed.Add(initial)
	return &composer{
		Plant: p, reach: reach, flags: p.newFlags(),
		isEvent: p.eventMask(graph.Filled(len(p.Events), true)), hazards: p.eventMask(p.Uncontrollable),
	}, nil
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
	keys, done := c.packed.Keys(), make(chan struct{})
	go func(table *graph.Table, found []uint64) {
		table.AddAll(found, targets)
		close(done)
	}(c.packed, c.found)
	c.expandSome(keys)
	<-done
}

func (c *composer) expandSome(keys []uint64) {
	keys = keys[c.States()*c.width:]
	states := min(len(keys)/c.width, batch)
	c.Start, c.Unsafe = graph.Reserve(c.Start, states), graph.Reserve(c.Unsafe, states)
	c.Event = graph.Reserve(c.Event, min(states*len(c.Events), batch+len(c.Events)))
	for x := 0; x < states && len(c.pending) < batch; x++ {
		c.expand(keys[x*c.width:][:c.width])
	}
}

func (c *composer) expand(key []uint64) {
	c.flagsOf(key, c.flags)
	unsafe := c.isUnsafe(c.flags, c.hazards)
	c.Unsafe = append(c.Unsafe, unsafe)
	if !unsafe || c.reach == Whole {
		events, pending := c.Event, c.pending
		for w, isEvent := range c.isEvent {
			for set := c.flags[w] & c.flags[c.specOffset+w] & isEvent; set != 0; set &= set - 1 {
				event := w*64 + bits.TrailingZeros64(set)
				events = append(events, int32(event))
				base := len(pending)
				for _, word := range key { //nolint:staticcheck // A call to memmove costs more than a word or two.
					pending = append(pending, word)
				}
				movers := c.movers[event]
				for i := range movers {
					m := &movers[i]
					pending[base+m.word] ^= uint64(m.next[m.of(key)]) << (m.shift & 63)
				}
			}
		}
		c.Event, c.pending = events, pending
	}
	c.Start = append(c.Start, int32(len(c.Event)))
}
