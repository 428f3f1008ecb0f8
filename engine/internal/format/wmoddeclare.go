package format

import (
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// The functions here declare the names of a translation, and write out its loops and instances.

func (t *translation) declareModule(s *scope) []item {
	for _, e := range s.module.events {
		if _, bound := s.constants[e.name.name]; bound && s.parent != nil && e.name.isSimpleName() {
			continue
		}
		n := t.name(s, s.prefix, e.name)
		held := t.events[n.key]
		if held != nil && (!t.keepLoops || held.Uncontrollable != e.claim.Uncontrollable || held.Unobservable != e.claim.Unobservable) {
			t.fail(s, e.name.at, "the event %s is declared twice", show(n.key))
		}
		t.events[n.key] = &e.claim
		t.spell(t.eventNames, n)
		t.spend(stepsPerStatement)
	}
	return t.declare(s, s.module.parts)
}

// declare gives every variable and automaton its name, so that guards may read those that come later.
// In the text, the variables come first.
func (t *translation) declare(s *scope, parts []part) []item {
	var variables, items []item
	for _, p := range parts {
		if !t.spend(stepsPerStatement) {
			break
		}
		switch p := p.(type) {
		case *drawing:
			if !p.leftOut {
				t.automata++
				items = append(items, item{scope: s, part: p, name: t.declareEntity(s, p.name, &entity{kind: located, drawing: p})})
			}
		case *variableDecl:
			variables = append(variables, t.declareVariable(s, p))
		case *foreach:
			items = append(items, t.declareLoop(s, p)...)
		case *instance:
			items = append(items, t.declareInstance(s, p)...)
		}
	}
	return append(variables, items...)
}

func (t *translation) declareEntity(s *scope, id *term, e *entity) name {
	n := t.name(s, s.prefix, id)
	held := t.entities[n.key]
	if held != nil && (!t.keepLoops || held.kind != e.kind || held.drawing != e.drawing || !slices.Equal(held.words, e.words)) {
		t.fail(s, id.at, "the module has two components called %s", show(n.key))
	}
	t.entities[n.key] = e
	return n
}

func (t *translation) declareVariable(s *scope, v *variableDecl) item {
	values := t.rangeOf(s, v.values)
	e := &entity{kind: number}
	if values.kind == set {
		e.kind, e.words = named, wordsOf(values)
		if len(e.words) == 2 && slices.Contains(e.words, "true") && slices.Contains(e.words, "false") {
			e.kind = truth
		}
	}
	return item{scope: s, part: v, name: t.declareEntity(s, v.name, e), values: values}
}

// rangeOf returns an interval, or a set of literals, which it declares.
func (t *translation) rangeOf(s *scope, e *term) value {
	v := t.eval(s, e)
	if v.kind != interval && v.kind != set {
		t.fail(s, e.at, "expected a range, such as 0..3, or a list of names")
		return value{kind: set}
	}
	t.spend(len(v.items))
	for _, item := range v.items {
		switch {
		case v.kind == interval && !t.keepLoops:
			t.needKnown(s, e.at, item)
		case v.kind == set && item.word == "":
			t.fail(s, e.at, "expected only simple names in this list of values")
		case v.kind == set:
			t.literals[item.word] = true
		}
	}
	return v
}

func wordsOf(set value) []string {
	var words []string
	for _, item := range set.items {
		words = append(words, item.word)
	}
	return words
}

func (t *translation) declareLoop(s *scope, loop *foreach) []item {
	t.current = t.span(s, loop.index.at)
	values := t.rangeOf(s, loop.values)
	if values.kind == interval && t.keepLoops {
		return []item{t.keepLoop(s, loop, values)}
	}
	var items []item
	once := func(v value) {
		inner := s.with(loop.index.text, v)
		if loop.filter == nil || t.fix(s, loop.filter.at, t.condition(inner, loop.filter)) != 0 {
			items = append(items, t.declare(inner, loop.body)...)
		}
	}
	if values.kind == set {
		for _, v := range values.items {
			once(v)
		}
		return items
	}
	low := t.fix(s, loop.values.at, values.items[0])
	high := t.fix(s, loop.values.at, values.items[1])
	// The turns are paid for before the first, so that a huge loop is refused at once.
	turns := min(max(float64(high)-float64(low)+1, 0), float64(t.steps+1))
	t.spend(int(turns))
	for i := low; i <= high && t.err == nil; i++ {
		once(numberValue(i))
		if i == high { // The largest number has no next.
			break
		}
	}
	return items
}

func (t *translation) keepLoop(s *scope, loop *foreach, values value) item {
	// An instance's loop may use the same letter as one around it.
	index := bareName(loop.index.text)
	for count := 2; t.values.taken[index] || syntax.Operand(index) != index; count++ {
		index = fmt.Sprintf("%s_%d", bareName(loop.index.text), count)
	}
	t.values.taken[index] = true
	defer delete(t.values.taken, index)

	inner := s.with(loop.index.text, value{kind: number, expr: syntax.Ref(index), size: 1})
	kept := item{scope: s, part: loop, loop: syntax.Loop(index, t.use(values.items[0]), t.use(values.items[1]))}
	if loop.filter != nil {
		kept.loop.Filter = t.use(t.condition(inner, loop.filter))
	}
	kept.body = t.declare(inner, loop.body)
	return kept
}

func (t *translation) declareInstance(s *scope, in *instance) []item {
	m := t.moduleOf(s, in.module)
	if m == nil {
		return nil
	}
	inner := &scope{module: m, prefix: t.name(s, s.prefix, in.name), parent: s, constants: map[string]value{}}
	for _, b := range in.bindings {
		t.spend(len(m.constants) / bytesPerStep)
		if !m.declares(b.name.text) {
			t.fail(s, b.name.at, "the module %s has no parameter %s", show(in.module.text), show(b.name.text))
		}
		inner.constants[b.name.text] = t.eval(s, b.value)
	}
	for _, c := range m.constants {
		if _, bound := inner.constants[c.name.text]; !bound {
			inner.constants[c.name.text] = t.eval(inner, c.value)
		}
	}
	return append([]item{{scope: s, part: in, name: inner.prefix}}, t.declareModule(inner)...)
}
