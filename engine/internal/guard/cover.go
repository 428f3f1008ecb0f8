package guard

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/internal/sorting"
)

// A cover is made as in Espresso, with literals of several values. Take a state
// that is not yet covered, and expand it to a cube that cannot grow without meeting
// the other side; repeat; and then drop the cubes that the others make redundant.
// A cover of the off side, negated, is a product of sums. Either may be exponentially
// longer than the other, so the two are made in turns, and the shorter goes on.

// mostLiterals is from where a cover is given up. It admits a condition on each of some hundreds of components.
const mostLiterals = 600

// A cube is a conjunction of literals, with its states.
type cube struct {
	literals []literal
	states   set
}

type cover struct {
	split
	// left is the part of on that no cube has yet.
	left     set
	cubes    []cube
	literals int
	negated  bool
}

// twoLevel returns the shorter of a sum of products and a product of sums, or nil if
// both are still unfinished at so many literals.
func (s *simplifier) twoLevel(needed split, slots []int, most int) *formula {
	axes := s.axesOf(slots)
	open := []*cover{{split: needed, left: needed.on}, {split: split{needed.off, needed.on}, left: needed.off, negated: true}}
	var best *formula
	until := s.Work() + polishing
	for len(open) > 0 && s.Work() < until {
		c := slices.MinFunc(open, func(a, b *cover) int { return a.literals - b.literals })
		next := s.expand(c, axes)
		c.cubes = append(c.cubes, next)
		c.literals += len(next.literals)
		c.left = s.Minus(c.left, next.states)
		if c.left == mdd.Empty {
			if f := s.spellCover(c); best == nil || f.length < best.length {
				best = f
			}
			// No guard can leave a slot out.
			if best.literals <= len(slots) {
				break
			}
			// The other cover may still lose some of its cubes.
			most = min(most, c.literals+min(c.literals, fewLiterals))
		}
		open = slices.DeleteFunc(open, func(c *cover) bool { return c.left == mdd.Empty || c.literals >= most })
	}
	return best
}

// expand returns a prime cube around a state that is left.
func (s *simplifier) expand(c *cover, axes []*axis) cube {
	state := s.Any(c.left)
	var literals []literal
	for _, a := range axes {
		literals = append(literals, literal{axis: a, from: a.valueIn(state), to: a.valueIn(state)})
	}

	// Whole literals go first, since widening one may make another necessary.
	var kept []literal
	before := mdd.All
	after := s.suffixes(literals)
	for i, l := range literals {
		if s.Meets(c.off, s.And(before, after[i+1])) {
			kept = append(kept, l)
			before = s.And(before, s.between(l.axis, l.from, l.to))
		}
	}

	before = mdd.All
	after = s.suffixes(kept)
	for i := range kept {
		before = s.And(before, s.widen(&kept[i], s.And(c.off, s.And(before, after[i+1]))))
	}
	return cube{kept, before}
}

// suffixes returns, for each place in a list of literals of one value, the conjunction of those from there on.
func (s *simplifier) suffixes(literals []literal) []set {
	after := make([]set, len(literals)+1)
	after[len(literals)] = mdd.All
	for i, l := range slices.Backward(literals) {
		after[i] = s.And(after[i+1], s.between(l.axis, l.from, l.to))
	}
	return after
}

// widen lets a literal of one value pass all that it can without meeting a set, and returns its states.
func (s *simplifier) widen(l *literal, avoid set) set {
	if !l.ordered {
		l.out = s.valuesIn(l.axis, avoid)
		return s.Not(s.among(l.axis, l.out))
	}
	l.from = farthest(l.from, l.low, func(from int64) bool { return !s.Meets(avoid, s.between(l.axis, from, l.to)) })
	l.to = farthest(l.to, l.high, func(to int64) bool { return !s.Meets(avoid, s.between(l.axis, l.from, to)) })
	return s.between(l.axis, l.from, l.to)
}

// irredundant drops each cube that the others cover, the longest first.
func (s *simplifier) irredundant(c *cover) []cube {
	cubes := slices.Clone(c.cubes)
	sorting.Stable(cubes, func(a, b cube) int { return len(a.literals) - len(b.literals) })
	for i := len(cubes) - 1; i >= 0; i-- {
		own := s.And(c.on, cubes[i].states)
		for j := 0; j < len(cubes) && own != mdd.Empty; j++ {
			if j != i {
				own = s.Minus(own, cubes[j].states)
			}
		}
		if own == mdd.Empty {
			cubes = slices.Delete(cubes, i, i+1)
		}
	}
	return cubes
}

// spellCover returns the guard that a finished cover stands for.
func (s *simplifier) spellCover(c *cover) *formula {
	cubes := s.irredundant(c)
	inOrder := func(a, b literal) int { return cmp.Or(a.slot-b.slot, cmp.Compare(a.coordinate, b.coordinate)) }
	for _, q := range cubes {
		sorting.Stable(q.literals, inOrder)
	}
	sorting.Stable(cubes, func(a, b cube) int { return slices.CompareFunc(a.literals, b.literals, inOrder) })

	terms := make([][]*formula, len(cubes))
	for i, q := range cubes {
		// A literal need only pass the values that the cube is there for.
		served := s.And(c.on, q.states)
		for _, l := range q.literals {
			if !l.ordered {
				l.in = s.valuesIn(l.axis, served)
			} else if l.from > l.low && l.to < l.high {
				l.from, l.to = s.hull(l.axis, served)
			}
			terms[i] = append(terms[i], s.spellLiteral(l, c.negated))
		}
	}
	if c.negated {
		return s.factor(terms, and, or)
	}
	return s.factor(terms, or, and)
}

// factor joins terms, each of some operands, and pulls out the operand that most
// of them share: a & b | a & c becomes a & (b | c).
func (s *simplifier) factor(terms [][]*formula, outer, inner operator) *formula {
	stack.Descend()
	var parts []*formula
	for len(terms) > 0 {
		common := terms[0][0]
		uses := map[*formula]int{}
		for _, term := range terms {
			for _, operand := range term {
				uses[operand]++
				if uses[operand] > uses[common] {
					common = operand
				}
			}
		}

		var with, others [][]*formula
		alone := false
		for _, term := range terms {
			i := slices.Index(term, common)
			if i < 0 {
				others = append(others, term)
				continue
			}
			with = append(with, slices.Concat(term[:i], term[i+1:]))
			alone = alone || len(term) == 1
		}
		if alone {
			parts = append(parts, common)
		} else {
			parts = append(parts, s.join(inner, common, s.factor(with, outer, inner)))
		}
		terms = others
	}
	return s.join(outer, parts...)
}
