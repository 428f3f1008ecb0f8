package service

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/archive"
)

func TestZipHoldsEachFile(t *testing.T) {
	files := []engine.File{{Name: "é.gen", Data: []byte("one")}, {Name: "b.gen", Data: bytes.Repeat([]byte("two"), 30_000)}}
	var out bytes.Buffer
	if err := archive.Zip(&out, files); err != nil {
		t.Fatal(err)
	}
	read, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil || len(read.File) != len(files) {
		t.Fatalf("got %v, %v", read, err)
	}
	for _, f := range files {
		if got, err := fs.ReadFile(read, f.Name); err != nil || !bytes.Equal(got, f.Data) {
			t.Errorf("%s: got %d bytes, %v", f.Name, len(got), err)
		}
	}
}

func TestDownloadLimit(t *testing.T) {
	var out download
	if _, err := out.Write(make([]byte, MaxDownload<<20+1)); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestStarterGoals(t *testing.T) {
	for body, want := range map[string][]string{
		"a -> b : go\nb -> a : go\nmarked a":                                            {"F(!marked & F marked)", "F P.b"},
		"a -> b : go\nb -> c : go\nmarked b":                                            {"F marked", "F(!marked & F marked)", "F P.c"},
		"a -> b : go\nb -> \"c 1\" : go":                                                {`F P."c 1"`, "F P.b"},
		"a -> a : u\na -> b : go\n}\nuncontrollable u\nplant Q {\ninitial q":            {"G F marked", "G true"},
		"uncontrollable u v\na -> b : u\nb -> b : v\nb -> a : go\na -> a : v\nmarked a": {"G true"},
		"uncontrollable u\na -> a : u\na -> b : go\nmarked b":                           {"F marked"},
		"unobservable u\na -> a : u":                                                    {"F(!marked & F marked)", "G F marked"},
		"var n : 0..2\non up / n := n + 1":                                              {"F(n == 2)", "F(n == 1)"},
		"marked none":                                                                   {"F marked"},
		"a -> b : go\n}\ngoal F P.b\nplant Q {\ninitial q":                              nil,
	} {
		var opened Opened
		server := NewServer(func(message []byte) {
			var reply Reply
			if err := errors.Join(json.Unmarshal(message, &reply), json.Unmarshal(reply.Result, &opened)); err != nil {
				t.Errorf("%s: %v", message, err)
			}
		}, func() {})
		request, err := json.Marshal(map[string]any{"op": OpOpen, "args": OpenArgs{Files: []engine.File{{Data: []byte("plant P {\ninitial a\n" + body + "\n}")}}}})
		if err != nil {
			t.Fatal(err)
		}
		server.Handle(request)
		if !slices.EqualFunc(opened.Starters, want, func(s Starter, goal string) bool { return s.Goal == goal }) || opened.Text == "" {
			t.Errorf("%s: got %+v, want %q", body, opened, want)
		}
	}
}

// The first is past what the engine lists, though its file might fit the page.
func TestASupervisorThatIsTooLargeToExportIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"var a : 0..1100\nvar b : 0..1000\nplant P {\non up / a := a + 1\non right / b := b + 1\n}": "too many to write as one automaton",
		"for i in 1..30 {\nplant P{i} {\ninitial a\na -> b : go{i}\n}\n}":                           "export it as guards",
	} {
		var reply Reply
		server := NewServer(func(message []byte) { _ = json.Unmarshal(message, &reply) }, func() {})
		args, _ := json.Marshal(ExportArgs{What: ExportSupconMarked, Format: "leash"})
		request, _ := json.Marshal(Request{Op: OpExport, Text: &text, Settings: Settings{Engine: engine.Symbolic}, Args: args})
		server.Handle(request)
		if reply.Error == nil || !strings.Contains(reply.Error.Error(), want) {
			t.Errorf("got %v, want %q", reply.Error, want)
		}
	}
}
