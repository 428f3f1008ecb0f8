package plant

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
)

// Letters is the paper's labelling function L. States that agree on every
// proposition in use share one letter, which is worked out once.
type Letters struct {
	// Of gives each plant state's letter.
	Of []int32
	// Atoms holds the atoms that were asked for, then the goal's others.
	Atoms []ltl.Atom
	// Ever says, for each of [game.Propositions], whether it holds in some state.
	Ever []bool

	width int
	rows  []uint64
}

// Len returns the number of letters.
func (l *Letters) Len() int { return len(l.rows) / l.width }

// Bits returns a letter: bit i says whether Atoms[i] holds.
func (l *Letters) Bits(letter int32) []uint64 { return l.rows[int(letter)*l.width:][:l.width] }

// Letters labels every state with the given atoms, and the others of the
// scenario's goal. It fails if one of them has a fault in some state.
func (p *Plant) Letters(s *model.Scenario, atoms []ltl.Atom) (*Letters, error) {
	l := &Letters{Of: make([]int32, p.States()), Atoms: slices.Clone(atoms)}
	listed := map[ltl.Atom]bool{}
	for _, atom := range atoms {
		listed[atom] = true
	}
	for _, use := range s.Goal().Atoms() {
		if !listed[use.Atom] {
			l.Atoms = append(l.Atoms, use.Atom)
		}
	}
	l.width = len(l.Atoms)/64 + 1

	var exprs []*model.Expr
	for _, atom := range l.Atoms {
		exprs = append(exprs, s.Meaning(atom))
	}
	uses := game.Propositions(s)
	l.Ever = make([]bool, len(uses))
	exprs = append(exprs, uses...)

	program := machine.Compile(p.Model, exprs...)
	slots := machine.Reads(p.Model, exprs...)
	frame := machine.NewFrame(make(model.Vector, len(p.fields)))
	sorter := p.newSorter(exprs)
	for x := range int32(p.States()) {
		key := p.packed.Key(x)
		l.Of[x] = sorter.class(key)
		if int(l.Of[x])*l.width < len(l.rows) {
			continue
		}
		// This is the first state of its class, and speaks for the others.
		p.load(frame, key, slots)
		if fault := l.add(program, frame); fault != nil {
			return nil, p.report(fault, x)
		}
	}
	return l, nil
}

// add makes the letter of the frame's state, and returns any fault in its atoms.
func (l *Letters) add(program *machine.Program, frame *machine.Frame) *machine.Fault {
	start := len(l.rows)
	l.rows = append(l.rows, make([]uint64, l.width)...)
	for i := range l.Atoms {
		if program.Eval(frame, i) != 0 {
			graph.SetBit(l.rows[start:], i)
		}
	}

	// A part of a define may have a fault that the define never gets to.
	fault := frame.Fault
	for i, known := range l.Ever {
		l.Ever[i] = known || program.Eval(frame, len(l.Atoms)+i) != 0
	}
	return fault
}
