// Flow comes to calls in every way that Go has, and prints the return addresses
// on the stack at each. It ends with a panic.
package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"
)

// mark prints the stack before and after the goroutine is switched out and resumed.
func mark(what any) {
	addresses := make([]uintptr, 8)
	fmt.Println(what, addresses[:runtime.Callers(0, addresses)])
	runtime.Gosched()
	fmt.Println(addresses[:runtime.Callers(0, addresses)])
}

func branches(n int) {
	if n%2 == 0 {
		mark("even")
	}
	mark("after if")
	switch n % 5 {
	case 0:
		mark("zero")
		fallthrough
	case 1:
		mark("one")
	case 3:
		mark("three")
		mark("three again")
	}
	mark("after switch")
}

func loops(n int) {
	mark("before the label")
again:
	mark("at the label")
	if n--; n > 0 {
		goto again
	}
rows:
	for i := range 4 {
		for j := range slices.Values([]int{0, 1, 2}) {
			if j > i {
				continue rows
			}
			mark(j)
		}
		mark("whole row")
	}
}

func recovers(fault func()) (result int) {
	mark("before")
	for range 2 {
		defer func() {
			mark(recover())
			result++
		}()
	}
	mark("deferred")
	fault()
	mark("no fault")
	return 10
}

// sum grows the stack, and collects garbage with pointers on it.
func sum(n *int) int {
	if *n == 0 {
		runtime.GC()
		mark("deepest")
		return 0
	}
	less := *n - 1
	return sum(&less) + *n
}

func order[T int64 | uint64 | float64](a, b T) (bits int) {
	for i, holds := range []bool{a < b, !(a < b), a <= b, a > b, !(a > b), a >= b, a == b, a != b} {
		if holds {
			bits |= 1 << i
		}
	}
	if a < b {
		bits += 1 << 8
	}
	if a <= b {
		bits += 1 << 9
	}
	if a > b {
		bits += 1 << 10
	}
	if a >= b {
		bits += 1 << 11
	}
	return bits
}

// unchecked has no check of the stack, so it opens by storing a constant that looks like a return address.
//
//go:nosplit
//go:noinline
func unchecked() {
	markNumber(0x7777<<16 + 1)
	markNumber(2)
	markNumber(3)
}

//go:noinline
func markNumber(n int64) { mark(n) }

func fail() { panic("on purpose") }

func main() {
	for n := range 10 {
		branches(n)
	}
	loops(3)
	unchecked()
	var nowhere *int
	var none []int
	for _, fault := range []func(){func() {}, fail, func() { *nowhere = 1 }, func() { none[3] = 1 }, func() { println(1 / len(none)) }} {
		mark(recovers(fault))
	}
	for _, a := range []int64{-1, 0, 1} {
		for _, b := range []int64{-1, 0, 1} {
			fmt.Println(order(a, b), order(uint64(a), uint64(b)), order(float64(a), math.Sqrt(float64(b))))
		}
	}
	n := 1000
	fmt.Println("sum", sum(&n))
	fail()
}
