package stack_test

import (
	"testing"

	"github.com/leash-des/leash/engine/internal/stack"
)

// deep is far more calls than WebAssembly has room for. Only there can these tests overflow.
const deep = 500_000

// recurse goes deep twice, since Go also gives the browser's stack back while it grows its own.
func recurse(t *testing.T, enter, leave func()) {
	var count func(n int) int
	count = func(n int) int {
		if n == 0 {
			return 0
		}
		enter()
		below := count(n - 1)
		leave()
		return below + 1
	}
	if got := count(deep) + count(deep); got != 2*deep {
		t.Errorf("came back from %d calls", got)
	}
}

func TestDescendFitsDeepRecursion(t *testing.T) { recurse(t, stack.Descend, func() {}) }

func TestDepthFitsDeepRecursion(t *testing.T) {
	var d stack.Depth
	recurse(t, d.Enter, d.Leave)
}
