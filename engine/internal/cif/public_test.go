package cif_test

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/publicfiles"
)

func TestTinyPublicModels(t *testing.T) {
	folder := filepath.Join(publicfiles.Folder(t), "cif", "tiny")
	var rows []struct{ File, States string }
	if err := json.Unmarshal(fromDisk(t, filepath.Join(folder, "expected.json")).Data, &rows); err != nil || len(rows) == 0 {
		t.Fatalf("no answers: %v", err)
	}
	for _, row := range rows {
		t.Run(row.File, func(t *testing.T) { checkCount(t, filepath.Join(folder, row.File), row.States, engine.Options{}) })
	}
}

// publicModels returns the rows of answers.tsv, each with a name, a path and a count.
func publicModels(t testing.TB) [][]string {
	folder := filepath.Join(publicfiles.Folder(t), "cif")
	var rows [][]string
	for line := range strings.Lines(string(fromDisk(t, filepath.Join(folder, "answers.tsv")).Data)) {
		cells := strings.Split(line, "\t")
		rows = append(rows, []string{cells[0], filepath.Join(folder, cells[1]), cells[2]})
	}
	return rows[1:]
}

func TestPublicModels(t *testing.T) {
	for _, row := range publicModels(t) {
		t.Run(row[0], func(t *testing.T) { checkCount(t, row[1], row[2], engine.Options{Engine: engine.Auto}) })
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, row := range publicModels(b) {
		f := fromDisk(b, row[1])
		b.Run(row[0], func(b *testing.B) {
			for b.Loop() {
				load(b, f)
			}
		})
	}
}
