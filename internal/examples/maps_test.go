package examples

import (
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/backstage"
	"github.com/leash-des/leash/internal/world"
)

var extras = backstage.Open[engine.Scenario]()

// leash counts the cells inside it at the start.
func leash(t *testing.T, solution *engine.Solution) int {
	t.Helper()
	picture, err := extras.World(t.Context(), solution, nil, world.View{})
	if err != nil {
		t.Fatal(err)
	}
	return picture.Reach.Cells
}

func TestCourier(t *testing.T) {
	hurried := solve(t, "courier", "deadline 21", "deadline 15")
	length := steps(t, hurried)
	same(t, "shortest and longest run", [2]int{length.Min, length.Max}, [2]int{15, 15})
	same(t, "the leash is under half as wide", 2*leash(t, hurried) < leash(t, solve(t, "courier")), true)
}

func TestMuseum(t *testing.T) {
	example, _ := Find("museum")
	scenario, err := engine.Parse(example.Text)
	if err != nil {
		t.Fatal(err)
	}
	for _, door := range []world.Point{{X: 7, Y: 1}, {X: 7, Y: 5}} {
		walled, err := extras.Painted(scenario, world.Stroke{Map: "Museum", Brush: world.WallBrush, Cells: []world.Point{door}})
		if err != nil {
			t.Fatal(err)
		}
		oneDoor, err := engine.Parse(walled)
		if err != nil {
			t.Fatal(err)
		}
		solution, err := oneDoor.Solve(t.Context(), engine.Options{})
		same(t, "the guard wins", err == nil && !solution.Result().Solvable, true)
	}
}

func TestGardener(t *testing.T) {
	same(t, "the first round with a larger can", solve(t, "gardener", "CAN = 1", "CAN = 2").Result().Rank, 23)
}
