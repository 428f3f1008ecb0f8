// Stacks uses the data that the runtime reads about functions: it grows the
// stack, collects garbage with pointers on it, recovers, and panics.
package main

import "runtime"

func sum(n *int) (total int) {
	if *n == 0 {
		defer func() { _ = recover() }()
		runtime.GC()
		fail()
	}
	less := *n - 1
	return sum(&less) + *n
}

func fail() { panic("on purpose") }

func main() {
	n := 1000
	println("sum", sum(&n))
	fail()
}
