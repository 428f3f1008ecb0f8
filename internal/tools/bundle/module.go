package bundle

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/leash-des/leash/internal/tools/tool"
)

const program = "./wasm/playground"

// inlined are the packages that solving spends its time in. Inlining in all the
// others would make the download a tenth larger, to no effect that a user sees.
var inlined = []string{
	"runtime", "internal/runtime/...", "internal/abi", "sync/atomic",
	"cmp", "encoding/binary", "math", "math/bits", "slices",
	"./engine/internal/...",
}

// notInlined are the exceptions to inlined: the packages that read and write text.
var notInlined = []string{
	"./engine/internal/cif/...", "./engine/internal/codegen/...", "./engine/internal/expand",
	"./engine/internal/format/...", "./engine/internal/gloss", "./engine/internal/guard", "./engine/internal/ltl", "./engine/internal/model",
	"./engine/internal/source", "./engine/internal/syntax",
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
	for _, pattern := range notInlined {
		args = append(args, "-gcflags="+pattern+"=-l")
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
