package format

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/leash-des/leash/engine/internal/source"
)

func FuzzGen(f *testing.F)     { fuzzReader(f, Gen) }
func FuzzFSM(f *testing.F)     { fuzzReader(f, FSM) }
func FuzzWmod(f *testing.F)    { fuzzReader(f, Wmod) }
func FuzzXML(f *testing.F)     { fuzzReader(f, XML) }
func FuzzADS(f *testing.F)     { fuzzReader(f, ADS) }
func FuzzJFLAP(f *testing.F)   { fuzzReader(f, JFLAP) }
func FuzzNadzoru(f *testing.F) { fuzzReader(f, Nadzoru) }
func FuzzMap(f *testing.F)     { fuzzReader(f, Map) }

// fuzzReader checks that every message has a place in the file, and that
// whatever opens survives being written in each format and read again.
func fuzzReader(f *testing.F, format Format) {
	var seeds []string
	for _, name := range append(slices.Collect(maps.Keys(fixtures)), "lamp.jff", "yard.map", "ring.wmod", "cart.wmod") {
		seeds = append(seeds, fixture(f, name))
	}
	for _, c := range translations {
		seeds = append(seeds, c.module)
	}
	for _, c := range refusals {
		seeds = append(seeds, c[0])
	}
	for _, seed := range seeds {
		if len(seed) < 1<<16 && Detect("", Clean(seed)) == format {
			f.Add([]byte(seed))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _, err := source.Decode("M", data, 1)
		if err != nil {
			return
		}
		text = Clean(text)
		Detect("M", text)
		checkPlaces(t, text, Foreign("M", text))
		file, err := Read(format, "M", text, Options{Find: findFixture})
		if errs, refused := errors.AsType[source.Diagnostics](err); refused {
			checkPlaces(t, text, errs)
			return
		}
		checkPlaces(t, text, file.Warnings)
		if file.Grid != nil {
			parse(t, file.Grid.Tree(true, true).String())
			return
		}
		if file.Tree != nil {
			// A syntax error would be the translation's own fault.
			if errs := file.Tree.Errors; len(errs) > 0 && errs[0].Limit == "" {
				t.Errorf("%v\n%s", errs, file.Tree)
			}
			return
		}
		model := file.model()
		if len(model.Components[0].States) > 1000 {
			return
		}
		wantModel(t, model, model.String())
		for _, to := range holding(model) {
			if got, want := shape(roundTrip(t, model, to), to), shape(model, to); got != want {
				t.Errorf("through %s: got\n%swant\n%s", to, got, want)
			}
		}
	})
}

func checkPlaces(t *testing.T, text string, messages source.Diagnostics) {
	t.Helper()
	lines := strings.Split(text, "\n")
	for _, d := range messages {
		if strings.HasSuffix(d.File, ".wmod") { // an instance's module
			continue
		}
		if d.File != "M" || d.Line < 1 || d.Line > len(lines) || d.Column < 1 || d.Column > utf8.RuneCountInString(lines[d.Line-1])+1 || d.End <= d.Column {
			t.Errorf("%+v is outside the file", d)
		}
	}
}
