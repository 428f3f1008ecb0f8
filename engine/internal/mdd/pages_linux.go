package mdd

import (
	"syscall"
	"unsafe"
)

// hugePage is the size of Linux's large pages on common processors.
const hugePage = 2 << 20

// newTable returns a zeroed array that will be read at random. For a large one it
// asks for large pages, since most of a look-up would go to finding its page.
func newTable[T any](length int) []T {
	array := make([]T, length)
	size := length * int(unsafe.Sizeof(array[0]))
	if size >= hugePage {
		// This is only advice, so a refusal does no harm.
		_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&array[0])), size), syscall.MADV_HUGEPAGE)
	}
	return array
}
