package plant

import (
	"math/bits"
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
)

// A scanner says what can happen in one packed state at a time.
//
// The layout's rows settle the plain events. A computed event, one with a
// guard, an update or a choice, is put to the machine if the rows allow it.
// Most read only a few bits of the state, so the answers are kept by those bits.
type scanner struct {
	*layout
	machine *machine.Machine

	// These describe the state that was scanned last.
	flags   []uint64
	effects []*effect
	fault   *machine.Fault
	// overflowing lists the events that only a plant's range, or a clash, stops.
	overflowing []int
	// crowded is set once an event has had more than mostTargetWords.
	crowded bool

	// These mask the flags of events.
	isEvent, uncontrollable, computed, risky []uint64
	hasComputed, checksConditions            bool

	memos      []memo
	conditions memo
	frame      *machine.Frame
	outcome    machine.Outcome
	scratch    []uint64
}

// mostTargetWords bounds the successors of one event in one state, 32 MB.
const mostTargetWords = 1 << 22

func (p *Plant) newScanner() *scanner {
	x := p.Machine
	s := &scanner{
		layout:         p.layout,
		machine:        x,
		flags:          make([]uint64, p.flagWords),
		effects:        make([]*effect, len(x.Events)),
		isEvent:        p.eventMask(func(int32) bool { return true }),
		uncontrollable: p.eventMask(func(e int32) bool { return x.Uncontrollable[e] }),
		computed:       p.eventMask(func(e int32) bool { return x.Rule(e).Computed }),
		risky:          p.eventMask(func(e int32) bool { return x.Rule(e).Risky }),
		memos:          make([]memo, len(x.Events)),
		frame:          machine.NewFrame(make(model.Vector, len(p.fields))),
		scratch:        make([]uint64, p.width),
	}
	for e := range s.memos {
		if rule := x.Rule(int32(e)); rule.Computed {
			s.memos[e] = p.newMemo(rule.Slots)
			s.hasComputed = true
		}
	}

	var conditions []*model.Expr
	for _, condition := range slices.Concat(x.Model.Forbidden, x.Model.Marked) {
		conditions = append(conditions, condition.Expr)
	}
	s.conditions = p.newMemo(machine.Reads(x.Model, conditions...))
	s.checksConditions = len(x.Model.Forbidden) > 0 || x.Risky()
	return s
}

// scan sets the flags of a state.
func (s *scanner) scan(key []uint64) {
	s.flagsOf(key, s.flags)
	if s.hasComputed {
		s.scanComputed(key)
	}
	if s.checksConditions {
		e := s.conditionsOf(key)
		if e.forbidden {
			graph.ClearBit(s.flags, s.allowedFlag)
		}
		s.note(e.fault)
	}
}

func (s *scanner) scanComputed(key []uint64) {
	s.overflowing = s.overflowing[:0]
	for w, computed := range s.computed {
		plants, specs := &s.flags[w], &s.flags[s.specOffset+w]
		// What a spec refuses matters only if it is uncontrollable. A fault always does.
		open := *plants&(*specs|s.uncontrollable[w]) | s.risky[w]
		for set := computed & open; set != 0; set &= set - 1 {
			bit := set & -set
			event := w*64 + bits.TrailingZeros64(set)
			e := s.effectOf(event, key)
			s.effects[event] = e
			if !e.happens {
				*specs &^= bit
			}
			if !e.plantsAgree {
				*plants &^= bit
			}
			if e.overflows {
				s.overflowing = append(s.overflowing, event)
			}
			s.note(e.fault)
		}
	}
}

func (s *scanner) note(fault *machine.Fault) {
	if fault != nil && s.fault == nil {
		s.fault = fault
	}
}

func (s *scanner) effectOf(event int, key []uint64) *effect {
	e, known := s.memos[event].find(key)
	if !known {
		s.fire(int32(event), key, e)
	}
	return e
}

func (s *scanner) fire(event int32, key []uint64, e *effect) {
	rule, o := s.machine.Rule(event), &s.outcome
	s.load(s.frame, key, rule.Slots)
	s.machine.Fire(s.frame, event, o)
	*e = effect{plantsAgree: o.PlantsAgree, happens: o.Happens, fault: s.frame.Fault, flips: e.flips[:0]}
	e.overflows = !o.PlantsAgree && s.machine.Uncontrollable[event] && s.machine.Overflow(o) != nil
	if o.Count()*s.width > mostTargetWords {
		s.crowded = true
		e.happens = false
		return
	}

	for next := range o.Successors(s.frame.State) {
		copy(s.scratch, key)
		for _, slot := range rule.Written {
			s.put(s.scratch, slot, next[slot])
		}
		for w, word := range s.scratch {
			e.flips = append(e.flips, word^key[w])
		}
	}
}

func (s *scanner) conditionsOf(key []uint64) *effect {
	e, known := s.conditions.find(key)
	if !known {
		s.load(s.frame, key, s.conditions.slots)
		e.forbidden, e.marked = s.machine.Conditions(s.frame)
		e.fault = s.frame.Fault
	}
	return e
}

// marked reports whether a state is marked. It spoils the last scan.
func (s *scanner) marked(key []uint64) bool {
	s.flagsOf(key, s.flags)
	return graph.Bit(s.flags, s.markedFlag) && (len(s.machine.Model.Marked) == 0 || s.conditionsOf(key).marked)
}

// refusedIn returns, for one word of flags, the uncontrollable events that only a spec stops.
func (s *scanner) refusedIn(w int) uint64 {
	return s.flags[w] &^ s.flags[s.specOffset+w] & s.uncontrollable[w]
}

func (s *scanner) forbidden() bool { return !graph.Bit(s.flags, s.allowedFlag) }

func (s *scanner) unsafe() bool {
	for w := range s.uncontrollable {
		if s.refusedIn(w) != 0 {
			return true
		}
	}
	return s.forbidden()
}

// successors appends each event of the scanned state to events, and its packed target to targets.
func (s *scanner) successors(key []uint64, events []int32, targets []uint64) ([]int32, []uint64) {
	for w, isEvent := range s.isEvent {
		computed := s.computed[w]
		for set := s.flags[w] & s.flags[s.specOffset+w] & isEvent; set != 0; set &= set - 1 {
			event := w*64 + bits.TrailingZeros64(set)
			if computed&set&-set != 0 {
				for flips := s.effects[event].flips; len(flips) > 0; flips = flips[len(key):] {
					events = append(events, int32(event))
					for i, word := range key {
						targets = append(targets, word^flips[i])
					}
				}
				continue
			}

			events = append(events, int32(event))
			base := len(targets)
			for _, word := range key { //nolint:staticcheck // A call to memmove costs more than a word or two.
				targets = append(targets, word)
			}
			movers := s.movers[event]
			for i := range movers {
				m := &movers[i]
				targets[base+m.word] ^= uint64(m.flips[m.of(key)]) << (m.shift & 63)
			}
		}
	}
	return events, targets
}
