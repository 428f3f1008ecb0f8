package cif_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

func findBeside(from, path string) (engine.File, error) {
	name := filepath.Join(filepath.Dir(from), path)
	data, err := os.ReadFile(name)
	return engine.File{Name: name, Data: data}, err
}

func fromDisk(t testing.TB, path string) engine.File {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return engine.File{Name: path, Data: data}
}

func named(name, text string) engine.File { return engine.File{Name: name, Data: []byte(text)} }

func load(t testing.TB, files ...engine.File) *engine.Scenario {
	t.Helper()
	s, err := engine.Load(files, engine.Overrides{Find: findBeside})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func errorsOf(t *testing.T, files ...engine.File) []engine.Diagnostic {
	t.Helper()
	_, err := engine.Load(files, engine.Overrides{})
	refused, ok := errors.AsType[*engine.Error](err)
	if !ok {
		t.Fatalf("got %v, want errors", err)
	}
	return refused.Diagnostics
}

// supervisorStates returns the count to the digit.
func supervisorStates(t *testing.T, s *engine.Scenario, o engine.Options) string {
	t.Helper()
	c, err := s.SupconMarked(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return c.Report().Size.States.String()
}

// checkCount checks a file's supervisor, and that its text is the same model.
func checkCount(t *testing.T, path, want string, o engine.Options) {
	t.Helper()
	s := load(t, fromDisk(t, path))
	if got := supervisorStates(t, s, o); got != want {
		t.Errorf("got %s states, want %s", got, want)
	}
	converted := load(t, named("converted.leash", s.Text()))
	if got := supervisorStates(t, converted, o); got != want {
		t.Errorf("as scenario text: got %s states, want %s", got, want)
	}
	for _, d := range converted.Warnings() {
		if strings.Contains(path, "testdata") {
			t.Errorf("the text has the warning %v", d)
		}
	}
}
