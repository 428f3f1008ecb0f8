package model

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/leash-des/leash/engine/internal/syntax"
)

// A printer turns a model into statements.
type printer struct{ syntax.Builder }

// String returns the model as scenario text. Its guards may name constants and
// defines, which only a Scenario has.
func (m *Model) String() string { return (&Scenario{Model: *m}).String() }

// String returns the whole scenario as text, with its loops written out.
func (s *Scenario) String() string {
	var p printer
	p.Comment(s.Description)
	if s.Title != "" {
		p.text(syntax.Title, s.Title)
	}
	for _, c := range s.Constants {
		p.Add(syntax.Statement{Kind: syntax.Const, Name: syntax.Plain(c.Name), Value: syntax.Number(c.Value)})
	}
	for _, v := range s.Variables {
		p.variable(v)
	}
	p.events(syntax.Uncontrollable, slices.DeleteFunc(s.Events(), func(e string) bool { return !s.Uncontrollable[e] || s.Unobservable[e] }))
	p.events(syntax.Unobservable, slices.DeleteFunc(s.Events(), func(e string) bool { return !s.Unobservable[e] }))
	for _, m := range s.Maps {
		p.grid(m)
	}
	for _, c := range s.Components {
		p.component(c)
	}
	if len(s.allDefines)+len(s.Forbidden)+len(s.Marked)+len(s.Goals) > 0 || s.Schedule != nil {
		p.Gap()
	}
	for _, d := range s.allDefines {
		p.Add(syntax.Statement{Kind: syntax.Define, Name: syntax.Plain(d.Name), Value: syntax.Verbatim(d.Text)})
	}
	for _, c := range s.Forbidden {
		p.Add(syntax.Statement{Kind: syntax.ForbiddenIf, Value: syntax.Verbatim(c.Text)})
	}
	for _, c := range s.Marked {
		p.Add(syntax.Statement{Kind: syntax.MarkedIf, Value: syntax.Verbatim(c.Text)})
	}
	for _, g := range s.Goals {
		p.text(syntax.Goal, g.Formula.String())
	}
	if s.Schedule != nil {
		p.text(syntax.Schedule, s.Schedule.Text)
	}
	return p.String()
}

func (p *printer) text(kind syntax.Kind, text string) {
	p.Add(syntax.Statement{Kind: kind, Text: &syntax.Clause{Text: text}})
}

func (p *printer) events(kind syntax.Kind, names []string) {
	p.Add(syntax.Statement{Kind: kind, Names: syntax.List(names...)})
}

func (p *printer) states(kind syntax.Kind, names []string) {
	p.Add(syntax.Statement{Kind: kind, States: syntax.List(names...)})
}

func (p *printer) variable(v *Variable) {
	s := syntax.Statement{Kind: syntax.Var, Names: syntax.List(v.Name)}
	switch {
	case v.Truth:
		s.Value = syntax.Truth(v.Initial != 0)
	case v.Names != nil:
		s.States = syntax.List(v.Names...)
		s.Value = syntax.Ref(v.Spell(v.Initial))
	default:
		s.Range = &syntax.Range{Low: syntax.Number(v.Low), High: syntax.Number(v.High)}
		s.Value = syntax.Number(v.Initial)
	}
	if v.Initial == v.Low {
		s.Value = nil
	}
	p.Add(s)
}

func (p *printer) grid(m *Map) {
	p.Gap()
	p.Open(syntax.Statement{Kind: syntax.Map, Name: syntax.Plain(m.Name)})
	for row := range slices.Chunk(m.Cells, max(m.Width, 1)) {
		p.Add(syntax.Statement{Kind: syntax.Row, Name: syntax.Name{Text: string(row)}})
	}
	for _, z := range m.Zones {
		isNamed := func(other Zone) bool { return other.Character == z.Character && other.Name != string(z.Character) }
		if slices.ContainsFunc(m.Zones, isNamed) || !slices.Contains(m.Cells, z.Character) {
			p.Add(syntax.Statement{Kind: syntax.Zone, States: syntax.List(string(z.Character)), Name: syntax.Plain(z.Name)})
		}
	}
	p.Close()
}

func (p *printer) component(c *Component) {
	header := syntax.Statement{Kind: syntax.Plant, Name: syntax.Plain(c.Name)}
	if c.Spec {
		header.Kind = syntax.Spec
	}
	if c.Map != nil {
		header.Names = syntax.List(c.Map.Name)
	}
	p.Gap()
	p.Open(header)

	initials := c.Initials()
	mentioned := make([]bool, len(c.States))
	for _, i := range initials {
		mentioned[i] = true
	}
	if !c.Stateless {
		p.states(syntax.Initial, c.initialNames(initials, mentioned))
	}
	for _, t := range c.Transitions {
		if t.Line == nil || !t.Line.Everywhere {
			mentioned[t.From] = true
			mentioned[t.To] = true
		}
	}
	switch marked := c.stateNames(func(i int) bool { return c.States[i].Marked }); len(marked) {
	case len(c.States):
	case 0:
		p.states(syntax.Marked, []string{c.NoState()})
	default:
		p.states(syntax.Marked, c.placeNames(func(i int) bool { return c.States[i].Marked }))
	}
	p.states(syntax.Forbidden, c.placeNames(func(i int) bool { return c.States[i].Forbidden }))
	p.states(syntax.Setup, c.placeNames(func(i int) bool { return c.States[i].Setup }))
	p.states(syntax.States, c.stateNames(func(i int) bool { return !mentioned[i] && c.Map == nil }))
	p.events(syntax.Events, c.Blocked())
	p.transitions(c)
	p.labels(c)
	for _, s := range c.States {
		if at := s.Position; at != nil {
			place := &syntax.Range{Low: syntax.Number(int64(at.X)), High: syntax.Number(int64(at.Y))}
			p.Add(syntax.Statement{Kind: syntax.Position, Name: syntax.Plain(s.Name), Range: place})
		}
	}
	p.Close()
}

func (c *Component) initialNames(initials []int, isInitial []bool) []string {
	if c.Map == nil {
		return c.names(initials)
	}
	names := c.placeNames(func(i int) bool { return isInitial[i] })
	if cell := c.Cells[c.Initial]; len(initials) == 1 && names[0] == CellName(cell) {
		return []string{strconv.Itoa(cell.X), strconv.Itoa(cell.Y)}
	}
	if len(names) == 2 && syntax.IsNumber(names[0]) && syntax.IsNumber(names[1]) {
		// Two zones called by digits would be read as one cell.
		return c.names(initials)
	}
	return names
}

// placeNames is stateNames, with a zone in place of its cells wherever all of them are kept.
func (c *Component) placeNames(keep func(state int) bool) []string {
	if c.Map == nil {
		return c.stateNames(keep)
	}
	var names []string
	covered := make([]bool, len(c.States))
	for _, name := range c.Map.ZoneNames() {
		states, _ := c.zone(name)
		if len(states) == 0 || slices.ContainsFunc(states, func(i int) bool { return !keep(i) }) {
			continue
		}
		names = append(names, name)
		for _, i := range states {
			covered[i] = true
		}
	}
	return append(names, c.stateNames(func(i int) bool { return keep(i) && !covered[i] })...)
}

// A bundle is the transitions that one statement can hold.
type bundle struct {
	line *Line
	// from is -1 for an `on` or `move` line, and to holds the targets' names, one to a line.
	from int
	to   string
}

// transitions gives each pair of states one line, and each Line its own.
func (p *printer) transitions(c *Component) {
	type choice struct {
		line        *Line
		from, event int
	}
	targets := map[choice][]int{}
	for _, t := range c.Transitions {
		if t.Line != nil && !t.Line.Everywhere && t.Line.Move == nil {
			key := choice{t.Line, t.From, t.Event}
			targets[key] = append(targets[key], t.To)
		}
	}
	var order []*syntax.Statement
	statements := map[bundle]*syntax.Statement{}
	listed := map[choice]bool{}
	for _, t := range c.Transitions {
		key := choice{t.Line, t.From, t.Event}
		to := []int{t.To}
		if t.Line != nil {
			to = targets[key]
			if to == nil {
				key.from = -1
			}
			if listed[key] {
				continue
			}
			listed[key] = true
		}
		b := bundle{t.Line, key.from, ""}
		for _, state := range to {
			b.to += strconv.Itoa(state) + " "
		}
		s := statements[b]
		if s == nil {
			s = lineStatement(cmp.Or(t.Line, &Line{}), c.States[t.From].Name, c.names(to))
			statements[b] = s
			order = append(order, s)
		}
		s.Names = append(s.Names, syntax.Plain(c.Events[t.Event]))
	}
	for _, s := range order {
		p.Add(*s)
	}
}

// lineStatement returns the statement for a line, with no events yet.
func lineStatement(line *Line, from string, to []string) *syntax.Statement {
	s := &syntax.Statement{Kind: syntax.Transition, Name: syntax.Plain(from), States: syntax.List(to...)}
	if line.Everywhere {
		s.Kind = syntax.On
	}
	if line.Move != nil {
		s.Kind = syntax.Move
		s.States = syntax.List(directionsOf(*line.Move)...)
	}
	if line.Guard.Expr != nil {
		s.Value = syntax.Verbatim(line.Guard.Text)
	}
	for _, u := range line.Updates {
		s.Updates = append(s.Updates, syntax.Update{Value: syntax.Verbatim(u.Text)})
	}
	return s
}

func directionsOf(move Point) []string {
	var names []string
	for i, d := range directions {
		names = append(names, slices.Repeat(directionNames[i:i+1], max(move.X*d.X+move.Y*d.Y, 0))...)
	}
	if names == nil {
		return directionNames[:2]
	}
	return names
}

func (p *printer) labels(c *Component) {
	var labels []string
	carriers := map[string][]int{}
	for i, s := range c.States {
		for _, label := range s.Labels {
			if carriers[label] == nil {
				labels = append(labels, label)
			}
			carriers[label] = append(carriers[label], i)
		}
	}
	for _, label := range labels {
		names := c.names(carriers[label])
		if c.Map != nil {
			names = c.placeNames(func(i int) bool { return slices.Contains(c.States[i].Labels, label) })
		}
		p.Add(syntax.Statement{Kind: syntax.Label, States: syntax.List(names...), Names: syntax.List(label)})
	}
	if len(c.VacantLabels) > 0 {
		p.Add(syntax.Statement{Kind: syntax.Label, States: []syntax.Name{}, Names: syntax.List(c.VacantLabels...)})
	}
}
