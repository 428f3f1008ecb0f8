package mdd

import (
	"cmp"
	"slices"
)

// A Relation is a set of steps, each from one vector to another. Its diagram
// is identity-reduced: at a level that it skips, the digit stays as it is. So an
// event's relation has nodes only at the levels that the event reads or writes.
// Relations are few and small, and are never collected.
type Relation int32

// The relations that touch no level.
const (
	Never Relation = iota
	Identity
)

// An arc is one way through a level: the digit's change, and what happens below.
type arc struct {
	from, to uint8
	below    Relation
}

type relationNode struct {
	level Level
	// The node's arcs are arcs[start:end], sorted by from and then by to.
	start, end int32
	// reverse is the relation read backward, once that is known.
	reverse Relation
	// deadIn is the last call of Follow in which the node led nowhere.
	deadIn uint64
}

type relations struct {
	table  []relationNode
	arcs   []arc
	byHash map[uint64]Relation
	unions map[[2]Relation]Relation
	// operations counts the cache's operations that have been given to a Steps.
	operations operation
	// follows counts the calls of Follow.
	follows uint64
}

func (r *relations) startRelations() {
	r.table = []relationNode{{reverse: Never}, {reverse: Identity}}
	r.byHash = map[uint64]Relation{}
	r.unions = map[[2]Relation]Relation{}
}

// relationBytes reckons 32 for an entry of a map.
func (r *relations) relationBytes() int {
	return 24*cap(r.table) + 8*cap(r.arcs) + 32*(len(r.byHash)+len(r.unions))
}

func (r *relations) arcsOf(relation Relation) []arc {
	n := &r.table[relation]
	return r.arcs[n.start:n.end]
}

// arcsAt returns the arcs of a relation at a level that it may skip.
func (f *Forest) arcsAt(r Relation, l Level, buffer *[MaxSize]arc) []arc {
	if f.table[r].level == l {
		return f.arcsOf(r)
	}
	arcs := buffer[:f.Size(l)]
	for i := range arcs {
		arcs[i] = arc{uint8(i), uint8(i), r}
	}
	return arcs
}

func compareArcs(a, b arc) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) }

// relation returns the relation with the given arcs, which are sorted.
func (f *Forest) relation(l Level, arcs []arc) Relation {
	if len(arcs) == 0 {
		return Never
	}
	hash := uint64(l) * golden
	skips := len(arcs) == f.Size(l)
	for _, a := range arcs {
		skips = skips && a.from == a.to && a.below == arcs[0].below
		hash = (hash ^ hash>>29 + uint64(a.below)<<16 + uint64(a.from)<<8 + uint64(a.to)) * golden
	}
	if skips {
		return arcs[0].below
	}
	for ; f.byHash[hash] != Never; hash++ {
		if r := f.byHash[hash]; f.table[r].level == l && slices.Equal(f.arcsOf(r), arcs) {
			return r
		}
	}
	f.afford(0)
	r := Relation(len(f.table))
	f.table = append(f.table, relationNode{level: l, start: int32(len(f.arcs)), end: int32(len(f.arcs) + len(arcs))})
	f.arcs = append(f.arcs, arcs...)
	f.byHash[hash] = r
	return r
}

// Relate returns the relation that a set of pairs stands for. The set tests
// each level for the digit before the step, and the twins of the written levels
// for the digit after. All other digits stay as they are.
func (f *Forest) Relate(pairs Node, written []Level) Relation {
	written = slices.Clone(written)
	slices.Sort(written)
	f.memo.reset()
	return f.relate(pairs, slices.Compact(written))
}

func (f *Forest) relate(pairs Node, written []Level) Relation {
	if pairs == Empty || pairs == All && len(written) == 0 {
		return Relation(pairs)
	}
	k := key{a: pairs, level: Level(len(written))}
	if e := f.memo.find(k); e.a != Empty {
		return Relation(e.value)
	}
	f.enter()
	l := f.Level(pairs)
	writes := len(written) > 0 && written[len(written)-1] >= l
	if writes {
		l = written[len(written)-1]
		written = written[:len(written)-1]
	}
	arcs := make([]arc, 0, MaxSize)
	for from := range f.Size(l) {
		row := f.Child(pairs, l, from)
		switch {
		case row == Empty:
		case !writes:
			arcs = append(arcs, arc{uint8(from), uint8(from), f.relate(row, written)})
		default:
			for to := range f.Size(l) {
				if below := f.Child(row, l.Next(), to); below != Empty {
					arcs = append(arcs, arc{uint8(from), uint8(to), f.relate(below, written)})
				}
			}
		}
	}
	f.depth.Leave()
	r := f.relation(l, arcs)
	f.remember(k, int32(r))
	return r
}

// Reverse returns a relation read backward.
func (f *Forest) Reverse(r Relation) Relation {
	if r == Never || f.table[r].reverse != Never {
		return f.table[r].reverse
	}
	f.enter()
	arcs := make([]arc, 0, MaxSize)
	for _, a := range f.arcsOf(r) {
		arcs = append(arcs, arc{a.to, a.from, f.Reverse(a.below)})
	}
	f.depth.Leave()
	slices.SortFunc(arcs, compareArcs)
	reverse := f.relation(f.table[r].level, arcs)
	f.table[r].reverse = reverse
	f.table[reverse].reverse = r
	return reverse
}

// mostJoined bounds the nodes made in joining two relations. Joined ones are
// followed in one pass, but unlike guards multiply when they are joined.
const mostJoined = 300

// join returns the steps of both relations, or false if that takes too many nodes.
func (f *Forest) join(r, s Relation) (Relation, bool) {
	allowance := mostJoined
	both, ok := f.union(r, s, &allowance)
	if !ok {
		f.unions[[2]Relation{min(r, s), max(r, s)}] = Never
	}
	return both, ok
}

// union is join, with what is left of its allowance.
func (f *Forest) union(r, s Relation, allowance *int) (Relation, bool) {
	if r > s {
		r, s = s, r
	}
	if r == s || r == Never {
		return s, true
	}
	if known, found := f.unions[[2]Relation{r, s}]; found {
		return known, known != Never
	}
	*allowance--
	if *allowance < 0 {
		return Never, false
	}
	f.enter()
	defer f.depth.Leave()
	l := max(f.table[r].level, f.table[s].level)
	var skipped [MaxSize]arc
	x, y := f.arcsAt(r, l, &skipped), f.arcsAt(s, l, &skipped)
	arcs := make([]arc, 0, 2*MaxSize)
	for len(x) > 0 && len(y) > 0 {
		switch compareArcs(x[0], y[0]) {
		case -1:
			arcs = append(arcs, x[0])
			x = x[1:]
		case 1:
			arcs = append(arcs, y[0])
			y = y[1:]
		default:
			below, ok := f.union(x[0].below, y[0].below, allowance)
			if !ok {
				return Never, false
			}
			arcs = append(arcs, arc{x[0].from, x[0].to, below})
			x, y = x[1:], y[1:]
		}
	}
	both := f.relation(l, append(append(arcs, x...), y...))
	f.unions[[2]Relation{r, s}] = both
	return both, true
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
