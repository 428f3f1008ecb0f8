package site

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// inputs are the files and folders that a build reads.
var inputs = []string{
	"go.mod", "go.sum", "package-lock.json", "index.html",
	"engine", "examples", "internal", "public", "ui", "wasm",
}

// Stamp is a hash of everything that a build of the source at root depends on.
func Stamp(root string) (string, error) {
	var listing strings.Builder
	fmt.Fprintln(&listing, runtime.Version())
	source := os.DirFS(root)
	add := func(name string, entry fs.DirEntry, err error) error {
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil // the build says what it misses
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir() || strings.HasSuffix(name, "_test.go") || strings.HasPrefix(entry.Name(), "."):
			return nil
		}
		data, err := fs.ReadFile(source, name)
		fmt.Fprintf(&listing, "%s %x\n", name, sha256.Sum256(data))
		return err
	}
	for _, input := range inputs {
		if err := fs.WalkDir(source, input, add); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(listing.String()))), nil
}

// StampFile is where the stamp of the build in folder is kept: beside it, so
// that it is never published.
func StampFile(folder string) string { return filepath.Clean(folder) + ".stamp" }

// Fresh reports whether folder holds a finished build with this stamp.
func Fresh(folder, stamp string) bool {
	if _, err := os.Stat(filepath.Join(folder, "index.html")); err != nil {
		return false
	}
	kept, err := os.ReadFile(StampFile(folder))
	return err == nil && string(kept) == stamp
}
