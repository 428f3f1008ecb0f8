// Package released unpacks and builds version 1 from the repository's history.
// Its tests hold today's code to what was released: the Go API and the commands.
// e2e/released.spec.js does the same for what a browser has stored.
package released

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/leash-des/leash/internal/tools/tool"
)

// Commit is version 1.
const Commit = "afad5e7f371c323c574cc493fda22a2ac14658a1"

// ErrAbsent is the answer in a shallow clone, or in a copy of the source without its history.
var ErrAbsent = errors.New("the released commit " + Commit + " is not in this clone: run git fetch --unshallow")

// Source returns the folder of the released source, which it keeps under build/ in the clone at root.
func Source(root string) (folder string, err error) {
	if exec.Command("git", "-C", root, "cat-file", "-e", Commit).Run() != nil {
		return "", ErrAbsent
	}
	parent, err := filepath.Abs(filepath.Join(root, "build", "released"))
	if err != nil {
		return "", err
	}
	folder = filepath.Join(parent, Commit[:7])
	if _, err := os.Stat(folder); err == nil {
		return folder, nil
	}
	if err := os.MkdirAll(parent, 0o755); err != nil {
		return "", err
	}
	// The folder gets its name only when it is whole.
	scratch, err := os.MkdirTemp(parent, "unpacking-")
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	if _, err := tool.Output(root, nil, "git", "archive", "--prefix=source/", "-o", filepath.Join(scratch, "source.tar"), Commit); err != nil {
		return "", err
	}
	if _, err := tool.Output(scratch, nil, "tar", "-xf", "source.tar"); err != nil {
		return "", err
	}
	return folder, os.Rename(filepath.Join(scratch, "source"), folder)
}

// Command returns the path of the released leash command, built from source.
func Command(source string) (string, error) {
	command := filepath.Join(source, "build", "leash")
	_, err := tool.Output(source, nil, "go", "build", "-trimpath", "-buildvcs=false", "-o", command, ".")
	return command, err
}

// Site returns the folder of the released site, built from source.
func Site(source string) (string, error) {
	env := []string{"GOFLAGS=-trimpath", "npm_config_prefer_offline=true"}
	_, err := tool.Output(source, env, "bash", "scripts/build")
	return filepath.Join(source, "build", "site"), err
}
