package bundle

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/leash-des/leash/internal/tools/tool"
)

const (
	program = "./wasm/playground"
	stages  = "./engine/internal/"
)

// inlined are the packages that solving spends its time in. Inlining in all the
// others would make the download a tenth larger, to no effect that a user sees.
var inlined = []string{
	"runtime", "internal/runtime/...", "internal/abi", "sync/atomic",
	"cmp", "encoding/binary", "math", "math/bits", "slices",
	stages + "work", stages + "stack", stages + "graph", stages + "game", stages + "machine", stages + "plant",
	stages + "explicit", stages + "classical", stages + "estimate", stages + "bdd", stages + "dfa",
	stages + "mdd", stages + "arrange", stages + "symbolic",
	stages + "supervisor", stages + "analysis", stages + "reach", stages + "verify",
}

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
	args := []string{"build", "-o", file, "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=all=-l"}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	if _, err := tool.Output(b.root, tool.ForWasm, "go", append(args, program)...); err != nil {
		return err
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	data, err = shrink(data)
	b.wasm = b.addAsset("leash.wasm", data)
	return err
}
