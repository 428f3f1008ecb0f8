// Package residual rewrites a formula to what is left of it after a letter,
// keeping it short and close to what was typed.
package residual

import (
	"encoding/binary"
	"slices"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/stack"
)

// A Term is a formula of one Rewriter. Formulas that read alike are one Term.
type Term struct {
	ltl.Formula
	operands []*Term
	id       int
	// size and height are those of the formula written out.
	size, height int
	// atoms has a bit for each proposition, shared when there are many.
	atoms uint64
}

// A Rewriter owns terms.
type Rewriter struct {
	terms          map[key]*Term
	truth, falsity *Term
	largest        int

	// Of the present call to After.
	letter  map[ltl.Atom]bool
	after   map[*Term]*Term
	implied map[[2]*Term]bool
	effort  int
}

type key struct {
	op       ltl.Op
	from, to int
	atom     ltl.Atom
	operands string
}

// A remainder may be this many times the size of the goal, and this much more.
const (
	mostGrowth = 20
	allowance  = 2000
)

// New returns a Rewriter, and the goal as its term.
func New(goal *ltl.Formula) (*Rewriter, *Term) {
	r := &Rewriter{terms: map[key]*Term{}}
	r.truth, r.falsity = r.make(ltl.OpTrue), r.make(ltl.OpFalse)
	t := r.read(goal)
	r.largest = mostGrowth*t.size + allowance
	return r, t
}

func (r *Rewriter) read(f *ltl.Formula) *Term {
	stack.Descend()
	operands := make([]*Term, len(f.Args))
	for i, arg := range f.Args {
		operands[i] = r.read(arg)
	}
	return r.intern(ltl.Formula{Op: f.Op, From: f.From, To: f.To, Atom: f.Atom, Spelling: f.Spelling}, operands...)
}

func (r *Rewriter) make(op ltl.Op, operands ...*Term) *Term {
	return r.intern(ltl.Formula{Op: op}, operands...)
}

func (r *Rewriter) intern(f ltl.Formula, operands ...*Term) *Term {
	var ids []byte
	for _, operand := range operands {
		ids = binary.AppendUvarint(ids, uint64(operand.id))
	}
	k := key{f.Op, f.From, f.To, f.Atom, string(ids)}
	if t, ok := r.terms[k]; ok {
		return t
	}
	t := &Term{Formula: f, operands: slices.Clone(operands), id: len(r.terms), size: 1}
	if f.Op == ltl.OpAtom {
		t.atoms = 1 << (t.id % 61)
	}
	for _, operand := range operands {
		t.Args = append(t.Args, &operand.Formula)
		t.size += operand.size
		t.height = max(t.height, operand.height+1)
		t.atoms |= operand.atoms
	}
	r.terms[k] = t
	return t
}

func (r *Rewriter) constant(value bool) *Term {
	if value {
		return r.truth
	}
	return r.falsity
}
