package mdd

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
