package rewrite

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// Declare adds events to the `uncontrollable` or the `unobservable` lines.
func Declare(text string, kind syntax.Kind, events []string) string {
	if len(events) == 0 {
		return text
	}
	e := syntax.Edit(text)
	lines := syntax.Print([]*syntax.Statement{{Kind: kind, Names: syntax.List(events...)}})
	var last *syntax.Statement
	for _, s := range e.Tree.Statements {
		if s.Kind.IsBlock() {
			break
		}
		if s.Kind != syntax.Blank && s.Kind != syntax.Goal && s.Kind != syntax.Schedule && s.Kind != syntax.Define {
			last = s
		}
	}
	if last != nil {
		e.InsertAfter(last, lines)
	} else {
		insertFirst(e, lines)
	}
	return e.String()
}

// MakeControllable takes events off the `uncontrollable` lines and, since a
// supervisor can disable only what it sees, off the `unobservable` lines.
func MakeControllable(text string, events []string) string {
	return undeclare(text, events, syntax.Uncontrollable, syntax.Unobservable)
}

// MakeObservable takes events off the `unobservable` lines. They stay uncontrollable.
func MakeObservable(text string, events []string) string {
	before, _ := model.Read("", text)
	text = undeclare(text, events, syntax.Unobservable)
	after, _ := model.Read("", text)
	freed := slices.DeleteFunc(slices.Clone(events), func(e string) bool { return !before.Uncontrollable[e] || after.Uncontrollable[e] })
	return Declare(text, syntax.Uncontrollable, freed)
}

// undeclare takes events off the lines of some kinds.
func undeclare(text string, events []string, kinds ...syntax.Kind) string {
	e := newLoopEditor(text)
	unwanted := source.SetOf(events)
	for s, around := range syntax.Walk(e.Tree.Statements) {
		if !slices.Contains(kinds, s.Kind) || s.Broken {
			continue
		}
		leaving := map[syntax.Name]bool{}
		for _, name := range s.Names {
			leaving[name] = e.withdraw(s, around, name, unwanted)
		}
		if !e.RemoveNames(s.Names, func(n syntax.Name) bool { return leaving[n] }) {
			e.retire(s)
		}
	}
	return e.String()
}
