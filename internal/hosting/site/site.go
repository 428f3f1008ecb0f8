// Package site finds the playground's static files and serves them.
//
// A binary from scripts/install or scripts/release carries the files. Any other
// builds them from its source folder, by running the program in cmd/build. That
// program is separate so that the leash command never pays for a bundler at start.
package site

import (
	"archive/zip"
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

const (
	// Folder is where a build goes, from the root of the source.
	Folder = "build/site"
	// Archive is the embedded site, from the root of the source.
	Archive = "internal/hosting/site/packed/site.zip"
	// Assets is the folder of the site whose files are named by their content.
	Assets = "assets"

	builder = "internal/tools/cmd/build"
)

// Embedded is set by package main, which alone is built with Archive in it.
var Embedded embed.FS

var errNoSource = errors.New(`this leash was built without the playground, and cannot find its source folder.
In a clone of Leash, with Go and Node.js on PATH, run one of:
  go run .          to serve the playground from there
  scripts/install   to install a leash that carries the playground`)

// Open returns the site: the one in Embedded if there is one, or else an
// up-to-date build of the source. It reports slow work on log.
func Open(ctx context.Context, log io.Writer) (fs.FS, error) {
	if packed, err := Embedded.ReadFile(Archive); err == nil {
		return zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	}
	root, err := sourceRoot()
	if err != nil {
		return nil, err
	}
	folder := filepath.Join(root, Folder)
	stamp, err := Stamp(root)
	if err != nil {
		return nil, err
	}
	if !Fresh(folder, stamp) {
		if _, err := exec.LookPath("go"); err != nil {
			return nil, fmt.Errorf("the playground must be built first, which needs Go on PATH: install Go, then run scripts/install in %s", root)
		}
		_, _ = fmt.Fprintln(log, "Building the playground. The first time takes a minute or two.")
		cmd := exec.CommandContext(ctx, "go", "run", "./"+builder)
		cmd.Dir, cmd.Stdout, cmd.Stderr = root, log, log
		if err := cmd.Run(); err != nil {
			return nil, fmt.Errorf("building the playground in %s failed: %w", root, err)
		}
	}
	return os.DirFS(folder), nil
}

// sourceRoot is the folder that this binary was compiled from. The working
// folder stands in only when -trimpath has erased that.
func sourceRoot() (string, error) {
	root := "."
	if _, file, _, ok := runtime.Caller(0); ok && filepath.IsAbs(file) {
		root = filepath.Join(filepath.Dir(file), "..", "..", "..")
	}
	if _, err := os.Stat(filepath.Join(root, builder)); err != nil {
		return "", errNoSource
	}
	return filepath.Abs(root)
}
