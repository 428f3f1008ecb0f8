package mdd

import (
	"math/big"
	"slices"
)

// A Vector holds a digit for each level, sixteen to a word.
type Vector []uint64

// NewVector returns the vector of zeros.
func (f *Forest) NewVector() Vector { return make(Vector, f.Top()/32+1) }

// Digit returns the digit at a level.
func (v Vector) Digit(l Level) int { return int(v[l>>5] >> (2 * l & 60) & 15) }

// Put sets the digit at a level.
func (v Vector) Put(l Level, digit int) { v[l>>5] ^= uint64(v.Digit(l)^digit) << (2 * l & 60) }

// Contains reports whether a vector is in a set.
func (f *Forest) Contains(set Node, v Vector) bool {
	for set > All {
		set = f.words[int(set)+1+v.Digit(f.Level(set))]
	}
	return set == All
}

// Pick returns the least vector of a set that is not empty.
func (f *Forest) Pick(set Node) Vector {
	v := f.NewVector()
	for set > All {
		children := f.children(set)
		digit := slices.IndexFunc(children, func(child Node) bool { return child != Empty })
		v.Put(f.Level(set), digit)
		set = children[digit]
	}
	return v
}

// Single returns the set that holds one vector.
func (f *Forest) Single(v Vector) Node {
	set := All
	for l := Level(2); l <= f.Top(); l += 2 {
		var children [MaxSize]Node
		children[v.Digit(l)] = set
		set = f.Make(l, children[:f.Size(l)])
	}
	return set
}

// Follow writes the vector that a relation leads to from another, and reports
// whether there is one. The two may be the same slice. The relation must never
// lead from one vector to two.
func (f *Forest) Follow(from Vector, r Relation, to Vector) bool {
	copy(to, from)
	f.follows++
	return r == Identity || r != Never && f.descend(r, to)
}

// descend tries each arc that fits. Several may, when what a digit becomes depends on lower ones.
func (f *Forest) descend(r Relation, v Vector) bool {
	n := &f.table[r]
	if n.deadIn == f.follows {
		return false
	}
	digit := v.Digit(n.level)
	f.depth.Enter()
	for _, a := range f.arcs[n.start:n.end] {
		if int(a.from) == digit && (a.below == Identity || f.descend(a.below, v)) {
			f.depth.Leave()
			v.Put(n.level, int(a.to))
			return true
		}
	}
	f.depth.Leave()
	n.deadIn = f.follows
	return false
}

// Each visits the vectors of a set in order, until visit returns false. It first
// passes over as many as skip says, and takes them off skip. The vector is used again.
func (f *Forest) Each(set Node, skip *big.Int, visit func(Vector) bool) {
	f.each(f.Top(), set, f.NewVector(), big.NewInt(1), skip, visit)
}

// each goes on from a level. The levels above it have so many vectors as above says.
func (f *Forest) each(l Level, set Node, v Vector, above, skip *big.Int, visit func(Vector) bool) bool {
	if set == Empty {
		return true
	}
	if skip.Sign() > 0 {
		count := f.Count(set)
		if count.Quo(count, above).Cmp(skip) <= 0 {
			skip.Sub(skip, count)
			return true
		}
		if l > 0 {
			above = new(big.Int).Mul(above, big.NewInt(int64(f.Size(l))))
		}
	}
	if l == 0 {
		return visit(v)
	}
	f.enter()
	defer f.depth.Leave()
	for digit := range f.Size(l) {
		v.Put(l, digit)
		if !f.each(l-2, f.Child(set, l, digit), v, above, skip, visit) {
			return false
		}
	}
	return true
}
