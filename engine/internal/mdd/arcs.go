package mdd

// EachArc visits the ways through the top node of a relation, in order of the
// digit before the step, and returns the node's level. Never and Identity have none.
func (f *Forest) EachArc(r Relation, visit func(from, to int, below Relation)) Level {
	for _, a := range f.arcsOf(r) {
		visit(int(a.from), int(a.to), a.below)
	}
	return f.table[r].level
}
