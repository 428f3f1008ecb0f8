// Package lasso evaluates any formula on a word that ends in a loop, straight
// from the definitions. Tests hold the automata and the supervisors to it.
package lasso

import "github.com/leash-des/leash/engine/internal/ltl"

// A Word is infinite: after its last letter comes the one at Loop.
type Word struct {
	Length, Loop int
	// Holds reports whether a proposition holds in a letter.
	Holds func(position int, a ltl.Atom) bool
}

// After returns the position that follows i.
func (w Word) After(i int) int {
	if i+1 == w.Length {
		return w.Loop
	}
	return i + 1
}

// Satisfies reports whether f holds at the start of the word.
func (w Word) Satisfies(f *ltl.Formula) bool { return w.truth(f)[0] }

// truth evaluates f at each position.
func (w Word) truth(f *ltl.Formula) []bool {
	args := make([][]bool, len(f.Args))
	for i, arg := range f.Args {
		args[i] = w.truth(arg)
	}
	values := make([]bool, w.Length)
	for i := range values {
		switch {
		case f.Op == ltl.OpAtom:
			values[i] = w.Holds(i, f.Atom)
		case f.Op.IsTemporal() && len(args) == 1:
			values[i] = w.window(f, args[0], i)
		case f.Op == ltl.OpBoundedUntil:
			values[i] = w.waitWithin(f, args[0], args[1], i)
		case f.Op.IsTemporal():
			values[i] = w.wait(f.Op, args[0], args[1], i)
		default:
			now := ltl.Formula{Op: f.Op}
			for _, arg := range args {
				now.Args = append(now.Args, &ltl.Formula{Op: map[bool]ltl.Op{true: ltl.OpTrue, false: ltl.OpFalse}[arg[i]]})
			}
			values[i] = now.Eval(nil)
		}
	}
	return values
}

func (w Word) window(f *ltl.Formula, arg []bool, i int) bool {
	last, sought := f.To, f.Op != ltl.OpAlways
	if last == ltl.Unbounded {
		last = f.From + w.Length
	}
	for step := 0; step <= last; step, i = step+1, w.After(i) {
		if step >= f.From && arg[i] == sought {
			return sought
		}
	}
	return !sought
}

func (w Word) waitWithin(f *ltl.Formula, left, right []bool, i int) bool {
	last := f.To
	if last == ltl.Unbounded {
		last = f.From + w.Length
	}
	for step := 0; step <= last; step, i = step+1, w.After(i) {
		if step >= f.From && right[i] {
			return true
		}
		if !left[i] {
			return false
		}
	}
	return false
}

func (w Word) wait(op ltl.Op, left, right []bool, i int) bool {
	until := op == ltl.OpUntil || op == ltl.OpWeakUntil
	for range w.Length {
		if until && (right[i] || !left[i]) || !until && (left[i] || !right[i]) {
			return right[i]
		}
		i = w.After(i)
	}
	return op == ltl.OpWeakUntil || op == ltl.OpRelease
}
