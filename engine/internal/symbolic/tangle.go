package symbolic

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/arrange"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/stack"
)

// The weights of the edges.
const (
	// Slots that an event changes together are tied most closely.
	changeWeight = 1.0
	// An event's guards, all together, tie what they read to what it changes.
	guardWeight = 0.5
	// A condition ties what it reads.
	conditionWeight = 1.0
)

// A tangle gathers what ties the slots together.
type tangle struct {
	model *model.Model
	// groups holds the slots of each vertex, and vertex is its inverse: -1 for a slot with no level.
	groups [][]int
	vertex []int
	edges  []arrange.Edge
	// spans holds all the vertices of each event.
	spans [][]int
	// goals holds the vertices of each proposition of the goal that is about only a few.
	goals [][]int
	// reads holds the vertices of the expressions that have been seen.
	reads map[*model.Expr][]int
}

func newTangle(m *model.Model, fields []field, o Options) *tangle {
	t := &tangle{model: m, groups: wideGroups(m, o), vertex: slices.Repeat([]int{-1}, m.Slots()), reads: map[*model.Expr][]int{}}
	for v, group := range t.groups {
		for _, slot := range group {
			t.vertex[slot] = v
		}
	}
	for slot, v := range t.vertex {
		if v < 0 && len(fields[slot].sizes) > 0 {
			t.vertex[slot] = len(t.groups)
			t.groups = append(t.groups, []int{slot})
		}
	}
	return t
}

// union returns the members of two sorted lists, and changes neither.
func union(a, b []int) []int {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 {
		return a
	}
	both := slices.Concat(a, b)
	slices.Sort(both)
	return slices.Compact(both)
}

func (t *tangle) of(slot int) []int {
	if t.vertex[slot] < 0 {
		return nil
	}
	return t.vertex[slot : slot+1 : slot+1]
}

func (t *tangle) tie(vertices []int, weight float64) {
	if len(vertices) > 1 {
		t.edges = append(t.edges, arrange.Edge{Vertices: vertices, Weight: weight})
	}
}

// read returns the vertices that an expression reads.
func (t *tangle) read(e *model.Expr) []int {
	stack.Descend()
	switch e.Op {
	case model.OpRead:
		return t.of(t.model.VariableSlot(e.Index))
	case model.OpIn, model.OpTable:
		return t.of(e.Index)
	case model.OpNamed, model.OpNot:
		return t.read(e.Args[0])
	}
	all, known := t.reads[e]
	if !known {
		for _, arg := range e.Args {
			all = append(all, t.read(arg)...)
		}
		slices.Sort(all)
		all = slices.Compact(all)
		t.reads[e] = all
	}
	return all
}

// tieWatched ties what each of several watchers reads. It first takes out of their
// lists what many of them read, such as a hazard to avoid, which cannot be near them all.
func (t *tangle) tieWatched(watched [][]int) {
	const many = 4
	readers := make([]int, len(t.groups))
	for _, vertices := range watched {
		for _, v := range vertices {
			readers[v]++
		}
	}
	for i, vertices := range watched {
		own := slices.DeleteFunc(slices.Clone(vertices), func(v int) bool { return readers[v] >= many })
		if len(own) > 0 && len(watched) > 1 {
			watched[i] = own
			t.tie(own, conditionWeight)
		}
	}
}

// terms visits the operands of the chain of ands, or of ors, at the top of an expression.
func terms(e *model.Expr, visit func(*model.Expr)) {
	seen := map[*model.Expr]bool{}
	chain := model.OpNumber
	for open := []*model.Expr{e}; len(open) > 0; {
		e := open[len(open)-1]
		open = open[:len(open)-1]
		if chain == model.OpNumber && (e.Op == model.OpAnd || e.Op == model.OpOr) {
			chain = e.Op
		}
		switch {
		case seen[e]:
		case e.Op == model.OpNamed || e.Op == chain || e.Op == model.OpNot && chain == model.OpNumber:
			seen[e] = true
			open = append(open, e.Args...)
		default:
			visit(e)
		}
	}
}

// addCondition ties the slots of a condition, and those of each of its terms.
func (t *tangle) addCondition(e *model.Expr) {
	t.tie(t.read(e), conditionWeight/2)
	terms(e, func(term *model.Expr) {
		t.tie(t.read(term), conditionWeight)
		if !game.IsConnective(term.Op) {
			return
		}
		terms(term, func(inner *model.Expr) { t.tie(t.read(inner), conditionWeight/2) })
	})
}

func (t *tangle) addEvent(uses []use) {
	var changed, all []int
	var guards [][]int
	for _, u := range uses {
		if u.moves {
			changed = append(changed, t.of(u.component)...)
		} else if u.restricts(t.model) {
			guards = append(guards, t.of(u.component))
		}
		u.eachLine(func(line *model.Line, _ []model.Transition) {
			if line == nil {
				return
			}
			if line.Guard.Expr != nil {
				terms(line.Guard.Expr, func(term *model.Expr) { guards = append(guards, t.read(term)) })
			}
			for _, update := range line.Updates {
				written := t.of(t.model.VariableSlot(update.Variable))
				changed = append(changed, written...)
				t.tie(union(written, t.read(update.Value)), changeWeight)
				all = append(all, t.read(update.Value)...)
			}
		})
	}
	slices.Sort(changed)
	changed = slices.Compact(changed)
	t.tie(changed, changeWeight)
	all = append(all, changed...)
	for _, guard := range guards {
		all = append(all, guard...)
		t.tie(union(changed, guard), guardWeight/float64(len(guards)))
	}
	slices.Sort(all)
	if len(all) > 0 {
		t.spans = append(t.spans, slices.Compact(all))
	}
}
