package examples

import (
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/examples/files"
)

// solve solves an example after the edits, which are pairs of old and new text.
func solve(t *testing.T, name string, edits ...string) *engine.Solution {
	t.Helper()
	example, _ := Find(name)
	text := example.Text
	// Edits are for the scenario, not for the comment that asks for them.
	text = text[strings.Index(text, "\ntitle "):]
	for edit := range slices.Chunk(edits, 2) {
		if strings.Count(text, edit[0]) != 1 {
			t.Fatalf("%s does not say %q once", name, edit[0])
		}
		text = strings.Replace(text, edit[0], edit[1], 1)
	}
	scenario, err := engine.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	solution, err := scenario.Solve(t.Context(), engine.Options{})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return solution
}

// accepted counts the events that the supervisor allows before it refuses one.
func accepted(t *testing.T, solution *engine.Solution, events string) int {
	t.Helper()
	supervisor, err := solution.Supervisor()
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for _, event := range strings.Fields(events) {
		if supervisor.Step(event) != nil {
			break
		}
		count++
	}
	return count
}

func steps(t *testing.T, solution *engine.Solution) engine.Steps {
	t.Helper()
	statistics, err := solution.Analyze(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return statistics.Steps
}

func same[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func listed() (all []Example) {
	for _, topic := range ByTopic() {
		all = append(all, topic.Examples...)
	}
	return all
}

func TestEveryFileIsListedAndDescribed(t *testing.T) {
	all, err := fs.Glob(files.FS, "*")
	if err != nil {
		t.Fatal(err)
	}
	same(t, "files", len(all), len(listed()))
	for _, e := range listed() {
		if e.Title == "" || e.Description == "" || e.Try == "" || strings.Contains(e.Description+e.Try, "#") {
			t.Errorf("%+v", e)
		}
	}
	if _, ok := Find("../examples/factory"); ok {
		t.Error("a path was taken for a name")
	}
}

func TestEachSolvesWithoutWarnings(t *testing.T) {
	ranks := map[string]int{
		"first-lesson": 2, "surveillance": 14, "cat-and-mouse": 7, "factory": 12, "philosophers": 8,
		"keys-and-doors": 7, "river-crossing": 7, "canal-lock": 12, "rover": 25, "warehouse": 30, "patrol": 10, "lift": 6, "in-the-dark": 4,
		"courier": 15, "museum": 29, "gardener": 28,
	}
	for _, example := range listed() {
		name := example.Name
		solution := solve(t, name)
		want, solvable := ranks[name]
		same(t, name+" is solvable", solution.Result().Solvable, solvable)
		if solvable {
			same(t, name, solution.Result().Rank, want)
		}
		if warnings := solution.Warnings(); len(warnings) > 0 {
			t.Errorf("%s: %+v", name, warnings)
		}
	}
}

func TestInTheDark(t *testing.T) {
	same(t, "without feeling", accepted(t, solve(t, "in-the-dark"), "east"), 0)
	same(t, "after feeling", accepted(t, solve(t, "in-the-dark"), "feel rail east plug_in"), 4)
	why, err := solve(t, "in-the-dark", "unobservable roll_near roll_far", "unobservable roll_near roll_far rail wall").Explain(t.Context())
	if err != nil || why == nil || len(why.LookAlike) != 2 {
		t.Errorf("with no sense of touch, got %+v and %v", why, err)
	}
}

func TestFirstLesson(t *testing.T) {
	waiting := strings.Repeat("wait ", 10)
	same(t, "states", solve(t, "first-lesson").Result().Plant.States, 3)
	same(t, "waits", accepted(t, solve(t, "first-lesson"), waiting), 2)
	same(t, "waits by 2", accepted(t, solve(t, "first-lesson", "deadline 4", "deadline 2"), waiting), 0)
}

func TestSurveillance(t *testing.T) {
	solution := solve(t, "surveillance")
	r := solution.Result()
	same(t, "the paper's figures",
		[...]int{r.Plant.States, r.Plant.Transitions, r.DFA.States, r.Product.States, r.Product.Transitions, r.Alpha},
		[...]int{18, 40, 6, 79, 182, 91})
	gentle, steep := steps(t, solution), steps(t, solve(t, "surveillance", "a=-0.5", "a=-2"))
	if steep.Mean >= gentle.Mean || steep.Max >= gentle.Max {
		t.Errorf("runs got no shorter: %+v, then %+v", gentle, steep)
	}
}

func TestCatAndMouse(t *testing.T) {
	same(t, "events with the cat in the garden", accepted(t, solve(t, "cat-and-mouse"), "cat_garden mouse_hall mouse_kitchen"), 2)
	same(t, "rank", solve(t, "cat-and-mouse", "hole flap", "hole").Result().Rank, 6)
}

func TestFactory(t *testing.T) {
	const play = "turn turned turn"
	same(t, "one slot", accepted(t, solve(t, "factory"), play), 2)
	same(t, "two slots", accepted(t, solve(t, "factory", "# one ->", "one ->", "# two ->", "two ->"), play), 3)
}

func TestPhilosophers(t *testing.T) {
	same(t, "left forks", accepted(t, solve(t, "philosophers"), "left1 left2 left3"), 2)
	same(t, "with no hurry", accepted(t, solve(t, "philosophers", "deadline {5*N + 1}", "deadline 60"), "left1 left2 left3"), 2)
}

func TestKeysAndDoors(t *testing.T) {
	same(t, "rank", solve(t, "keys-and-doors", "goal !brass_door U brass_key\n", "").Result().Rank, 5)
}

func TestRiverCrossing(t *testing.T) {
	solution := solve(t, "river-crossing", "deadline 13", "deadline 7")
	runs := map[string]bool{}
	for seed := range uint64(100) {
		run, err := solution.Run(t.Context(), seed)
		if err != nil {
			t.Fatal(err)
		}
		runs[strings.Join(run.Events, " ")] = true
	}
	same(t, "solutions", len(runs), 2)
}

func TestSlipperyFloor(t *testing.T) {
	explanation, err := solve(t, "slippery-floor").Explain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	same(t, "cause", explanation.Cause, "loop")
	same(t, "rank", solve(t, "slippery-floor", "grip slip", "grip").Result().Rank, 3)
}

func TestPatrol(t *testing.T) {
	same(t, "longest round", solve(t, "patrol").Report().RoundBound, 24)
	hurried := solve(t, "patrol", "deadline 24", "none")
	length := steps(t, hurried)
	same(t, "first round", [2]int{length.Min, length.Max}, [2]int{10, 10})
	same(t, "longest round in a hurry", hurried.Report().RoundBound, 11)
}

func TestLift(t *testing.T) {
	const calls = "uncontrollable call{1..N}"
	same(t, "longest round", solve(t, "lift", calls, calls+" close").Report().RoundBound, 20)
	explanation, err := solve(t, "lift", calls, calls+" close up").Explain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	same(t, explanation.Text, strings.Contains(explanation.Text, "starves the duty G(Button1.lit"), true)
}

func TestCanalLock(t *testing.T) {
	same(t, "events with the upper gate open", accepted(t, solve(t, "canal-lock"), "open_upper drain"), 1)
	same(t, "rank with a metre more", solve(t, "canal-lock", "RISE = 3", "RISE = 4").Result().Rank, 14)
}

func TestRover(t *testing.T) {
	same(t, "rank with no need of the ridge", solve(t, "rover", "FULL = 9", "FULL = 18").Result().Rank, 19)
	same(t, "solvable with 7", solve(t, "rover", "FULL = 9", "FULL = 7").Result().Solvable, false)
}

func TestWarehouse(t *testing.T) {
	solution := solve(t, "warehouse", "deadline {9*N}", "none")
	same(t, "states", solution.Result().Plant.States, 14_256)
	same(t, "rank of three carts", solve(t, "warehouse", "N = 5", "N = 3").Result().Rank, 18)
	length := steps(t, solution)
	same(t, "shortest and longest run", [2]int{length.Min, length.Max}, [2]int{30, 30})
}
