package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/world"
)

const yard = `# A yard.
map Yard {
	"H.#."   # the top
	" ..S"
	zone H : home
	zone S : shed
}
var trips : 0..9
plant Robot in Yard {
	initial home   # where it sleeps
	move up : north
	move down : south / trips := min(trips + 1, 9)
	move left : west
	move right : east
}
goal F Robot.shed
permissiveness deadline 6
`

func cells(coordinates ...int) (list []world.Point) {
	for i := 0; i < len(coordinates); i += 2 {
		list = append(list, world.Point{X: coordinates[i], Y: coordinates[i+1]})
	}
	return list
}

func TestWorldAfterARun(t *testing.T) {
	s := solved(t, yard)
	w := must(extras.World(t.Context(), s, nil, world.View{Events: []string{"south", "east"}}))
	want := world.Token{Name: "Robot", Map: "Yard", At: world.Point{X: 1, Y: 1}, Trail: cells(0, 0, 0, 1, 1, 1), Moves: []world.Move{
		{Event: "north", Name: "north", Offset: world.Point{Y: -1}},
		{Event: "west", Name: "west", Offset: world.Point{X: -1}},
		{Event: "east", Name: "east", Offset: world.Point{X: 1}},
	}}
	if !reflect.DeepEqual(w.Tokens, []world.Token{want}) {
		t.Errorf("tokens: %+v", w.Tokens)
	}
	// The cell behind the shed is out of reach, since the run ends at the shed.
	if got := fmt.Sprint(w.Floor.Rows, w.Floor.Zones[1].Labels, w.Values, w.Reach.Ranks, w.Reach.Cells); got != "[H.#. ...S] [{3 1}] [{trips 1}] [4 3 -1 -1 3 2 1 0] 5" {
		t.Error(got)
	}
	if _, err := extras.World(t.Context(), s, nil, world.View{Events: []string{"north"}}); err == nil || !strings.Contains(err.Error(), "event 1 of the run, north") {
		t.Errorf("a run off the map: %v", err)
	}
	if _, err := extras.World(t.Context(), solved(t, "plant P {\ninitial a\n}\ngoal F P.a"), nil, world.View{}); err == nil || err.Error() != "the scenario has no map" {
		t.Errorf("with no map: %v", err)
	}
}

func TestWorldShowsOnlyTheLineThatAnEventWouldTake(t *testing.T) {
	s := solved(t, "map M {\n\"A..\"\n}\nvar back : bool\nplant R in M {\ninitial 1 0\nmove right : go [!back]\nmove left : go [back]\non turn / back := !back\n}\ngoal F R.A")
	for run, want := range map[string]int{"": 1, "turn": -1} {
		moves := must(extras.World(t.Context(), s, nil, world.View{Events: strings.Fields(run)})).Tokens[0].Moves
		if len(moves) != 1 || moves[0].Offset.X != want {
			t.Errorf("after %q: %+v", run, moves)
		}
	}
}

func TestWorldOfALosingPlay(t *testing.T) {
	s := solved(t, "map M {\n\"..wA\"\n}\nuncontrollable slip\nplant R in M {\ninitial 0 0\nmove right : go\nmove left : slip [R.w]\n}\ngoal F R.A")
	w := must(extras.World(t.Context(), s, nil, world.View{States: must(s.Explain(t.Context())).Play.States}))
	if trail := w.Tokens[0].Trail; w.Reach != nil || len(trail) < 4 || !reflect.DeepEqual(trail[:4], cells(0, 0, 1, 0, 2, 0, 1, 0)) {
		t.Errorf("%+v", w)
	}
}

func TestWorldOfTheObservedEventsKeepsTheTrueCellHidden(t *testing.T) {
	s := solved(t, "map M {\n\".w.A\"\n}\nunobservable push\nplant R in M {\ninitial 0 0\nmove right : go\nmove right : push [R.w]\n}\ngoal F R.A")
	for _, observed := range []bool{false, true} {
		token := must(extras.World(t.Context(), s, nil, world.View{Events: []string{"go"}, Observed: observed})).Tokens[0]
		if token.Unknown != observed || !reflect.DeepEqual(token.Maybe, cells(1, 0, 2, 0)) {
			t.Errorf("observed %v: %+v", observed, token)
		}
	}
}

func TestWorldOfAHugeModelSaysThatItIsBounded(t *testing.T) {
	const text = "map M {\n\"S....A#.\"\n}\nplant R in M {\ninitial S\nmove right : go\n}\n" +
		"for i in 1..40 {\nplant Lamp{i} {\ninitial off\noff -> lit : light{i}\n}\n}\ngoal F R.A\npermissiveness deadline 30"
	s := must(must(engine.Parse(text)).Solve(t.Context(), engine.Options{Engine: engine.Symbolic}))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := extras.World(cancelled, s, nil, world.View{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	if reach := must(extras.World(t.Context(), s, nil, world.View{})).Reach; !reach.Bounded || reach.Cells != 6 {
		t.Errorf("%+v", reach)
	}
}

func TestPainting(t *testing.T) {
	for _, c := range []struct {
		brush, name string
		cells       []world.Point
		// edits holds pairs of old and new text.
		edits   []string
		refusal string
	}{
		{brush: "wall", cells: cells(0, 0, 1, 0, 1, 1), edits: []string{`"H.#."`, `"H##."`, `" ..S"`, `" #.S"`}},
		{brush: "floor", cells: cells(2, 0, 0, 1), edits: []string{`"H.#."`, `"H..."`}},
		{brush: "zone", name: "shed", cells: cells(3, 0), edits: []string{`"H.#."`, `"H.#S"`}},
		{brush: "zone", name: "sand pit", cells: cells(1, 1), edits: []string{`" ..S"`, `" A.S"`, "shed\n}", "shed\n\tzone A : \"sand pit\"\n}"}},
		{brush: "zone", name: "home", cells: cells(1, 0), edits: []string{`"H.#."`, `"HH#."`, "initial home", "initial 0 0"}},
		{brush: "floor", cells: cells(0, 0), edits: []string{`"H.#."`, `"..#."`, "initial home", "initial 0 0"}},
		{brush: "start", name: "Robot", cells: cells(2, 1), edits: []string{"initial home", "initial 2 1"}},
		{brush: "start", name: "Robot", cells: cells(0, 0)},
		{brush: "wall"},
		{brush: "wall", cells: cells(0, 0), refusal: "Robot starts there"},
		{brush: "start", name: "Robot", cells: cells(2, 0), refusal: "cannot start in a wall"},
		{brush: "start", name: "Cat", cells: cells(1, 0), refusal: "no component Cat"},
		{brush: "zone", name: "x", cells: cells(1, 0), refusal: "would break the scenario: x is a number"},
		{brush: "zone", name: " ", cells: cells(1, 0), refusal: "needs a name"},
		{brush: "wall", cells: cells(4, 0), refusal: "off the map"},
		{brush: "tar", cells: cells(1, 0), refusal: "unknown brush"},
	} {
		for _, newline := range []string{"\n", "\r\n"} {
			text := strings.ReplaceAll(yard, "\n", newline)
			got, err := extras.Painted(must(engine.Parse(text)), world.Stroke{Map: "Yard", Brush: c.brush, Name: c.name, Cells: c.cells})
			want := strings.ReplaceAll(strings.NewReplacer(c.edits...).Replace(yard), "\n", newline)
			if c.refusal != "" && (err == nil || !strings.Contains(err.Error(), c.refusal)) || c.refusal == "" && got != want {
				t.Errorf("%s %s %v: %v\n%q", c.brush, c.name, c.cells, err, got)
			}
		}
	}
}

func TestAStartThatALoopMakesLeadsToTheLoop(t *testing.T) {
	s := must(engine.Parse("map M {\n\"...\"\n}\nfor i in 0..1 {\nplant R{i} in M {\ninitial {i} 0\n}\n}"))
	_, err := extras.Painted(s, world.Stroke{Map: "M", Brush: "start", Name: "R1", Cells: cells(2, 0)})
	if err == nil || !strings.Contains(err.Error(), "R1 is made by the loop on line 4") {
		t.Error(err)
	}
}

// The plain model is a grid of names, and a start.
func TestRandomStrokesAgainstAPlainGrid(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	text := strings.Replace(yard, `" ..S"`, `" ..S"`+"\n\t“é”", 1)
	grid := [][]string{{"home", "floor", "wall", "floor"}, {"floor", "floor", "floor", "shed"}, {"é", "wall", "wall", "wall"}}
	start := world.Point{}
	for range 300 {
		stroke := world.Stroke{Map: "Yard", Brush: []string{"wall", "floor", "zone", "start"}[r.IntN(4)], Name: "Robot"}
		paint := stroke.Brush
		if paint == "zone" {
			paint = []string{"home", "shed", "Ωmega", `say "hi" # there`}[r.IntN(4)]
			stroke.Name = paint
		}
		for range 1 + r.IntN(3) {
			stroke.Cells = append(stroke.Cells, world.Point{X: r.IntN(4), Y: r.IntN(3)})
		}
		for i, p := range stroke.Cells {
			switch {
			case paint == "start" && i == len(stroke.Cells)-1 && grid[p.Y][p.X] != "wall":
				start = p
			case paint != "start" && (paint != "wall" || p != start):
				grid[p.Y][p.X] = paint
			}
		}
		if painted, err := extras.Painted(must(engine.Parse(text)), stroke); err == nil {
			text = painted
		}

		w := must(extras.StartWorld(must(engine.Parse(text)), world.View{}))
		names := map[rune]string{world.Wall: "wall", world.Open: "floor"}
		for _, zone := range w.Floor.Zones {
			names[[]rune(zone.Characters)[0]] = zone.Name
		}
		got := make([][]string, len(grid))
		for y, row := range w.Floor.Rows {
			for _, c := range row {
				got[y] = append(got[y], names[c])
			}
		}
		kept := strings.Contains(text, "\"   # the top\n") && strings.Contains(text, "   # where it sleeps\n")
		if !reflect.DeepEqual(got, grid) || w.Tokens[0].At != start || w.Tokens[0].Unknown || !kept {
			t.Fatalf("after %+v, expected %v with the start at %v:\n%s", stroke, grid, start, text)
		}
	}
}
