package model

import (
	"strconv"
	"unicode"

	"github.com/leash-des/leash/engine/internal/source"
)

// The cells of a map that are in no zone.
const (
	Wall  = '#'
	Floor = '.'
)

// A Map is a grid that components move on.
type Map struct {
	Name          string
	At            source.Span
	Width, Height int
	// Cells holds the rows end to end: Wall, Floor, or the character of a zone.
	Cells []rune
	Zones []Zone
}

// A Zone names the cells that are written with one character.
type Zone struct {
	Character rune
	Name      string
}

// A Point is a cell of a map, or where a state is drawn: x from the left, y from the top.
type Point struct{ X, Y int }

// Characters returns those that a zone is written with.
func (m *Map) Characters(zone string) (characters []rune) {
	for _, z := range m.Zones {
		if z.Name == zone {
			characters = append(characters, z.Character)
		}
	}
	return characters
}

// Cell returns what is at a point: Wall, Floor, or the character of a zone.
func (m *Map) Cell(p Point) rune { return m.Cells[p.Y*m.Width+p.X] }

// ZoneNames returns the names of the zones, once each.
func (m *Map) ZoneNames() []string {
	var names []string
	seen := map[string]bool{}
	for _, z := range m.Zones {
		if !seen[z.Name] {
			seen[z.Name] = true
			names = append(names, z.Name)
		}
	}
	return names
}

// CellName returns the name of the state that a cell is.
func CellName(p Point) string { return strconv.Itoa(p.X) + "_" + strconv.Itoa(p.Y) }

func parseCell(name string) (Point, bool) {
	for i, c := range name {
		if c == '_' {
			x, errX := strconv.Atoi(name[:i])
			y, errY := strconv.Atoi(name[i+1:])
			return Point{x, y}, errX == nil && errY == nil
		}
	}
	return Point{}, false
}

// IsZoneCharacter reports whether a zone may be written with c.
func IsZoneCharacter(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
