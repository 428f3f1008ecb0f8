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

// EachArc visits the ways through the top node of a relation, in order of the
// digit before the step, and returns the node's level. Never and Identity have none.
func (f *Forest) EachArc(r Relation, visit func(from, to int, below Relation)) Level {
	for _, a := range f.arcsOf(r) {
		visit(int(a.from), int(a.to), a.below)
	}
	return f.table[r].level
}
