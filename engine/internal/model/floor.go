package model

import "github.com/leash-des/leash/engine/internal/source"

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
