// Package syntax reads scenario text into a tree, and prints a tree as text.
//
// The tree loses nothing. Each line of the text, broken or not, belongs to one
// statement, which keeps it as it was typed. [Parse] makes a tree from text, a
// [Builder] makes one in code, and an [Editor] makes small changes to its text.
// No name has a meaning here: package expand writes loops out, and package model
// checks the result.
package syntax

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// A File is the tree of one text.
type File struct {
	Name       string
	Statements []*Statement
	// End is the place of whatever is missing.
	End              source.Span
	Errors, Warnings source.Diagnostics
	// Doubtful holds the names on lines that had an error. A later use of one
	// is no further error, since that line was probably meant to declare it.
	Doubtful map[string]bool
	// Incomplete is set when an error hides which names the text declares.
	Incomplete bool
	// Imported is set on a tree that stands for another tool's file.
	Imported bool
}

// A Kind says what a statement is, and so which of its fields are in use.
type Kind uint8

// The kinds of statement, each with its form.
const (
	Blank   Kind = iota // nothing but, perhaps, Comment
	Invalid             // a line that is no statement

	Title          // title Text
	Uncontrollable // uncontrollable Names
	Unobservable   // unobservable Names
	Const          // const Name = Value
	Var            // var Names : Range = Value, with States in place of Range for named values, and neither for bool
	Define         // define Name = Text; in a Builder, Value may stand for Text
	Goal           // goal Text
	Schedule       // permissiveness Text
	ForbiddenIf    // forbidden Value
	MarkedIf       // marked Value

	Plant // plant Name in Names { Body }, where Names is empty or one map
	Spec  // as Plant
	Map   // map Name { Body }
	For   // for Range { Body }

	Initial    // initial States
	States     // states States
	Events     // events Names
	Marked     // marked States
	Forbidden  // forbidden States
	Setup      // setup States
	Label      // label States : Names
	Transition // Name -> States : Names [Value] / Updates
	On         // on Names [Value] / Updates
	Move       // move States : Names [Value] / Updates, where States are directions
	Position   // at Name : Range.Low Range.High

	Row  // "Name"
	Zone // zone States : Name, where States are characters
)

// keywords holds the word that opens each kind of statement.
var keywords = [...]string{
	Title: "title", Uncontrollable: "uncontrollable", Unobservable: "unobservable", Const: "const", Var: "var",
	Define: "define", Goal: "goal", Schedule: "permissiveness", ForbiddenIf: "forbidden", MarkedIf: "marked",
	Plant: "plant", Spec: "spec", Map: "map", For: "for",
	Initial: "initial", States: "states", Events: "events", Marked: "marked", Forbidden: "forbidden",
	Setup: "setup", Label: "label", On: "on", Move: "move", Position: "at", Zone: "zone",
}

// The statements that belong in each place, in the order in which a message lists them.
var (
	topKinds       = []Kind{Title, Uncontrollable, Unobservable, Const, Var, Plant, Spec, Map, For, Define, ForbiddenIf, MarkedIf, Goal, Schedule}
	componentKinds = []Kind{Initial, Label, Marked, Forbidden, States, Events, On, Move, Position, Setup, For}
)

// Keyword returns the word that opens such a statement, or "".
func (k Kind) Keyword() string { return keywords[k] }

// IsBlock reports whether such a statement has a body.
func (k Kind) IsBlock() bool { return Plant <= k && k <= For }

// kindOf returns the one of some kinds that a word in lower case opens, or Invalid.
func kindOf(word string, kinds []Kind) Kind {
	for _, kind := range kinds {
		if keywords[kind] == word {
			return kind
		}
	}
	return Invalid
}

// IsKeyword reports whether a word, in any case, opens a statement outside a component.
func IsKeyword(word string) bool { return kindOf(strings.ToLower(word), topKinds) != Invalid }

// A Statement is one line, or a few that go on from one another, or a block.
type Statement struct {
	Kind Kind
	// Broken is set when it had an error. The fields then hold what came before that.
	Broken bool
	// At is the place of its first line, less the comment.
	At source.Span

	Name          Name
	States, Names []Name
	Value         *Expr
	Range         *Range
	Updates       []Update
	Text          *Clause
	Body          []*Statement
	// Comment is what follows the # on its line.
	Comment string
	// With holds the loops' values, on a statement that was written out from them.
	With *Index

	// typed is its lines with their ends, up to the body. It is at offset in the text.
	typed  string
	offset int
	// closer is the line that ends its body.
	closer string
}

// Copy returns a copy that may be changed. It is printed from its fields, not as it was typed.
func (s *Statement) Copy() *Statement {
	copied := *s
	copied.typed = ""
	copied.closer = ""
	return &copied
}

// A Name is a name as it was typed.
type Name struct {
	// Text is the whole name, or what comes before its first brace.
	Text   string
	At     source.Span
	Braces *Braces
	Quoted bool
}

// Braces are one {Low} or {Low..High} in a name, and the rest of the name.
type Braces struct {
	Low, High *Expr
	After     string
	Next      *Braces
}

// Keyword returns the name as a keyword would be spelled, if it could be one.
func (n Name) Keyword() string {
	if n.Quoted || n.Braces != nil {
		return ""
	}
	return strings.ToLower(n.Text)
}

// A Range is Low..High. In a loop, it is `Index in Low..High if Filter`.
type Range struct {
	Index             Name
	Low, High, Filter *Expr
}

// An Update is `Variable := Value`. In a Builder, it may be just a [Verbatim] Value that holds both.
type Update struct {
	Variable Name
	Value    *Expr
}

// An Index is the value of a loop's index, within those of the loops around it.
type Index struct {
	Name  string
	Value int64
	Outer *Index
}

// Suffix returns what a message ends with, as in " (with i = 3)". It is "" outside loops.
func (i *Index) Suffix() string {
	var values []string
	for ; i != nil; i = i.Outer {
		values = append(values, source.Name(i.Name)+" = "+strconv.FormatInt(i.Value, 10))
	}
	if values == nil {
		return ""
	}
	slices.Reverse(values)
	return " (with " + strings.Join(values, ", ") + ")"
}

// Lookup returns the value of an index.
func (i *Index) Lookup(name string) (int64, bool) {
	for ; i != nil; i = i.Outer {
		if i.Name == name {
			return i.Value, true
		}
	}
	return 0, false
}

// Walk yields each statement in the order of the text, with the blocks around
// it, outermost first. That list is good only until the next statement.
func Walk(statements []*Statement) iter.Seq2[*Statement, []*Statement] {
	return func(yield func(*Statement, []*Statement) bool) {
		walk(statements, nil, yield)
	}
}

func walk(statements, around []*Statement, yield func(*Statement, []*Statement) bool) bool {
	for _, s := range statements {
		if !yield(s, around) {
			return false
		}
		if len(s.Body) > 0 && !walk(s.Body, append(around, s), yield) {
			return false
		}
	}
	return true
}

// Find returns the statement that a place is in, with the blocks around it, or nil.
func (f *File) Find(at source.Span) (*Statement, []*Statement) {
	for s, around := range Walk(f.Statements) {
		if s.At.Line <= at.Line && at.Line < s.At.Line+countLines(s.typed) {
			return s, slices.Clone(around)
		}
	}
	return nil, nil
}

// All returns the statements of a kind, wherever they stand.
func (f *File) All(kind Kind) []*Statement {
	var found []*Statement
	for s := range Walk(f.Statements) {
		if s.Kind == kind {
			found = append(found, s)
		}
	}
	return found
}

// Description returns the comment block that opens the file.
func (f *File) Description() string {
	var block []string
	for _, s := range f.Statements {
		empty := strings.TrimFunc(s.typed, source.IsSpace) == ""
		if s.Kind != Blank || empty && block != nil {
			break
		}
		if !empty {
			block = append(block, s.Comment)
		}
	}
	return strings.TrimSpace(strings.Join(block, "\n"))
}
