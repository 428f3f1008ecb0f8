// Runwasm runs a Go program for js/wasm in Node.js, optimised as the page's module is.
// It is meant for go test -exec, and rewrites the file that it is given.
package main

import (
	"log"
	"os"

	"github.com/leash-des/leash/internal/tools/optimise"
	"github.com/leash-des/leash/internal/tools/tool"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: runwasm FILE [ARGUMENT...]")
	}
	if err := run(os.Args[1], os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

func run(file string, args []string) error {
	module, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	module, err = optimise.Module(module)
	if err != nil {
		return err
	}
	if err := os.WriteFile(file, module, 0o755); err != nil {
		return err
	}
	cmd, err := tool.InNode(file, args...)
	if err != nil {
		return err
	}
	cmd.Stdout = os.Stdout
	cmd.Stderr = os.Stderr
	return cmd.Run()
}
