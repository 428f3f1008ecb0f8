package format

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A module with variables, loops or instances is translated into a syntax tree
// by partial evaluation: an instance is written in place, with its parameters
// replaced and its names prefixed, and whatever is then fixed is worked out.
//
// It is done twice. The first pass writes every loop out, and so finds each
// error by the exact name. The second keeps the loops and the constants, and
// gives the text, unless the names are too irregular for a loop to spell them.
// The cost is linear in the written-out module, and bounded by maxSteps.

// maxSteps bounds a translation, so that a runaway is refused within a second and 200 MB.
// A step is about one name or operator. A module gets one more for each byte that it has.
const maxSteps = 1_500_000

// What other things cost, in steps.
const (
	stepsPerStatement = 16
	bytesPerStep      = 16
)

// A translation is one pass over a module.
type translation struct {
	*library
	keepLoops bool
	// fixed holds the constants that are written as numbers, and frozen those that have to be.
	fixed, frozen map[string]bool
	// definitions holds the expression of each constant that stays one.
	definitions map[string]*syntax.Expr
	// irregular is set when some name cannot be spelled with braces.
	irregular bool
	steps     int
	// current is the part that is being translated, at which a runaway is reported.
	current source.Span
	err     source.Diagnostics

	// These are by the keys of names.
	events   map[string]*Claim
	entities map[string]*entity
	assumed  map[string]value
	literals map[string]bool

	eventNames, components, values *namespace
	hidden                         []hiddenEvent
	automata                       int
	out                            syntax.Builder
}

// A library holds the modules that have been read for instances.
type library struct {
	Options
	modules  map[string]*module
	spans    map[placeIn]source.Span
	warnings source.Diagnostics
	bytes    int
}

type placeIn struct {
	module *module
	at     place
}

// A scope is where a term stands: in an instance, and within its loops.
type scope struct {
	module *module
	prefix name
	// parent is the scope of the Instance element, or nil in the top module.
	parent    *scope
	constants map[string]value
	loops     *loopValue
}

type loopValue struct {
	index string
	value value
	outer *loopValue
}

func (s *scope) lookup(word string) (value, bool) {
	for l := s.loops; l != nil; l = l.outer {
		if l.index == word {
			return l.value, true
		}
	}
	v, ok := s.constants[word]
	return v, ok
}

func (s *scope) with(index string, v value) *scope {
	inner := *s
	inner.loops = &loopValue{index, v, s.loops}
	return &inner
}

// An item is a part of the result, whose names are declared but which is not yet written.
type item struct {
	scope *scope
	part  part
	name  name
	// values is a variable's range.
	values value
	// loop and body are a loop that is kept.
	loop *syntax.Range
	body []item
}

// translate returns the module as a tree.
func (m *module) translate(o Options) (*File, error) {
	l := &library{Options: o, modules: map[string]*module{m.name: m}, spans: map[placeIn]source.Span{}, bytes: len(m.text)}
	t := l.newTranslation().run(m)
	if t.err == nil && t.automata == 0 {
		t.fail(&scope{module: m}, place{}, noAutomaton)
	}
	if t.err != nil {
		return nil, t.err
	}
	file := &m.file
	file.Warnings = append(file.Warnings, l.warnings...)
	file.settleHidden(t.hidden, o.KeepUnobservable)
	file.Warnings.Sort()

	best := l.withLoops(m, t)
	if best == nil && len(t.frozen) > 0 {
		best = l.newTranslation()
		best.fixed = t.frozen
		best.run(m)
		file.Fixed = slices.Sorted(maps.Keys(t.frozen))
	} else if best == nil {
		best = t
	}
	if best.err != nil {
		return nil, best.err
	}
	file.Tree = best.out.File(m.name)
	return file, nil
}

// withLoops makes the second pass. It returns nil if loops cannot be kept.
func (l *library) withLoops(m *module, writtenOut *translation) *translation {
	if writtenOut.irregular {
		return nil
	}
	t := l.newTranslation()
	t.keepLoops = true
	t.values = writtenOut.values
	t.run(m)
	if t.err != nil || t.irregular || len(t.frozen) > 0 {
		return nil
	}
	return t
}

func (l *library) newTranslation() *translation {
	return &translation{
		library: l, steps: maxSteps + l.bytes,
		frozen: map[string]bool{}, definitions: map[string]*syntax.Expr{},
		events: map[string]*Claim{}, entities: map[string]*entity{}, literals: map[string]bool{},
		eventNames: newNamespace(), components: newNamespace(), values: newNamespace(model.Marked),
	}
}

func (t *translation) run(m *module) *translation {
	s := &scope{module: m, constants: map[string]value{}}
	t.current = t.span(s, place{})
	t.out.Comment(m.file.Description)
	if m.file.Title != "" {
		t.out.Add(syntax.Statement{Kind: syntax.Title, Text: &syntax.Clause{Text: m.file.Title}})
	}
	for _, c := range m.constants {
		s.constants[c.name.text] = t.constant(s, c)
	}
	t.write(t.declareModule(s), nil)
	return t
}

// constant writes a constant of the top module, if it is a number that may change.
func (t *translation) constant(s *scope, c alias) value {
	v := t.eval(s, c.value)
	if v.kind != number && v.kind != truth {
		return v
	}
	v = t.number(s, c.value.at, v)
	if n, ok := t.Set[c.name.text]; ok {
		v = numberValue(n)
	}
	t.needKnown(s, c.value.at, v)
	spelled := t.spell(t.values, simpleName(c.name.text))
	if t.fixed[spelled.Text] {
		t.out.Comment(fmt.Sprintf("%s = %d. For another value, convert the module again.", spelled, v.number))
		return numberValue(v.number)
	}
	if t.definitions[spelled.Text] != nil {
		t.fail(s, c.name.at, "the constant %s is declared twice", show(c.name.text))
	}
	t.definitions[spelled.Text] = v.expr
	t.add(s, c.name.at, syntax.Statement{Kind: syntax.Const, Name: spelled, Value: t.use(v)})
	return value{kind: number, expr: syntax.Path(spelled), size: 1, known: true, number: v.number}
}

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

// moduleOf returns the module that an instance names: the file of that name beside its own.
func (t *translation) moduleOf(s *scope, wanted word) *module {
	path := wanted.text + "." + string(Wmod)
	key := s.module.name + "\n" + path
	m := t.modules[key]
	if m == nil {
		m = t.readModule(s, wanted, path)
		t.modules[key] = m
	}
	chain := []string{show(wanted.text)}
	for around := s; around != nil; around = around.parent {
		chain = append(chain, show(stem(around.module.name)))
		if around.module == m {
			slices.Reverse(chain)
			t.fail(s, wanted.at, "the module %s is an instance within itself: %s", show(wanted.text), strings.Join(chain, ", which has "))
			return nil
		}
	}
	return m
}

func (t *translation) readModule(s *scope, wanted word, path string) *module {
	name, text, err := "", "", fs.ErrNotExist
	if t.Find != nil && !strings.ContainsAny(path, `/\`) {
		name, text, err = t.Find(s.module.name, path)
	}
	if m := t.modules[name]; m != nil && err == nil {
		return m
	}
	r := newReader(name, text)
	if err == nil {
		readXML(r)
		_, err = r.check()
	}
	refusal, refused := errors.AsType[source.Diagnostics](err)
	switch {
	case t.err != nil:
	case refused:
		t.err = refusal
	case errors.Is(err, fs.ErrNotExist):
		t.fail(s, wanted.at, "the module %s is missing: expected the file %s beside this one, or opened together with it", show(wanted.text), path)
	case err != nil:
		t.fail(s, wanted.at, "the module %s cannot be read: %v", show(wanted.text), err)
	case r.module == nil:
		t.fail(s, wanted.at, "%s is not a Supremica module", name)
	default:
		t.modules[name] = r.module
		t.warnings = append(t.warnings, r.file.Warnings...)
		t.bytes += len(text)
		t.steps += len(text)
		return r.module
	}
	return nil
}

// span is the reader's, remembered: a loop comes back to its places many times.
func (l *library) span(s *scope, at place) source.Span {
	span, known := l.spans[placeIn{s.module, at}]
	if !known {
		span = s.module.span(at)
		l.spans[placeIn{s.module, at}] = span
	}
	return span
}

// fail records the first error. What follows from it is not worth reporting.
func (t *translation) fail(s *scope, at place, format string, args ...any) {
	if t.err == nil {
		t.err.Addf(t.span(s, at), format, args...)
	}
}

// spend counts steps, and reports whether the translation may go on.
func (t *translation) spend(steps int) bool {
	t.steps -= steps
	if t.steps < 0 && t.err == nil {
		t.err.Addf(t.current, "with its loops, instances and constants written out, the module passes the limit of %d names and operators; give its constants smaller values", maxSteps)
		t.err[0].Limit = "expansion"
	}
	return t.err == nil
}

// use pays for an expression that goes into the text.
func (t *translation) use(v value) *syntax.Expr {
	if !t.spend(v.size) {
		return syntax.Number(0)
	}
	return v.expr
}

func (t *translation) suggest(key string) string {
	if t.err != nil {
		return ""
	}
	return source.Suggest(key, slices.Concat(slices.Sorted(maps.Keys(t.entities)), slices.Sorted(maps.Keys(t.literals))))
}
