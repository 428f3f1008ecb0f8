// Package publicfiles finds, for tests, the folder of other people's model files.
// They are no part of the project, and lie beside it in ../shared/formats.
package publicfiles

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// Folder returns the folder's path. It skips the test only if there is no
// ../shared at all: any other trouble would hide that nothing was checked.
func Folder(t testing.TB) string {
	t.Helper()
	root, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(root, "go.mod")) {
		if root == filepath.Dir(root) {
			t.Fatal("the test runs outside the project")
		}
		root = filepath.Dir(root)
	}
	shared := filepath.Join(root, "..", "shared")
	if !exists(shared) {
		t.Skipf("the public model files are absent: there is no %s", shared)
	}
	return filepath.Join(shared, "formats")
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}
