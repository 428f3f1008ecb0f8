package syntax

import (
	"slices"
	"strings"
)

// fields reads what follows a statement's keyword.
func (p *parser) fields(s *Statement) {
	// People write `goal: F done`, as they would in YAML.
	if s.Kind != Label && s.Kind != Move && s.Kind != Zone {
		p.accept(":")
	}
	switch s.Kind {
	case Uncontrollable, Unobservable, Events:
		s.Names = p.lastNames("an event")
	case Initial:
		p.accept("=")
		s.States = p.lastNames("the initial state")
	case States, Marked, Forbidden, Setup:
		s.States = p.lastNames("a state")
	case Label:
		s.States = p.namesBeforeColon("a state")
		s.Names = p.lastNames("a proposition")
	case On:
		s.Names = p.names("an event")
		p.action(s)
	case Move:
		s.States = p.namesBeforeColon("a direction (up, down, left or right)")
		s.Names = p.names("an event")
		p.action(s)
	case Position:
		s.Name = p.name("a state")
		p.expect(":")
		s.Range = &Range{Low: p.climb(levelNegate)}
		p.accept(",")
		s.Range.High = p.climb(levelNegate)
	case Zone:
		s.States = p.namesBeforeColon("a letter or a digit of the map")
		s.Name = p.name("a name for the zone")
	case Const:
		s.Name = p.name("a name for the constant")
		p.equals()
		s.Value = p.lastExpression("")
	case Var:
		p.variable(s)
	case Define:
		s.Name = p.name("a name for the proposition")
		p.equals()
		s.Text = p.clause()
	case Goal, Schedule:
		s.Text = p.clause()
	case ForbiddenIf, MarkedIf:
		s.Value = p.lastExpression("; a list of states goes inside their component")
	default:
		p.header(s)
	}
	if p.peek().kind != endOfLine {
		p.unexpected("the end of the line (one statement a line)")
	}
}

func (p *parser) equals() {
	if !p.accept("=", ":=") {
		p.unexpectedInName(`"="`)
	}
}

// lastNames reads a list that ends the statement.
func (p *parser) lastNames(what string) []Name {
	names := p.names(what)
	if p.peek().kind != endOfLine {
		p.unexpectedInName(what)
	}
	return names
}

func (p *parser) namesBeforeColon(what string) []Name {
	names := p.names(what)
	if !p.accept(":") {
		p.unexpectedInName(what + ` or ":"`)
	}
	return names
}

// lastExpression reads an expression that ends the statement. The hint is for a name that follows it.
func (p *parser) lastExpression(hint string) *Expr {
	e := p.expression()
	if t := p.peek(); t.isName() || t.is(",") {
		p.failf(p.at(t), "expected an operator or the end of the line, found %s%s", t, hint)
	} else if t.kind != endOfLine {
		p.unexpected("an operator or the end of the line")
	}
	return e
}

// clause takes what is left of the statement as text.
func (p *parser) clause() *Clause {
	start := p.peek().start
	end := start
	for p.peek().kind != endOfLine {
		end = p.take().end
	}
	where := p.layout
	where.folds = slices.Clone(where.folds)
	return &Clause{Text: string(p.line[start:end]), At: where.span(start, max(end, start+1)), offset: start, layout: &where}
}

// scheduleWords open a schedule, which may stand with no `permissiveness` before it.
var scheduleWords = []string{"deadline", "linear", "table"}

func (p *parser) bareSchedule(s *Statement) {
	s.Kind = Schedule
	if t := p.token(1); t.is(":") || t.is("=") {
		p.line[t.start] = ' '
	}
	s.Text = p.clause()
}

func (p *parser) title(s *Statement, content string) {
	keyword := p.take()
	rest := string([]rune(content)[keyword.end:])
	text, comment := readTitle(rest)
	s.Kind = Title
	s.Text = &Clause{Text: text, At: s.At}
	s.Comment = comment
	if p.peek().kind == quotedName || p.file.Imported {
		return
	}
	switch {
	case strings.HasPrefix(text, ":"):
		p.file.Warnings.Addf(s.At, `the ":" is part of the title; to leave it out, write title TEXT`)
	case strings.Contains(text, " // "):
		p.file.Warnings.Addf(s.At, `the "//" and what follows are part of the title; a comment here starts with a # between spaces`)
	case strings.HasSuffix(text, ";"):
		p.file.Warnings.Addf(s.At, `the ";" is part of the title; a statement needs none`)
	}
}

// header reads the line that opens a block.
func (p *parser) header(s *Statement) {
	if s.Kind == For {
		s.Range = p.loop()
	} else {
		s.Name = p.name("a name for the " + s.Kind.Keyword())
	}
	if (s.Kind == Plant || s.Kind == Spec) && p.acceptWord("in") {
		s.Names = []Name{p.name("the name of a map")}
	}
	p.accept(":")
	if !p.accept("{") {
		p.unexpectedInName(`"{"`)
	}
}

func (p *parser) variable(s *Statement) {
	s.Names = p.namesBeforeColon("a name for the variable")
	switch word := p.peek().keyword(); {
	case p.hasRange():
		s.Range = p.bounds()
	case (word == "bool" || word == "boolean") && !p.token(p.next+1).isName():
		p.next++
	default:
		const what = "a range such as 0..3, bool, or the names of the values"
		if p.peek().kind == symbol {
			p.unexpected(what)
		}
		s.States = p.names(what)
	}
	if p.accept("=", ":=") {
		s.Value = p.lastExpression("")
	}
}

// hasRange reports whether A..B comes next, and not a list of names.
func (p *parser) hasRange() bool {
	for i := p.next; i < len(p.tokens) && !p.tokens[i].is("="); i = max(i+1, p.afterName(i)) {
		if p.tokens[i].is("..") {
			return true
		}
	}
	return false
}

// isTransition reports whether the statement's second word is an arrow, or the first half of one, as in a --go--> b.
func (p *parser) isTransition(halves bool) bool {
	second := p.token(max(p.afterName(0), 1))
	if second.is("->") {
		return true
	}
	return halves && (second.is("-") || second.is("==")) && slices.ContainsFunc(p.tokens, func(t token) bool { return t.is("->") })
}

func (p *parser) transition(s *Statement) {
	const target = "the state that the transition leads to"
	s.Kind = Transition
	s.Name = p.name("a state")
	if p.accept("->") {
		s.States = p.names(target)
		if !p.accept(":") {
			p.unexpectedInName(`":" and the events of the transition`)
		}
		s.Names = p.names("an event")
	} else {
		p.skip("-", "==", "=", "[", "(")
		s.Names = p.names("an event")
		p.skip("-", "==", "=", "]", ")")
		p.expect("->")
		s.States = p.names(target)
	}
	p.action(s)
}

func (p *parser) skip(symbols ...string) {
	for more := true; more; {
		more = p.accept(symbols...)
	}
}

// action reads the guard and the updates that may follow a line's events.
func (p *parser) action(s *Statement) {
	if p.accept("[") {
		s.Value = p.expression()
		p.closeBracket("]")
	}
	if p.peek().is("/") && (s.Value != nil || !p.touches(p.next) || p.assigns(p.next+1)) {
		p.next++
		for more := true; more; more = p.accept(",", ";") {
			s.Updates = append(s.Updates, p.update())
		}
	}
	t := p.peek()
	op, isOperator := infix(t)
	switch {
	case t.kind == endOfLine:
	case s.Updates != nil && t.is("["):
		p.failf(p.at(t), "expected the guard before the updates: EVENT [GUARD] / UPDATES")
	case s.Updates != nil:
		p.unexpected(`an operator, or "," and another update`)
	case s.Value != nil:
		p.unexpected(`"/" and the updates, or the end of the line`)
	case t.is(":=") || t.is("+=") || t.is("-="):
		p.failf(p.at(t), `expected "/" between the events and an update, as in go / n := n + 1`)
	case isOperator && op.IsComparison():
		p.failf(p.at(t), "expected an event, found %s; a guard goes in square brackets, as in go [n < 3]", t)
	default:
		p.unexpectedInName("an event")
	}
}

// assigns reports whether an update starts at token i.
func (p *parser) assigns(i int) bool {
	t := p.token(p.afterName(i))
	return t.is(":=") || t.is("=") || t.is("+=") || t.is("-=")
}

func (p *parser) update() Update {
	first := p.next
	u := Update{Variable: p.name("a variable to update")}
	old := &Expr{Op: OpName, Path: []Name{u.Variable}, At: u.Variable.At}
	switch {
	case p.accept(":=", "="):
		u.Value = p.expression()
	case p.accept("+="):
		u.Value = p.node(first, OpAdd, old, p.expression())
	case p.accept("-="):
		u.Value = p.node(first, OpSubtract, old, p.expression())
	case p.peek().is("+") || p.peek().is("-") || p.peek().is("'"):
		p.unexpected(`":=" and the new value, as in ` + u.Variable.String() + " := " + u.Variable.String() + " + 1")
	default:
		p.unexpected(`":=" and the new value of ` + u.Variable.String())
	}
	return u
}

func (p *parser) row(s *Statement) {
	s.Kind = Row
	s.Name = p.name("a row")
	p.accept(",")
	if s.Name.Braces != nil || p.peek().kind != endOfLine {
		p.failf(s.At, "expected one row on a line, all of it in quotes")
	}
}

// spell lists the keywords of some kinds.
func spell(kinds []Kind) []string {
	words := make([]string, len(kinds))
	for i, kind := range kinds {
		words[i] = kind.Keyword()
	}
	return words
}
