package bundle

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leash-des/leash/internal/tools/optimise"
	"github.com/leash-des/leash/internal/tools/tool"
)

const (
	program = "./wasm/playground"
	stages  = "./engine/internal/"
)

// inlined are the packages of the innermost loops. Inlining in all the others would make the download a quarter larger.
var inlined = []string{"cmp", "math/bits", stages + "work", stages + "stack", stages + "graph", stages + "bdd", stages + "mdd"}

// noStackSlices turns off the code that Go adds to each make and append, to try the stack before the heap.
const noStackSlices = "-d=variablemakehash=qn"

func (b *build) module() (err error) {
	goroot, err := tool.Output(b.root, nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	b.wasmExec = filepath.Join(goroot, "lib", "wasm", "wasm_exec.js")
	scratch, err := os.MkdirTemp("", "leash-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	file := filepath.Join(scratch, "leash.wasm")
	// For each package, the last -gcflags that matches it counts.
	args := []string{"build", "-o", file, "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=all=-l " + noStackSlices}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"="+noStackSlices)
	}
	env, err := b.compilerEnvironment()
	if err != nil {
		return err
	}
	if _, err := tool.Output(b.root, env, "go", append(args, program)...); err != nil {
		return err
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	data, err = optimise.Module(data)
	b.wasm = b.addAsset("leash.wasm", data)
	return err
}

// compilerEnvironment picks the older garbage collector, which is smaller and on one thread no slower.
// Only Go 1.26 is sure to offer the choice.
func (b *build) compilerEnvironment() ([]string, error) {
	version, err := tool.Output(b.root, nil, "go", "env", "GOVERSION")
	if !strings.HasPrefix(version, "go1.26") {
		return tool.ForWasm, err
	}
	return append(slices.Clone(tool.ForWasm), "GOEXPERIMENT=nogreenteagc"), err
}
