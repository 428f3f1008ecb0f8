package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

const (
	machineFSM = "2\n\nidle\t1\t1\nstart\tbusy\tc\to\n\nbusy\t0\t1\nstop\tidle\tc\to\n"
	limitSpec  = "uncontrollable stop\nspec Limit {\n initial a\n a -> a : start stop\n}\n"
)

func named(name, text string) engine.File { return engine.File{Name: name, Data: []byte(text)} }

func TestJoinWithScenarioFiles(t *testing.T) {
	machine := named("M.fsm", machineFSM)
	for name, c := range map[string]struct {
		files         []engine.File
		text, warning string
		controllable  int
	}{
		"a file of goals": {
			files: []engine.File{named("g.leash", "title T\nuncontrollable stop\ndefine b = M.busy\ngoal F b\npermissiveness none"), machine},
			text:  "goal F b\npermissiveness none\n\nplant M {", controllable: 1,
		},
		"the plant decides": {
			files: []engine.File{machine, named("k.leash", limitSpec)},
			text:  "spec Limit", controllable: 2, warning: "k.leash:1:16: event stop is uncontrollable in spec Limit (k.leash) but controllable in plant M (M.fsm)",
		},
		"a spec made a plant": {
			files: []engine.File{machine, {Name: "k.leash", Data: []byte(limitSpec), Plant: true}},
			text:  "plant Limit", controllable: 1, warning: "taken as uncontrollable",
		},
		"a scenario file alone, made a plant": {
			files: []engine.File{{Name: "k.leash", Data: []byte(limitSpec), Plant: true}},
			text:  "plant Limit", controllable: 1,
		},
		"goals keep their own component": {
			files: []engine.File{machine, named("m.leash", "plant M {\n initial x\n}\ngoal M.x")},
			text:  "plant M_2 {\n  initial idle", controllable: 2, warning: "M.fsm:1:1: another component is called M",
		},
		"one file twice": {
			files: []engine.File{machine, {Name: "M.fsm", Data: machine.Data, Spec: true}},
			text:  "spec M_2", controllable: 2, warning: "M.fsm (2):1:1: another component",
		},
		"a scenario in Windows-1252": {
			files: []engine.File{named("w.leash", "# caf\xe9\r\nplant \x93A b\x94 {\r\n initial x\r\n}")},
			text:  "# café\r\nplant “A b” {", warning: "w.leash:1:6: the file is not UTF-8",
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := must(engine.Load(c.files, engine.Overrides{}))
			if !strings.Contains(s.Text(), c.text) || s.Summary().Controllable != c.controllable {
				t.Errorf("got %d controllable events in\n%s", s.Summary().Controllable, s.Text())
			}
			if got := s.Warnings(); !strings.Contains(fmt.Sprint(got), c.warning) || len(got) != min(len(c.warning), 1) {
				t.Errorf("got the warnings %v", got)
			}
			if again := must(engine.Parse(s.Text())); fmt.Sprint(again.Summary()) != fmt.Sprint(s.Summary()) {
				t.Errorf("the text reads back as %v", again.Summary())
			}
		})
	}
}

func TestJoinRefusals(t *testing.T) {
	machine := named("M.fsm", machineFSM)
	for want, files := range map[string][]engine.File{
		"g.leash:1:8: unknown proposition M.bsy":             {machine, named("g.leash", "goal F M.bsy")},
		"g.leash:1:16: unknown event stpo":                   {machine, named("g.leash", "uncontrollable stpo")},
		"b:1:16: expected at most one permissiveness line":   {machine, named("a", "permissiveness none"), named("b", "permissiveness deadline 3")},
		"a:4:7: line 1 has a component named P":              {named("a", strings.Repeat("plant P {\n initial x\n}\n", 2))},
		"bad.fsm:3:1: this line announces 1 transitions":     {named("g.leash", "goal F bad.s"), named("bad.fsm", "1\n\ns 1 1")},
		"big:1:1: the file is larger than the limit of 1 MB": {named("big", strings.Repeat("#", 1<<20+1))},
	} {
		_, err := engine.Load(files, engine.Overrides{MaxFileSize: 1})
		if got := refusal(t, err).String(); !strings.HasPrefix(got, want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want %s alone", err, want)
		}
	}
}

// FuzzLoad takes any bytes through detection, in the company of another file.
func FuzzLoad(f *testing.F) {
	f.Add([]byte(limitSpec + "goal F M.busy"))
	for _, name := range must(filepath.Glob("internal/format/testdata/*.*")) {
		f.Add(must(os.ReadFile(name)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := engine.Load([]engine.File{named("M.fsm", machineFSM), {Name: "x", Data: data}}, engine.Overrides{})
		if err != nil {
			refusal(t, err)
			return
		}
		if _, err := engine.Parse(s.Text()); err != nil {
			t.Fatalf("%v\n%s", err, s.Text())
		}
		for _, format := range []string{"gen", "fsm", "wmod"} {
			files, _, _ := s.Export(format)
			if back, err := engine.Load(files, engine.Overrides{}); err != nil || back.Summary().Controllable != s.Summary().Controllable {
				t.Fatalf("through %s: %v\n%s", format, err, s.Text())
			}
		}
	})
}
