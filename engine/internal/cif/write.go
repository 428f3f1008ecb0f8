package cif

import (
	"cmp"
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/stack"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/sorting"
)

// A writer lays a system out as Leash statements.
type writer struct {
	*reader
	syntax.Builder
	// defines holds the name of each algebraic variable that has been written.
	defines map[*entity]string
	// declared holds the events that have been called uncontrollable.
	declared map[*action]bool
}

func (r *reader) write(top source.Span, title string) *syntax.File {
	w := &writer{reader: r, defines: map[*entity]string{}, declared: map[*action]bool{}}
	w.At = top
	if title != "" {
		w.Add(syntax.Statement{Kind: syntax.Title, Text: &syntax.Clause{Text: title}})
	}
	for _, a := range r.automata {
		if a == r.setup {
			a.name = r.names.fresh(a.text)
		} else {
			a.name = r.names.keep(a.text)
		}
	}
	sections := []func(){w.variables, w.definitions, w.automata, w.ruleComponents, w.stateRules}
	for _, section := range sections {
		w.Gap()
		section()
	}
	return w.File(top.File)
}

// place says where the statements that follow come from.
func (w *writer) place(at source.Span) {
	w.At = at
	w.at = at
}

func (w *writer) variables() {
	for _, s := range w.slots {
		if s.automaton != nil {
			continue
		}
		w.place(s.at)
		w.spend(len(s.typ.literals))
		s.name = w.names.operand(s.text)
		declared := syntax.Statement{Kind: syntax.Var, Names: syntax.List(s.name), States: syntax.List(s.typ.literals...)}
		if s.typ.kind == "int" {
			declared.Range = &syntax.Range{Low: syntax.Number(s.typ.low), High: syntax.Number(s.typ.high)}
		}
		if first := w.first(s); first != s.typ.low {
			declared.Value = w.expr(w.constant(s.typ, first))
		}
		w.Add(declared)
	}
}

func (w *writer) definitions() {
	for _, t := range w.algs {
		w.define(t)
	}
}

// define returns the name of an algebraic variable. The first time, it writes it after those that it reads.
func (w *writer) define(t *term) string {
	if w.defines[t.alg] == "" {
		value := w.expr(t.args[0])
		w.defines[t.alg] = w.names.operand(t.alg.path())
		w.Add(syntax.Statement{Kind: syntax.Define, At: t.alg.name.at, Name: syntax.Plain(w.defines[t.alg]), Value: value})
	}
	return w.defines[t.alg]
}

func (w *writer) automata() {
	// One with no states and no events only holds variables. It is kept only because a model needs a component.
	kept := slices.DeleteFunc(slices.Clone(w.system.automata), func(a *automaton) bool { return a.isStateless() && a.alphabet == nil })
	if len(kept) == 0 {
		kept = w.system.automata[:1]
	}
	for _, a := range kept {
		w.place(a.at)
		w.automaton(a)
	}
}

// isStateless reports whether an automaton has only a location with no name, which no state need show.
func (a *automaton) isStateless() bool { return a.locations[0] == "" }

// canSayNone reports whether the line `marked none` would mark none of its locations.
func (a *automaton) canSayNone() bool {
	return !a.isStateless() && !slices.Contains(a.locations, "none")
}

func componentKind(spec bool) syntax.Kind {
	if spec {
		return syntax.Spec
	}
	return syntax.Plant
}

func (w *writer) automaton(a *automaton) {
	w.Gap()
	if a == w.setup {
		w.Comment("The model has several initial states. Choose one with the set_ events, and then start.")
	}
	w.Open(syntax.Statement{Kind: componentKind(a.spec), Name: syntax.Plain(a.name)})
	w.uncontrollable(a)
	if !a.isStateless() {
		w.states(a)
	} else if a.alphabet == nil {
		w.Add(syntax.Statement{Kind: syntax.Initial, States: syntax.List("idle")})
	}

	onEdges := map[*action]bool{}
	for _, l := range a.lines {
		onEdges[l.action] = true
	}
	var blocked []string
	for _, event := range a.alphabet {
		if !onEdges[event] {
			blocked = append(blocked, event.name)
		}
	}
	w.Add(syntax.Statement{Kind: syntax.Events, Names: syntax.List(blocked...)})
	w.lines(a)
	w.Close()
}

// uncontrollable declares each uncontrollable event in the first automaton that has it.
func (w *writer) uncontrollable(a *automaton) {
	var names []string
	for _, event := range a.alphabet {
		if event.uncontrollable && !w.declared[event] {
			w.declared[event] = true
			names = append(names, event.name)
		}
	}
	w.Add(syntax.Statement{Kind: syntax.Uncontrollable, Names: syntax.List(names...)})
}

func (w *writer) states(a *automaton) {
	first := w.first(a.slot)
	w.Add(syntax.Statement{Kind: syntax.Initial, States: syntax.List(a.locations[first])})

	mentioned := make([]bool, len(a.locations))
	mentioned[first] = true
	for _, l := range a.lines {
		mentioned[l.from] = true
		mentioned[l.to] = true
	}
	var lone, marked []string
	for i, name := range a.locations {
		if !mentioned[i] {
			lone = append(lone, name)
		}
		if a.marked[i] {
			marked = append(marked, name)
		}
	}
	w.Add(syntax.Statement{Kind: syntax.States, States: syntax.List(lone...)})
	if marked == nil && a.canSayNone() {
		w.Add(syntax.Statement{Kind: syntax.Marked, States: syntax.List("none")})
	} else if len(marked) < len(a.locations) {
		w.Add(syntax.Statement{Kind: syntax.Marked, States: syntax.List(marked...)})
	}
	if a == w.setup {
		w.Add(syntax.Statement{Kind: syntax.Setup, States: syntax.List(a.locations[choosing])})
	}
}

// lines writes an automaton's edges in the order of its text, with the events that do the same on one line.
func (w *writer) lines(a *automaton) {
	sorting.Stable(a.lines, func(x, y line) int { return cmp.Or(cmp.Compare(x.from, y.from), compareSpans(x.at, y.at)) })
	type doing struct {
		from   int
		guard  *term
		effect *effect
	}
	for _, same := range gather(a.lines, func(l line) (doing, *action) { return doing{l.from, l.guard, l.effect}, l.action }) {
		e := same.first
		w.place(e.at)
		s := syntax.Statement{Kind: syntax.On, Names: same.events, Value: w.guard(e.guard)}
		if !a.isStateless() {
			s.Kind = syntax.Transition
			s.Name = syntax.Plain(a.locations[e.from])
			s.States = syntax.List(a.locations[e.to])
		}
		for _, u := range e.updates {
			s.Updates = append(s.Updates, syntax.Update{Variable: syntax.Plain(u.slot.name), Value: w.expr(u.value)})
		}
		w.Add(s)
	}
}

// A gathering is the events of some items that are alike, with the first of them.
type gathering[T any] struct {
	first  *T
	events []syntax.Name
}

// gather puts together the items with one key, in the order in which they come.
func gather[T any, K comparable](items []T, describe func(T) (K, *action)) []gathering[T] {
	all := make([]gathering[T], 0, len(items))
	index := make(map[K]int, len(items))
	for i, item := range items {
		key, event := describe(item)
		if _, known := index[key]; !known {
			index[key] = len(all)
			all = append(all, gathering[T]{first: &items[i]})
		}
		same := &all[index[key]]
		same.events = append(same.events, syntax.Name{Text: event.name})
	}
	return all
}

// ruleComponents writes the guards as components with no states: a plant and a
// spec for each scope that states any, so that a reason names where a rule is.
func (w *writer) ruleComponents() {
	type owner struct {
		scope *scope
		spec  bool
	}
	var owners []owner
	guards := map[owner][]guard{}
	for _, g := range w.guards {
		o := owner{g.scope, g.spec}
		if guards[o] == nil {
			owners = append(owners, o)
		}
		guards[o] = append(guards[o], g)
	}

	for _, o := range owners {
		name := "physics"
		if o.spec {
			name = "requirements"
		}
		w.place(guards[o][0].at)
		w.Gap()
		w.Open(syntax.Statement{Kind: componentKind(o.spec), Name: syntax.Plain(w.names.fresh(o.scope.child(name)))})
		w.guardLines(guards[o])
		w.Close()
	}
}

// guardLines joins the guards of each action, which stand together, since two lines would mean "or".
func (w *writer) guardLines(guards []guard) {
	var joined []guard
	for len(guards) > 0 {
		whole := guards[0]
		var all []*term
		for ; len(guards) > 0 && guards[0].action == whole.action; guards = guards[1:] {
			all = append(all, guards[0].term)
		}
		whole.term = w.and(all...)
		joined = append(joined, whole)
	}
	sorting.Stable(joined, func(a, b guard) int { return compareSpans(a.at, b.at) })
	for _, same := range gather(joined, func(g guard) (*term, *action) { return g.term, g.action }) {
		w.place(same.first.at)
		w.Add(syntax.Statement{Kind: syntax.On, Names: same.events, Value: w.guard(same.first.term)})
	}
}

func (w *writer) stateRules() {
	for _, stated := range w.forbidden {
		if stated.term != w.no {
			w.place(stated.at)
			w.Add(syntax.Statement{Kind: syntax.ForbiddenIf, Value: w.expr(stated.term)})
		}
	}
	for _, stated := range w.marked {
		if stated.term != w.yes {
			w.place(stated.at)
			w.Add(syntax.Statement{Kind: syntax.MarkedIf, Value: w.expr(stated.term)})
		}
	}
}

func (w *writer) guard(t *term) *syntax.Expr {
	if t == w.yes {
		return nil
	}
	return w.expr(t)
}

// expr writes a term out. What terms share is repeated, but for the defines.
func (w *writer) expr(t *term) *syntax.Expr {
	stack.Descend()
	w.spend(2)
	switch {
	case t.alg != nil:
		return syntax.Ref(w.define(t))
	case t.slot != nil && t.slot.automaton != nil:
		return syntax.Ref(t.slot.automaton.name, t.slot.automaton.locations[t.number])
	case t.slot != nil:
		return syntax.Ref(t.slot.name)
	case t.isConstant() && t.typ == boolType:
		return syntax.Truth(t.number != 0)
	case t.isConstant() && t.typ == intType:
		return syntax.Number(t.number)
	case t.isConstant():
		return syntax.Ref(t.typ.spell(t.number))
	}
	args := make([]*syntax.Expr, len(t.args))
	for i, arg := range t.args {
		args[i] = w.expr(arg)
	}
	return syntax.Apply(t.op, args...)
}

func compareSpans(a, b source.Span) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}
