package gesture

import (
	"errors"
	"slices"

	"github.com/leash-des/leash/engine/internal/rewrite"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/sketch"
)

// shares reports whether a line has an arrow's source, event, guard and updates. Its targets may be others.
func shares(s *syntax.Statement, a sketch.Arrow) bool {
	if s.Kind != syntax.Transition || s.Broken || !is(a.From)(s.Name) || !has(s.Names, a.Event) {
		return false
	}
	own := action(s)
	return own.Guard == a.Guard && own.Updates == a.Updates
}

// carriersOf returns the lines that have an arrow.
func carriersOf(statements []*syntax.Statement, a sketch.Arrow) []*syntax.Statement {
	return slices.DeleteFunc(slices.Clone(statements), func(s *syntax.Statement) bool { return !shares(s, a) || !has(s.States, a.To) })
}

// carrier returns the first of those, or nil.
func carrier(statements []*syntax.Statement, a sketch.Arrow) *syntax.Statement {
	if lines := carriersOf(statements, a); len(lines) > 0 {
		return lines[0]
	}
	return nil
}

// typedLines returns the lines of the block that have an arrow. A guard is known as it is written out, which may not be as it is typed.
func (p *page) typedLines(a sketch.Arrow) (lines []*syntax.Statement) {
	for _, s := range carriersOf(p.body, a) {
		typed, _ := p.Tree.Find(s.At)
		if s.With == nil && has(typed.States, a.To) && has(typed.Names, a.Event) {
			lines = append(lines, typed)
		}
	}
	return lines
}

func (p *page) connect(a sketch.Arrow) error {
	if err := p.expectStates(a.From, a.To); err != nil {
		return err
	}
	loners := p.loners()
	a.Guard = ""
	a.Updates = ""
	err := p.add(a, &syntax.Statement{})
	p.release(loners)
	return err
}

// add writes an arrow, with the guard and the updates of a line. Two lines for one state and
// event would be an error, so if there is one already, it gets another target for the plant to pick.
func (p *page) add(a sketch.Arrow, like *syntax.Statement) error {
	if carrier(p.body, a) != nil {
		return errors.New("that transition is there already")
	}
	fresh := syntax.Statement{Kind: syntax.Transition, Name: syntax.Plain(a.From), States: syntax.List(a.To), Names: syntax.List(a.Event), Value: like.Value, Updates: like.Updates}
	rivals := 0
	for _, s := range p.body {
		if !shares(s, a) {
			continue
		}
		rivals++
		typed, _ := p.Tree.Find(s.At)
		if s.With != nil || !has(typed.Names, a.Event) {
			return outOfReach(s)
		}
		if p.RemoveNames(typed.Names, is(a.Event)) {
			split := fresh
			split.States = slices.Concat(typed.States, fresh.States)
			p.InsertAfter(typed, line(split))
		} else {
			p.AddName(typed.States[len(typed.States)-1], fresh.States[0])
		}
	}
	if rivals == 0 {
		p.insert(fresh)
	}
	p.commit()
	return nil
}

func (p *page) remove(a sketch.Arrow) error {
	for _, s := range p.typedLines(a) {
		p.dropPair(s, a.To, a.Event)
	}
	p.commit()
	return outOfReach(carrier(p.body, a))
}

func (p *page) disconnect(a sketch.Arrow) error {
	err := p.remove(a)
	p.keep(slices.Compact([]string{a.From, a.To}))
	return err
}

// replace turns one arrow into another. A line that has nothing but that arrow is changed where it stands, by edit.
func (p *page) replace(old, wanted sketch.Arrow, guard *syntax.Expr, edit func(*syntax.Statement)) error {
	lines := p.typedLines(old)
	switch {
	case old == wanted:
		return nil
	case len(lines) == 0:
		return outOfReach(carrier(p.body, old))
	}
	s := lines[0]
	hasRival := slices.ContainsFunc(p.body, func(other *syntax.Statement) bool { return shares(other, wanted) })
	if len(carriersOf(p.body, old)) == 1 && len(s.States) == 1 && len(s.Names) == 1 && !hasRival {
		edit(s)
		p.commit()
		return nil
	}
	if err := p.add(wanted, &syntax.Statement{Value: guard, Updates: s.Updates}); err != nil {
		return err
	}
	return p.remove(old)
}

// setEvent gives one arrow another event. If that is new and the old one is nowhere else, it is the same event renamed, and stays uncontrollable.
func (p *page) setEvent(a sketch.Arrow, event string) error {
	all := slices.Concat(p.lent, p.flat)
	uses := 0
	for _, s := range everything(all) {
		if has(alphabetOf(s), a.Event) {
			uses += max(len(s.States), 1)
		}
	}
	if uses == 1 && naming(all, eventsOf, event) == nil {
		return p.renameEvent(a.Event, event)
	}
	wanted := a
	wanted.Event = event
	var guard *syntax.Expr
	if lines := p.typedLines(a); len(lines) > 0 {
		guard = lines[0].Value
	}
	return p.replace(a, wanted, guard, func(s *syntax.Statement) { p.Rename(s, s.Names[0].At, source.Name(event)) })
}

func (p *page) setGuard(a sketch.Arrow, typed string) error {
	guard, err := parseGuard(typed)
	if err != nil {
		return err
	}
	wanted := a
	wanted.Guard = ""
	written := ""
	if guard != nil {
		wanted.Guard = p.expander.Expr(guard, nil).String()
		written = guard.String()
	}
	return p.replace(a, wanted, guard, func(s *syntax.Statement) { p.SetGuard(s, written) })
}

// parseGuard reads an expression, with or without its square brackets. It returns nil for none.
func parseGuard(typed string) (*syntax.Expr, error) {
	text := []rune(tidy(typed))
	if len(text) > 1 && text[0] == '[' && text[len(text)-1] == ']' {
		text = []rune(tidy(string(text[1 : len(text)-1])))
	}
	if len(text) == 0 {
		return nil, nil
	}
	guard, fault := syntax.NewFormula(text, syntax.Clause{}.Span).Expression()
	if fault != nil {
		return nil, errors.New("in the guard, " + fault.Message)
	}
	return guard, nil
}

func (p *page) setUncontrollable(event string, on bool) error {
	if on == (naming(p.flat, uncontrolledBy, event) != nil) {
		return nil
	}
	if !on {
		p.makeControllable(event)
		return outOfReach(naming(p.flat, uncontrolledBy, event))
	}
	if p.extend(p.Tree.Statements, syntax.Uncontrollable, event) {
		p.commit()
	} else {
		p.read(rewrite.Declare(p.String(), syntax.Uncontrollable, []string{event}))
	}
	return nil
}

func (p *page) makeControllable(event string) {
	p.strike(everything(p.Tree.Statements), uncontrolledBy, event)
	if naming(p.flat, uncontrolledBy, event) != nil {
		p.read(rewrite.MakeControllable(p.String(), []string{event}))
	}
}

// forget takes off the `uncontrollable` lines those of some events that no component has any more, since they would be errors there.
func (p *page) forget(events []string) {
	left := map[string]bool{}
	for _, event := range named(slices.Concat(p.lent, p.flat), alphabetOf) {
		left[event] = true
	}
	for _, event := range events {
		if !left[event] {
			p.makeControllable(event)
		}
	}
}
