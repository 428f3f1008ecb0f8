package session

import (
	"slices"
	"testing"

	"github.com/leash-des/leash/internal/sketch"
)

func TestQuickGesturesBuildOnOneAnother(t *testing.T) {
	s, host := open(kettle)
	texts := []string{"plant M {\n}\n"}
	k := Sketcher{Text: func() string { return texts[len(texts)-1] }, Edit: func(text string) { texts = append(texts, text) }}
	add := func(states ...string) {
		for _, state := range states {
			k.Make(s, sketch.Gesture{Do: sketch.AddState, State: state})
		}
	}

	add("a", "b", "b", "c")
	host.Answer()
	want := []string{texts[0], "plant M {\n  initial a\n}\n", "plant M {\n  initial a\n  states b\n}\n"}
	if !slices.Equal(texts, want) || k.Drawn.Refusal != "M has a state b already" {
		t.Errorf("up to a refusal, the texts are %q, and the answer is %+v", texts, k.Drawn)
	}

	add("c")
	texts = append(texts, "plant Typed {\n}\n")
	host.Answer()
	k.Refresh(s)
	host.Answer()
	if len(texts) != 4 || k.Drawn.Drawing.Components[0].Name != "Typed" {
		t.Errorf("after typing overtook a gesture, the texts are %q, and the answer is %+v", texts, k.Drawn)
	}
}
