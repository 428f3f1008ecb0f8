package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// A line is a transition of the text, which may stand for several edges.
type line struct {
	at        place
	from      int
	targets   []int
	statement syntax.Statement
}

// An effect is the guard and the updates of an edge.
type effect struct {
	guard   value
	updates []syntax.Update
	// written holds the value of each update, by its variable.
	written map[string]value
}

// linesOf translates an automaton's edges. Edges that differ only in their
// targets are a choice that the plant makes, and events that do the same share a
// line. Blocked holds the automaton's other events.
func (t *translation) linesOf(it item, d *drawing) (lines []*line, blocked []syntax.Name) {
	type move struct {
		from          int
		event, effect string
	}
	var moves []move
	var alphabet []syntax.Name
	single := map[move]*line{}
	for _, e := range d.edges {
		action, possible := t.actionOf(it.scope, e)
		text := syntax.Print([]*syntax.Statement{&action})
		for _, id := range e.events {
			event, _ := t.event(it, id)
			alphabet = append(alphabet, event)
			if !t.spend(stepsPerStatement+len(text)/bytesPerStep) || !possible {
				continue
			}
			m := move{e.from, event.String(), text}
			if single[m] == nil {
				moves = append(moves, m)
				single[m] = &line{at: e.at, from: e.from, statement: action}
				single[m].statement.Names = []syntax.Name{event}
			}
			single[m].targets = append(single[m].targets, e.to)
		}
	}

	listed := map[string]bool{}
	shared := map[string]*line{}
	for _, m := range moves {
		listed[m.event] = true
		l := single[m]
		slices.Sort(l.targets)
		l.targets = slices.Compact(l.targets)
		key := fmt.Sprint(l.from, l.targets, m.effect)
		if first := shared[key]; first != nil {
			first.statement.Names = append(first.statement.Names, l.statement.Names...)
			continue
		}
		shared[key] = l
		l.statement.Kind, l.statement.Name = syntax.Transition, syntax.Plain(d.States[l.from].Name)
		for _, to := range l.targets {
			l.statement.States = append(l.statement.States, syntax.Plain(d.States[to].Name))
		}
		lines = append(lines, l)
	}
	for _, event := range alphabet {
		if !listed[event.String()] {
			listed[event.String()] = true
			blocked = append(blocked, event)
		}
	}
	return lines, blocked
}

// actionOf returns an edge's guard and updates, and whether it can ever be taken.
func (t *translation) actionOf(s *scope, e edge) (action syntax.Statement, possible bool) {
	fx := &effect{guard: truthValue(true), written: map[string]value{}}
	for _, guard := range e.guards {
		t.addGuard(s, fx, guard)
	}
	for _, a := range e.actions {
		t.addAction(s, fx, a)
	}
	action = syntax.Statement{Kind: syntax.On, Updates: fx.updates}
	if !fx.guard.isLiteral() {
		action.Value = t.use(fx.guard)
	}
	return action, e.from != nowhere && !fx.guard.is(false)
}

// addGuard takes a guard apart at each &, since a part n' == VALUE is an assignment.
func (t *translation) addGuard(s *scope, fx *effect, guard *term) {
	isNext := func(side int) bool { return guard.args[side].op == "'" && len(guard.args[side].args) == 1 }
	binary := len(guard.args) == 2
	switch {
	case binary && (guard.op == "&" || guard.op == "&&"):
		t.addGuard(s, fx, guard.args[0])
		t.addGuard(s, fx, guard.args[1])
	case binary && guard.op == "==" && isNext(0):
		t.assign(s, fx, guard.args[0].args[0], t.eval(s, guard.args[1]))
	case binary && guard.op == "==" && isNext(1):
		t.assign(s, fx, guard.args[1].args[0], t.eval(s, guard.args[0]))
	default:
		fx.guard = t.join(syntax.OpAnd, fx.guard, t.condition(s, guard))
	}
}

func (t *translation) addAction(s *scope, fx *effect, action *term) {
	operator, assigns := strings.CutSuffix(action.op, "=")
	op, combines := arithmetic[operator]
	switch {
	case action.op == termRefused:
		t.fail(s, action.at, "%s", action.name)
	case len(action.args) != 2 || !assigns || !combines && operator != "":
		t.fail(s, action.at, "expected an assignment in this action, with = or += or -=")
	case combines:
		t.assign(s, fx, action.args[0], t.apply(number, op, t.integer(s, action.args[0]), t.integer(s, action.args[1])))
	default:
		t.assign(s, fx, action.args[0], t.eval(s, action.args[1]))
	}
}

func (t *translation) assign(s *scope, fx *effect, id *term, v value) {
	variable := t.settle(s, id.at, t.eval(s, id))
	if variable.entity == nil || variable.kind == located {
		t.fail(s, id.at, "%s is not a variable, so it cannot be assigned", show(id.String()))
		return
	}
	v, possible := t.assignable(s, id.at, variable, v)
	if !possible {
		fx.guard = truthValue(false)
		return
	}
	// An edge that assigns a variable twice can be taken where the two values agree.
	if earlier, twice := fx.written[variable.expr.String()]; twice {
		fx.guard = t.join(syntax.OpAnd, fx.guard, t.equal(s, id.at, earlier, v))
		return
	}
	fx.written[variable.expr.String()] = v
	fx.updates = append(fx.updates, syntax.Update{Variable: variable.expr.Path[0], Value: t.use(v)})
}

// assignable returns a value in the kind of a variable. It reports false for a
// named value that the variable lacks, which is out of its range.
func (t *translation) assignable(s *scope, at place, variable, v value) (value, bool) {
	switch variable.kind {
	case number:
		return t.number(s, at, v), true
	case truth:
		return t.truth(s, at, v), true
	}
	switch v = t.settle(s, at, v); v.kind {
	case named:
		return v, true
	case literal:
		v.expr, v.size = syntax.Path(t.literal(v.word)), 1
		return v, !t.has(variable, v.word).is(false)
	}
	t.fail(s, at, "expected one of the named values of %s, found %s", variable.expr, v.describe())
	return v, false
}
