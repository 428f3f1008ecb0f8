// Package model takes text in the scenario language and gives components,
// propositions, goals and a schedule, each with its place; and prints them back.
//
// Reading has two phases. Read turns one file into a Draft. Resolve checks the
// names that one statement borrows from another, once all files are joined.
package model

import (
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// maxErrors keeps a file that is no scenario at all from burying the first error.
const maxErrors = 25

// maxLabels bounds the labels of all states together: one short line can give n labels to n states.
const maxLabels = 10_000_000

var (
	topKeywords       = []string{"title", "uncontrollable", "plant", "spec", "define", "goal", "permissiveness"}
	componentKeywords = []string{"initial", "label", "marked", "forbidden", "states", "events"}
)

// IsKeyword reports whether a word, in any case, opens a statement outside a component.
func IsKeyword(word string) bool { return slices.Contains(topKeywords, strings.ToLower(word)) }

// A Clause is a piece of text with its place: a name, a formula or a schedule.
type Clause struct {
	Text string
	At   source.Span
}

// under returns the part of the text that a message about it marks.
func (c Clause) under(at source.Span) string {
	text := []rune(c.Text)
	return string(text[min(at.Column-c.At.Column, len(text)):min(at.End-c.At.Column, len(text))])
}

// A Definition is a `define` line.
type Definition struct {
	Name, Body Clause
}

// A Draft is a scenario whose formulas and schedule are still text.
type Draft struct {
	Model
	// Declared holds each name on an `uncontrollable` line.
	Declared    []Clause
	Definitions []Definition
	Goals       []Clause
	Schedule    *Clause
	// End is the place of whatever is missing.
	End source.Span
	// Doubtful holds the names on lines that had an error. A later use of one
	// is no further error, since that line was probably meant to declare it.
	Doubtful map[string]bool
}

type reader struct {
	lexer
	draft     *Draft
	open      *builder
	titleLine int
	// labelled counts the labels given to states so far.
	labelled int
	errs     source.Diagnostics
}

// Read reads one file. It goes on past errors, and returns what it understood.
func Read(file, text string) (*Draft, source.Diagnostics) {
	r := &reader{draft: &Draft{End: source.Span{File: file, Line: 1, Column: 1, End: 2}}}
	r.draft.Uncontrollable, r.draft.Doubtful = map[string]bool{}, map[string]bool{}
	r.draft.Description = description(text)
	for number, line := range source.EachLine(text) {
		if line == "" {
			continue
		}
		r.lexer = lexer{line: []rune(line), at: source.Span{File: file, Line: number}}
		if first := r.next(); first.kind != endOfLine {
			r.draft.End = r.span(len(r.line), len(r.line)+1)
			before := len(r.errs)
			if r.statement(first); len(r.errs) > before && r.errs[len(r.errs)-1].Line == number {
				r.doubtLine()
			}
		}
		if len(r.errs) >= maxErrors {
			return r.draft, r.errs
		}
	}
	if r.open != nil {
		r.errs.Addf(r.open.At, "expected } to close %s before the end of the file", r.open)
		r.close()
	}
	return r.draft, r.errs
}

func (r *reader) doubtLine() {
	r.pos = 0
	for t := r.next(); t.kind != endOfLine; t = r.next() {
		r.draft.Doubtful[t.text] = true
	}
}

// description returns the comment block that opens the file.
func description(text string) string {
	var block []string
	for _, line := range source.EachLine(text) {
		line = strings.TrimFunc(line, source.IsSpace)
		if comment, ok := strings.CutPrefix(line, "#"); ok {
			block = append(block, strings.TrimSpace(comment))
		} else if line != "" || block != nil {
			break
		}
	}
	return strings.TrimSpace(strings.Join(block, "\n"))
}

func (r *reader) statement(first token) {
	isTransition := r.peek().kind == arrow
	if r.open != nil && !isTransition && IsKeyword(first.keyword()) {
		r.errs.Addf(first.at, "expected } to close %s before %s", r.open, first)
		r.close()
	}
	switch {
	case r.open != nil && isTransition:
		r.transition(first)
	case r.open != nil:
		r.inComponent(first)
	case isTransition:
		r.errs.Addf(first.at, "expected this transition inside a component: plant NAME { ... }")
	default:
		r.atTop(first)
	}
}

func (r *reader) atTop(first token) {
	d := r.draft
	switch keyword := first.keyword(); keyword {
	case "title":
		if r.titleLine != 0 {
			r.errs.Addf(first.at, "expected one title; there is another on line %d", r.titleLine)
		}
		d.Title, r.titleLine = r.title(), first.at.Line
	case "uncontrollable":
		for _, event := range r.list("an event", "") {
			d.Uncontrollable[event.text] = true
			d.Declared = append(d.Declared, Clause{event.text, event.at})
		}
	case "plant", "spec":
		r.header(first)
	case "define":
		if name, ok := r.name("a name for the proposition"); ok && r.expect("=") {
			d.Definitions = append(d.Definitions, Definition{Clause{name.text, name.at}, r.clause()})
		}
	case "goal":
		d.Goals = append(d.Goals, r.clause())
	case "permissiveness":
		if d.Schedule != nil {
			r.errs.Addf(first.at, "expected at most one permissiveness line; there is another on line %d", d.Schedule.At.Line)
			return
		}
		schedule := r.clause()
		d.Schedule = &schedule
	default:
		r.unknownAtTop(first)
	}
}

func (r *reader) unknownAtTop(first token) {
	switch keyword := first.keyword(); {
	case slices.Contains(componentKeywords, keyword):
		r.errs.Addf(first.at, "expected %s inside a component: plant NAME { ... }", keyword)
	case keyword == "controllable":
		r.errs.Addf(first.at, "events are controllable already: expected uncontrollable, with the others")
	default:
		r.errs.Addf(first.at, "expected %s, found %s%s", either(topKeywords), first, suggestKeyword(first, topKeywords))
		// A misspelt `plant` must not make an error of every line inside it.
		if strings.HasSuffix(r.clause().Text, "{") {
			r.open = newBuilder(first.text, false, first.at)
		}
	}
}

func (r *reader) header(keyword token) {
	name, ok := r.name("a name for the " + keyword.keyword())
	r.open = newBuilder(name.text, keyword.keyword() == "spec", name.at)
	r.open.braced = ok && r.expect("{")
	rest := r.lexer
	if r.open.braced {
		r.endOfStatement()
	}
	// A component written on one line has had its error, and is not left open.
	if strings.HasSuffix(rest.clause().Text, "}") {
		r.open.faulty = true
		r.close()
	}
}

func either(words []string) string {
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}

func suggestKeyword(t token, keywords []string) string {
	if t.kind != bareName {
		return ""
	}
	return source.Suggest(t.text, keywords)
}

func (r *reader) unexpected(t token, expected string) {
	hint := ""
	if t.kind == symbol && !strings.Contains(":{}=,;", t.text) {
		hint = "; a name with such a character goes in double quotes"
	}
	r.errs.Addf(t.at, "expected %s, found %s%s", expected, t, hint)
}

func (r *reader) name(what string) (token, bool) {
	t := r.next()
	if !t.isName() {
		r.unexpected(t, what)
	}
	return t, t.isName()
}

func (r *reader) expect(text string) bool {
	t := r.next()
	if !t.is(text) {
		r.unexpected(t, `"`+text+`"`)
	}
	return t.is(text)
}

func (r *reader) endOfStatement() {
	if t := r.next(); t.kind != endOfLine {
		r.unexpected(t, "the end of the line (one statement a line)")
	}
}

// list reads one or more names, up to the closing symbol or, with none given,
// the end of the line. After an error it returns nil.
func (r *reader) list(what, closer string) []token {
	var names []token
	for {
		switch t := r.next(); {
		case t.isName():
			names = append(names, t)
		case t.is(","):
		case names != nil && (closer == "" && t.kind == endOfLine || t.is(closer)):
			return names
		case names != nil && closer != "":
			r.unexpected(t, what+` or "`+closer+`"`)
			return nil
		default:
			r.unexpected(t, what)
			return nil
		}
	}
}
