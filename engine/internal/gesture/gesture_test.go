package gesture_test

import (
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/gesture"
	"github.com/leash-des/leash/internal/sketch"
)

const lathe = `uncontrollable done
var n : 0..3
plant Lathe {
  initial idle
  idle -> busy : go [n < 3] / n := n + 1  # counted
  busy -> idle : done
  label busy : hot
}
spec Fan {
  on spin [Lathe.busy & hot]
  events done
}
define resting = Lathe.idle
goal GFLathe.busy & F hot
`

var (
	start  = sketch.Arrow{From: "idle", To: "busy", Event: "go", Guard: "n < 3", Updates: "n := n + 1"}
	finish = sketch.Arrow{From: "busy", To: "idle", Event: "done"}
)

func TestAGestureChangesOnlyWhatItIsAbout(t *testing.T) {
	for _, c := range []struct {
		gesture sketch.Gesture
		// changes holds pairs of old and new text.
		changes []string
	}{
		{sketch.Gesture{Do: sketch.AddState, State: " worn out "}, []string{"initial idle\n", "initial idle\n  states \"worn out\"\n"}},
		{sketch.Gesture{Do: sketch.RenameState, State: "busy", Text: "on"}, []string{"GFLathe.busy", "GF Lathe.on", "busy", "on"}},
		{sketch.Gesture{Do: sketch.RenameComponent, Text: "Mill"}, []string{"GFLathe", "GF Mill", "Lathe", "Mill"}},
		{sketch.Gesture{Do: sketch.SetLabels, State: "busy", Text: "warm"}, []string{"hot", "warm"}},
		{sketch.Gesture{Do: sketch.RenameEvent, Arrow: finish, Text: "end"}, []string{"done", "end"}},
		{sketch.Gesture{Do: sketch.SetEvent, Arrow: finish, Text: "end"}, []string{": done", ": end"}},
		{sketch.Gesture{Do: sketch.SetGuard, Arrow: start, Text: "[n<2&!hot]"}, []string{"n < 3", "n < 2 & !hot"}},
		{sketch.Gesture{Do: sketch.SetGuard, Arrow: start}, []string{" [n < 3]", ""}},
		{sketch.Gesture{Do: sketch.SetUncontrollable, Arrow: start, On: true}, []string{"uncontrollable done", "uncontrollable done go"}},
		{sketch.Gesture{Do: sketch.SetInitial, State: "busy", On: true}, []string{"initial idle", "initial busy"}},
		{sketch.Gesture{Do: sketch.Disconnect, Arrow: start}, []string{"idle -> busy : go [n < 3] / n := n + 1  #", "#"}},
		{sketch.Gesture{Do: sketch.Move, Places: []sketch.Place{{State: "idle", Point: sketch.Point{X: 5, Y: -7}}}}, []string{": hot\n", ": hot\n  at idle : 5 -7\n"}},
	} {
		got, _, err := gesture.Make(lathe, c.gesture)
		if want := strings.NewReplacer(c.changes...).Replace(lathe); got != want || err != nil {
			t.Errorf("%+v gives %v and\n%s\nwant\n%s", c.gesture, err, got, want)
		}
	}
}

func TestARefusalSaysWhyAndKeepsTheText(t *testing.T) {
	const looped = "for i in 1..2 {\n  plant M{i} {\n    initial a\n  }\n}\n"
	const counter = "plant C {\n  initial s0\n  for i in 0..1 {\n    s{i} -> s{i+1} : up\n  }\n}\n"
	const mapped = "map F {\n  \"..\"\n}\nplant R in F {\n  initial 0 0\n}\n"
	for _, c := range []struct {
		text    string
		gesture sketch.Gesture
		want    string
	}{
		{looped, sketch.Gesture{Do: sketch.AddState, Component: 1, State: "b"}, "M2 is made by the loop on line 1"},
		{counter, sketch.Gesture{Do: sketch.DeleteState, State: "s1"}, "line 4 says it with a loop"},
		{counter, sketch.Gesture{Do: sketch.RenameState, State: "s0", Text: "zero"}, "line 4 says it with a loop"},
		{mapped, sketch.Gesture{Do: sketch.AddState, State: "b"}, "the cells of the map F"},
		{lathe, sketch.Gesture{Do: sketch.SetGuard, Arrow: start, Text: "n <"}, "in the guard"},
		{lathe, sketch.Gesture{Do: sketch.SetGuard, Arrow: start, Text: "hot] / n := 0 #"}, "in the guard"},
		{lathe, sketch.Gesture{Do: sketch.SetLabels, State: "idle", Text: "a : b"}, "expected names"},
		{lathe, sketch.Gesture{Do: sketch.AddState, State: "a\x01b"}, "all printable"},
		{"spec S {\n  on go\n}\n", sketch.Gesture{Do: sketch.SetUncontrollable, Arrow: start, On: true, Plant: lathe}, "an event of the plant"},
	} {
		got, _, err := gesture.Make(c.text, c.gesture)
		if got != c.text || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v gives %v and\n%s\nwant %q", c.gesture, err, got, c.want)
		}
	}
}

func TestAHalfMadeTextIsDrawn(t *testing.T) {
	const text = "plant M {\n  a -> b : go\n  b ->\n  nonsense here\n"
	got, d, err := gesture.Make(text, sketch.Gesture{Do: sketch.SetInitial, State: "b", On: true})
	if err != nil || got != strings.Replace(text, "{\n", "{\n  initial b\n", 1) {
		t.Errorf("%v and\n%s", err, got)
	}
	if len(d.States) != 2 || len(d.Transitions) != 1 {
		t.Errorf("the drawing is %+v", d)
	}
}

// Any text, with any gesture on its first state and transition, gives a text or a refusal.
func FuzzMake(f *testing.F) {
	f.Add(lathe, "x", uint8(1))
	f.Add(untidy, "two words", uint8(7))
	kinds := []string{
		sketch.AddComponent, sketch.RenameComponent, sketch.SetSpec, sketch.ListEvents, sketch.DeleteComponent, sketch.AddState,
		sketch.RenameState, sketch.SetInitial, sketch.SetMarked, sketch.SetForbidden, sketch.SetLabels, sketch.Move, sketch.DeleteState,
		sketch.Connect, sketch.SetEvent, sketch.SetGuard, sketch.Disconnect, sketch.RenameEvent, sketch.SetUncontrollable,
	}
	f.Fuzz(func(t *testing.T, text, typed string, choice uint8) {
		_, d, _ := gesture.Make(text, sketch.Gesture{})
		for _, kind := range kinds {
			g := sketch.Gesture{Do: kind, Text: typed, State: typed, On: choice%2 == 0}
			if len(d.States) > 0 && kind != sketch.AddState {
				g.State = d.States[int(choice)%len(d.States)].Name
			}
			if len(d.Transitions) > 0 {
				g.Arrow = d.Transitions[int(choice)%len(d.Transitions)].Arrow
			}
			if kind == sketch.Move {
				g.Places = []sketch.Place{{State: g.State}}
			}
			if got, _, err := gesture.Make(text, g); err != nil && got != text {
				t.Errorf("%+v is refused, but gives\n%s", g, got)
			}
		}
	})
}
