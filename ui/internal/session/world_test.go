package session

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/world"
)

const hall = `map Hall {
  "...."
  "...T"
}
plant Robot in Hall {
  initial 0 0
  move up : north
  move down : south
  move left : west
  move right : east
}
goal F Robot.T
permissiveness none
`

func TestWorldIsShownOnlyWithAMap(t *testing.T) {
	s, host := open(hall)
	if got := s.Shown().Diagram; got != World {
		t.Errorf("a map opens on %s", got)
	}
	s.SetView(parseView(View{Diagram: World, Component: 2}.String()))
	if s.View != (View{Diagram: World, Component: 2}) {
		t.Errorf("stored and read again, the view is %+v", s.View)
	}
	s.Edit(kettle)
	host.Answer()
	if got := s.Shown().Diagram; got != Overview {
		t.Errorf("with no map, %s is shown", got)
	}
}

func TestQuickSteeringCountsEachKeyOnce(t *testing.T) {
	s, host := open(hall)
	var told []string
	for _, direction := range []world.Point{{X: 1}, {Y: -1}, {X: -1}, {Y: 1}} {
		s.Steer(0, direction, func(reason string) { told = append(told, strings.SplitN(reason, ":", 2)[0]) })
	}
	host.Answer()
	wantRun(t, s, "east south")
	if !slices.Equal(told, []string{"", "Robot has no move that way.", "west is disabled by the level", ""}) {
		t.Errorf("told %q", told)
	}
}

func TestLeashCatchesUpAndHoldsNoStepBack(t *testing.T) {
	s, host := open(hall, "east", "east")
	cells := func(steps int) int {
		var reach world.Reach
		if err := json.Unmarshal(*s.Reach(0, steps).Value, &reach); err != nil {
			t.Fatal(err)
		}
		return reach.Cells
	}
	s.Reach(0, 0)
	s.Reach(0, 2)
	if s.Work() != nil {
		t.Error("the page would wait for the leash")
	}
	host.Answer()
	first := cells(2)
	host.Answer()
	if second := cells(2); first != 8 || second != 4 {
		t.Errorf("the leash held %d cells, and then %d", first, second)
	}
}

func TestQuickStrokesAllReachTheText(t *testing.T) {
	s, host := open(hall)
	edits := 0
	var told []string
	p := Painter{Before: func() { edits++ }, Tell: func(reason string) { told = append(told, reason) }}
	for _, cell := range []world.Point{{X: 1}, {X: 0}, {X: 2}} {
		p.Paint(s, world.Stroke{Map: "Hall", Brush: world.WallBrush, Cells: []world.Point{cell}})
	}
	host.Answer()
	if !strings.Contains(s.Text, `".##."`) || edits != 2 || p.Busy() || !strings.Contains(told[1], "Robot starts there") {
		t.Errorf("%d edits, told %q:\n%s", edits, told, s.Text)
	}

	p.Paint(s, world.Stroke{Map: "Hall", Brush: world.WallBrush, Cells: []world.Point{{X: 3}}})
	s.Edit(hall + "# typed meanwhile\n")
	host.Answer()
	if s.Text != hall+"# typed meanwhile\n" {
		t.Errorf("a late stroke undid the typing:\n%s", s.Text)
	}
}
