package world

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// region returns the cells of some rows that are written with a character.
func region(rows string, character byte) Region {
	lines := strings.Fields(rows)
	cells := strings.Join(lines, "")
	return NewRegion(len(lines[0]), len(lines), func(cell int) bool { return cells[cell] == character })
}

// winding counts how often an outline goes clockwise round a cell.
func winding(outline Outline, cell Point) (turns int) {
	for _, loop := range outline {
		for i, p := range loop {
			q := loop[(i+1)%len(loop)]
			switch {
			case p.X > cell.X:
			case q.Y <= cell.Y && cell.Y < p.Y:
				turns++
			case p.Y <= cell.Y && cell.Y < q.Y:
				turns--
			}
		}
	}
	return turns
}

func TestOutlineGoesOnceRoundJustItsCells(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		cells := NewRegion(1+r.IntN(7), 1+r.IntN(7), func(int) bool { return r.IntN(3) > 0 })
		outline := cells.Outline()
		for cell, in := range cells.In {
			if turns := winding(outline, cells.point(cell)); in && turns != 1 || !in && turns != 0 {
				t.Fatalf("%v goes %d times round cell %d of %+v", outline, turns, cell, cells)
			}
		}
	}
}

func TestOutlineTakesInOnlyTheWallsThatItSurrounds(t *testing.T) {
	for rows, want := range map[string]string{
		"oooo o##o oooo": "[[{4 0} {4 3} {0 3} {0 0}]]",
		"o#o ooo":        "[[{1 0} {1 1} {2 1} {2 0} {3 0} {3 2} {0 2} {0 0}]]",
		"oooo o#.o oooo": "[[{4 0} {4 3} {0 3} {0 0}] [{3 2} {3 1} {1 1} {1 2}]]",
	} {
		if got := fmt.Sprint(region(rows, 'o').WithPillars(region(rows, '#')).Outline()); got != want {
			t.Errorf("%s: %s", rows, got)
		}
	}
}

func TestEachPartHasAMiddleInsideIt(t *testing.T) {
	if got := fmt.Sprint(region("ooo.o o.o.. ooo..", 'o').Middles()); got != "[{1 0} {4 0}]" {
		t.Error(got)
	}
}

func TestRanksTravelAsRuns(t *testing.T) {
	ranks := Ranks{9, 8, 7, 6, Unreached, Unreached, Unreached, 4}
	text, err := json.Marshal(ranks)
	if err != nil || string(text) != "[9,-1,4,-1,0,3,4,0,1]" {
		t.Fatal(string(text), err)
	}
	var back Ranks
	if err := json.Unmarshal(text, &back); err != nil || !slices.Equal(back, ranks) {
		t.Error(back, err)
	}
	if json.Unmarshal([]byte("[1,2]"), &back) == nil {
		t.Error("half a run was accepted")
	}
}
