package dfa

// Fold rebuilds the transitions of every state in other terms. Where the letter
// has been read, next gives the result for the state it leads to. Where Atoms[atom]
// is tested, test joins the results for false and for true. Each is made once.
func Fold[T any](d *DFA, next func(q int32) T, test func(atom int, no, yes T) T) []T {
	leaves := make([]T, d.Size())
	for q := range leaves {
		leaves[q] = next(int32(q))
	}
	tests := make([]T, len(d.tests))
	result := func(b branch) T {
		if b.isLeaf() {
			return leaves[b.state()]
		}
		return tests[b]
	}
	for i, t := range d.tests {
		tests[i] = test(int(t.atom), result(t.next[0]), result(t.next[1]))
	}
	states := make([]T, d.Size())
	for q, root := range d.roots {
		states[q] = result(root)
	}
	return states
}
