package engine_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/publicfiles"
)

func fromDisk(path string) engine.File { return engine.File{Name: path, Data: must(os.ReadFile(path))} }

func fixture(name string) engine.File {
	return engine.File{Name: name, Data: fromDisk("internal/format/testdata/" + name).Data}
}

func findBeside(from, path string) (engine.File, error) {
	name := filepath.Join(filepath.Dir(from), path)
	data, err := os.ReadFile(name)
	return engine.File{Name: name, Data: data}, err
}

func supervisorSize(t *testing.T, s *engine.Scenario) engine.Size {
	t.Helper()
	return must(s.SupconMarked(t.Context(), engine.Options{})).Size
}

// ringByHand is ring.wmod, with the cart of cart.wmod.
const ringByHand = `const carts = %d
const stops = carts + 2
for i in 1..carts {
  uncontrollable arrive{i}
  var at{i} : 0..stops-1 = i
  marked at{i} == i
  plant Cart{i} {
    initial still
    marked still
    still -> moving : start{i}
    moving -> still : arrive{i} / at{i} := (at{i} + 1) %% stops
  }
  spec Gap{i} {
    on arrive{i} [(at{i} + 1) %% stops != at{i %% carts + 1}]
  }
}`

func TestModuleWithInstances(t *testing.T) {
	ring, cart := fixture("ring.wmod"), fixture("cart.wmod")
	onDisk := fromDisk("internal/format/testdata/ring.wmod")
	text := must(engine.Load([]engine.File{ring, cart}, engine.Overrides{})).Text()
	for carts := 1; carts <= 3; carts++ {
		want := supervisorSize(t, must(engine.Parse(fmt.Sprintf(ringByHand, carts))))
		for way, files := range map[string][]engine.File{
			"together":         {ring, cart},
			"the module first": {cart, ring},
			"found beside it":  {onDisk},
			"found, and given": {onDisk, fromDisk("./internal/../internal/format/testdata/cart.wmod")},
			"under other path": {onDisk, {Name: "/elsewhere/cart.wmod", Data: cart.Data}},
			"as text":          {named("ring.leash", text)},
		} {
			s, err := engine.Load(files, engine.Overrides{Find: findBeside, Set: map[string]int64{"carts": int64(carts)}})
			if err != nil {
				t.Fatalf("%s: %v", way, err)
			}
			if got := supervisorSize(t, s); got != want || want.States == 0 || len(s.Summary().Components) != 2*carts {
				t.Errorf("%s, with %d carts: got %v, want %v\n%s", way, carts, got, want, s.Text())
			}
		}
	}
}

// Supremica's users write an invariant so.
func TestSpecMayHaveAnUncontrollableEventOfItsOwn(t *testing.T) {
	s := must(engine.Parse("uncontrollable tau\nplant P {\n initial a\n a -> b : start\n}\nspec S {\n on tau [P.a]\n}"))
	if got := supervisorSize(t, s); len(s.Warnings()) > 0 || got.States != 1 {
		t.Errorf("got %v and the warnings %v", got, s.Warnings())
	}
}

func TestErrorsInAndAmongModules(t *testing.T) {
	ring, cart := fixture("ring.wmod"), fixture("cart.wmod")
	edited := func(f engine.File, from, to string) engine.File {
		return named(f.Name, strings.Replace(string(f.Data), from, to, 1))
	}
	for want, files := range map[string][]engine.File{
		`ring.wmod:12:7: the module cart is missing`: {ring},
		`cart.wmod:15:`: {ring, edited(cart, `Name="stop"/>`, `Name="stpo"/>`)},
		`the module ring is an instance within itself`: {ring, edited(cart, "<ComponentList>", `<ComponentList><Instance ModuleName="ring" Name="R"/>`)},
	} {
		_, err := engine.Load(files, engine.Overrides{})
		if err == nil || !strings.Contains(err.Error(), want) || refusal(t, err).Source == "" {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFixedConstantCanStillBeSet(t *testing.T) {
	// From -1, the loop has to be written out.
	ring := strings.NewReplacer(`<BinaryExpression Operator=".."><IntConstant Value="1"/>`, `<BinaryExpression Operator=".."><IntConstant Value="-1"/>`,
		`Name="HOME"><SimpleIdentifier Name="i"/>`, `Name="HOME"><IntConstant Value="0"/>`).Replace(string(fixture("ring.wmod").Data))
	s := must(engine.Load([]engine.File{named("ring.wmod", ring), fixture("cart.wmod")}, engine.Overrides{Set: map[string]int64{"carts": 3}}))
	if len(s.Summary().Components) != 10 || !strings.Contains(s.Text(), "# carts = 3.") {
		t.Errorf("got\n%s", s.Text())
	}
}

func TestFilesAsPeopleBringThem(t *testing.T) {
	for name, want := range map[string]string{"gbk.wmod": "机器", "lamp.jff": "lamp", "lamp-nadzoru.xml": "Lamp"} {
		got := must(engine.Load([]engine.File{fixture(name)}, engine.Overrides{})).Summary().Components
		if len(got) != 1 || got[0] != (engine.Component{Name: want, Kind: "plant", States: 2, Transitions: 1}) {
			t.Errorf("%s: got %v", name, got)
		}
	}
	const prism = "const int N = 2;\nmodule die\n  s : [0..N];\nendmodule\n"
	_, parsed := engine.Parse(prism)
	for _, name := range []string{"die.pm", "die.leash", "die.fsm"} {
		_, loaded := engine.Load([]engine.File{named(name, prism)}, engine.Overrides{})
		for _, err := range []error{parsed, loaded} {
			if err == nil || !strings.Contains(err.Error(), "a PRISM model") || strings.Contains(err.Error(), "\n") {
				t.Errorf("%s: got %v", name, err)
			}
		}
	}
}

func TestUnobservableEventsAreKeptOnRequest(t *testing.T) {
	files := []engine.File{named("M.fsm", machineFSM), named("N.fsm", "1\n\ns 1 1\nstop s uc uo\n")}
	dropped := must(engine.Load(files, engine.Overrides{}))
	if strings.Contains(dropped.Text(), "unobservable") || dropped.Warnings()[0].Option != "KeepUnobservable" {
		t.Errorf("got %v for\n%s", dropped.Warnings(), dropped.Text())
	}
	files[0].Plant, files[1].Spec = true, true
	kept := must(engine.Load(files, engine.Overrides{KeepUnobservable: true}))
	if !strings.Contains(kept.Text(), "unobservable stop") || kept.Summary().Controllable != 1 || !strings.Contains(fmt.Sprint(kept.Warnings()), "taken as uncontrollable") {
		t.Errorf("got %v for\n%s", kept.Warnings(), kept.Text())
	}
}

func solveFiles(t *testing.T, files ...engine.File) engine.Result {
	t.Helper()
	s, err := engine.Load(files, engine.Overrides{})
	if err != nil {
		t.Fatal(err)
	}
	result := must(s.Solve(t.Context(), engine.Options{})).Result()
	if again := solved(t, s.Text()).Result(); again.Plant != result.Plant || again.Rank != result.Rank {
		t.Errorf("its text gives %+v, but the files %+v", again, result)
	}
	return result
}

func walker(floor string, from, to [2]int) engine.File {
	return named("walker.leash", fmt.Sprintf("plant W in %q {\n initial %d %d\n move up : n\n move down : s\n move left : w\n move right : e\n}\ngoal F(W.x == %d & W.y == %d)",
		floor, from[0], from[1], to[0], to[1]))
}

func TestMapFile(t *testing.T) {
	yard := fixture("yard.map")
	for rank, files := range map[int][]engine.File{
		// The starter robot leaves the lone first cell alone, and goes from (2, 0) to (2, 3).
		3: {yard},
		8: {yard, walker("yard", [2]int{1, 2}, [2]int{5, 2})},
		7: {walker("yard", [2]int{2, 2}, [2]int{5, 2}), yard},
		2: {yard, named("goal.leash", "goal F(Robot.x == 4)")},
	} {
		if got := solveFiles(t, files...); got.Rank != rank || got.Plant.States != 11 {
			t.Errorf("got %+v, want rank %d", got, rank)
		}
	}
}

// mostExplicit is the largest supervisor that a test composes state by state.
const mostExplicit = 1_000_000

func TestPublicAnswers(t *testing.T) {
	folder := publicfiles.Folder(t)
	lines := string(fromDisk(filepath.Join(folder, "answers.jsonl")).Data) + string(fromDisk(filepath.Join(folder, "answers-more.jsonl")).Data)
	checked := 0
	for line := range strings.Lines(lines) {
		var want struct {
			Files, Specs      []string
			Supervisor, Plant engine.Size
			From, To          [2]int
			Rank              int
		}
		if err := json.Unmarshal([]byte(line), &want); err != nil {
			t.Fatal(err)
		}
		var files []engine.File
		for i, name := range append(want.Files, want.Specs...) {
			files = append(files, fromDisk(filepath.Join(folder, name)))
			files[i].Spec = i >= len(want.Files)
		}
		if floor, isMap := strings.CutSuffix(filepath.Base(want.Files[0]), ".map"); isMap {
			if got := solveFiles(t, files[0], walker(floor, want.From, want.To)); got.Plant != want.Plant || got.Rank != want.Rank {
				t.Errorf("%v: got %+v, want %+v", want.Files, got, want)
			}
			continue
		}
		s := must(engine.Load(files, engine.Overrides{Find: findBeside}))
		if want.Supervisor.States > mostExplicit {
			if got := must(s.SupconMarked(t.Context(), engine.Options{Engine: engine.Symbolic})).Size; got != want.Supervisor {
				t.Errorf("%v: got %v, want %v", want.Files, got, want.Supervisor)
			}
			continue
		}
		checked++
		ways := map[string]*engine.Scenario{"the files": s, "their text": must(engine.Parse(s.Text()))}
		if strings.Contains(s.Text(), "var ") {
			for _, format := range []string{"wmod", "gen", "fsm"} {
				ways[format] = exportedAndLoaded(t, s, format)
			}
		}
		for way, s := range ways {
			if got := supervisorSize(t, s); got != want.Supervisor {
				t.Errorf("%v, from %s: got %v, want %v", want.Files, way, got, want.Supervisor)
			}
		}
	}
	if checked == 0 {
		t.Error("no answer was checked")
	}
}
