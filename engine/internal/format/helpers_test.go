package format

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/source"
)

var errLeash = errors.New("taken for scenario text")

// open does all that the engine does with one file.
func open(name string, data []byte) (*File, error) { return openWith(name, data, Options{}) }

func openWith(name string, data []byte, o Options) (*File, error) {
	text, warnings, err := source.Decode(name, data, source.MaxFileSize)
	if err != nil {
		return nil, err
	}
	text = Clean(text)
	format := Detect(name, text)
	if format == Leash {
		return nil, errLeash
	}
	file, err := Read(format, name, text, o)
	if err == nil {
		file.Warnings = append(warnings, file.Warnings...)
	}
	return file, err
}

// findIn finds an instance's module in a folder.
func findIn(folder string) Finder {
	return func(_, path string) (name, text string, err error) {
		data, err := os.ReadFile(filepath.Join(folder, path))
		if err != nil {
			return "", "", fs.ErrNotExist
		}
		text, _, err = source.Decode(path, data, source.MaxFileSize)
		return path, Clean(text), err
	}
}

var findFixture = findIn("testdata")

func mustOpen(t testing.TB, name, text string) *File {
	t.Helper()
	file, err := open(name, []byte(text))
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, text)
	}
	return file
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func (f *File) model() *model.Model {
	m, _ := Join(f.Automata, false)
	return m
}

func parse(t testing.TB, text string) *model.Model {
	t.Helper()
	draft, errs := model.Read("", text)
	if len(errs) > 0 {
		t.Fatalf("%v\n%s", errs, text)
	}
	return &draft.Model
}

// facts lists all that a model's automata mean, in an order of its own.
func facts(m *model.Model) string {
	var lines []string
	for _, c := range m.Components {
		add := func(format string, args ...any) {
			lines = append(lines, fmt.Sprintf("%s %q: ", c.Kind(), c.Name)+fmt.Sprintf(format, args...))
		}
		for _, state := range c.Initials() {
			add("initial %q", c.States[state].Name)
		}
		for _, s := range c.States {
			add("state %q marked=%t forbidden=%t %q", s.Name, s.Marked, s.Forbidden, s.Labels)
		}
		for _, e := range c.Events {
			add("event %q uncontrollable=%t unobservable=%t", e, m.Uncontrollable[e], m.Unobservable[e])
		}
		for _, tr := range c.Transitions {
			add("%q -%q-> %q", c.States[tr.From].Name, c.Events[tr.Event], c.States[tr.To].Name)
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func wantModel(t *testing.T, got *model.Model, text string) {
	t.Helper()
	if want := parse(t, text); facts(got) != facts(want) {
		t.Errorf("got\n%v\nwant\n%v", got, want)
	}
}

// wantMessages checks that there is one message for each fragment, in order.
func wantMessages(t *testing.T, got source.Diagnostics, fragments ...string) {
	t.Helper()
	if !slices.EqualFunc(got, fragments, func(d source.Diagnostic, fragment string) bool {
		return strings.Contains(source.Diagnostics{d}.Error(), fragment)
	}) {
		t.Errorf("got messages\n%v\nwant %q", got, fragments)
	}
}
