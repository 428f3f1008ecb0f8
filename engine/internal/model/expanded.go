package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// Expanded returns a text with its loops, braces, all, any and sum written out,
// and the rest as it was typed. A text with errors is returned as it is.
func Expanded(text string) string {
	d, errs := Read("", text)
	s, more := d.Resolve()
	if len(errs)+len(more) > 0 {
		return text
	}
	var flat []*syntax.Statement
	goals, defines := s.Goals, s.allDefines
	for _, statement := range d.flat {
		written := ""
		switch statement.Kind {
		case syntax.Goal:
			written = goals[0].Formula.String()
			goals = goals[1:]
		case syntax.Define:
			written = defines[0].Text
			defines = defines[1:]
		}
		if written != "" && (statement.With != nil || statement.Text.Repeats()) {
			statement = statement.Copy()
			statement.Text = &syntax.Clause{Text: written}
		}
		if !saysNothing(statement) {
			flat = append(flat, tidyLists(statement))
		}
	}
	return syntax.Print(flat)
}

// saysNothing reports whether a statement only lists events, and none of those.
func saysNothing(s *syntax.Statement) bool {
	return len(s.Names) == 0 && slices.Contains([]syntax.Kind{syntax.Uncontrollable, syntax.Unobservable, syntax.Events, syntax.Var}, s.Kind)
}

func tidyLists(s *syntax.Statement) *syntax.Statement {
	if slices.ContainsFunc(s.Body, saysNothing) {
		s = s.Copy()
		s.Body = slices.DeleteFunc(slices.Clone(s.Body), saysNothing)
	}
	return s
}
