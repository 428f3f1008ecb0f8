package gesture

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/sketch"
)

// Make returns a text with a gesture made, and its component. With an error, both are as they were.
func Make(text string, g sketch.Gesture) (string, sketch.Drawing, error) {
	p := open(text, g.Plant, g.Component)
	if g.Do == sketch.Look {
		return text, p.drawing(), nil
	}
	if err := p.change(g); err != nil {
		return text, open(text, g.Plant, g.Component).drawing(), err
	}
	return p.String(), p.drawing(), nil
}

func (p *page) change(g sketch.Gesture) error {
	if err := p.admit(&g); err != nil {
		return err
	}
	faults := len(p.Tree.Errors)
	events := named(p.flat, alphabetOf)
	if err := p.do(g); err != nil {
		return err
	}
	if err := p.place(g.Places); err != nil {
		return err
	}
	p.forget(events)
	if len(p.Tree.Errors) > faults {
		return errors.New("that would break the text: " + p.Tree.Errors[faults].Message)
	}
	return nil
}

// admit checks that a gesture is about something that is there, and tidies the names that it brings.
func (p *page) admit(g *sketch.Gesture) (err error) {
	reason, _ := p.obstacle()
	switch {
	case g.Do == sketch.AddComponent:
	case p.block == nil || p.index != g.Component:
		return errors.New("there is no such component")
	case reason != "":
		return errors.New(strings.TrimSuffix(reason, "."))
	}
	switch g.Do {
	case sketch.RenameState, sketch.SetInitial, sketch.SetMarked, sketch.SetForbidden, sketch.SetLabels, sketch.DeleteState:
		err = p.expectStates(g.State)
	case sketch.SetEvent, sketch.SetGuard, sketch.Disconnect:
		if carrier(p.body, g.Arrow) == nil {
			err = errors.New("there is no such transition")
		}
	case sketch.RenameEvent, sketch.SetUncontrollable:
		if naming(p.lent, alphabetOf, g.Arrow.Event) != nil {
			err = fmt.Errorf("%s is an event of the plant, so change it there", source.Name(g.Arrow.Event))
		} else if naming(p.flat, alphabetOf, g.Arrow.Event) == nil {
			err = errors.New("there is no such event")
		}
	}
	if err != nil {
		return err
	}
	switch g.Do {
	case sketch.AddComponent, sketch.RenameComponent, sketch.RenameState, sketch.SetEvent, sketch.RenameEvent:
		g.Text, err = newName(g.Text)
	case sketch.AddState:
		g.State, err = newName(g.State)
	case sketch.Connect:
		g.Arrow.Event, err = newName(g.Arrow.Event)
	}
	return err
}

func (p *page) expectStates(states ...string) error {
	for _, state := range states {
		if naming(p.body, declaredBy, state) == nil {
			return fmt.Errorf("%s has no state %s", source.Name(p.name()), source.Name(state))
		}
	}
	return nil
}

func tidy(name string) string { return strings.TrimSpace(source.Normal(name)) }

func newName(typed string) (string, error) {
	name := tidy(typed)
	if name == "" || strings.ContainsFunc(name, unicode.IsControl) {
		return "", errors.New("a name needs a character or more, all printable")
	}
	return name, nil
}

func (p *page) do(g sketch.Gesture) error {
	switch g.Do {
	case sketch.AddComponent:
		return p.addComponent(g.Text, g.On)
	case sketch.RenameComponent:
		return p.renameComponent(g.Text)
	case sketch.SetSpec:
		p.ReplaceKeyword(p.block, kindOf(g.On).Keyword())
		p.commit()
	case sketch.ListEvents:
		return p.listEvents(g.Text)
	case sketch.DeleteComponent:
		p.deleteComponent()
	case sketch.AddState:
		return p.addState(g.State)
	case sketch.RenameState:
		return p.renameState(g.State, g.Text)
	case sketch.SetInitial:
		return p.setInitial(g.State, g.On)
	case sketch.SetMarked:
		return p.setMarked(g.State, g.On)
	case sketch.SetForbidden:
		return p.flag(syntax.Forbidden, g.State, g.On)
	case sketch.SetLabels:
		return p.setLabels(g.State, g.Text)
	case sketch.Move:
	case sketch.DeleteState:
		return p.deleteState(g.State)
	case sketch.Connect:
		return p.connect(g.Arrow)
	case sketch.SetEvent:
		return p.setEvent(g.Arrow, g.Text)
	case sketch.SetGuard:
		return p.setGuard(g.Arrow, g.Text)
	case sketch.Disconnect:
		return p.disconnect(g.Arrow)
	case sketch.RenameEvent:
		return p.renameEvent(g.Arrow.Event, g.Text)
	case sketch.SetUncontrollable:
		return p.setUncontrollable(g.Arrow.Event, g.On)
	default:
		return fmt.Errorf("unknown gesture %q", g.Do)
	}
	return nil
}

// outOfReach is the error for a line that still says what a gesture was to change. Given nil, it is nil.
func outOfReach(s *syntax.Statement) error {
	if s == nil {
		return nil
	}
	return fmt.Errorf("line %d says it with a loop or with braces, so change it there", s.At.Line)
}

func kindOf(spec bool) syntax.Kind {
	if spec {
		return syntax.Spec
	}
	return syntax.Plant
}

func (p *page) expectNewComponent(name string) error {
	for _, c := range ofKind(slices.Concat(p.lent, p.flat), syntax.Plant, syntax.Spec) {
		if c.Name.Text == name {
			return fmt.Errorf("there is a component %s already", source.Name(name))
		}
	}
	return nil
}

// addComponent writes an empty block after the last component or, failing one, before the goals.
func (p *page) addComponent(name string, spec bool) error {
	if err := p.expectNewComponent(name); err != nil {
		return err
	}
	lines := line(syntax.Statement{Kind: kindOf(spec), Name: syntax.Plain(name)})
	var last *syntax.Statement
	for s, around := range syntax.Walk(p.Tree.Statements) {
		if s.Kind == syntax.Plant || s.Kind == syntax.Spec {
			last = slices.Concat(around, []*syntax.Statement{s})[0]
		}
	}
	switch goals := ofKind(p.Tree.Statements, syntax.Goal); {
	case last != nil:
		p.InsertAfter(last, "\n"+lines)
	case goals != nil:
		p.InsertBefore(goals[0], lines+"\n")
	case len(p.Tree.Statements) > 0:
		p.Append(nil, "\n"+lines)
	default:
		p.Append(nil, lines)
	}
	p.index = len(p.components)
	p.commit()
	return nil
}

// deleteComponent leaves the lines of the block that are about the whole model.
func (p *page) deleteComponent() {
	var kept strings.Builder
	for _, s := range ofKind(p.block.Body, syntax.Uncontrollable, syntax.Unobservable, syntax.Const, syntax.Var) {
		kept.WriteString(strings.TrimLeft(syntax.Print([]*syntax.Statement{s}), " \t"))
	}
	p.ReplaceStatement(p.block, kept.String())
	top := p.Tree.Statements
	if i := slices.Index(top, p.block); i > 0 && kept.Len() == 0 && strings.TrimSpace(syntax.Print(top[i-1:i])) == "" {
		p.Delete(top[i-1])
	}
	p.commit()
}

// parseList reads names as they would be typed on a line.
func parseList(typed string) ([]string, error) {
	if tidy(typed) == "" {
		return nil, nil
	}
	// The comma keeps an arrow from making a transition of the line.
	tree := syntax.Parse("", "uncontrollable , "+tidy(typed))
	list := tree.Statements[0]
	if len(tree.Errors) > 0 || list.Comment != "" || slices.ContainsFunc(list.Names, func(n syntax.Name) bool { return n.Braces != nil || n.Text == "" }) {
		return nil, errors.New("expected names with spaces between them; a name with other characters than letters, digits and _ goes in double quotes")
	}
	return named(tree.Statements, uncontrolledBy), nil
}

// without returns the names of a that are not in b.
func without(a, b []string) []string {
	return slices.DeleteFunc(slices.Clone(a), func(name string) bool { return slices.Contains(b, name) })
}

func (p *page) listEvents(typed string) error {
	wanted, err := parseList(typed)
	if err != nil {
		return err
	}
	pick := listOf(syntax.Events)
	listed := named(p.body, pick)
	for _, event := range without(wanted, listed) {
		p.enlist(syntax.Events, event)
	}
	for _, event := range without(listed, wanted) {
		p.strike(p.block.Body, pick, event)
		if s := naming(p.body, pick, event); s != nil {
			return outOfReach(s)
		}
	}
	return nil
}
