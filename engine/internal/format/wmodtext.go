package format

import (
	"fmt"
	"maps"
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// The functions here write the statements of a translation.

func (t *translation) add(s *scope, at place, statement syntax.Statement) {
	statement.At = t.span(s, at)
	t.spend(stepsPerStatement + len(statement.Names) + len(statement.States))
	t.out.Add(statement)
}

// write writes the items of one block. The events in declared have their lines in a block around it.
func (t *translation) write(items []item, declared map[string]bool) {
	declared = t.writeEventKinds(items, declared)
	afterVariable := false
	for _, it := range items {
		if t.err != nil {
			return
		}
		_, isVariable := it.part.(*variableDecl)
		if !isVariable || !afterVariable {
			t.out.Gap()
		}
		afterVariable = isVariable
		switch p := it.part.(type) {
		case *variableDecl:
			t.writeVariable(it, p)
		case *drawing:
			t.writeAutomaton(it, p)
		case *instance:
			t.out.Comment(fmt.Sprintf("%s is an instance of the module %s.", it.name.natural(), p.module.text))
			afterVariable = true
		case *foreach:
			t.out.Open(syntax.Statement{Kind: syntax.For, Range: it.loop, At: t.span(it.scope, p.index.at)})
			t.write(it.body, declared)
			t.out.Close()
		}
	}
}

// writeEventKinds says which events of a block's own automata are uncontrollable
// or unobservable. Said outside a loop, that would be an error once the loop is empty.
func (t *translation) writeEventKinds(items []item, outer map[string]bool) (declared map[string]bool) {
	declared = map[string]bool{}
	maps.Copy(declared, outer)
	t.spend(len(outer) / bytesPerStep)
	uncontrollable := syntax.Statement{Kind: syntax.Uncontrollable}
	unobservable := syntax.Statement{Kind: syntax.Unobservable}
	for _, it := range items {
		d, ok := it.part.(*drawing)
		for i := 0; ok && i < len(d.edges) && t.err == nil; i++ {
			for _, id := range d.edges[i].events {
				event, claim := t.event(it, id)
				if declared[event.String()] {
					continue
				}
				declared[event.String()] = true
				list := &uncontrollable
				if claim.Unobservable {
					t.hidden = append(t.hidden, hiddenEvent{event.Text, &claim})
				}
				if claim.Unobservable && t.KeepUnobservable {
					list = &unobservable
				} else if !claim.Uncontrollable {
					continue
				}
				list.Names, list.At = append(list.Names, event), claim.At
			}
		}
	}
	t.out.Add(uncontrollable)
	t.out.Add(unobservable)
	return declared
}

func (t *translation) event(it item, id *term) (syntax.Name, Claim) {
	v := t.eval(it.scope, id)
	claim := t.events[v.name.key]
	if v.kind != reference || claim == nil {
		t.fail(it.scope, id.at, undeclaredEvent, show(it.name.key), show(id.String()))
		return syntax.Name{}, Claim{}
	}
	return t.spell(t.eventNames, v.name), *claim
}

func (t *translation) writeVariable(it item, v *variableDecl) {
	s := it.scope
	e := t.entities[it.name.key]
	statement := syntax.Statement{Kind: syntax.Var, Names: []syntax.Name{t.spell(t.values, it.name)}}
	switch e.kind {
	case number:
		statement.Range = &syntax.Range{Low: t.use(it.values.items[0]), High: t.use(it.values.items[1])}
	case named:
		for _, word := range e.words {
			statement.States = append(statement.States, t.literal(word))
		}
	}
	if it.values.items == nil {
		t.fail(s, v.values.at, "the variable %s has no values", show(it.name.key))
	}
	statement.Value = t.initialValue(it, v)
	t.add(s, v.name.at, statement)

	var propositions []word
	holds := map[string]value{}
	for _, marking := range v.markings {
		condition := t.condition(s, marking.value)
		if earlier, ok := holds[marking.name.text]; ok {
			condition = t.join(syntax.OpOr, earlier, condition)
		} else {
			propositions = append(propositions, marking.name)
		}
		holds[marking.name.text] = condition
	}
	for _, p := range propositions {
		switch condition := holds[p.text]; {
		case p.text == wmodMarked && !condition.is(true):
			t.add(s, p.at, syntax.Statement{Kind: syntax.MarkedIf, Value: t.use(condition)})
		case p.text == wmodForbidden && !condition.is(false):
			t.add(s, p.at, syntax.Statement{Kind: syntax.ForbiddenIf, Value: t.use(condition)})
		case p.text != wmodMarked && p.text != wmodForbidden:
			t.add(s, p.at, syntax.Statement{Kind: syntax.Define, Name: t.spell(t.values, it.name.dot(p.text)), Value: t.use(condition)})
		}
	}
}

// initialValue solves a variable's initial predicate, which is nearly always `n == VALUE`.
func (t *translation) initialValue(it item, v *variableDecl) *syntax.Expr {
	s, predicate := it.scope, v.initial
	self := value{kind: reference, name: it.name}
	isEquation := (predicate.op == "==" || predicate.op == "=") && len(predicate.args) == 2
	for side := 0; isEquation && side < 2; side++ {
		if t.eval(s, predicate.args[side]).name.key != it.name.key {
			continue
		}
		start, possible := t.assignable(s, predicate.at, t.settle(s, predicate.at, self), t.eval(s, predicate.args[1-side]))
		if possible && (t.keepLoops || start.known || start.kind == literal) {
			return t.use(start)
		}
	}

	// Any other predicate is tried on each value.
	var found []value
	try := func(candidate value) {
		t.assumed = map[string]value{it.name.key: candidate}
		if t.fix(s, predicate.at, t.condition(s, predicate)) != 0 {
			found = append(found, candidate)
		}
		t.assumed = nil
	}
	if it.values.kind == set {
		for _, word := range wordsOf(it.values) {
			try(value{kind: literal, word: word})
		}
	} else {
		high := t.fix(s, predicate.at, it.values.items[1])
		for n := t.fix(s, predicate.at, it.values.items[0]); n <= high && len(found) < 2 && t.err == nil; n++ {
			try(numberValue(n))
		}
	}
	switch len(found) {
	case 0:
		t.fail(s, predicate.at, "no value of the variable %s fits its initial condition", show(it.name.key))
	case 1:
		start, _ := t.assignable(s, predicate.at, t.settle(s, predicate.at, self), found[0])
		return t.use(start)
	default:
		t.fail(s, predicate.at, "the variable %s has several initial values; in Leash only an automaton may start in several ways", show(it.name.key))
	}
	return nil
}

// isStateless reports whether the automaton's one state says nothing, so that `on` lines can stand for it.
func (d *drawing) isStateless() bool {
	s := d.States[0]
	return len(d.States) == 1 && s.Marked && !s.Forbidden && len(s.Labels) == 0 &&
		slices.ContainsFunc(d.edges, func(e edge) bool { return e.from != nowhere })
}

func (t *translation) writeAutomaton(it item, d *drawing) {
	s := it.scope
	kind := syntax.Plant
	if d.Spec {
		kind = syntax.Spec
	}
	t.out.Open(syntax.Statement{Kind: kind, Name: t.spell(t.components, it.name), At: d.At})
	defer t.out.Close()
	lines, blocked := t.linesOf(it, d)
	if d.isStateless() && len(lines) > 0 {
		t.add(s, d.at, syntax.Statement{Kind: syntax.Events, Names: blocked})
		for _, l := range lines {
			l.statement.Kind = syntax.On
			t.add(s, l.at, l.statement)
		}
		return
	}

	t.writeStates(s, d, lines)
	t.add(s, d.at, syntax.Statement{Kind: syntax.Events, Names: blocked})
	for _, l := range lines {
		t.add(s, l.at, l.statement)
	}
	for _, state := range d.States {
		var labels []syntax.Name
		for _, label := range state.Labels {
			proposition := t.identifier(s, &term{op: termName, name: label})
			if proposition.kind != reference {
				t.fail(s, d.at, "expected a proposition for the parameter %s", show(label))
				return
			}
			labels = append(labels, t.spell(t.values, proposition.name))
		}
		if labels != nil {
			t.add(s, d.at, syntax.Statement{Kind: syntax.Label, States: syntax.List(state.Name), Names: labels})
		}
	}
	for _, state := range d.States {
		if p := state.Position; p != nil {
			spot := &syntax.Range{Low: syntax.Number(int64(p.X)), High: syntax.Number(int64(p.Y))}
			t.add(s, d.at, syntax.Statement{Kind: syntax.Position, Name: syntax.Plain(state.Name), Range: spot})
		}
	}
}

func (t *translation) writeStates(s *scope, d *drawing, lines []*line) {
	t.spend(len(d.States))
	mentioned := map[int]bool{}
	var starts []string
	for _, state := range d.Initials() {
		starts = append(starts, d.States[state].Name)
		mentioned[state] = true
	}
	for _, l := range lines {
		mentioned[l.from] = true
		for _, to := range l.targets {
			mentioned[to] = true
		}
	}
	list := func(kind syntax.Kind, wanted func(int, model.State) bool) syntax.Statement {
		statement := syntax.Statement{Kind: kind}
		for i, state := range d.States {
			if wanted(i, state) {
				statement.States = append(statement.States, syntax.Plain(state.Name))
			}
		}
		return statement
	}
	t.add(s, d.at, syntax.Statement{Kind: syntax.Initial, States: syntax.List(starts...)})
	marked := list(syntax.Marked, func(_ int, state model.State) bool { return state.Marked })
	if len(marked.States) < len(d.States) {
		if marked.States == nil {
			marked.States = syntax.List(d.NoState())
		}
		t.add(s, d.at, marked)
	}
	t.add(s, d.at, list(syntax.Forbidden, func(_ int, state model.State) bool { return state.Forbidden }))
	t.add(s, d.at, list(syntax.States, func(i int, _ model.State) bool { return !mentioned[i] }))
}
