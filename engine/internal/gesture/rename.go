package gesture

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// rename changes a name wherever some statements have it in a role.
func (p *page) rename(statements []*syntax.Statement, pick role, old, name string) {
	for s := range syntax.Walk(statements) {
		for _, n := range pick(s) {
			if is(old)(n) {
				p.Rename(s, n.At, source.Name(name))
			}
		}
	}
}

func (p *page) renameEvent(old, name string) error {
	if name == old {
		return nil
	}
	if naming(slices.Concat(p.lent, p.flat), alphabetOf, name) != nil {
		return fmt.Errorf("there is an event %s already", source.Name(name))
	}
	p.rename(p.Tree.Statements, eventsOf, old, name)
	p.commit()
	return outOfReach(naming(p.flat, eventsOf, old))
}

func (p *page) renameState(old, name string) error {
	if name == old {
		return nil
	}
	if err := p.expectNewState(name); err != nil {
		return err
	}
	p.rename(p.block.Body, statesOf, old, name)
	err := p.follow(func(a ltl.Atom) ltl.Atom {
		if a == (ltl.Atom{Component: p.name(), Name: old}) {
			a.Name = name
		}
		return a
	})
	if s := naming(p.body, statesOf, old); s != nil {
		return outOfReach(s)
	}
	return err
}

func (p *page) renameComponent(name string) error {
	old := p.name()
	if name == old {
		return nil
	}
	if err := p.expectNewComponent(name); err != nil {
		return err
	}
	p.Rename(p.block, p.block.Name.At, source.Name(name))
	return p.follow(func(a ltl.Atom) ltl.Atom {
		if a.Component == old {
			a.Component = name
		}
		return a
	})
}

func (p *page) renameLabel(old, name string) error {
	p.rename(p.block.Body, listOf(syntax.Label), old, name)
	// A variable's value of the same name is not the label. Then the label's uses cannot be told from it, and stay.
	isValue := slices.ContainsFunc(everything(p.flat), func(s *syntax.Statement) bool { return s.Kind == syntax.Var && has(s.States, old) })
	err := p.follow(func(a ltl.Atom) ltl.Atom {
		if a == (ltl.Atom{Name: old}) && !isValue {
			a.Name = name
		}
		return a
	})
	if s := naming(p.body, listOf(syntax.Label), old); s != nil {
		return outOfReach(s)
	}
	return err
}

// resolve returns the names that a text's formulas can use, and its errors.
func resolve(tree *syntax.File) (*model.Vocabulary, source.Diagnostics) {
	drafts, errs := model.Build(nil, tree)
	scenario, more := drafts[0].Resolve()
	return scenario.Vocabulary, slices.Concat(errs, more)
}

// follow ends a step of renaming by changing the propositions in all goals, defines and guards.
// It fails if a line gets an error by it, as one does that puts the old name together with braces.
func (p *page) follow(change func(ltl.Atom) ltl.Atom) error {
	known, before := resolve(p.Tree)
	for s := range syntax.Walk(p.Tree.Statements) {
		for _, path := range s.Operands() {
			operators, old := atomAt(path, known, s.Text != nil)
			if wanted := change(old); wanted != old {
				at := path[0].At
				at.End = path[len(path)-1].At.End
				p.Rename(s, at, strings.TrimLeft(operators+" "+spellAtom(wanted), " "))
			}
		}
	}
	p.commit()
	_, after := resolve(p.Tree)
	for _, fault := range after {
		if !slices.ContainsFunc(before, func(d source.Diagnostic) bool { return d.Line == fault.Line }) {
			return fmt.Errorf("line %d would have an error, so rename it in the text: %s", fault.Line, fault.Message)
		}
	}
	return nil
}

// atomAt returns the proposition that a name stands for. In a formula, operators may be written onto it, as in GFRobot.home.
func atomAt(path []syntax.Name, known *model.Vocabulary, inFormula bool) (operators string, a ltl.Atom) {
	head := path[0].Text
	var rest []string
	for _, part := range path[1:] {
		rest = append(rest, part.Text)
	}
	after := func(count int) ltl.Atom {
		if rest == nil {
			return ltl.Atom{Name: head[count:]}
		}
		return ltl.Atom{Component: head[count:], Name: strings.Join(rest, ".")}
	}
	isBare := !path[0].Quoted
	if head == "" || isBare && rest == nil && (syntax.IsNumber(head) || inFormula && len(head) == 1 && strings.Contains("FGXUWRMV", head)) {
		return "", ltl.Atom{}
	}
	for count := 0; inFormula && isBare && count < len(head) && count <= ltl.MaxNesting; count++ {
		if known.Has(after(count)) {
			return head[:count], after(count)
		}
		if !strings.Contains("FGX", head[count:count+1]) {
			break
		}
	}
	return "", after(0)
}

// spellAtom spells a proposition so that a formula and an expression both read it.
func spellAtom(a ltl.Atom) string {
	if spelled := syntax.Operand(a.Name); a.Component == "" && spelled != a.Name {
		return spelled
	}
	return a.String()
}
