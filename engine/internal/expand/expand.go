// Package expand does what is fixed before anything runs. It takes a syntax tree,
// and gives one with no loops, no braces in names, and no all, any or sum over a range.
//
// Each statement is copied once for each value of the loops around it. A budget
// is spent on all that is copied, and on every step of arithmetic, so a runaway
// text is refused after a bounded time, in bounded memory.
package expand

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// An Expander writes out the trees of one scenario, which share their constants.
type Expander struct {
	Report
	// Constants holds the constants in the order of the text.
	Constants []Constant

	files []*syntax.File
	// constants gives each name's index in Constants.
	constants map[string]int
	set       map[string]int64
	budget
	// spelled holds, for a name such as e{i}{j}, the values that gave each spelling.
	spelled map[*syntax.Braces]map[string]string
}

// New works out the constants of some trees. Those named in set get the values there.
func New(set map[string]int64, files ...*syntax.File) *Expander {
	x := &Expander{files: files, set: set, constants: map[string]int{}, spelled: map[*syntax.Braces]map[string]string{}}
	x.Report = Report{Doubtful: map[string]bool{}, failed: map[source.Span]bool{}, warned: map[source.Span]bool{}}
	for _, f := range files {
		maps.Copy(x.Doubtful, f.Doubtful)
		x.Incomplete = x.Incomplete || f.Incomplete
		x.errors = append(x.errors, f.Errors...)
		x.Warnings = append(x.Warnings, f.Warnings...)
	}
	for _, f := range files {
		x.declare(f.Statements, nil)
	}
	return x
}

// Statements writes out statements. One that needs no change is not copied. Goals
// and defines keep their text, since only a formula's parser can find the names in it.
func (x *Expander) Statements(statements []*syntax.Statement, with *syntax.Index) []*syntax.Statement {
	return x.appendStatements(make([]*syntax.Statement, 0, len(statements)), statements, with)
}

func (x *Expander) appendStatements(flat, statements []*syntax.Statement, with *syntax.Index) []*syntax.Statement {
	for _, s := range statements {
		if x.Exhausted() {
			break
		}
		if s.Kind != syntax.For {
			flat = append(flat, x.statement(s, with))
			continue
		}
		faults := x.faults
		if !s.Broken {
			for index := range x.Each(s.Range, with) {
				flat = x.appendStatements(flat, s.Body, index)
			}
		}
		if s.Broken || x.faults > faults {
			// The block around it must not miss what the loop would have declared.
			x.Incomplete = true
			flat = append(flat, &syntax.Statement{Kind: syntax.Invalid, Broken: true, At: s.At})
		}
	}
	return flat
}

func (x *Expander) statement(s *syntax.Statement, with *syntax.Index) *syntax.Statement {
	if with == nil && isPlain(s) {
		return s
	}
	x.spend(statementCost + len(s.Comment)/bytesPerUnit)
	faults := x.faults
	flat := s.Copy()
	flat.With = with
	flat.Name = x.Name(s.Name, with)
	flat.States = x.Names(s.States, with)
	flat.Names = x.Names(s.Names, with)
	if s.Broken {
		flat.Value = nil
		flat.Range = nil
		flat.Updates = nil
	} else {
		x.expressions(flat, with)
	}
	if x.faults > faults {
		flat.Broken = true
		x.Incomplete = true
	}
	flat.Body = x.Statements(s.Body, with)
	if with == nil && len(s.Body) > 0 && s.Name.Braces == nil && slices.Equal(flat.Body, s.Body) && !slices.ContainsFunc(s.Names, hasBraces) {
		return s
	}
	return flat
}

// expressions writes out the expressions of a statement that was copied.
func (x *Expander) expressions(s *syntax.Statement, with *syntax.Index) {
	s.Value = x.Expr(s.Value, with)
	if s.Range != nil {
		s.Range = &syntax.Range{Low: x.Expr(s.Range.Low, with), High: x.Expr(s.Range.High, with)}
	}
	s.Updates = slices.Clone(s.Updates)
	for i, u := range s.Updates {
		s.Updates[i] = syntax.Update{Variable: x.Name(u.Variable, with), Value: x.Expr(u.Value, with)}
	}
	if s.Text != nil {
		x.spend(FormulaCost(len(s.Text.Text)))
	}
	if s.Kind == syntax.Schedule {
		numbers := x.Numbers(*s.Text, with)
		s.Text = &numbers
	}
}

func hasBraces(n syntax.Name) bool { return n.Braces != nil }

// isPlain reports whether a statement outside loops is written out already.
func isPlain(s *syntax.Statement) bool {
	switch {
	case len(s.Body) > 0, hasBraces(s.Name), slices.ContainsFunc(s.States, hasBraces), slices.ContainsFunc(s.Names, hasBraces):
		return false
	case s.Kind == syntax.Schedule:
		return !strings.Contains(s.Text.Text, "{")
	case s.Range != nil && (!isPlainExpr(s.Range.Low) || !isPlainExpr(s.Range.High)):
		return false
	}
	return isPlainExpr(s.Value) && !slices.ContainsFunc(s.Updates, func(u syntax.Update) bool { return hasBraces(u.Variable) || !isPlainExpr(u.Value) })
}

// Numbers replaces each {EXPR} in a schedule with its value.
func (x *Expander) Numbers(c syntax.Clause, with *syntax.Index) syntax.Clause {
	if !strings.Contains(c.Text, "{") {
		return c
	}
	text := []rune(c.Text)
	f := syntax.NewFormula(text, c.Span)
	var b strings.Builder
	for i := 0; i < len(text); i++ {
		part, found := f.Number(i)
		switch {
		case text[i] != '{' || !found:
			b.WriteRune(text[i])
		case part.Fault != nil:
			x.Add(with, *part.Fault)
			return c
		default:
			value, _ := x.Value(part.Expr, with)
			b.WriteString(strconv.FormatInt(value, 10))
			i = part.End - 1
		}
	}
	return syntax.Rewritten(b.String(), c.At)
}
