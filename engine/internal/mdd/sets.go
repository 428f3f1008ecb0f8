package mdd

import (
	"cmp"
	"slices"
)

// Or returns the union of two sets.
func (f *Forest) Or(a, b Node) Node {
	if a == b || b == Empty {
		return a
	}
	return f.or(a, b)
}

func (f *Forest) or(a, b Node) Node {
	if a > b {
		a, b = b, a
	}
	switch a {
	case Empty:
		return b
	case All:
		return All
	}
	return f.combine(opOr, a, b)
}

// And returns the intersection of two sets.
func (f *Forest) And(a, b Node) Node {
	if a == b || a == Empty {
		return a
	}
	return f.and(a, b)
}

func (f *Forest) and(a, b Node) Node {
	if a > b {
		a, b = b, a
	}
	switch a {
	case Empty:
		return Empty
	case All:
		return b
	}
	return f.combine(opAnd, a, b)
}

// Minus returns what is in a and not in b.
func (f *Forest) Minus(a, b Node) Node {
	switch {
	case a == b || a == Empty || b == All:
		return Empty
	case b == Empty:
		return a
	}
	return f.combine(opMinus, a, b)
}

// Not returns the complement of a set.
func (f *Forest) Not(a Node) Node { return f.Minus(All, a) }

// Xor returns what is in exactly one of two sets.
func (f *Forest) Xor(a, b Node) Node {
	switch {
	case a == b:
		return Empty
	case a == Empty || b == Empty:
		return max(a, b)
	}
	return f.combine(opXor, min(a, b), max(a, b))
}

// Meets reports whether two sets have a vector in common. It makes no nodes, and stops at the first.
func (f *Forest) Meets(a, b Node) bool {
	if a > b {
		a, b = b, a
	}
	if a <= All || a == b {
		return a != Empty
	}
	if value, found := f.cached(opMeets, a, b); found {
		return value == All
	}
	f.enter()
	header := max(f.words[a], f.words[b])
	value := Empty
	for i := 0; i < int(header&sizeMask) && value == Empty; i++ {
		if f.Meets(f.child(a, header, i), f.child(b, header, i)) {
			value = All
		}
	}
	return f.leave(opMeets, a, b, value) == All
}

// If returns the set that is then within a condition, and otherwise outside it.
func (f *Forest) If(condition, then, otherwise Node) Node {
	if then == otherwise {
		return then
	}
	return f.Or(f.And(condition, then), f.Minus(otherwise, condition))
}

// combine is Bryant's apply: it splits both sets on their first level, and
// combines the parts. The cache keeps the cost within the product of their sizes.
func (f *Forest) combine(op operation, a, b Node) Node {
	if value, found := f.cached(op, a, b); found {
		return value
	}
	f.enter()
	header := max(f.words[a], f.words[b])
	var buffer [MaxSize]Node
	children := buffer[:header&sizeMask]
	// The result is often one of the operands, and then needs no look-up.
	var notA, notB Node
	for i := range children {
		x, y := f.child(a, header, i), f.child(b, header, i)
		var z Node
		switch op {
		case opOr:
			z = f.Or(x, y)
		case opAnd:
			z = f.And(x, y)
		case opMinus:
			z = f.Minus(x, y)
		default:
			z = f.Xor(x, y)
		}
		children[i] = z
		notA |= z ^ x
		notB |= z ^ y
	}
	switch {
	case notA == 0:
		return f.leave(op, a, b, a)
	case notB == 0:
		return f.leave(op, a, b, b)
	}
	return f.leave(op, a, b, f.intern(header, children))
}

// AndAll returns the intersection of the sets, which it reorders.
func (f *Forest) AndAll(sets []Node) Node { return f.fold(sets, All, f.And) }

// OrAll returns the union of the sets, which it reorders.
func (f *Forest) OrAll(sets []Node) Node { return f.fold(sets, Empty, f.Or) }

// fold works from the bottom level up, so that each set is put on top of what
// is there and does not have to be pushed through it.
func (f *Forest) fold(sets []Node, sum Node, op func(a, b Node) Node) Node {
	slices.SortStableFunc(sets, func(a, b Node) int { return cmp.Compare(f.words[a], f.words[b]) })
	for _, set := range sets {
		sum = op(sum, set)
	}
	return sum
}

// Is returns the set of vectors with a value at a level.
func (f *Forest) Is(l Level, value int) Node {
	var children [MaxSize]Node
	children[value] = All
	return f.Make(l, children[:f.Size(l)])
}

// Levels names some levels, for Exists.
func (f *Forest) Levels(levels []Level) Node {
	sets := make([]Node, len(levels))
	for i, l := range levels {
		sets[i] = f.Is(l, 0)
	}
	return f.AndAll(sets)
}

// Exists returns the vectors that differ from one of the set's only at some
// levels, which come from Levels.
func (f *Forest) Exists(set, levels Node) Node {
	if set <= All {
		return set
	}
	header := f.words[set]
	for f.words[levels] > header {
		levels = f.words[levels+1]
	}
	if levels == All {
		return set
	}
	if value, found := f.cached(opExists, set, levels); found {
		return value
	}
	f.enter()
	var buffer [MaxSize]Node
	children := buffer[:header&sizeMask]
	for i, child := range f.children(set) {
		children[i] = f.Exists(child, levels)
	}
	if f.words[levels] != header {
		return f.leave(opExists, set, levels, f.intern(header, children))
	}
	union := Empty
	for _, child := range children {
		union = f.Or(union, child)
	}
	return f.leave(opExists, set, levels, union)
}

// Walk visits each node of a set once, parents before their children.
func (f *Forest) Walk(set Node, visit func(Node)) {
	if set <= All {
		return
	}
	seen := make([]uint64, set/64+1)
	seen[set/64] = 1 << (set % 64)
	// A node lies after its children, so one sweep downward finds them all.
	for word := len(seen) - 1; word >= 0; word-- {
		for bit := 63; seen[word] != 0; bit-- {
			if seen[word]>>bit == 0 {
				continue
			}
			seen[word] &^= 1 << bit
			n := Node(64*word + bit)
			visit(n)
			for _, child := range f.children(n) {
				if child > All {
					seen[child/64] |= 1 << (child % 64)
				}
			}
		}
	}
}

// NodesOf returns the size of a set's diagram.
func (f *Forest) NodesOf(set Node) (nodes int) {
	f.Walk(set, func(Node) { nodes++ })
	return nodes
}
