// Package model takes syntax trees and gives components, variables, propositions,
// goals and a schedule, all checked, each with its place; and prints them back.
//
// That has two phases. Build turns each tree into a Draft. Resolve checks the
// names that one statement borrows from another, once all files are joined.
package model

import (
	"github.com/leash-des/leash/engine/internal/expand"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A Draft is a scenario whose expressions, formulas and schedule are not checked yet.
type Draft struct {
	Model
	// Declared holds each name on an `uncontrollable` or `unobservable` line.
	Declared []syntax.Name
	Goals    []*syntax.Statement
	Schedule *syntax.Clause
	// End is the place of whatever is missing.
	End source.Span

	// flat is the tree with its loops written out.
	flat []*syntax.Statement
	// definitions holds the `define` lines, and conditions the `forbidden` and `marked` lines at the top.
	definitions, conditions []*syntax.Statement
	actions                 []action
	// typed holds the components that a person wrote, whose slips are worth a warning.
	typed    []*Component
	expander *expand.Expander
}

// An action is a statement with a guard or updates, and the Line that they go in.
type action struct {
	line *Line
	*syntax.Statement
}

// HasFormulas reports whether any line of the draft may name a component.
func (d *Draft) HasFormulas() bool {
	return len(d.Goals)+len(d.definitions)+len(d.conditions)+len(d.actions) > 0
}

// A reader turns the trees of one scenario into drafts.
type reader struct {
	*expand.Expander
	// draft and imported are about the tree that is being read.
	draft    *Draft
	imported bool
	titled   *syntax.Statement

	grids     map[string]*grid
	variables map[string]*Variable
	// repeated holds the components that loops have made, by name and place.
	repeated map[syntax.Name]bool
	// labelled counts the labels given to states so far.
	labelled int
}

// Read reads one text. It goes on past errors, and returns what it understood.
func Read(file, text string) (*Draft, source.Diagnostics) {
	drafts, errs := Build(nil, syntax.Parse(file, text))
	return drafts[0], errs
}

// Build makes a draft of each tree. They share their constants and maps. The
// constants that are named in set get the values there.
func Build(set map[string]int64, trees ...*syntax.File) ([]*Draft, source.Diagnostics) {
	r := &reader{Expander: expand.New(set, trees...), grids: map[string]*grid{}, variables: map[string]*Variable{}, repeated: map[syntax.Name]bool{}}
	drafts := make([]*Draft, len(trees))
	for i, tree := range trees {
		d := &Draft{End: tree.End, flat: r.Statements(tree.Statements, nil), expander: r.Expander}
		d.Description = tree.Description()
		d.Uncontrollable = map[string]bool{}
		d.Unobservable = map[string]bool{}
		drafts[i] = d
	}
	if r.Exhausted() {
		return drafts, r.TakeErrors()
	}
	for _, d := range drafts {
		r.readMaps(d)
	}
	if !r.checkSize(drafts) {
		return drafts, r.TakeErrors()
	}
	for i, d := range drafts {
		r.draft = d
		r.imported = trees[i].Imported
		r.titled = nil
		for _, s := range d.flat {
			r.statement(s)
		}
	}
	return drafts, r.TakeErrors()
}

// statement reads a statement whose meaning does not depend on a component around it.
func (r *reader) statement(s *syntax.Statement) {
	d := r.draft
	switch s.Kind {
	case syntax.Plant, syntax.Spec:
		r.component(s)
	case syntax.Uncontrollable, syntax.Unobservable:
		d.Declared = append(d.Declared, s.Names...)
		for _, event := range s.Names {
			d.Uncontrollable[event.Text] = true
			if s.Kind == syntax.Unobservable {
				d.Unobservable[event.Text] = true
			}
		}
	}
	if s.Broken {
		return
	}
	switch s.Kind {
	case syntax.Title:
		if r.titled != nil {
			r.Errorf(keywordOf(s), s.With, "expected one title; there is another on line %d", r.titled.At.Line)
		}
		d.Title = s.Text.Text
		r.titled = s
	case syntax.Var:
		r.declareVariables(s)
	case syntax.Define:
		d.definitions = append(d.definitions, s)
	case syntax.ForbiddenIf, syntax.MarkedIf:
		d.conditions = append(d.conditions, s)
	case syntax.Goal:
		d.Goals = append(d.Goals, s)
	case syntax.Schedule:
		if d.Schedule != nil {
			r.Errorf(s.At, s.With, "expected at most one permissiveness line; there is another on line %d", d.Schedule.At.Line)
			return
		}
		d.Schedule = s.Text
	}
}

// keywordOf returns the place of a statement's keyword.
func keywordOf(s *syntax.Statement) source.Span {
	at := s.At
	at.End = min(at.End, at.Column+len(s.Kind.Keyword()))
	return at
}

func texts(names []syntax.Name) []string {
	list := make([]string, len(names))
	for i, n := range names {
		list[i] = n.Text
	}
	return list
}
