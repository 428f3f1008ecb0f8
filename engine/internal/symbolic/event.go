package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// This file says for all states at once what package machine says for one.
//
// An event is first a set of pairs, over the levels that it reads and the twins
// of those that it writes. Each component gives the union of its lines, and the
// event is the intersection of what they give. Two that write different values
// to one variable thus leave no pair, which is the rule for a clash.

// An event holds the diagrams of one event.
type event struct {
	relation             mdd.Relation
	enabled, plantsAgree Set
	// overflows holds the states in which a plant's range, or a clash between
	// plants, is all that keeps the plants from agreeing.
	overflows Set
}

// An offer is what one line gives to an event.
type offer struct {
	// willing holds the states that it leaves and in which its guard holds.
	// In those that are enabled, its updates stay in range too.
	willing, enabled Set
	// moves holds its pairs of source and target, or only its sources if the component never moves.
	moves  Set
	writes []write
}

type write struct {
	slot  int
	value number
}

// An eventBuilder gathers the uses of one event.
type eventBuilder struct {
	*Space
	// pairs and willing each hold a set for each use so far.
	pairs, willing []Set
	written        []mdd.Level
	// writers holds the variables that are written, with the states in which each is.
	writers []writer
}

type writer struct {
	slot  int
	where Set
}

// encodeEvents makes the diagrams of all events and conditions.
func (s *Space) encodeEvents(uses [][]use) {
	s.values.known = nil
	s.forward = nil
	s.faulty, s.open = mdd.Empty, mdd.Empty
	s.events = make([]event, len(uses))
	for e := range uses {
		s.events[e] = s.encodeEvent(int32(e), uses[e])
	}
	m := s.Machine.Model
	s.Forbidden = s.Where(m.IsForbidden())
	s.Marked = s.Where(m.IsMarked())
	switch {
	case s.Machine.Risky():
		for _, condition := range slices.Concat(m.Forbidden, m.Marked) {
			s.faulty = s.Or(s.faulty, s.shared(condition.Expr).faulty)
		}
		s.open = s.Not(s.faulty)
	case s.options.UpToUnsafe:
		s.open = s.Not(s.Unsafe())
	default:
		s.open = mdd.All
	}
}

func (s *Space) encodeEvent(id int32, uses []use) (e event) {
	b := &eventBuilder{Space: s}
	plants := 0
	for plants < len(uses) && !s.Machine.Model.Components[uses[plants].component].Spec {
		b.add(uses[plants])
		plants++
	}
	pairs, enabled := b.agreement()
	e.plantsAgree = enabled
	if len(b.writers) > 0 {
		e.overflows = s.Minus(s.AndAll(b.willing), enabled)
	}
	if plants < len(uses) {
		for _, u := range uses[plants:] {
			b.add(u)
		}
		pairs, enabled = b.agreement()
	}
	e.enabled = enabled

	for _, w := range b.writers {
		if s.Minus(enabled, w.where) != mdd.Empty {
			pairs = s.And(pairs, s.Or(w.where, s.unchanged(w.slot)))
		}
	}
	e.relation = s.Relate(s.And(pairs, s.withinSeen(id)), b.written)
	return e
}

// agreement returns the pairs on which the uses so far agree, and their sources.
func (b *eventBuilder) agreement() (pairs, sources Set) {
	pairs = b.AndAll(b.pairs)
	b.pairs = append(b.pairs[:0], pairs)
	if len(b.writers) == 0 {
		return pairs, b.AndAll(b.willing)
	}
	twins := make([]mdd.Level, len(b.written))
	for i, l := range b.written {
		twins[i] = l.Next()
	}
	return pairs, b.Exists(pairs, b.Levels(twins))
}

func (b *eventBuilder) add(u use) {
	if u.moves {
		b.written = append(b.written, b.fields[u.component].levels...)
	}
	var offers []offer
	var pairs, willing, enabled Set
	u.eachLine(func(line *model.Line, transitions []model.Transition) {
		o := b.offer(u, line, transitions)
		if len(offers) > 0 && b.And(enabled, o.enabled) != mdd.Empty {
			b.findAmbiguity(u, offers, o)
		}
		offers = append(offers, o)
		pairs = b.Or(pairs, b.pairsOf(o))
		willing = b.Or(willing, o.willing)
		enabled = b.Or(enabled, o.enabled)
	})
	b.pairs = append(b.pairs, pairs)
	b.willing = append(b.willing, willing)
}

func (b *eventBuilder) offer(u use, line *model.Line, transitions []model.Transition) (o offer) {
	f := &b.fields[u.component]
	codes := make([]uint64, len(transitions))
	for i, t := range transitions {
		codes[i] = f.code(int64(t.From))
	}
	o.willing = b.listed(f.levels, codes)
	o.moves = o.willing
	if u.moves {
		for i, t := range transitions {
			codes[i] = f.pairCode(int64(t.From), int64(t.To))
		}
		o.moves = b.listed(f.paired(), codes)
	}
	if line != nil && line.Guard.Expr != nil {
		guard := b.shared(line.Guard.Expr)
		b.faulty = b.Or(b.faulty, b.And(guard.faulty, o.willing))
		o.willing = b.And(o.willing, guard.holds())
	}
	o.enabled = o.willing
	if line == nil {
		return o
	}

	for _, update := range line.Updates {
		v := b.Machine.Model.Variables[update.Variable]
		result := b.shared(update.Value)
		b.faulty = b.Or(b.faulty, b.And(result.faulty, o.willing))
		outside := b.Or(b.less(result.number, constant(v.Low)), b.less(constant(v.High), result.number))
		o.enabled = b.Minus(o.enabled, outside)
		o.writes = append(o.writes, write{b.Machine.Model.VariableSlot(update.Variable), result.number})
	}
	return o
}

// pairsOf returns the pairs of an offer, and notes what it writes.
func (b *eventBuilder) pairsOf(o offer) Set {
	pairs := b.And(o.moves, o.enabled)
	for _, w := range o.writes {
		f := &b.fields[w.slot]
		pairs = b.And(pairs, b.equal(b.codeAt(f.twins()), b.subtract(w.value, constant(f.low))))
		i := slices.IndexFunc(b.writers, func(known writer) bool { return known.slot == w.slot })
		if i < 0 {
			b.writers = append(b.writers, writer{w.slot, o.enabled})
			b.written = append(b.written, f.levels...)
		} else {
			b.writers[i].where = b.Or(b.writers[i].where, o.enabled)
		}
	}
	return pairs
}

// findAmbiguity marks as faulty the states in which a line and an earlier one
// are both enabled, with different effects.
func (b *eventBuilder) findAmbiguity(u use, earlier []offer, o offer) {
	twins := b.Levels(b.fields[u.component].twins())
	for _, other := range earlier {
		both := b.And(o.enabled, other.enabled)
		if both == mdd.Empty {
			continue
		}
		differ := b.Or(b.Exists(b.Xor(o.moves, other.moves), twins), b.writesDiffer(o.writes, other.writes))
		b.faulty = b.Or(b.faulty, b.And(both, differ))
	}
}

func (s *Space) writesDiffer(a, b []write) (differ Set) {
	for _, w := range a {
		i := slices.IndexFunc(b, func(other write) bool { return other.slot == w.slot })
		if i < 0 {
			return mdd.All
		}
		differ = s.Or(differ, s.Not(s.equal(w.value, b[i].value)))
	}
	if len(a) != len(b) {
		return mdd.All
	}
	return differ
}
