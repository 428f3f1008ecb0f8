package cif

import (
	"maps"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
)

// A scope is the top of the model, a group, an automaton, or one instance of a definition.
type scope struct {
	// owner is the scope that holds it, and outer the one in which names are
	// looked up next. They differ for an instance, which looks where its definition stands.
	owner, outer *scope
	// path names the scope from the top, as in lock.gate. It is empty at the top.
	path  string
	class word
	depth int
	// definition is set on an instance.
	definition *declaration
	// bodies has several entries where the groups of several files are merged.
	bodies  []*body
	names   map[string]*entity
	members []*entity
	// automaton is nil in a group.
	automaton *automaton
}

// An entity is a declaration in one scope. A definition's declarations have one for each instance.
type entity struct {
	*declaration
	scope *scope
	// argument is what a parameter stands for, to be read in the scope caller.
	argument *expr
	caller   *scope
	// index is that of a location, or of an enumeration's value.
	index int

	// What the entity means is worked out when it is first needed, since a use may precede it.
	state    progress
	failure  *failure
	inner    *scope
	alias    *entity
	value    value
	valueTyp *typ
	event    *event
	slot     *slot
}

type progress uint8

const (
	untouched progress = iota
	underWay
	settled
)

func (e *entity) path() string { return e.scope.child(e.name.text) }

func (s *scope) child(name string) string {
	if s.path == "" {
		return name
	}
	return s.path + "." + name
}

// fill declares what a body holds. Instances are left until they are needed.
func (r *reader) fill(s *scope, b *body) {
	stack.Descend()
	s.bodies = append(s.bodies, b)
	for _, d := range b.declarations {
		r.try(d.name.at, func() { r.declare(s, d) })
	}
	for i, l := range b.locations {
		r.try(l.name.at, func() {
			if l.name.text != "" {
				r.add(s, &declaration{kind: locationDeclaration, name: l.name}).index = i
			} else if len(b.locations) > 1 {
				failf(l.name.at, "expected a name for this location, since its automaton has others")
			}
		})
	}
}

func (r *reader) declare(s *scope, d *declaration) {
	if earlier := s.names[d.name.text]; earlier != nil && r.isSame(earlier.declaration, d) {
		if d.kind == groupDeclaration {
			r.fill(earlier.inner, d.body)
		}
		return
	}

	e := r.add(s, d)
	for i, literal := range d.literals {
		r.add(s, &declaration{kind: literalDeclaration, name: literal, literals: d.literals}).index = i
	}
	if d.kind == groupDeclaration || d.kind == automatonDeclaration {
		e.inner = r.newScope(e, s, d)
		r.fill(e.inner, d.body)
	}
}

// isSame reports whether two declarations of one name are one thing. Groups in
// different files are. So are the events of models that are only opened together.
func (r *reader) isSame(a, b *declaration) bool {
	if a.kind != b.kind || a.class.text != b.class.text || a.name.at.File == b.name.at.File {
		return false
	}
	apart := !r.imported[a.name.at.File] && !r.imported[b.name.at.File]
	return a.kind == groupDeclaration || a.kind == eventDeclaration && apart && a.typ == nil && b.typ == nil
}

func (r *reader) add(s *scope, d *declaration) *entity {
	if earlier := s.names[d.name.text]; earlier != nil {
		failf(d.name.at, "%s is declared already, %s: expected another name", d.name.text, placeFrom(d.name.at, earlier.name.at))
	}
	r.spend(declarationWork + len(s.path)/4)
	e := &entity{declaration: d, scope: s}
	s.names[d.name.text] = e
	s.members = append(s.members, e)
	return e
}

// declarationWork is how many operators take the memory of one declaration or edge.
const declarationWork = 8

// newScope returns the empty scope of an entity, whose body is that of the declaration.
func (r *reader) newScope(e *entity, outer *scope, d *declaration) *scope {
	s := &scope{owner: e.scope, outer: outer, path: e.path(), class: d.class, depth: e.scope.depth + 1, names: map[string]*entity{}}
	checkDepth(e.name.at, s.depth)
	if d.class.text != "group" {
		s.automaton = r.newAutomaton(e, d)
	}
	return s
}

// settle works out what an entity means, once.
func (r *reader) settle(e *entity, work func()) {
	switch e.state {
	case underWay:
		failf(e.name.at, "%s is defined in terms of itself", e.name.text)
	case untouched:
		stack.Descend()
		e.state = underWay
		r.depth++
		e.failure = catch(func() {
			checkDepth(e.name.at, r.depth)
			work()
		})
		r.depth--
		e.state = settled
	}
	if e.failure != nil {
		panic(e.failure)
	}
}

// inside returns the scope of a group, an automaton or an instance, or else nil.
func (r *reader) inside(e *entity) *scope {
	if e.kind == instanceDeclaration {
		r.settle(e, func() { r.instantiate(e) })
	}
	return e.inner
}

func (r *reader) instantiate(e *entity) {
	definition := r.find(e.scope, e.of, definitionDeclaration)
	if len(e.values) != len(definition.parameters) {
		failf(e.of.at, "expected as many arguments as %s has parameters, which is %d, found %d", e.of.text, len(definition.parameters), len(e.values))
	}
	for around := e.scope; around != nil; around = around.owner {
		if around.definition == definition.declaration {
			failf(e.of.at, "%s has an instance of itself inside it", e.of.text)
		}
	}

	s := r.newScope(e, definition.scope, definition.declaration)
	s.definition = definition.declaration
	for i, d := range definition.parameters {
		parameter := r.add(s, d)
		parameter.argument = e.values[i]
		parameter.caller = e.scope
	}
	r.fill(s, definition.body)
	e.inner = s
}

// find returns the entity that a name stands for, which must be of the given kind.
func (r *reader) find(s *scope, name word, kind declarationKind) *entity {
	e := r.lookup(s, name)
	if e.kind != kind {
		failf(name.at, "expected %s, but %s is %s", nouns[kind], name.text, nouns[e.kind])
	}
	return e
}

// lookup finds a name's first part from the inside out. The rest must be inside that.
func (r *reader) lookup(s *scope, name word) *entity {
	path := strings.TrimLeft(name.text, ".^")
	for path != name.text && s.outer != nil && (name.text[0] == '^' || s.definition == nil) {
		s = s.outer
	}
	part, rest, _ := strings.Cut(path, ".")
	e := s.names[part]
	for outer := s.outer; e == nil && outer != nil && path == name.text; outer = outer.outer {
		e = outer.names[part]
	}
	if e == nil {
		failf(name.at, "unknown name %s: expected one that is declared here or further out%s", part, r.suggest(part, s.visible()))
	}

	for e = r.followAlias(e); rest != ""; e = r.followAlias(e) {
		s = r.inside(e)
		if s == nil {
			failf(name.at, "%s is %s, so it has no %s inside it", part, nouns[e.kind], rest)
		}
		owner := part
		part, rest, _ = strings.Cut(rest, ".")
		e = s.names[part]
		if e == nil {
			failf(name.at, "unknown name %s: %s has no %s%s", name.text, owner, part, r.suggest(part, slices.Sorted(maps.Keys(s.names))))
		}
	}
	return e
}

// suggest counts as work, since a slip in a definition is met again in each instance.
func (r *reader) suggest(name string, names []string) string {
	r.spend(len(names))
	return source.Suggest(name, names)
}

func (s *scope) visible() []string {
	var names []string
	for ; s != nil; s = s.outer {
		for _, e := range s.members {
			names = append(names, e.name.text)
		}
	}
	return names
}

// followAlias returns the event, location or instance that was given for a
// parameter. Any other entity stands for itself.
func (r *reader) followAlias(e *entity) *entity {
	if e.argument == nil || e.kind == algDeclaration {
		return e
	}
	r.settle(e, func() {
		if e.argument.op != opName {
			failf(e.argument.at, "expected the name of %s for the parameter %s", nouns[e.kind], e.name.text)
		}
		name := word{e.argument.text, e.argument.at}
		given := r.find(e.caller, name, e.kind)
		if e.class.text != "" && given.class.text != "" && e.class.text != given.class.text {
			failf(name.at, "the parameter %s is %s, but %s is %s", e.name.text, e.class.text, name.text, given.class.text)
		}
		if e.kind == instanceDeclaration && r.inside(given).definition != r.find(e.scope.outer, e.of, definitionDeclaration).declaration {
			failf(name.at, "expected an instance of %s for the parameter %s", e.of.text, e.name.text)
		}
		e.alias = given
	})
	return e.alias
}
