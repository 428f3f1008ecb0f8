package format

import (
	"context"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// Unfolding turns variables and guards into plain automata with the same events.
//
// Components are tied when they share a variable, or when a guard or a condition
// of the model reads both. Each group of tied components is replaced by its
// synchronous product, whose states hold the variables' values. Where a spec of
// the group refuses an uncontrollable event, the product has that event lead to an
// unmarked dead end, and a forbidden state becomes such a dead end too. A
// nonblocking supervisor avoids just those, so it stays the same. The cost is that
// of composing each group alone.

// maxUnfolded bounds the states of one product, whose file then has some 100 MB.
const maxUnfolded = 1_000_000

// hasLogic reports whether a line has a guard or an update.
func hasLogic(l *model.Line) bool { return l != nil && (l.Guard.Expr != nil || len(l.Updates) > 0) }

func isGuarded(c *model.Component) bool {
	return slices.ContainsFunc(c.Transitions, func(t model.Transition) bool { return hasLogic(t.Line) })
}

func hasForbidden(c *model.Component) bool {
	return slices.ContainsFunc(c.States, func(s model.State) bool { return s.Forbidden })
}

// isExtended reports whether a model is more than plain automata.
func isExtended(m *model.Model) bool {
	return len(m.Variables)+len(m.Forbidden)+len(m.Marked) > 0 || slices.ContainsFunc(m.Components, isGuarded)
}

// operands takes conditions apart at each & or each |.
func operands(conditions []model.Condition, op model.Op) []model.Condition {
	var parts []model.Condition
	seen := map[*model.Expr]bool{}
	var split func(*model.Expr)
	split = func(e *model.Expr) {
		switch {
		case seen[e]:
		case e.Op == op || e.Op == model.OpNamed:
			seen[e] = true
			for _, arg := range e.Args {
				split(arg)
			}
		default:
			parts = append(parts, model.Condition{Expr: e})
		}
	}
	for _, c := range conditions {
		split(c.Expr)
	}
	return parts
}

// A group is some slots of a model, with the conditions that read them.
type group struct {
	slots             []int
	forbidden, marked []model.Condition
}

// groups divides a model's slots into tied groups, by union-find. With whole, there is only one.
func groups(m *model.Model, whole bool) []*group {
	parent := make([]int, m.Slots())
	for slot := range parent {
		if !whole {
			parent[slot] = slot
		}
	}
	root := func(slot int) int {
		for parent[slot] != slot {
			parent[slot] = parent[parent[slot]]
			slot = parent[slot]
		}
		return slot
	}
	tie := func(first int, slots []int) {
		for _, slot := range slots {
			parent[root(slot)] = root(first)
		}
	}
	for i, c := range m.Components {
		seen := map[*model.Line]bool{}
		for _, t := range c.Transitions {
			if hasLogic(t.Line) && !seen[t.Line] {
				seen[t.Line] = true
				tie(i, lineSlots(m, t.Line))
			}
		}
	}
	// A condition that reads nothing may go with any slot.
	home := func(c model.Condition) int { return append(machine.Reads(m, c.Expr), 0)[0] }
	forbidden, marked := operands(m.Forbidden, model.OpOr), operands(m.Marked, model.OpAnd)
	for _, c := range slices.Concat(forbidden, marked) {
		tie(home(c), machine.Reads(m, c.Expr))
	}

	var all []*group
	byRoot := map[int]*group{}
	for slot := range parent {
		if byRoot[root(slot)] == nil {
			byRoot[root(slot)] = &group{}
			all = append(all, byRoot[root(slot)])
		}
		g := byRoot[root(slot)]
		g.slots = append(g.slots, slot)
	}
	for _, c := range forbidden {
		g := byRoot[root(home(c))]
		g.forbidden = append(g.forbidden, c)
	}
	for _, c := range marked {
		g := byRoot[root(home(c))]
		g.marked = append(g.marked, c)
	}
	return all
}

// lineSlots returns the slots that a line reads or writes.
func lineSlots(m *model.Model, l *model.Line) []int {
	var slots []int
	if l.Guard.Expr != nil {
		slots = machine.Reads(m, l.Guard.Expr)
	}
	for _, u := range l.Updates {
		slots = append(append(slots, m.VariableSlot(u.Variable)), machine.Reads(m, u.Value)...)
	}
	return slots
}

// unfold replaces the writer's model by one of plain automata.
func (w *writer) unfold() error {
	components, made, err := w.unfoldGroups(false)
	if err != nil {
		// A group alone may run on without bound, or into a fault, where the other components would stop it.
		components, made, err = w.unfoldGroups(true)
	}
	if refusal, ok := err.(source.Diagnostics); ok && refusal[0].Limit != "" { //nolint:errorlint // Compose wraps nothing.
		return work.LimitError("unfolding", source.Span{},
			"a .%s file needs this model's variables unfolded, which passes the limit of %d states; write it as .leash, or make its ranges smaller", w.format, maxUnfolded)
	}
	if err != nil {
		return err
	}
	plain := *w.model
	plain.Components, plain.Variables, plain.Forbidden, plain.Marked = components, nil, nil, nil
	w.model = &plain
	why := "cannot hold variables or guards"
	if w.format == Wmod {
		why = "cannot hold some of this model's conditions"
	}
	w.warn("a .%s file %s, so the variables are unfolded into the states of %s; what must not happen leads to an unmarked dead end there, and the classical supervisor stays the same",
		w.format, why, showAll(made))
	return nil
}

func (w *writer) unfoldGroups(whole bool) (components []*model.Component, made []string, err error) {
	m := w.model
	determined := machine.New(m).Determined()
	var names []string
	for _, g := range groups(m, whole) {
		first := g.slots[0]
		unconditional := len(g.forbidden)+len(g.marked) == 0
		switch {
		case unconditional && first >= len(m.Components):
			continue // Nothing uses these variables.
		case unconditional && len(g.slots) == 1 && !isGuarded(m.Components[first]) && !hasForbidden(m.Components[first]):
			kept := *m.Components[first]
			components = append(components, &kept)
		default:
			product, err := g.product(m, determined, w.format == Wmod)
			if err != nil {
				return nil, nil, err
			}
			components = append(components, product)
			made = append(made, product.Name)
		}
		names = append(names, components[len(components)-1].Name)
	}
	for i, name := range distinct(names, unchanged) {
		components[i].Name = name
	}
	return components, made, nil
}

// alone returns the model with an idle stand-in for each component outside the group.
func (g *group) alone(m *model.Model) *model.Model {
	part := *m
	part.Forbidden, part.Marked = g.forbidden, g.marked
	part.Components = make([]*model.Component, len(m.Components))
	for i, c := range m.Components {
		part.Components[i] = c
		if _, inside := slices.BinarySearch(g.slots, i); !inside {
			part.Components[i] = &model.Component{Name: c.Name, Spec: true, Stateless: true, States: []model.State{{Marked: true}}}
		}
	}
	return &part
}

// product composes a group into one automaton.
func (g *group) product(m *model.Model, determined, keepForbidden bool) (*model.Component, error) {
	x := machine.New(g.alone(m))
	p, err := plant.Compose(work.Meter{Context: context.Background(), MaxStates: maxUnfolded}, x, plant.Whole)
	if err != nil {
		return nil, err
	}
	c := &model.Component{Name: g.name(x), Events: x.Events}
	c.Spec = !slices.ContainsFunc(x.Model.Components, func(c *model.Component) bool { return !c.Spec })
	for state := 1; state < p.Initials; state++ {
		c.OtherInitials = append(c.OtherInitials, state)
	}

	deadEnd := p.States()
	var outcome machine.Outcome
	var names []string
	for state, marked := range p.MarkedStates() {
		vector := p.Vector(int32(state))
		forbidden := p.Forbidden[state]
		names = append(names, g.stateName(x, vector))
		c.States = append(c.States, model.State{Marked: marked && !forbidden, Forbidden: forbidden && keepForbidden, Labels: x.Labels(vector)})
		if forbidden {
			continue
		}
		events, targets := p.Edges(int32(state))
		for i, event := range events {
			c.Transitions = append(c.Transitions, model.Transition{From: state, Event: int(event), To: int(targets[i])})
		}
		frame := machine.NewFrame(vector)
		for event := 0; !c.Spec && event < len(x.Events); event++ {
			// A supervisor that does not know the state must not learn from a spec's refusal, either.
			if !x.Uncontrollable[event] && determined {
				continue
			}
			x.Fire(frame, int32(event), &outcome)
			if outcome.PlantsAgree && !outcome.Happens {
				c.Transitions = append(c.Transitions, model.Transition{From: state, Event: event, To: deadEnd})
			}
		}
	}
	if slices.ContainsFunc(c.Transitions, func(t model.Transition) bool { return t.To == deadEnd }) {
		names = append(names, "refused")
		c.States = append(c.States, model.State{Forbidden: keepForbidden})
	}
	// With no marked state at all, the file would be read as marked everywhere.
	if !anyMarked(c) {
		names = append(names, "unreached")
		c.States = append(c.States, model.State{Marked: true})
	}
	for i, name := range distinct(names, unchanged) {
		c.States[i].Name = name
	}
	return c, nil
}

// name calls a product after its first few components, or else after its variables.
func (g *group) name(x *machine.Machine) string {
	const most = 3
	var names []string
	for _, slot := range g.slots {
		if len(names) < most && (slot < len(x.Model.Components) || len(names) == 0) {
			names = append(names, x.SlotName(slot))
		}
	}
	return strings.Join(names, "_")
}

func (g *group) stateName(x *machine.Machine, state model.Vector) string {
	var parts []string
	for _, slot := range g.slots {
		switch {
		case slot >= len(x.Model.Components):
			parts = append(parts, x.SlotName(slot)+"="+x.Spell(slot, state[slot]))
		case x.Shown(slot):
			parts = append(parts, x.Spell(slot, state[slot]))
		}
	}
	if parts == nil {
		return onlyState
	}
	return strings.Join(parts, ",")
}
