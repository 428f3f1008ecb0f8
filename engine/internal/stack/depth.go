package stack

import "runtime"

// room is the most calls that a Depth lets the browser's stack hold.
const room = 256

// A Depth does the work of Descend for recursion that is hot and mostly shallow.
// It yields only when the calls really have piled up. The zero value is ready.
type Depth struct {
	// held counts the open calls that were made since the last yield.
	held int
}

// Enter is called before recursing, and Leave after.
func (d *Depth) Enter() {
	if runtime.GOARCH == "wasm" {
		d.held++
		if d.held > room {
			d.held = 0
			runtime.Gosched()
		}
	}
}

// Leave undoes Enter.
func (d *Depth) Leave() {
	if runtime.GOARCH == "wasm" && d.held > 0 {
		d.held--
	}
}
