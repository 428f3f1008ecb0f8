package format

import (
	"fmt"
	"maps"
	"slices"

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
		t.err = source.Diagnostics{source.Limitf("expansion", t.current, "with its loops, instances and constants written out, the module passes the limit of %d names and operators; give its constants smaller values", maxSteps)}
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
