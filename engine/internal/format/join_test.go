package format

import (
	"slices"
	"strings"
	"testing"
)

func TestWhoDecidesControllability(t *testing.T) {
	const (
		c         = "1\ns 1 1\ne s c o"
		uc        = "1\ns 1 1\ne s uc o"
		unflagged = "<Generator><T> s e s </T><I> s </I><M> s </M></Generator>"
		other     = "1\ns 1 1\nf s c o"
	)
	for name, test := range map[string]struct {
		plants, specs  []string
		uncontrollable bool
		warnings       []string
	}{
		"a spec's silence":     {plants: []string{c}, specs: []string{unflagged}},
		"plant over spec":      {plants: []string{c}, specs: []string{uc}, warnings: []string{"uncontrollable in spec S0 (S0) but controllable in plant P0 (P0); the plant decides"}},
		"a plant's default":    {plants: []string{unflagged}, specs: []string{c}, uncontrollable: true, warnings: []string{"uncontrollable by default in plant P0"}},
		"plants that disagree": {plants: []string{c, uc, c}, uncontrollable: true, warnings: []string{"3:1: event e is uncontrollable in plant P1 (P1) but controllable in plant P0 (P0)"}},
		"in the other order":   {plants: []string{unflagged, c}, uncontrollable: true, warnings: []string{"it is taken as uncontrollable"}},
		"specs alone":          {plants: []string{other}, specs: []string{unflagged, c, unflagged}},
		"specs that disagree":  {plants: []string{other}, specs: []string{c, uc}, uncontrollable: true, warnings: []string{"it is taken as uncontrollable"}},
		"silent specs":         {plants: []string{other}, specs: []string{"1\ns 1 1\ne s", unflagged}, uncontrollable: true, warnings: []string{"it is taken as uncontrollable"}},
	} {
		t.Run(name, func(t *testing.T) {
			var automata []Automaton
			for i, text := range test.specs {
				automata = append(automata, mustOpen(t, "S"+"012"[i:i+1], text).Automata...)
				automata[i].Spec = true
			}
			for i, text := range test.plants {
				automata = append(automata, mustOpen(t, "P"+"012"[i:i+1], text).Automata...)
			}
			model, warnings := Join(automata, false)
			if model.Uncontrollable["e"] != test.uncontrollable {
				t.Errorf("uncontrollable is %t", !test.uncontrollable)
			}
			wantMessages(t, warnings, test.warnings...)
		})
	}
}

func TestComponentsAreToldApart(t *testing.T) {
	var automata []Automaton
	for _, name := range []string{"a/G.fsm", "b/G.fsm", "G_2.fsm"} {
		automata = append(automata, mustOpen(t, name, "1\ns 1 0").Automata...)
	}
	model, warnings := Join(automata, false)
	wantModel(t, model, "plant G {\ninitial s\n}\nplant G_3 {\ninitial s\n}\nplant G_2 {\ninitial s\n}")
	wantMessages(t, warnings, "another component is called G, so this one becomes G_3")
}

func TestEventsAbsentFromTCTSpec(t *testing.T) {
	for block, want := range map[bool][]string{false: {"11"}, true: {"11", "10", "13", "0"}} {
		spec := mustOpen(t, "K.ads", adsStart+"*\nTransitions:\n0 11 1").Automata[0]
		spec.Spec = true
		_, warnings := Join(append(mustOpen(t, "press.ads", fixture(t, "press.ads")).Automata, spec), block)
		if !slices.Equal(spec.Events, want) {
			t.Errorf("block %t: the spec has the events %q, want %q", block, spec.Events, want)
		}
		if block {
			wantMessages(t, warnings)
		} else {
			wantMessages(t, warnings, "does not mention the plant's events 10, 13, 0")
		}
	}
}

func TestManyWarningsAreCutShort(t *testing.T) {
	_, warnings := Join(mustOpen(t, "G.gen", strings.Repeat("<Generator><T/><I> 1 </I></Generator>", 1000)).Automata, false)
	if len(warnings) != maxMessages {
		t.Fatalf("got %d warnings", len(warnings))
	}
	wantMessages(t, warnings[maxMessages-1:], "becomes G_11 (and 989 more like this)")
}
