package rewrite

import (
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/world"
)

const yard = `map Yard {
  “H.#”  # the top
  "."
  zone H : home
}
plant Robot in Yard {
  initial home
  move right : east
}
`

func stroke(brush, name string, x, y int) world.Stroke {
	return world.Stroke{Map: "Yard", Brush: brush, Name: name, Cells: []world.Point{{X: x, Y: y}}}
}

func TestAStrokeChangesOnlyItsCells(t *testing.T) {
	for _, c := range []struct {
		stroke  world.Stroke
		changes []string
	}{
		{stroke(world.WallBrush, "", 1, 0), []string{"H.#", "H##"}},
		{stroke(world.WallBrush, "", 2, 1), nil},
		{stroke(world.FloorBrush, "", 2, 1), []string{`"."`, `".#."`}},
		{stroke(world.StartBrush, "Robot", 0, 1), []string{"initial home", "initial 0 1"}},
		// H is taken, so the zone gets the next letter of its name.
		{stroke(world.ZoneBrush, "hay loft", 1, 0), []string{"H.#", "HA#", ": home\n", ": home\n  zone A : \"hay loft\"\n"}},
		// The robot stays where it was, though its zone grows or goes.
		{stroke(world.ZoneBrush, "home", 1, 0), []string{"H.#", "HH#", "initial home", "initial 0 0"}},
		{stroke(world.FloorBrush, "", 0, 0), []string{"H.#", "..#", "initial home", "initial 0 0"}},
	} {
		got, err := Paint(yard, &mustRead(t, yard).Model, c.stroke)
		if want := strings.NewReplacer(c.changes...).Replace(yard); err != nil || got != want {
			t.Errorf("%v: got %v and\n%swant\n%s", c.stroke, err, got, want)
		}
	}
}

func TestStrokesThatAreRefused(t *testing.T) {
	looped := strings.Replace(yard, "  \".\"\n", "  for i in 1..2 {\n    \".\"\n  }\n", 1)
	for _, c := range []struct {
		text   string
		stroke world.Stroke
		want   string
	}{
		{yard, stroke(world.WallBrush, "", 0, 0), "Robot starts there"},
		{yard, stroke(world.WallBrush, "", 3, 0), "the cell 3 0 is off the map"},
		{yard, stroke(world.StartBrush, "Robot", 2, 0), "cannot start in a wall"},
		{yard, stroke(world.StartBrush, "Cat", 1, 0), "there is no component Cat"},
		{yard, stroke(world.ZoneBrush, " ", 1, 0), "a zone needs a name"},
		{yard, stroke("spray", "", 1, 0), "unknown brush"},
		{looped, stroke(world.WallBrush, "", 1, 0), "a loop makes rows of Yard"},
	} {
		if _, err := Paint(c.text, &mustRead(t, c.text).Model, c.stroke); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v, want %q", c.stroke, err, c.want)
		}
	}
}
