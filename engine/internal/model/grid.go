package model

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// A grid is a map as it is being read.
type grid struct {
	*Map
	// floor counts the cells that are not wall.
	floor  int
	faulty bool
}

// maxArea bounds a map's cells, walls too. Short rows are filled, so a small text can have a large area.
const maxArea = 16_000_000

func (r *reader) readMaps(d *Draft) {
	area := 0
	for _, s := range d.flat {
		if s.Kind != syntax.Map {
			continue
		}
		g := r.readMap(s, maxArea-area)
		area += len(g.Cells)
		switch earlier := r.grids[g.Name]; {
		case earlier == nil:
			r.grids[g.Name] = g
			d.Maps = append(d.Maps, g.Map)
		case earlier.At.File == g.At.File || !same(earlier.Map, g.Map):
			r.Errorf(g.At, s.With, "line %d has a map named %s already: expected another name", earlier.At.Line, s.Name)
		}
	}
}

// readMap reads a map, if it has at most so many cells.
func (r *reader) readMap(s *syntax.Statement, most int) *grid {
	faults := r.Faults()
	g := &grid{Map: &Map{Name: s.Name.Text, At: s.Name.At}, faulty: s.Broken}
	var rows []*syntax.Statement
	for _, line := range s.Body {
		g.faulty = g.faulty || line.Broken
		if line.Kind == syntax.Row {
			rows = append(rows, line)
			g.Width = max(g.Width, len([]rune(line.Name.Text)))
		}
	}
	if int64(g.Width)*int64(len(rows)) > int64(most) {
		r.Refusef("cells", g.At, "with this map, the maps are past the limit of %d cells", maxArea)
		rows = nil
	}
	g.Height = len(rows)
	g.Cells = make([]rune, 0, g.Width*g.Height)
	for _, row := range rows {
		r.readRow(g, row)
	}
	if g.floor == 0 && !g.faulty {
		r.Errorf(g.At, s.With, `map %s has no floor: expected rows in quotes, such as "..#."`, s.Name)
	}
	r.readZones(g, s)
	g.faulty = g.faulty || r.Faults() > faults
	return g
}

func (r *reader) readRow(g *grid, row *syntax.Statement) {
	cells := []rune(row.Name.Text)
	reported := false
	for x, c := range cells {
		if c != Wall && c != Floor && c != ' ' && !IsZoneCharacter(c) && !reported && !r.Doubtful[string(c)] {
			reported = true
			// The same character in later rows is the same mistake.
			r.Doubtful[string(c)] = true
			at := row.Name.At
			at.Column = min(at.Column+1+x, at.End-1)
			at.End = at.Column + 1
			r.Errorf(at, row.With, "a map cannot hold %q: expected # for a wall, . or a space for floor, or a letter or digit for a zone", c)
		}
		if c != Wall && !IsZoneCharacter(c) {
			cells[x] = Floor
		}
		if c != Wall {
			g.floor++
		}
	}
	if len(cells) < g.Width {
		r.Warnf(row.Name.At, row.With, "this row has %d cells and the longest has %d, so it is filled with wall", len(cells), g.Width)
	}
	g.Cells = append(g.Cells, cells...)
	g.Cells = append(g.Cells, slices.Repeat([]rune{Wall}, g.Width-len(cells))...)
}

// readZones names the zones as the `zone` lines say, and the rest by their characters.
func (r *reader) readZones(g *grid, s *syntax.Statement) {
	var characters []rune
	used := map[rune]bool{Wall: true, Floor: true}
	for _, c := range g.Cells {
		if c != Wall && c != Floor && !used[c] {
			used[c] = true
			characters = append(characters, c)
		}
	}
	named := map[rune]bool{}
	for _, line := range s.Body {
		if line.Kind != syntax.Zone || line.Broken {
			continue
		}
		if name := line.Name.Text; name == "x" || name == "y" {
			r.Errorf(line.Name.At, line.With, "%s is a number of each component in the map: expected another name for the zone", name)
		}
		for _, character := range line.States {
			c := []rune(character.Text)
			switch {
			case len(c) != 1 || !IsZoneCharacter(c[0]):
				r.Errorf(character.At, line.With, "expected one letter or digit of the map, as in zone H : home, found %s", character)
				continue
			case !used[c[0]] && !g.faulty:
				r.Warnf(character.At, line.With, "no cell of map %s is %s", s.Name, character)
			}
			named[c[0]] = true
			g.Zones = append(g.Zones, Zone{c[0], line.Name.Text})
		}
	}
	for _, c := range characters {
		if named[c] {
			continue
		}
		if (c == 'x' || c == 'y') && !g.faulty {
			r.Errorf(g.At, s.With, "the zone %c needs a name, since %[1]c is a number of each component in the map: expected a line zone %[1]c : NAME", c)
		}
		g.Zones = append(g.Zones, Zone{c, string(c)})
	}
}

// gridOf returns the map that a component's header names, or nil.
func (r *reader) gridOf(component *syntax.Statement) *grid {
	if len(component.Names) == 0 {
		return nil
	}
	return r.grids[component.Names[0].Text]
}

// zone returns the states of a component that are in a zone of its map, and whether there is such a zone.
func (c *Component) zone(name string) (states []int, ok bool) {
	characters := c.Map.Characters(name)
	for i := 0; i < len(c.Cells) && characters != nil; i++ {
		if slices.Contains(characters, c.Map.Cell(c.Cells[i])) {
			states = append(states, i)
		}
	}
	return states, characters != nil
}

// enterMap makes the floor cells the component's states, row by row.
func (b *builder) enterMap(header *syntax.Statement) {
	g := b.gridOf(header)
	if g == nil {
		name := header.Names[0]
		b.Unknown(name.At, header.With, func() string {
			var names []string
			for _, m := range b.grids {
				names = append(names, source.Name(m.Name))
			}
			slices.Sort(names)
			return "unknown map " + name.String() + ": expected one from a block map NAME { ... }" + source.Suggest(name.Text, names)
		}, name.Text)
	}
	if g == nil || g.faulty {
		b.lost = true
		return
	}
	b.Map = g.Map
	b.States = make([]State, 0, g.floor)
	b.Cells = make([]Point, 0, g.floor)
	b.stateAt = make([]int32, len(g.Cells))
	for i, c := range g.Cells {
		b.stateAt[i] = -1
		if c != Wall {
			p := Point{i % g.Width, i / g.Width}
			b.stateAt[i] = int32(len(b.States))
			b.States = append(b.States, State{Name: CellName(p)})
			b.Cells = append(b.Cells, p)
		}
	}
}

// cell returns the state at a point, or -1 for a wall or a point off the map.
func (b *builder) cell(p Point) int {
	if p.X < 0 || p.Y < 0 || p.X >= b.Map.Width || p.Y >= b.Map.Height {
		return -1
	}
	return int(b.stateAt[p.Y*b.Map.Width+p.X])
}

// cellsOf returns the states that a zone, or a cell such as 3_0, stands for.
func (b *builder) cellsOf(name string) ([]int, bool) {
	if states, ok := b.zone(name); ok {
		return states, true
	}
	if p, ok := parseCell(name); ok && b.cell(p) >= 0 {
		return []int{b.cell(p)}, true
	}
	return nil, false
}

// initialCells reads an `initial` line in a map.
func (b *builder) initialCells(s *syntax.Statement) []int {
	if len(s.States) != 2 || !syntax.IsNumber(s.States[0].Keyword()) || !syntax.IsNumber(s.States[1].Keyword()) {
		return b.lookUp(s, s.States)
	}
	p, _ := parseCell(s.States[0].Text + "_" + s.States[1].Text)
	if state := b.cell(p); state >= 0 {
		return []int{state}
	}
	what := "a wall"
	if p.X >= b.Map.Width || p.Y >= b.Map.Height {
		what = "off the map"
	}
	b.Errorf(s.States[0].At, s.With, "the cell %s %s is %s: expected floor, with x from 0 to %d and y from 0 to %d",
		s.States[0], s.States[1], what, b.Map.Width-1, b.Map.Height-1)
	return nil
}

var (
	directionNames = []string{"up", "down", "left", "right"}
	directions     = []Point{{0, -1}, {0, 1}, {-1, 0}, {1, 0}}
)

// offset adds up the directions of a `move` line.
func (b *builder) offset(s *syntax.Statement) *Point {
	sum := &Point{}
	for _, name := range s.States {
		i := slices.Index(directionNames, name.Keyword())
		if i < 0 {
			b.Errorf(name.At, s.With, "unknown direction %s: expected up, down, left or right%s", name, source.Suggest(name.Text, directionNames))
			break
		}
		sum.X += directions[i].X
		sum.Y += directions[i].Y
	}
	return sum
}
