package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/mdd"
	"github.com/leash-des/leash/engine/internal/model"
)

// This file finds the wide variables whose arithmetic needs care: those whose digits
// must be interleaved, and those that must be explored by value.

// hardGroups returns the slots of the wide variables that are multiplied or
// divided, or that meet so many others that their digits cannot all be carried
// along. Those that meet are in one group.
func hardGroups(m *model.Model, o Options) [][]int {
	if !slices.ContainsFunc(m.Variables, isWide) {
		return nil
	}
	// Below these, a factor or a divisor multiplies the size of a diagram by little.
	const smallFactor, fewVariables = 16, 3
	hard := map[int]bool{}
	eachArithmetic(m, o, func(e *model.Expr, slots []int) {
		last, known := constantOf(e.Args[len(e.Args)-1])
		small := known && len(e.Args) == 2 && last >= -smallFactor && last <= smallFactor
		if !small && (e.Op == model.OpMultiply || e.Op == model.OpDivide || e.Op == model.OpRemainder) {
			for _, slot := range slots {
				hard[slot] = isWideSlot(m, slot)
			}
		}
	})
	groups := slices.DeleteFunc(wideGroups(m, o), func(group []int) bool {
		return len(group) <= fewVariables && !slices.ContainsFunc(group, func(slot int) bool { return hard[slot] })
	})
	for slot := range m.Slots() {
		if hard[slot] && !slices.ContainsFunc(groups, func(group []int) bool { return slices.Contains(group, slot) }) {
			groups = append(groups, []int{slot})
		}
	}
	return groups
}

// isWide reports whether a variable has more than two digits.
func isWide(v *model.Variable) bool { return uint64(v.High-v.Low) >= mdd.MaxSize*mdd.MaxSize }

func isWideSlot(m *model.Model, slot int) bool {
	return slot >= len(m.Components) && isWide(m.Variables[slot-len(m.Components)])
}

func constantOf(e *model.Expr) (int64, bool) {
	for e.Op == model.OpNamed {
		e = e.Args[0]
	}
	return e.Value, e.Op == model.OpNumber
}

// linesOf returns each line of a model once.
func linesOf(m *model.Model) (lines []*model.Line) {
	seen := map[*model.Line]bool{nil: true}
	for _, c := range m.Components {
		for _, t := range c.Transitions {
			if !seen[t.Line] {
				seen[t.Line] = true
				lines = append(lines, t.Line)
			}
		}
	}
	return lines
}

// eachArithmetic visits each operation on numbers in a model, with the slots
// that it reads. An update counts as a comparison of its variable with its value.
func eachArithmetic(m *model.Model, o Options, visit func(e *model.Expr, slots []int)) {
	open := slices.Clone(o.atoms)
	for _, w := range o.watchers {
		open = append(open, w.reads...)
	}
	for _, condition := range slices.Concat(m.Forbidden, m.Marked) {
		open = append(open, condition.Expr)
	}
	for _, line := range linesOf(m) {
		open = append(open, line.Guard.Expr)
		for _, u := range line.Updates {
			open = append(open, &model.Expr{Op: model.OpEqual, Args: []*model.Expr{{Op: model.OpRead, Index: u.Variable}, u.Value}})
		}
	}

	seen := map[*model.Expr]bool{nil: true}
	for len(open) > 0 {
		e := open[len(open)-1]
		open = open[:len(open)-1]
		if seen[e] {
			continue
		}
		seen[e] = true
		open = append(open, e.Args...)
		if len(e.Args) > 1 && !game.IsConnective(e.Op) {
			visit(e, machine.Reads(m, e))
		}
	}
}

// wideGroups returns the slots of the wide variables that meet in arithmetic.
// The digits of a group must take turns, or x < y would need a node for each x.
func wideGroups(m *model.Model, o Options) (groups [][]int) {
	if !slices.ContainsFunc(m.Variables, isWide) {
		return nil
	}
	eachArithmetic(m, o, func(_ *model.Expr, slots []int) {
		joined := slices.DeleteFunc(slices.Clone(slots), func(slot int) bool { return !isWideSlot(m, slot) })
		if len(joined) < 2 {
			return
		}
		groups = slices.DeleteFunc(groups, func(group []int) bool {
			meets := slices.ContainsFunc(group, func(slot int) bool { return slices.Contains(slots, slot) })
			if meets {
				joined = append(joined, group...)
			}
			return meets
		})
		slices.Sort(joined)
		groups = append(groups, slices.Compact(joined))
	})
	return groups
}
