// Package stack keeps deep recursion within a browser's call stack.
package stack

import "runtime"

// interval is about the most calls that the browser's stack then holds.
const interval = 128

// calls is used only under WebAssembly, which has one thread.
var calls uint

// Descend is called by each function that may recurse deeply. A browser has
// room for about a thousand of Go's calls. Go also keeps them on a stack of its
// own, and gives the browser's back whenever a goroutine yields.
func Descend() {
	if runtime.GOARCH == "wasm" {
		calls++
		if calls%interval == 0 {
			runtime.Gosched()
		}
	}
}
