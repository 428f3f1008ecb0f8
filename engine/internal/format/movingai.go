package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// The characters of a Moving AI map. S is swamp, T a tree and W water.
const (
	mapFloors = ".GS"
	mapWalls  = "@OTW"
)

// A Grid is the map of a Moving AI file.
type Grid struct {
	Name string
	At   source.Span
	// Rows hold model.Wall and model.Floor, and are equally long.
	Rows [][]byte
}

// isMapHeader knows the lines before a map's rows, but for the last, which is the word map.
func isMapHeader(line string) bool {
	fields := strings.Fields(strings.ToLower(line[:min(len(line), 40)]))
	return len(fields) == 2 && (fields[0] == "type" || (fields[0] == "height" || fields[0] == "width") && syntax.IsNumber(fields[1]))
}

// readMap reads a Moving AI file: its type, height and width, the word map, and the rows.
func readMap(r *reader) {
	next := r.lines("")
	line, more := next()
	grid := &Grid{Name: r.ownName("Floor"), At: r.span(line.at)}
	size := map[string]int{}
	for ; more && isMapHeader(line.text); line, more = next() {
		key, number := line.cut(" \t")
		if name := strings.ToLower(key.text); name != "type" {
			size[name] = r.number(number, "a number")
		}
	}
	width, height := size["width"], size["height"]
	if !strings.EqualFold(line.text, "map") || width == 0 || height == 0 {
		r.fail(line.at, "expected a height and a width above 0, and then the line map, as in a Moving AI file; found %s", show(line.text))
	}
	for line, more = next(); more; line, more = next() {
		if len(grid.Rows) == height {
			r.fail(line.at, "the header says that the height is %d, but this row is one more", height)
		}
		grid.Rows = append(grid.Rows, r.readRow(line, width))
	}
	if len(grid.Rows) < height {
		r.fail(r.end(), "the header says that the height is %d, but the file ends after %d rows", height, len(grid.Rows))
	}
	if !slices.ContainsFunc(grid.Rows, func(row []byte) bool { return slices.Contains(row, model.Floor) }) {
		r.fail(place{}, "the map is all wall")
	}
	r.file.Grid = grid
}

func (r *reader) readRow(line word, width int) []byte {
	row := make([]byte, 0, len(line.text))
	for i, cell := range line.text {
		switch {
		case strings.ContainsRune(mapFloors, cell):
			row = append(row, model.Floor)
		case strings.ContainsRune(mapWalls, cell):
			row = append(row, model.Wall)
		default:
			at := place{line.at.start + i, line.at.start + i + len(string(cell))}
			r.fail(at, "expected floor (one of %s) or wall (one of %s), found %s", mapFloors, mapWalls, show(string(cell)))
			return nil
		}
	}
	if len(row) != width {
		r.fail(line.at, "the header says that the width is %d, but this row has %d cells", width, len(row))
	}
	return row
}

// ends returns the first and the last cell, in reading order, of the largest
// region of floor. It floods each region in turn, and so visits each cell once.
func (g *Grid) ends() (first, last model.Point) {
	width := len(g.Rows[0])
	unseen := slices.Concat(g.Rows...)
	largest := 0
	for start := range unseen {
		var region []int
		visit := func(cell int, inside bool) {
			if inside && unseen[cell] == model.Floor {
				unseen[cell] = model.Wall
				region = append(region, cell)
			}
		}
		visit(start, true)
		for i := 0; i < len(region); i++ {
			cell := region[i]
			visit(cell-1, cell%width > 0)
			visit(cell+1, cell%width < width-1)
			visit(cell-width, cell >= width)
			visit(cell+width, cell+width < len(unseen))
		}
		if len(region) > largest {
			largest = len(region)
			end := slices.Max(region)
			first = model.Point{X: start % width, Y: start / width}
			last = model.Point{X: end % width, Y: end / width}
		}
	}
	return first, last
}

// Tree returns the map as a scenario. With robot, it adds one that starts at
// one end of the map, and with goal, the goal of reaching the other.
func (g *Grid) Tree(robot, goal bool) *syntax.File {
	b := syntax.Builder{At: g.At}
	first, last := g.ends()
	b.Open(syntax.Statement{Kind: syntax.Map, Name: syntax.Plain(g.Name)})
	for y, row := range g.Rows {
		if robot && y == last.Y {
			row = slices.Clone(row)
			row[last.X] = 'T'
		}
		b.Add(syntax.Statement{Kind: syntax.Row, Name: syntax.Plain(string(row))})
	}
	if !robot {
		return b.File(g.At.File)
	}
	b.Add(syntax.Statement{Kind: syntax.Zone, States: syntax.List("T"), Name: syntax.Plain("target")})
	b.Close()

	b.Gap()
	b.Open(syntax.Statement{Kind: syntax.Plant, Name: syntax.Plain("Robot"), Names: syntax.List(g.Name)})
	b.Add(syntax.Statement{Kind: syntax.Initial, States: syntax.List(strconv.Itoa(first.X), strconv.Itoa(first.Y))})
	for _, move := range [][2]string{{"up", "north"}, {"down", "south"}, {"left", "west"}, {"right", "east"}} {
		b.Add(syntax.Statement{Kind: syntax.Move, States: syntax.List(move[0]), Names: syntax.List(move[1])})
	}
	b.Close()
	if goal {
		b.Gap()
		b.Add(syntax.Statement{Kind: syntax.Goal, Text: &syntax.Clause{Text: "F Robot.target"}})
	}
	return b.File(g.At.File)
}
