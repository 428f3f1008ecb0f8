// Package tool runs the programs that a build needs, and reads what they write.
package tool

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// ForWasm is the environment in which Go compiles for the browser.
var ForWasm = []string{"GOOS=js", "GOARCH=wasm"}

// Output runs a program in dir, with env added to its environment, and returns what it prints.
func Output(dir string, env []string, program string, args ...string) (string, error) {
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", program, args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}

// InNode returns the command that runs a Go program for js/wasm.
func InNode(file string, args ...string) (*exec.Cmd, error) {
	goroot, err := Output(".", nil, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	// What is on PATH may be a script that needs the environment.
	node, err := Output(".", nil, "node", "--print", "process.execPath")
	if err != nil {
		return nil, err
	}
	script := filepath.Join(goroot, "lib", "wasm", "wasm_exec_node.js")
	cmd := exec.Command(node, append([]string{"--stack-size=8192", script, file}, args...)...)
	cmd.Env = []string{} // Go has room for only a few kilobytes of it
	return cmd, nil
}

// ReadJSON decodes a file into value.
func ReadJSON(file string, value any) error {
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, value); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	return nil
}

// Files is a tree of files in memory, by slash-separated name.
type Files map[string][]byte

// Names lists the files in order.
func (f Files) Names() []string { return slices.Sorted(maps.Keys(f)) }

// Write puts the files into folder.
func (f Files) Write(folder string) error {
	for name, data := range f {
		file := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(file, data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// Read adds the files under folder that match a pattern, and all in the folders that do.
func (f Files) Read(folder string, patterns ...string) error {
	source := os.DirFS(folder)
	add := func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			f[name], err = fs.ReadFile(source, name)
		}
		return err
	}
	for _, pattern := range patterns {
		names, err := fs.Glob(source, pattern)
		if err != nil {
			return err
		}
		for _, name := range names {
			if err := fs.WalkDir(source, name, add); err != nil {
				return err
			}
		}
	}
	return nil
}
