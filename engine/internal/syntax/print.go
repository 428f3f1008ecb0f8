package syntax

import (
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// listWidth is where a long list goes on in a further statement.
const listWidth = 100

// String returns the text of the tree.
func (f *File) String() string { return Print(f.Statements) }

// Print returns the text of statements. One that was parsed is printed as it was
// typed, and one that was made or copied in code is laid out tidily.
func Print(statements []*Statement) string {
	var p printer
	p.statements(statements, "")
	return p.String()
}

type printer struct {
	strings.Builder
	// origins holds the place of each tidy line's statement, if it is not nil.
	origins []source.Span
	// unended is set after a typed line that has no end, as the last of a text may be.
	unended bool
}

func (p *printer) statements(statements []*Statement, indent string) {
	for _, s := range statements {
		if s.typed != "" || s.Kind == Invalid {
			p.typed(s.typed)
			p.statements(s.Body, indent+"  ")
			p.typed(s.closer)
			continue
		}
		p.tidy(s, indent)
		if s.Kind.IsBlock() {
			p.statements(s.Body, indent+"  ")
			p.line(s, indent+"}")
		}
	}
}

func (p *printer) typed(lines string) {
	if lines == "" {
		return
	}
	if p.unended {
		p.WriteByte('\n')
	}
	// Grow doubles the room, where a write alone would add only a quarter.
	p.Grow(len(lines))
	p.WriteString(lines)
	p.unended = !endsLine(lines)
}

func endsLine(text string) bool {
	return strings.HasSuffix(text, "\n") || strings.HasSuffix(source.Newlines(text[max(len(text)-3, 0):]), "\n")
}

func (p *printer) line(s *Statement, text string) {
	p.typed(strings.TrimRight(text, " ") + "\n")
	if p.origins != nil {
		p.origins = append(p.origins, s.At)
	}
}

func (p *printer) tidy(s *Statement, indent string) {
	comment := ""
	if s.Comment != "" {
		comment = "# " + strings.Join(source.Lines(s.Comment), " ")
	}
	if s.Kind == Blank {
		p.line(s, indent+comment)
		return
	}
	head, list, tail := s.parts()
	// Dividing these lists among several statements would change their meaning.
	divisible := s.Kind != Initial && s.Kind != Var
	names := spellNames(list)
	for first := true; first || len(names) > 0; first = false {
		var b strings.Builder
		b.WriteString(indent + head)
		for count := 0; len(names) > 0 && (count == 0 || !divisible || b.Len()+len(names[0]) < listWidth); count++ {
			b.WriteString(" " + names[0])
			names = names[1:]
		}
		b.WriteString(tail)
		if first && comment != "" {
			b.WriteString("  " + comment)
		}
		p.line(s, b.String())
	}
}

// spellNames spells a list. One that is empty, but not nil, is written as an empty range.
func spellNames(names []Name) []string {
	if names != nil && len(names) == 0 {
		return []string{"{1..0}"}
	}
	spelled := make([]string, len(names))
	for i, n := range names {
		spelled[i] = n.String()
	}
	return spelled
}

func joinNames(names []Name) string { return strings.Join(spellNames(names), " ") }

// parts returns a statement's longest list, and the text before and after it.
func (s *Statement) parts() (head string, list []Name, tail string) {
	keyword := s.Kind.Keyword()
	switch s.Kind {
	case Uncontrollable, Unobservable, Events:
		return keyword, s.Names, ""
	case Initial, States, Marked, Forbidden, Setup:
		return keyword, s.States, ""
	case Label:
		return keyword, s.States, " : " + joinNames(s.Names)
	case Transition:
		return s.Name.String() + " -> " + joinNames(s.States) + " :", s.Names, s.action()
	case On:
		return keyword, s.Names, s.action()
	case Move:
		return keyword + " " + joinNames(s.States) + " :", s.Names, s.action()
	case Var:
		return keyword, s.Names, " : " + s.values()
	case Row:
		return source.Quote(s.Name.Text), nil, ""
	}
	return keyword + " " + s.rest(), nil, ""
}

// rest returns what follows the keyword of a statement that has no list.
func (s *Statement) rest() string {
	switch s.Kind {
	case Title:
		return titleText(s.Text.Text)
	case Const:
		return s.Name.String() + " = " + s.Value.String()
	case Define:
		if s.Text == nil {
			return s.Name.String() + " = " + s.Value.String()
		}
		return s.Name.String() + " = " + s.Text.Text
	case Goal, Schedule:
		return s.Text.Text
	case ForbiddenIf, MarkedIf:
		return s.Value.String()
	case Position:
		var b strings.Builder
		s.Range.Low.print(&b, levelNegate)
		b.WriteByte(' ')
		s.Range.High.print(&b, levelNegate)
		return s.Name.String() + " : " + b.String()
	case Zone:
		return joinNames(s.States) + " : " + s.Name.String()
	case For:
		return s.Range.String() + " {"
	}
	if len(s.Names) > 0 {
		return s.Name.String() + " in " + s.Names[0].String() + " {"
	}
	return s.Name.String() + " {"
}

func (s *Statement) action() string {
	text := ""
	if s.Value != nil {
		text = " [" + s.Value.String() + "]"
	}
	separator := " / "
	for _, u := range s.Updates {
		text += separator + u.String()
		separator = ", "
	}
	return text
}

// values returns a variable's values, and the one that it starts with.
func (s *Statement) values() string {
	text := "bool"
	if s.Range != nil {
		text = s.Range.String()
	} else if s.States != nil {
		text = joinNames(s.States)
		if strings.EqualFold(text, "bool") || strings.EqualFold(text, "boolean") || IsNumber(text) {
			text = source.Quote(text)
		}
	}
	if s.Value != nil {
		text += " = " + s.Value.String()
	}
	return text
}

// titleText quotes a title only if it would not be read back bare.
func titleText(title string) string {
	title = source.Normal(title)
	if bare, _ := readTitle(" " + title); bare != title {
		return source.Quote(title)
	}
	return title
}
