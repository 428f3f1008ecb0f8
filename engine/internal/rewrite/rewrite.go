// Package rewrite takes scenario text and gives it back with one thing changed: a
// goal, a schedule, a constant, the kind of an event, or some cells of a map. The
// rest stays as it was typed.
package rewrite

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/expand"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// SetSchedule rewrites the permissiveness line, or adds one.
func SetSchedule(text, schedule string) string {
	e := syntax.Edit(text)
	setClause(e, syntax.Schedule, schedule)
	return e.String()
}

// SetTitle gives a text that has no title one, before its first statement.
func SetTitle(text, title string) string {
	e := syntax.Edit(text)
	insertFirst(e, syntax.Print([]*syntax.Statement{{Kind: syntax.Title, Text: &syntax.Clause{Text: title}}}))
	return e.String()
}

func insertFirst(e *syntax.Editor, lines string) {
	top := e.Tree.Statements
	if first := slices.IndexFunc(top, func(s *syntax.Statement) bool { return s.Kind != syntax.Blank }); first >= 0 {
		e.InsertBefore(top[first], lines)
	} else {
		e.Append(nil, lines)
	}
}

// SetGoal puts one goal in place of all. The others stay, as comments.
func SetGoal(text, goal string) string {
	e := syntax.Edit(text)
	kept := setClause(e, syntax.Goal, goal)
	for _, s := range e.Tree.All(syntax.Goal) {
		if s != kept {
			e.CommentOut(s)
		}
	}
	return e.String()
}

// setClause rewrites and returns the first statement of a kind outside loops, or adds one.
func setClause(e *syntax.Editor, kind syntax.Kind, clause string) *syntax.Statement {
	whole := kind.Keyword() + " " + clause
	for s, around := range syntax.Walk(e.Tree.Statements) {
		switch {
		case s.Kind != kind || kind == syntax.Goal && len(around) > 0:
			continue
		case s.Text.Text == "" || s.Text.At.Column == s.At.Column:
			e.ReplaceRest(s, s.At, whole)
		default:
			e.ReplaceRest(s, s.Text.At, clause)
		}
		return s
	}
	e.Append(nil, whole)
	return nil
}

// SetConstant gives a constant a value. It changes nothing if the text has no such constant.
func SetConstant(text, name string, value int64) string {
	e := syntax.Edit(text)
	// With the value set, a fault in the old one does not hide the constant.
	for _, c := range expand.New(map[string]int64{name: value}, e.Tree).Constants {
		if c.Name != name {
			continue
		}
		written := syntax.Number(value)
		if c.With != nil {
			written = syntax.Apply(syntax.OpIf, isAt(c.With), written, c.Statement.Value)
		}
		e.ReplaceRest(c.Statement, c.Statement.Value.At, written.String())
	}
	return e.String()
}

// isAt returns the test for one value of each index.
func isAt(with *syntax.Index) *syntax.Expr {
	var tests []*syntax.Expr
	for ; with != nil; with = with.Outer {
		tests = append(tests, syntax.Apply(syntax.OpEqual, syntax.Ref(with.Name), syntax.Number(with.Value)))
	}
	slices.Reverse(tests)
	return syntax.Apply(syntax.OpAnd, tests...)
}

// DropGoal takes out the goal with the given index. A line that is left with no goal becomes a comment.
func DropGoal(text string, index int) string {
	e := newLoopEditor(text)
	flat := slices.DeleteFunc(e.expander.Statements(e.Tree.Statements, nil), func(s *syntax.Statement) bool { return s.Kind != syntax.Goal })
	if index < 0 || index >= len(flat) {
		return text
	}
	goal := flat[index]
	s, around := e.Tree.Find(goal.At)
	hasSiblings := slices.ContainsFunc(flat, func(other *syntax.Statement) bool { return other != goal && other.At == goal.At })
	if !hasSiblings || e.except(s, around, s.Copy(), nil, []*syntax.Index{goal.With}) {
		e.retire(s)
	}
	return e.String()
}
