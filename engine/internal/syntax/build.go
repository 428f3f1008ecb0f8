package syntax

import (
	"cmp"

	"github.com/leash-des/leash/engine/internal/source"
)

// A Builder makes a tree in code. The list of kinds says which fields each statement takes.
//
//	var b syntax.Builder
//	b.At = placeInTheForeignFile
//	b.Add(syntax.Statement{Kind: syntax.Const, Name: syntax.Plain("N"), Value: syntax.Number(3)})
//	b.Open(syntax.Statement{Kind: syntax.For, Range: syntax.Loop("i", syntax.Number(1), syntax.Ref("N"))})
//	b.Open(syntax.Statement{Kind: syntax.Plant, Name: syntax.Plain("M").Indexed(syntax.Ref("i"), "")})
//	b.Add(syntax.Statement{Kind: syntax.Initial, States: syntax.List("idle")})
//	b.Close()
//	b.Close()
//	tree := b.File("line.wmod")
type Builder struct {
	// At is the place of each statement that is added without one.
	At source.Span

	statements []*Statement
	open       []*Statement
}

func (b *Builder) body() *[]*Statement {
	if len(b.open) == 0 {
		return &b.statements
	}
	return &b.open[len(b.open)-1].Body
}

// Add appends a statement to the open block. One whose list of names is nil is left out.
func (b *Builder) Add(s Statement) {
	switch s.Kind {
	case Uncontrollable, Unobservable, Events, On, Move, Transition, Var:
		if s.Names == nil {
			return
		}
	case Initial, States, Marked, Forbidden, Setup, Label:
		if s.States == nil {
			return
		}
	}
	s.At = cmp.Or(s.At, b.At)
	body := b.body()
	*body = append(*body, &s)
}

// Open appends a block. What is added from now on goes in it, until Close.
func (b *Builder) Open(s Statement) {
	b.Add(s)
	body := *b.body()
	b.open = append(b.open, body[len(body)-1])
}

// Close ends the innermost open block.
func (b *Builder) Close() { b.open = b.open[:len(b.open)-1] }

// Comment appends a comment of any number of lines. At the very top, it is the description.
func (b *Builder) Comment(text string) {
	if text == "" {
		return
	}
	for _, line := range source.Lines(text) {
		b.Add(Statement{Kind: Blank, Comment: cmp.Or(line, " ")})
	}
}

// Gap appends an empty line, unless there is one already or nothing comes before it.
func (b *Builder) Gap() {
	body := *b.body()
	if len(body) == 0 {
		return
	}
	if last := body[len(body)-1]; last.Kind != Blank || last.Comment != "" {
		b.Add(Statement{Kind: Blank})
	}
}

// String returns the tidy text of what was built.
func (b *Builder) String() string { return Print(b.statements) }

// File returns the tree that stands for another tool's file. It is read from
// the tidy text, so it means just what that text does. Every place in it is that
// of its statement in the other file, so an Editor needs the text parsed again.
func (b *Builder) File(name string) *File {
	p := printer{origins: []source.Span{}}
	p.statements(b.statements, "")
	for i, at := range p.origins {
		p.origins[i] = cmp.Or(at, source.Span{File: name, Line: 1, Column: 1, End: 2})
	}
	return parse(name, p.String(), p.origins)
}

// Plain returns a name with no braces. It may hold any characters.
func Plain(text string) Name { return Name{Text: source.Normal(text)} }

// List returns plain names, or nil for none.
func List(texts ...string) []Name {
	var names []Name
	for _, text := range texts {
		names = append(names, Plain(text))
	}
	return names
}

// Indexed returns the name with {index} and then more text after it.
func (n Name) Indexed(index *Expr, after string) Name {
	last := &n.Braces
	for *last != nil {
		copied := **last
		*last = &copied
		last = &copied.Next
	}
	*last = &Braces{Low: index, After: source.Normal(after)}
	return n
}

// Loop returns `index in low..high`.
func Loop(index string, low, high *Expr) *Range {
	return &Range{Index: Plain(index), Low: low, High: high}
}

// Number returns a whole number.
func Number(value int64) *Expr { return &Expr{Op: OpNumber, Value: value} }

// Truth returns true or false.
func Truth(value bool) *Expr {
	if value {
		return &Expr{Op: OpTruth, Value: 1}
	}
	return &Expr{Op: OpTruth}
}

// Ref returns a plain name or, given two, Component.state.
func Ref(path ...string) *Expr { return Path(List(path...)...) }

// Path is Ref for names that may have braces.
func Path(path ...Name) *Expr { return &Expr{Op: OpName, Path: path} }

// Verbatim returns an expression that is text already.
func Verbatim(text string) *Expr { return &Expr{Op: OpText, Path: []Name{{Text: text}}} }

// Apply returns an operator with its operands. Printing adds the brackets that they need.
// An operator that takes a list may be given one operand, or none.
func Apply(op Op, args ...*Expr) *Expr {
	switch {
	case !op.isList() || len(args) > 1:
		return &Expr{Op: op, Args: args}
	case len(args) == 1:
		return args[0]
	case op == OpAdd:
		return Number(0)
	case op == OpMultiply:
		return Number(1)
	}
	return Truth(op == OpAnd)
}
