package dfa

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/internal/sorting"
)

// firstProposition is the lowest level of a proposition. Obligations lie below.
const firstProposition = MaxObligations + 1

// An order holds what is known of each proposition, by its index in Atoms.
type order struct {
	levels    []int32
	byLevel   []int32 // the inverse, from firstProposition
	spellings []string
	index     map[ltl.Atom]int32
}

// A part is a subformula, with what the encoding needs to know of it.
type part struct {
	*ltl.Formula
	operands []*part
	atom     int32 // one of its propositions, or None
	size     int
	temporal bool
	top      int32 // the highest level of its propositions
}

// arrange lists the propositions of f and gives them levels. It returns f with
// the operands of each list sorted by level, so that those on the same
// propositions are combined first, and constrain each other early.
func (d *DFA) arrange(f *ltl.Formula) *part {
	d.index = map[ltl.Atom]int32{}
	var parts []*part
	root := d.collect(f, &parts)
	// Operands are smaller than their operator, so they still come first.
	sorting.Stable(parts, func(a, b *part) int { return cmp.Compare(a.size, b.size) })
	d.levels = cluster(parts, len(d.Atoms))
	d.byLevel = make([]int32, len(d.Atoms))
	for atom, level := range d.levels {
		d.byLevel[level-firstProposition] = int32(atom)
	}
	for _, p := range parts {
		if p.Op == ltl.OpAtom {
			p.top = d.levels[p.atom]
		}
		for _, operand := range p.operands {
			p.top = max(p.top, operand.top)
		}
		if p.Op.IsList() {
			sorting.Stable(p.operands, func(a, b *part) int { return cmp.Compare(b.top, a.top) })
		}
	}
	return root
}

func (d *DFA) collect(f *ltl.Formula, parts *[]*part) *part {
	stack.Descend()
	p := &part{Formula: f, atom: None, size: 1, temporal: f.Op.IsTemporal()}
	if f.Op == ltl.OpAtom {
		index, ok := d.index[f.Atom]
		if !ok {
			index = int32(len(d.Atoms))
			d.index[f.Atom] = index
			d.Atoms = append(d.Atoms, f.Atom)
			d.spellings = append(d.spellings, f.Spelling)
		}
		p.atom = index
	}
	for _, arg := range flatten(f, nil) {
		operand := d.collect(arg, parts)
		p.operands = append(p.operands, operand)
		p.atom = max(p.atom, operand.atom)
		p.size += operand.size
		p.temporal = p.temporal || operand.temporal
	}
	*parts = append(*parts, p)
	return p
}

// flatten appends the operands of f, opening the brackets in "a & (b & c)".
func flatten(f *ltl.Formula, args []*ltl.Formula) []*ltl.Formula {
	stack.Descend()
	for _, arg := range f.Args {
		if arg.Op == f.Op && f.Op.IsList() {
			args = flatten(arg, args)
		} else {
			args = append(args, arg)
		}
	}
	return args
}

// cluster returns levels that keep together the propositions that share a small
// subformula. Each starts as a run of its own, and each part, smallest first,
// joins the runs of its operands.
func cluster(parts []*part, atoms int) []int32 {
	// A run is named by its latest proposition, which leader leads to.
	type run struct{ leader, first, last, next int32 }
	runs := make([]run, atoms)
	for i := range int32(atoms) {
		runs[i] = run{i, i, i, None}
	}
	var joined []int32
	for _, p := range parts {
		joined = joined[:0]
		for _, operand := range p.operands {
			if a := operand.atom; a != None {
				for ; runs[a].leader != a; a = runs[a].leader {
					runs[a].leader = runs[runs[a].leader].leader
				}
				joined = append(joined, a)
			}
		}
		slices.Sort(joined)
		joined = slices.Compact(joined)
		for i := 1; i < len(joined); i++ {
			before, after := &runs[joined[i-1]], &runs[joined[i]]
			runs[before.last].next = after.first
			before.leader = joined[i]
			after.first = before.first
		}
	}
	levels := make([]int32, atoms)
	if atoms > 0 {
		level := int32(firstProposition + atoms)
		for a := runs[atoms-1].first; a != None; a = runs[a].next {
			level--
			levels[a] = level
		}
	}
	return levels
}

// atomAt returns the proposition at a level.
func (o *order) atomAt(level int32) int32 { return o.byLevel[level-firstProposition] }
