package plant

import (
	"math/bits"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/scenario"
	"github.com/leash-des/leash/engine/internal/work"
)

const (
	stage = "plant"
	// batch is about how many successors are looked up together, which lets
	// the processor overlap their cache misses.
	batch = 256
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
	// pending holds the packed successors that have no number yet.
	pending []uint64
}

// Compose builds the reachable synchronous product of the model's components.
// It fails past the meter's limits, or when cancelled.
func Compose(m work.Meter, model *scenario.Model, reach Reach) (*Plant, error) {
	c, err := newComposer(model, reach)
	if err != nil {
		return nil, err
	}
	at := model.Components[0].At
	scout, least, nextScouting := c.newScout(), 0, work.Interval
	for tick := work.Interval; c.States() < c.packed.Len(); {
		c.expandBatch()
		if c.packed.Len() >= nextScouting {
			least, nextScouting = scout.atLeast(m.MostStates()), 2*c.packed.Len()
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

func newComposer(model *scenario.Model, reach Reach) (*composer, error) {
	p := &Plant{Components: model.Components, Events: model.Events()}
	var err error
	if p.layout, err = newLayout(p.Components, p.Events); err != nil {
		return nil, err
	}
	for _, e := range p.Events {
		p.Uncontrollable = append(p.Uncontrollable, model.Uncontrollable[e])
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

// expandBatch gives their edges to the next few states.
func (c *composer) expandBatch() {
	c.pending = c.pending[:0]
	c.Start, c.Unsafe = graph.Reserve(c.Start, batch), graph.Reserve(c.Unsafe, batch)
	c.Event = graph.Reserve(c.Event, batch+len(c.Events))
	first := len(c.Event)
	for x, end := c.States(), min(c.States()+batch, c.packed.Len()); x < end && len(c.Event)-first < batch; x++ {
		c.expand(c.packed.Key(int32(x)))
	}
	c.To = graph.Reserve(c.To, len(c.Event)-first)[:len(c.Event)]
	c.packed.AddAll(c.pending, c.To[first:])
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
