// Package gesture takes a text and a gesture on the diagram of one of its components, and
// gives the text with that change made, and the component as it then is.
//
// It works on the syntax tree alone, so the text may be half made or have errors. A
// gesture is a few small steps, and the text is read again after each. The steps change
// only names that are written out. If a loop or braces keep them from their aim, the
// gesture is refused as a whole.
package gesture

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/expand"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A page is a text that is being changed, and one of its components.
type page struct {
	*syntax.Editor
	plant    *syntax.File
	expander *expand.Expander
	// flat is the text with its loops written out, and lent the same of the plant's.
	flat, lent []*syntax.Statement
	// components holds the blocks in flat.
	components []*syntax.Statement

	index int
	// block is the component as it is typed, and loops holds the loops around it.
	block *syntax.Statement
	loops []*syntax.Statement
	// body is the block's body, written out.
	body []*syntax.Statement
}

func open(text, plant string, index int) *page {
	p := &page{plant: syntax.Parse("plant", plant), index: index}
	p.read(text)
	return p
}

func (p *page) read(text string) {
	p.Editor = syntax.Edit(text)
	p.expander = expand.New(nil, p.plant, p.Tree)
	p.lent = p.expander.Statements(p.plant.Statements, nil)
	p.flat = p.expander.Statements(p.Tree.Statements, nil)
	p.components = ofKind(p.flat, syntax.Plant, syntax.Spec)
	p.index = max(min(p.index, len(p.components)-1), 0)
	p.block, p.loops, p.body = nil, nil, nil
	if len(p.components) > 0 {
		p.block, p.loops = p.Tree.Find(p.components[p.index].At)
		p.body = p.components[p.index].Body
	}
}

// commit ends a step.
func (p *page) commit() { p.read(p.String()) }

func (p *page) name() string { return p.components[p.index].Name.Text }

func ofKind(statements []*syntax.Statement, kinds ...syntax.Kind) (found []*syntax.Statement) {
	for _, s := range statements {
		if slices.Contains(kinds, s.Kind) {
			found = append(found, s)
		}
	}
	return found
}

// everything returns statements and all that is inside them.
func everything(statements []*syntax.Statement) (all []*syntax.Statement) {
	for s := range syntax.Walk(statements) {
		all = append(all, s)
	}
	return all
}

// A role picks from a statement the names of one sort.
type role func(*syntax.Statement) []syntax.Name

// statesOf picks the states that a line of a component names.
func statesOf(s *syntax.Statement) []syntax.Name {
	switch s.Kind {
	case syntax.Transition, syntax.Position:
		return append([]syntax.Name{s.Name}, s.States...)
	case syntax.Initial, syntax.States, syntax.Marked, syntax.Forbidden, syntax.Setup, syntax.Label:
		return s.States
	}
	return nil
}

// declaredBy picks the states that a line brings into being. Any stray words may be read as a broken transition.
func declaredBy(s *syntax.Statement) []syntax.Name {
	if s.Kind == syntax.Transition && !s.Broken || s.Kind == syntax.Initial || s.Kind == syntax.States {
		return statesOf(s)
	}
	return nil
}

// alphabetOf picks the events that a line gives its component.
func alphabetOf(s *syntax.Statement) []syntax.Name {
	if s.Kind == syntax.Transition || s.Kind == syntax.On || s.Kind == syntax.Move || s.Kind == syntax.Events {
		return s.Names
	}
	return nil
}

// uncontrolledBy picks the events that a line makes uncontrollable.
func uncontrolledBy(s *syntax.Statement) []syntax.Name {
	if s.Kind == syntax.Uncontrollable || s.Kind == syntax.Unobservable {
		return s.Names
	}
	return nil
}

func eventsOf(s *syntax.Statement) []syntax.Name {
	return slices.Concat(alphabetOf(s), uncontrolledBy(s))
}

// listOf picks the list of each line of one kind. Of a `label` line that is the propositions.
func listOf(kind syntax.Kind) role {
	return func(s *syntax.Statement) []syntax.Name {
		switch {
		case s.Kind != kind:
			return nil
		case s.Names != nil:
			return s.Names
		}
		return s.States
	}
}

// is returns the test for a name that is written out.
func is(text string) func(syntax.Name) bool {
	return func(n syntax.Name) bool { return n.Braces == nil && n.Text == text }
}

func has(names []syntax.Name, text string) bool { return slices.ContainsFunc(names, is(text)) }

// naming returns the first of some statements, or of those inside them, that has a name in a role; or nil.
func naming(statements []*syntax.Statement, pick role, text string) *syntax.Statement {
	for s := range syntax.Walk(statements) {
		if has(pick(s), text) {
			return s
		}
	}
	return nil
}

// named returns all that some statements have in a role, each once.
func named(statements []*syntax.Statement, pick role) (texts []string) {
	seen := map[string]bool{}
	for s := range syntax.Walk(statements) {
		for _, n := range pick(s) {
			// A line with an error may lack a name.
			if !seen[n.Text] && (n.Text != "" || n.Quoted) {
				seen[n.Text] = true
				texts = append(texts, n.Text)
			}
		}
	}
	return texts
}

// order is that of a tidy component's lines.
var order = []syntax.Kind{
	syntax.Initial, syntax.States, syntax.Events, syntax.For, syntax.Transition, syntax.On,
	syntax.Marked, syntax.Forbidden, syntax.Label, syntax.Position,
}

func line(s syntax.Statement) string { return syntax.Print([]*syntax.Statement{&s}) }

// insert adds a line to the component: after the last of its kind or, failing that, of the kinds before it.
func (p *page) insert(s syntax.Statement) {
	earlier := ofKind(p.block.Body, s.Kind)
	if earlier == nil {
		earlier = ofKind(p.block.Body, order[:slices.Index(order, s.Kind)]...)
	}
	if earlier == nil {
		p.Prepend(p.block, line(s))
	} else {
		p.InsertAfter(earlier[len(earlier)-1], line(s))
	}
}

// extend adds a name to the last line of a kind among some statements, and reports whether one could take it.
func (p *page) extend(statements []*syntax.Statement, kind syntax.Kind, text string) bool {
	for _, s := range slices.Backward(ofKind(statements, kind)) {
		if list := listOf(kind)(s); !s.Broken {
			p.AddName(list[len(list)-1], syntax.Plain(text))
			return true
		}
	}
	return false
}

// enlist puts a name on the component's line of a kind.
func (p *page) enlist(kind syntax.Kind, text string) {
	if !p.extend(p.block.Body, kind, text) {
		p.insert(syntax.Statement{Kind: kind, States: syntax.List(text), Names: syntax.List(text)})
	}
	p.commit()
}

// strike takes a name out of the lists that a role picks. A line that is left with an empty one goes.
func (p *page) strike(statements []*syntax.Statement, pick role, text string) {
	for _, s := range statements {
		if list := pick(s); has(list, text) && !p.RemoveNames(list, is(text)) {
			p.Remove(s)
		}
	}
	p.commit()
}
