package mdd

import (
	"math/bits"
	"slices"
)

// Reach returns what any number of steps lead to from a set, without leaving another.
//
// This is constrained saturation (Ciardo, Lüttgen and Siminiceanu; Zhao and
// Ciardo). A node is saturated when the relations that start at or below its
// level add nothing to it. Nodes are saturated from the bottom up, and each new
// one before it is used, so the diagrams on the way stay close to the final one
// in size. There is no useful bound on the cost, but for events that touch few
// and nearby levels it is often linear in the number of levels.
//
// A relation that only reads its top level would still be fired from there, a
// step a round: a guard on a distant component, or a counter whose carry makes it
// start at its top digit. So what leaves a digit as it is gets handed down and
// saturated below, as in the REACH of Brand, Bäck and Laarman.
func (f *Forest) Reach(from Node, s *Steps, within Node) Node {
	from = f.And(from, within)
	f.memo.reset()
	run := saturation{f, s}
	return run.saturate(f.Top(), from, within, Never)
}

type saturation struct {
	*Forest
	steps *Steps
}

// saturate closes a subset of within under the relations that start at or
// below a level, and under one that was handed down.
func (s *saturation) saturate(l Level, set, within Node, handed Relation) Node {
	if set == Empty || set == within || s.steps.busy[l] == 0 && handed <= Identity {
		return set
	}
	l = max(s.steps.busy[l], s.Level(set), s.Level(within), s.table[handed].level)
	// The sign keeps these entries apart from those of fire.
	k := key{set, within, -handed, l}
	if e := s.memo.find(k); e.a != Empty {
		return Node(e.value)
	}
	s.enter()
	header := s.headers[l]
	var children, bounds [MaxSize]Node
	s.spread(within, header, &bounds)
	for i := range int(header & sizeMask) {
		if child := s.child(set, header, i); child != Empty {
			children[i] = s.saturate(l-2, child, bounds[i], Never)
		}
	}
	closed := s.finish(l, &children, &bounds, handed)
	s.depth.Leave()
	s.remember(k, int32(closed))
	return closed
}

// finish makes a saturated node from saturated children, by firing the
// relations that start at its level until none adds anything.
func (s *saturation) finish(l Level, children, bounds *[MaxSize]Node, handed Relation) Node {
	header := s.headers[l]
	size := int(header & sizeMask)
	at := &s.steps.levels[l/2]
	if len(at.arcs) == 0 && handed <= Identity {
		return s.intern(header, children[:size])
	}
	// grown has a bit for each child that has grown since its arcs were fired.
	var grown uint32
	for i, child := range children[:size] {
		if child != Empty {
			grown |= 1 << i
		}
	}
	for i := 0; grown != 0; i++ {
		// Going round in order lets a child gather from all the others before its turn.
		if grown>>i == 0 {
			i = 0
		}
		i += bits.TrailingZeros32(grown >> i)
		grown &^= 1 << i
		inner := at.inner[i]
		if handed > Identity || inner != Never {
			grown |= s.handDown(l, i, children, bounds, handed, inner)
		}
		for _, a := range at.arcs[at.start[i]:at.start[i+1]] {
			if a.below != inner || a.from != a.to {
				grown |= s.add(l, a, children, bounds)
			}
		}
	}
	return s.intern(header, children[:size])
}

// handDown closes one child under what leaves its digit alone, and fires the
// rest of the relation that was handed to this level.
func (s *saturation) handDown(l Level, i int, children, bounds *[MaxSize]Node, handed, inner Relation) (grown uint32) {
	var skipped [MaxSize]arc
	arcs := s.arcsAt(handed, l, &skipped)
	// joined is the arc that goes down with inner, if one does.
	joined := slices.IndexFunc(arcs, func(a arc) bool { return int(a.from) == i && a.from == a.to })
	if joined >= 0 {
		if both, ok := s.join(inner, arcs[joined].below); ok {
			inner = both
		} else {
			joined = -1
		}
	}
	if inner > Identity {
		children[i] = s.saturate(l-2, children[i], bounds[i], inner)
	}
	for k, a := range arcs {
		if int(a.from) == i && k != joined {
			grown |= s.add(l, a, children, bounds)
		}
	}
	return grown
}

// add fires one arc within a node, and returns the bit of its target if that grew.
func (s *saturation) add(l Level, a arc, children, bounds *[MaxSize]Node) uint32 {
	before := children[a.to]
	if before == bounds[a.to] {
		return 0
	}
	after := s.Or(before, s.fire(l-2, children[a.from], bounds[a.from], a.below, bounds[a.to]))
	if after == before {
		return 0
	}
	children[a.to] = after
	return 1 << a.to
}

// fire returns the saturated image within a set of one that is saturated within was.
func (s *saturation) fire(l Level, from, was Node, r Relation, within Node) Node {
	if r == Identity {
		if was == within {
			return from
		}
		return s.saturate(l, s.And(from, within), within, Never)
	}
	first := s.table[r].level
	l = max(s.steps.busy[l], s.Level(from), s.Level(was), s.Level(within), first)
	k := key{from, within, r, l}
	if e := s.memo.find(k); e.a != Empty {
		return Node(e.value)
	}
	s.enter()
	header := s.headers[l]
	var children, bounds [MaxSize]Node
	s.spread(within, header, &bounds)
	if l > first {
		for i := range int(header & sizeMask) {
			if source := s.child(from, header, i); source != Empty && bounds[i] != Empty {
				children[i] = s.fire(l-2, source, s.child(was, header, i), r, bounds[i])
			}
		}
	} else {
		for _, a := range s.arcsOf(r) {
			if source := s.child(from, header, int(a.from)); source != Empty && children[a.to] != bounds[a.to] {
				image := s.fire(l-2, source, s.child(was, header, int(a.from)), a.below, bounds[a.to])
				children[a.to] = s.Or(children[a.to], image)
			}
		}
	}
	closed := s.finish(l, &children, &bounds, Never)
	s.depth.Leave()
	s.remember(k, int32(closed))
	return closed
}
