package plant

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/model"
)

// Letters is the paper's labelling function L. States that agree on every
// proposition in use share one letter, which is worked out once.
type Letters struct {
	// Of gives each plant state's letter.
	Of []int32
	// Atoms holds the atoms that were asked for, then those that their defines rest on.
	Atoms []ltl.Atom

	table *graph.Table
}

// Len returns the number of letters.
func (l *Letters) Len() int { return l.table.Len() }

// Bits returns a letter: bit i says whether Atoms[i] holds.
func (l *Letters) Bits(letter int32) []uint64 { return l.table.Key(letter) }

// Holds reports whether Atoms[atom] holds in a letter.
func (l *Letters) Holds(letter int32, atom int) bool { return graph.Bit(l.Bits(letter), atom) }

// A carrier is a component that some atom depends on, with a row for each state.
type carrier struct {
	field
	rows []uint64
}

// Letters labels every state with the given atoms of the scenario.
func (p *Plant) Letters(s *model.Scenario, atoms []ltl.Atom) *Letters {
	l := &Letters{Of: make([]int32, p.States())}
	index := l.gather(s, atoms)
	n := len(l.Atoms)/64 + 1

	// `marked` is an AND over components, so rows carry its negation into the OR.
	negated := make([]uint64, n)
	for i, a := range l.Atoms {
		if s.Vocabulary.IsMarked(a) {
			graph.SetBit(negated, i)
		}
	}
	carriers := p.carriers(index, negated)

	basic, bits := graph.NewTable(n), make([]uint64, n)
	for x := range l.Of {
		combine(carriers, p.packed.Key(int32(x)), bits)
		l.Of[x] = basic.Add(bits)
	}
	l.table = graph.NewTable(n)
	holds := func(a ltl.Atom) bool { return graph.Bit(bits, index[a]) }
	for letter := range basic.Len() {
		for w, word := range basic.Key(int32(letter)) {
			bits[w] = word ^ negated[w]
		}
		for _, d := range s.Defines {
			if i, used := index[ltl.Atom{Name: d.Name}]; used && d.Formula.Eval(holds) {
				graph.SetBit(bits, i)
			}
		}
		l.table.Add(bits)
	}
	return l
}

// gather fills Atoms, and returns the index of each.
func (l *Letters) gather(s *model.Scenario, atoms []ltl.Atom) map[ltl.Atom]int {
	index := map[ltl.Atom]int{}
	add := func(a ltl.Atom) {
		if _, known := index[a]; !known {
			index[a], l.Atoms = len(l.Atoms), append(l.Atoms, a)
		}
	}
	for _, a := range atoms {
		add(a)
	}
	for _, d := range slices.Backward(s.Defines) {
		if _, used := index[ltl.Atom{Name: d.Name}]; used {
			for _, use := range d.Formula.Atoms() {
				add(use.Atom)
			}
		}
	}
	return index
}

func (p *Plant) carriers(index map[ltl.Atom]int, unmarked []uint64) []carrier {
	var carriers []carrier
	n := len(unmarked)
	for i, c := range p.Components {
		rows := make([]uint64, n*len(c.States))
		for j, s := range c.States {
			row := rows[j*n:][:n]
			set := func(a ltl.Atom) {
				if bit, used := index[a]; used {
					graph.SetBit(row, bit)
				}
			}
			if !s.Marked {
				copy(row, unmarked)
			}
			set(ltl.Atom{Component: c.Name, Name: s.Name})
			for _, label := range s.Labels {
				set(ltl.Atom{Name: label})
			}
		}
		if slices.Max(rows) != 0 {
			carriers = append(carriers, carrier{p.fields[i], rows})
		}
	}
	return carriers
}

func combine(carriers []carrier, key, bits []uint64) {
	for w := range bits {
		var word uint64
		for i := range carriers {
			c := &carriers[i]
			word |= c.rows[int(c.of(key))*len(bits)+w]
		}
		bits[w] = word
	}
}
