package engine

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

const goalFlag = "--goal"

// clause records a text that came from no file, under the name of its flag.
func (t texts) clause(flag, text string) model.Clause {
	t[flag] = strings.Join(source.Lines(text), " ")
	return model.Clause{Text: t[flag], At: source.Span{File: flag, Line: 1, Column: 1, End: utf8.RuneCountInString(t[flag]) + 1}}
}

// list is clause for a list of names.
func (t texts) list(flag string, names []string) []model.Clause {
	at := t.clause(flag, strings.Join(names, ",")).At
	clauses := make([]model.Clause, len(names))
	for i, name := range names {
		at.End = at.Column + utf8.RuneCountInString(name)
		clauses[i] = model.Clause{Text: source.Normal(name), At: at}
		at.Column = at.End + 1
	}
	return clauses
}

// apply makes the overrides in a draft, and reports whether there were any.
func (o Overrides) apply(d *model.Draft, t texts) (changed bool, errs source.Diagnostics) {
	if o.Goal != "" {
		d.Goals, changed = []model.Clause{t.clause(goalFlag, o.Goal)}, true
	}
	if o.Permissiveness != "" {
		schedule := t.clause("--permissiveness", o.Permissiveness)
		d.Schedule, changed = &schedule, true
	}
	controllable, uncontrollable := t.list("--controllable", o.Controllable), t.list("--uncontrollable", o.Uncontrollable)
	for _, e := range controllable {
		delete(d.Uncontrollable, e.Text)
	}
	for _, e := range uncontrollable {
		d.Uncontrollable[e.Text] = true
		if slices.ContainsFunc(controllable, func(c model.Clause) bool { return c.Text == e.Text }) {
			errs.Addf(e.At, "%s is also given to --controllable: expected it in one list only", source.Name(e.Text))
		}
	}
	named := slices.Concat(controllable, uncontrollable)
	return changed || len(named) > 0, append(errs, d.CheckEvents(named)...)
}
