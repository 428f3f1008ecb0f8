package plant

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/stack"
)

// A sorter puts states into classes, within which some propositions have one value.
//
// It takes the propositions apart down to tests, and a class is a combination
// of the tests' results. Most tests ask whether some component is in one of
// certain states. All of those are answered at once, by an OR of table rows.
// The rest, such as comparisons, are computed.
type sorter struct {
	*layout
	model *model.Model
	// bits counts the bits of a combination that are given out.
	bits int
	// marks holds, for each component, which of its states set which bits.
	marks [][]mark
	seen  map[*model.Expr]bool

	carriers []carrier
	// A computed test has two bits, from its place on: its result, and whether it had a fault.
	computed []*model.Expr
	places   []int
	program  *machine.Program
	slots    []int
	frame    *machine.Frame

	classes     *graph.Table
	combination []uint64
}

// A mark sets a bit in some states of a component or, if inverted, in all the others.
type mark struct {
	bit      int
	states   []int
	inverted bool
}

// A carrier is a component that some test depends on, with a row for each state.
type carrier struct {
	field
	rows []uint64
}

func (p *Plant) newSorter(propositions []*model.Expr) *sorter {
	s := &sorter{layout: p.layout, model: p.Model, marks: make([][]mark, len(p.Model.Components)), seen: map[*model.Expr]bool{}}
	for _, e := range propositions {
		s.takeApart(e)
	}

	s.combination = make([]uint64, s.bits/64+1)
	s.classes = graph.NewTable(len(s.combination))
	for i, marks := range s.marks {
		if marks != nil {
			s.carriers = append(s.carriers, carrier{s.fields[i], s.rows(len(s.model.Components[i].States), marks)})
		}
	}
	s.program = machine.Compile(s.model, s.computed...)
	s.slots = machine.Reads(s.model, s.computed...)
	s.frame = machine.NewFrame(make(model.Vector, len(s.fields)))
	return s
}

func (s *sorter) takeApart(e *model.Expr) {
	stack.Descend()
	if s.seen[e] {
		return
	}
	s.seen[e] = true

	switch {
	case e.Op == model.OpNumber:
	case e.Op == model.OpIn:
		s.addTest([]*model.Expr{e}, false)
	case e.Op == model.OpNamed || game.IsConnective(e.Op):
		// The components of a label, or of `marked`, share one bit.
		var together []*model.Expr
		for _, arg := range e.Args {
			if arg.Op == model.OpIn && (e.Op == model.OpOr || e.Op == model.OpAnd) {
				together = append(together, arg)
			} else {
				s.takeApart(arg)
			}
		}
		s.addTest(together, e.Op == model.OpAnd)
	default:
		s.computed = append(s.computed, e)
		s.places = append(s.places, s.bits)
		s.bits += 2
	}
}

// addTest gives a bit to the OR of some OpIn expressions or, if inverted, of their negations.
func (s *sorter) addTest(ins []*model.Expr, inverted bool) {
	for _, in := range ins {
		s.marks[in.Index] = append(s.marks[in.Index], mark{s.bits, in.States, inverted})
	}
	if len(ins) > 0 {
		s.bits++
	}
}

func (s *sorter) rows(states int, marks []mark) []uint64 {
	width := len(s.combination)
	rows := make([]uint64, states*width)
	for _, m := range marks {
		if !m.inverted {
			for _, state := range m.states {
				graph.SetBit(rows[state*width:], m.bit)
			}
			continue
		}
		for state := range states {
			if _, listed := slices.BinarySearch(m.states, state); !listed {
				graph.SetBit(rows[state*width:], m.bit)
			}
		}
	}
	return rows
}

// class returns the number of a state's class. They count up as they are first met.
func (s *sorter) class(key []uint64) int32 {
	width := len(s.combination)
	for w := range s.combination {
		var word uint64
		for i := range s.carriers {
			c := &s.carriers[i]
			word |= c.rows[int(c.of(key))*width+w]
		}
		s.combination[w] = word
	}
	if len(s.computed) > 0 {
		s.compute(key)
	}
	return s.classes.Add(s.combination)
}

func (s *sorter) compute(key []uint64) {
	s.load(s.frame, key, s.slots)
	for i, place := range s.places {
		if s.program.Eval(s.frame, i) != 0 {
			graph.SetBit(s.combination, place)
		}
		if s.frame.Fault != nil {
			graph.SetBit(s.combination, place+1)
			s.frame.Refresh()
		}
	}
}
