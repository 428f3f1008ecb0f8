package symbolic

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/arrange"
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/stack"
)

// The order of the levels decides the size of the diagrams. A diagram must carry
// across each gap whatever ties the slots above to those below. So the slots are
// the vertices of a hypergraph, each event and each condition is an edge, and the
// order is one that keeps the edges short. Names and places in the file play no part.

// The weights of the edges.
const (
	// Slots that an event changes together are tied most closely.
	changeWeight = 1.0
	// An event's guards, all together, tie what they read to what it changes.
	guardWeight = 0.5
	// A condition ties what it reads.
	conditionWeight = 1.0
)

// attempts is how many orders are compared. More gained little on the benchmarks.
const attempts = 3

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

// orderSlots returns the slots that have levels, from the bottom up. Those of one group share a place.
func orderSlots(x *machine.Machine, uses [][]use, fields []field, o Options) [][]int {
	t := newTangle(x.Model, fields, o)
	for _, list := range uses {
		t.addEvent(list)
	}
	for _, condition := range slices.Concat(x.Model.Forbidden, x.Model.Marked) {
		t.addCondition(condition.Expr)
	}
	watched := make([][]int, len(o.watchers))
	for i, w := range o.watchers {
		for _, e := range w.reads {
			t.addCondition(e)
			watched[i] = union(watched[i], t.read(e))
			if len(t.read(e)) > 0 && len(t.read(e)) <= len(t.groups)/4 {
				t.goals = append(t.goals, t.read(e))
			}
		}
	}

	t.tieWatched(watched)

	kinds := make([]uint64, len(t.groups))
	for v, group := range t.groups {
		for _, size := range fields[group[0]].sizes {
			kinds[v] = kinds[v]<<digitBits + uint64(size)
		}
	}
	return t.withWatchers(t.order(kinds), watched)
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

// restricts reports whether a component that stays put does so in only some of its states, or under guards.
func (u use) restricts(m *model.Model) bool {
	return len(u.transitions) != len(m.Components[u.component].States) ||
		slices.ContainsFunc(u.transitions, func(t model.Transition) bool { return t.Line != u.transitions[0].Line })
}

// order returns the vertices from the bottom up.
func (t *tangle) order(kinds []uint64) []int {
	hubs := t.hubs()
	for i, e := range t.edges {
		if slices.ContainsFunc(e.Vertices, func(v int) bool { return hubs[v] }) {
			t.edges[i].Vertices = slices.DeleteFunc(slices.Clone(e.Vertices), func(v int) bool { return hubs[v] })
		}
	}
	g := arrange.New(kinds, t.edges)
	var best []int
	var least float64
	for seed := range uint64(attempts) {
		order := g.Order(seed)
		if cost := g.Cost(order); best == nil || cost < least {
			best, least = order, cost
		}
	}

	mirrored := slices.Clone(best)
	slices.Reverse(mirrored)
	hubsFirst := func(u, v int) int { return cmp.Compare(rankOf(hubs[v]), rankOf(hubs[u])) }
	slices.SortStableFunc(best, hubsFirst)
	slices.SortStableFunc(mirrored, hubsFirst)
	if t.height(mirrored) < t.height(best) {
		return mirrored
	}
	return best
}

func rankOf(hub bool) int {
	if hub {
		return 1
	}
	return 0
}

// hubs finds the vertices that share events with most others, such as a lift
// that every cart uses. No place is near them all, and in the middle a hub would
// be the highest level of half the events. So hubs go to the bottom.
func (t *tangle) hubs() []bool {
	n := len(t.groups)
	events := make([][]int, n)
	for i, span := range t.spans {
		for _, v := range span {
			events[v] = append(events[v], i)
		}
	}
	neighbours := make([]int, n)
	lastSeenBy := make([]int, n)
	for v := range n {
		for _, i := range events[v] {
			for _, u := range t.spans[i] {
				if lastSeenBy[u] != v+1 {
					lastSeenBy[u] = v + 1
					neighbours[v]++
				}
			}
		}
	}
	hubs := make([]bool, n)
	sorted := slices.Sorted(slices.Values(neighbours))
	for v := range hubs {
		hubs[v] = 3*neighbours[v] > 2*n && neighbours[v] >= 3*sorted[n/2]
	}
	return hubs
}

func places(order []int) []int {
	place := make([]int, len(order))
	for i, v := range order {
		place[v] = i
	}
	return place
}

// top returns the highest place of some vertices, or -1.
func top(place, vertices []int) int {
	highest := -1
	for _, v := range vertices {
		highest = max(highest, place[v])
	}
	return highest
}

// height tells which of its two directions an order is better in: the lower.
// Saturation works on an event from its highest level down, so events should start
// low. Ranks spread from the goal, and leave the levels below alone until they get
// there, so what the goal reads should be high.
func (t *tangle) height(order []int) float64 {
	place := places(order)
	mean := func(lists [][]int) (sum float64) {
		for _, vertices := range lists {
			sum += float64(top(place, vertices))
		}
		return sum / float64(max(len(lists), 1))
	}
	const goalWeight = 0.25
	return mean(t.spans) - float64(goalWeight*mean(t.goals))
}

// withWatchers returns the groups in order, with each watcher just above the highest that it reads.
func (t *tangle) withWatchers(order []int, watched [][]int) (groups [][]int) {
	place := places(order)
	above := make([][][]int, len(order)+1)
	for i, vertices := range watched {
		at := top(place, vertices) + 1
		if len(watched) == 1 {
			at = len(order)
		}
		above[at] = append(above[at], []int{t.model.Slots() + i})
	}
	groups = above[0]
	for i, v := range order {
		groups = append(append(groups, t.groups[v]), above[i+1]...)
	}
	return groups
}
