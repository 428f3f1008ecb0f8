package mdd

import "slices"

// Steps is a union of relations, kept apart by the first level that each
// touches. One diagram for them all could be exponentially larger.
type Steps struct {
	levels []stepsAt
	// busy holds, for each level, the highest at or below it where a relation starts.
	busy []Level
	// op is the cache's operation for level 0, and each level has the next one down.
	op operation
	// idles is set when a relation is the identity.
	idles bool
}

// stepsAt holds the first arcs of the relations that start at one level.
type stepsAt struct {
	// arcs is sorted, and those from value i are arcs[start[i]:start[i+1]].
	arcs  []arc
	start [MaxSize + 1]int32
	// inner holds, for each value, what happens below along its first arc that keeps it.
	inner [MaxSize]Relation
}

// NewSteps returns the union of some relations.
func (f *Forest) NewSteps(relations []Relation) *Steps {
	s := &Steps{levels: make([]stepsAt, f.Top()/2+1), busy: make([]Level, f.Top()+1), op: opSteps - f.operations}
	f.operations += operation(len(s.levels))
	for _, r := range relations {
		at := &s.levels[f.table[r].level/2]
		at.arcs = append(at.arcs, f.arcsOf(r)...)
		s.idles = s.idles || r == Identity
	}
	for l := Level(2); l <= f.Top(); l += 2 {
		at := &s.levels[l/2]
		s.busy[l] = s.busy[l-2]
		if len(at.arcs) == 0 {
			continue
		}
		s.busy[l] = l
		f.merge(at)
	}
	return s
}

func (f *Forest) merge(at *stepsAt) {
	slices.SortStableFunc(at.arcs, compareArcs)
	merged := at.arcs[:0]
	for _, a := range at.arcs {
		if last := len(merged) - 1; last >= 0 && compareArcs(merged[last], a) == 0 {
			if both, ok := f.join(merged[last].below, a.below); ok {
				merged[last].below = both
				continue
			}
		}
		merged = append(merged, a)
		at.start[a.from+1]++
	}
	at.arcs = merged
	for _, a := range slices.Backward(merged) {
		if a.from == a.to {
			at.inner[a.from] = a.below
		}
	}
	for i := range MaxSize {
		at.start[i+1] += at.start[i]
	}
}

// Step returns the vectors within a set to which one step leads from another.
func (f *Forest) Step(from Node, s *Steps, within Node) Node {
	to := f.step(f.Top(), from, s, within)
	if s.idles {
		return f.Or(to, f.And(from, within))
	}
	return to
}

// step takes the relations that start at or below a level.
func (f *Forest) step(l Level, from Node, s *Steps, within Node) Node {
	if from == Empty || within == Empty || s.busy[l] == 0 {
		return Empty
	}
	l = max(s.busy[l], f.Level(from), f.Level(within))
	op := s.op - operation(l/2)
	if value, found := f.cached(op, from, within); found {
		return value
	}
	f.enter()
	header := f.headers[l]
	var buffer [MaxSize]Node
	children := buffer[:header&sizeMask]
	for i := range children {
		children[i] = f.step(l-2, f.child(from, header, i), s, f.child(within, header, i))
	}
	f.follow(from, s.levels[l/2].arcs, within, header, children)
	return f.leave(op, from, within, f.intern(header, children))
}

// Image returns the vectors within a set to which a relation leads from another.
func (f *Forest) Image(from Node, r Relation, within Node) Node {
	switch {
	case from == Empty || within == Empty || r == Never:
		return Empty
	case r == Identity:
		return f.And(from, within)
	}
	if value, found := f.cached(operation(r), from, within); found {
		return value
	}
	f.enter()
	header := max(f.words[from], f.words[within], f.headers[f.table[r].level])
	var buffer [MaxSize]Node
	children := buffer[:header&sizeMask]
	if header != f.headers[f.table[r].level] {
		for i := range children {
			if source := f.child(from, header, i); source != Empty {
				children[i] = f.Image(source, r, f.child(within, header, i))
			}
		}
	} else {
		f.follow(from, f.arcsOf(r), within, header, children)
	}
	return f.leave(operation(r), from, within, f.intern(header, children))
}

// follow adds to the children of a new node the images along some arcs.
func (f *Forest) follow(from Node, arcs []arc, within, header Node, children []Node) {
	for _, a := range arcs {
		source, bound := f.child(from, header, int(a.from)), f.child(within, header, int(a.to))
		if source != Empty && children[a.to] != bound {
			children[a.to] = f.Or(children[a.to], f.Image(source, a.below, bound))
		}
	}
}
