//go:build !linux

package mdd

// newTable returns a zeroed array that will be read at random.
func newTable[T any](length int) []T { return make([]T, length) }
