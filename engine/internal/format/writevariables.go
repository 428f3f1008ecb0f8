package format

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/machine"
	"github.com/leash-des/leash/engine/internal/model"
)

// markings holds the conditions of a model that read one variable each, by its index.
type markings struct{ marked, forbidden map[int][]*model.Expr }

// placeConditions gives each `marked` and `forbidden` condition a place in a
// module: on the one variable or component that it reads. What forbids states of
// several becomes a guard of a further automaton. It reports false for what marks
// states of several, which a module cannot say.
func (w *writer) placeConditions() (placed markings, ok bool) {
	m := *w.model
	m.Components = slices.Clone(m.Components)
	placed = markings{map[int][]*model.Expr{}, map[int][]*model.Expr{}}
	// place reports whether the condition reads at most one slot.
	place := func(c model.Condition, onVariable map[int][]*model.Expr, onState func(s *model.State, holds bool)) bool {
		slots := machine.Reads(&m, c.Expr)
		if len(slots) > 1 {
			return false
		}
		slot := append(slots, 0)[0]
		if variable := slot - len(m.Components); variable >= 0 {
			onVariable[variable] = append(onVariable[variable], c.Expr)
			return true
		}
		changed := *m.Components[slot]
		changed.States = slices.Clone(changed.States)
		m.Components[slot] = &changed
		program, frame := machine.Compile(&m, c.Expr), machine.NewFrame(m.Start())
		for state := range changed.States {
			frame.State[slot] = int64(state)
			frame.Refresh()
			onState(&changed.States[state], program.Eval(frame, 0) != 0)
		}
		return true
	}
	for _, c := range operands(m.Marked, model.OpAnd) {
		if !place(c, placed.marked, func(s *model.State, holds bool) { s.Marked = s.Marked && holds }) {
			return placed, false
		}
	}
	watched := &model.Expr{Op: model.OpOr}
	for _, c := range operands(m.Forbidden, model.OpOr) {
		if !place(c, placed.forbidden, func(s *model.State, holds bool) { s.Forbidden = s.Forbidden || holds }) {
			watched.Args = append(watched.Args, c.Expr)
		}
	}
	w.model = &m
	if len(watched.Args) > 0 {
		w.addWatcher(watched)
	}
	return placed, true
}

// addWatcher adds an automaton that the plant can take to a forbidden state wherever a condition holds.
func (w *writer) addWatcher(condition *model.Expr) {
	m := w.model
	watcher := &model.Component{
		Name:        fresh("Forbidden", componentNames(m)),
		States:      []model.State{{Name: "safe", Marked: true}, {Name: "unsafe", Forbidden: true}},
		Events:      []string{fresh("forbidden", m.Events())},
		Transitions: []model.Transition{{To: 1, Line: &model.Line{Guard: model.Condition{Expr: condition}}}},
	}
	m.Components, m.Uncontrollable = append(m.Components, watcher), copySet(m.Uncontrollable)
	m.Uncontrollable[watcher.Events[0]] = true
	w.warn("a module cannot forbid a condition on several components, so the plant %s is added: where that holds, its uncontrollable event %s leads to a forbidden state",
		show(watcher.Name), show(watcher.Events[0]))
}

func componentNames(m *model.Model) []string {
	var names []string
	for _, c := range m.Components {
		names = append(names, c.Name)
	}
	return names
}

// newTermWriter names all that an expression may read. In a module, components, variables and named values share their names.
func (w *writer) newTermWriter(numeric map[int]bool) *termWriter {
	m := w.model
	terms := &termWriter{model: m, literals: map[string]string{}, numeric: numeric, left: maxMarkup}
	names := componentNames(m)
	for _, v := range m.Variables {
		names = append(names, v.Name)
	}
	for i, v := range m.Variables {
		for _, word := range v.Names {
			if _, seen := terms.literals[word]; !seen && terms.isEnumeration(i) {
				terms.literals[word] = ""
				names = append(names, word)
			}
		}
	}
	spelled := w.names(names)
	terms.slots = spelled[:m.Slots()]
	for i := m.Slots(); i < len(names); i++ {
		terms.literals[names[i]] = spelled[i]
	}
	for _, c := range m.Components {
		terms.states = append(terms.states, w.states(c))
	}
	return terms
}

func (w *termWriter) writeVariable(b *bytes.Buffer, index int, placed markings) {
	v := w.model.Variables[index]
	values := w.operation("..", intConstant(v.Low), intConstant(v.High)).xml
	if w.isEnumeration(index) {
		var words []string
		for _, word := range v.Names {
			words = append(words, w.literals[word])
		}
		values = identifiers("EnumSetExpression", words)
	}
	fmt.Fprintf(b, "    <VariableComponent Name=%s>\n", quote(w.slots[w.model.VariableSlot(index)]))
	fmt.Fprintf(b, "      <VariableRange>%s</VariableRange>\n", values)
	fmt.Fprintf(b, "      <VariableInitial>%s</VariableInitial>\n", w.relate(index, "==", &model.Expr{Op: model.OpNumber, Value: v.Initial}).xml)
	marking := func(proposition string, op model.Op, conditions []*model.Expr) {
		if len(conditions) > 0 {
			condition := w.spend(w.term(&model.Expr{Op: op, Args: conditions}).xml)
			fmt.Fprintf(b, "      <VariableMarking>%s%s</VariableMarking>\n", identifier(proposition).xml, condition)
		}
	}
	marking(wmodMarked, model.OpAnd, placed.marked[index])
	marking(wmodForbidden, model.OpOr, placed.forbidden[index])
	b.WriteString("    </VariableComponent>\n")
}
