package engine

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

const goalFlag = "--goal"

// clause records a text that came from no file, under the name of its flag.
func (t texts) clause(flag, text string) *syntax.Clause {
	t[flag] = oneLine(text)
	return &syntax.Clause{Text: t[flag], At: source.Span{File: flag, Line: 1, Column: 1, End: utf8.RuneCountInString(t[flag]) + 1}}
}

func oneLine(text string) string { return strings.Join(source.Lines(text), " ") }

// list is clause for a list of names.
func (t texts) list(flag string, names []string) []syntax.Name {
	at := t.clause(flag, strings.Join(names, ",")).At
	list := make([]syntax.Name, len(names))
	for i, name := range names {
		at.End = at.Column + utf8.RuneCountInString(name)
		list[i] = syntax.Name{Text: source.Normal(name), At: at}
		at.Column = at.End + 1
	}
	return list
}

// constants returns Set with its names in the form in which names are compared.
func (o Overrides) constants() map[string]int64 {
	set := map[string]int64{}
	for name, value := range o.Set {
		set[source.Normal(name)] = value
	}
	return set
}

// apply makes the overrides in a draft, whose constants are set already.
func (o Overrides) apply(d *model.Draft, t texts) (warnings, errs source.Diagnostics) {
	if o.Goal != "" {
		goal := t.clause(goalFlag, o.Goal)
		d.Goals = []*syntax.Statement{{Kind: syntax.Goal, At: goal.At, Text: goal}}
	}
	if o.Permissiveness != "" {
		d.Schedule = t.clause("--permissiveness", o.Permissiveness)
	}
	controllable := t.list("--controllable", o.Controllable)
	uncontrollable := t.list("--uncontrollable", o.Uncontrollable)
	for _, e := range controllable {
		if d.Unobservable[e.Text] {
			warnings.Addf(e.At, "%s is unobservable, so it stays uncontrollable: a supervisor can disable only what it sees", e)
		} else {
			delete(d.Uncontrollable, e.Text)
		}
	}
	for _, e := range uncontrollable {
		d.Uncontrollable[e.Text] = true
		if slices.ContainsFunc(controllable, func(c syntax.Name) bool { return c.Text == e.Text }) {
			errs.Addf(e.At, "%s is also to be made controllable: expected it in one list only", e)
		}
	}
	if named := slices.Concat(controllable, uncontrollable); len(named) > 0 {
		errs = append(errs, d.CheckEvents(named)...)
	}
	return warnings, append(errs, d.CheckConstants(o.settings(t))...)
}

// settings returns the name of each constant in Set, with a place to point at.
func (o Overrides) settings(t texts) []syntax.Name {
	names := slices.Sorted(maps.Keys(o.Set))
	typed := make([]string, len(names))
	for i, name := range names {
		typed[i] = name + "=" + strconv.FormatInt(o.Set[name], 10)
	}
	list := t.list("--set", typed)
	for i, name := range names {
		list[i].Text = source.Normal(name)
	}
	return list
}
