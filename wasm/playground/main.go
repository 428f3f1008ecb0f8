//go:build js && wasm

// Command playground is the one WebAssembly module of the site. It is the page
// where there is a document, and the solver thread where there is none.
package main

import (
	"syscall/js"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui"
)

func main() {
	if js.Global().Get("document").IsUndefined() {
		service.Serve()
		return
	}
	panic(ui.Run())
}
