package rewrite

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
	"github.com/leash-des/leash/internal/world"
)

// A painter makes one stroke in a text.
type painter struct {
	*syntax.Editor
	system *model.Model
	floor  *model.Map
}

// Paint returns the text of a model with a stroke made. Painting never moves a
// component's only start: a wall spares it, and a start in a zone that changes is written as a cell.
func Paint(text string, m *model.Model, stroke world.Stroke) (string, error) {
	i := slices.IndexFunc(m.Maps, func(floor *model.Map) bool { return floor.Name == stroke.Map })
	if i < 0 {
		return "", fmt.Errorf("there is no map %s", source.Name(stroke.Map))
	}
	p := painter{syntax.Edit(text), m, m.Maps[i]}
	var cells []model.Point
	for _, cell := range stroke.Cells {
		if cell.X < 0 || cell.Y < 0 || cell.X >= p.floor.Width || cell.Y >= p.floor.Height {
			return "", fmt.Errorf("the cell %d %d is off the map", cell.X, cell.Y)
		}
		cells = append(cells, model.Point(cell))
	}
	if len(cells) == 0 {
		return text, nil
	}

	var err error
	switch name := source.Normal(stroke.Name); stroke.Brush {
	case world.WallBrush:
		err = p.paintWall(cells)
	case world.FloorBrush:
		err = p.paint(cells, model.Floor)
	case world.ZoneBrush:
		err = p.paintZone(cells, name)
	case world.StartBrush:
		err = p.moveStart(name, cells[len(cells)-1])
	default:
		err = fmt.Errorf("unknown brush %q: expected wall, floor, zone or start", stroke.Brush)
	}
	return p.String(), err
}

// block returns the statement that declares a map or a component, unless a loop makes it.
func (p painter) block(name string, at source.Span) (*syntax.Statement, error) {
	s, around := p.Tree.Find(at)
	if s == nil || !s.Kind.IsBlock() {
		return nil, fmt.Errorf("%s is not written in this text", source.Name(name))
	}
	if len(around) > 0 {
		return nil, fmt.Errorf("%s is made by the loop on line %d, so change it there", source.Name(name), around[0].At.Line)
	}
	return s, nil
}

// starters returns the components that have one start, and have it in the map.
func (p painter) starters() (components []*model.Component) {
	for _, c := range p.system.Components {
		if c.Map != nil && c.Map.Name == p.floor.Name && len(c.OtherInitials) == 0 {
			components = append(components, c)
		}
	}
	return components
}

func (p painter) paintWall(cells []model.Point) error {
	for _, c := range p.starters() {
		cells = slices.DeleteFunc(cells, func(cell model.Point) bool { return cell == c.Cells[c.Initial] })
		if len(cells) == 0 {
			return fmt.Errorf("%s starts there, so it cannot be a wall", source.Name(c.Name))
		}
	}
	return p.paint(cells, model.Wall)
}

func (p painter) paintZone(cells []model.Point, name string) error {
	if known := p.floor.Characters(name); len(known) > 0 {
		inZone := func(cell model.Point) bool { return slices.Contains(known, p.floor.Cell(cell)) }
		return p.paint(slices.DeleteFunc(cells, inZone), known[0])
	}
	if strings.TrimSpace(name) == "" || strings.ContainsAny(name, "\r\n") {
		return errors.New("a zone needs a name, on one line")
	}
	block, err := p.block(p.floor.Name, p.floor.At)
	if err != nil {
		return err
	}
	// A letter of its own name is the easiest to know it by.
	for _, c := range strings.ToUpper(name) + name + "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789" {
		if model.IsZoneCharacter(c) && !slices.ContainsFunc(p.floor.Zones, func(z model.Zone) bool { return z.Character == c }) {
			p.Append(block, syntax.Print([]*syntax.Statement{{Kind: syntax.Zone, States: syntax.List(string(c)), Name: syntax.Plain(name)}}))
			return p.paint(cells, c)
		}
	}
	return errors.New("the map has no letter or digit left for another zone")
}

// paint writes one character in some cells.
func (p painter) paint(cells []model.Point, with rune) error {
	block, err := p.block(p.floor.Name, p.floor.At)
	if err != nil {
		return err
	}
	rows := slices.DeleteFunc(slices.Clone(block.Body), func(s *syntax.Statement) bool { return s.Kind != syntax.Row })
	if len(rows) != p.floor.Height {
		return fmt.Errorf("a loop makes rows of %s, so change them in the text", source.Name(p.floor.Name))
	}

	changed := map[int][]rune{}
	touched := map[rune]bool{}
	for _, cell := range cells {
		if p.floor.Cell(cell) == with {
			continue
		}
		row, begun := changed[cell.Y]
		if !begun {
			row = []rune(rows[cell.Y].Name.Text)
		}
		// What a short row leaves out is wall.
		for len(row) <= cell.X {
			row = append(row, model.Wall)
		}
		row[cell.X] = with
		changed[cell.Y] = row
		touched[with] = true
		touched[p.floor.Cell(cell)] = true
	}
	for y, row := range changed {
		// The quotes stay as they were typed.
		inside := rows[y].Name.At
		inside.Column++
		inside.End--
		p.Replace(inside, string(row))
	}
	p.keepStarts(touched)
	return nil
}

// keepStarts writes as a cell each start that is given by a zone with one of some characters.
func (p painter) keepStarts(touched map[rune]bool) {
	for _, c := range p.starters() {
		line, err := p.initialLine(c)
		if err != nil || len(line.States) != 1 {
			continue
		}
		if slices.ContainsFunc(p.floor.Characters(line.States[0].Text), func(c rune) bool { return touched[c] }) {
			p.setStart(line, c.Cells[c.Initial])
		}
	}
}

// initialLine returns a component's one `initial` line.
func (p painter) initialLine(c *model.Component) (*syntax.Statement, error) {
	block, err := p.block(c.Name, c.At)
	if err != nil {
		return nil, err
	}
	lines := slices.DeleteFunc(slices.Clone(block.Body), func(s *syntax.Statement) bool { return s.Kind != syntax.Initial })
	if len(lines) != 1 {
		return nil, fmt.Errorf("%s does not have its start on one line, so change it in the text", source.Name(c.Name))
	}
	return lines[0], nil
}

func (p painter) setStart(line *syntax.Statement, cell model.Point) {
	p.ReplaceRest(line, line.States[0].At, strconv.Itoa(cell.X)+" "+strconv.Itoa(cell.Y))
}

func (p painter) moveStart(name string, to model.Point) error {
	i := slices.IndexFunc(p.system.Components, func(c *model.Component) bool { return c.Name == name && c.Map != nil && c.Map.Name == p.floor.Name })
	if i < 0 {
		return fmt.Errorf("there is no component %s in %s", source.Name(name), source.Name(p.floor.Name))
	}
	c := p.system.Components[i]
	if p.floor.Cell(to) == model.Wall {
		return fmt.Errorf("%s cannot start in a wall", source.Name(name))
	}
	if to == c.Cells[c.Initial] && len(c.OtherInitials) == 0 {
		return nil
	}
	line, err := p.initialLine(c)
	if err != nil {
		return err
	}
	p.setStart(line, to)
	return nil
}
