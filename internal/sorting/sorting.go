// Package sorting sorts by a comparison, with one copy of the algorithm for all types.
//
// The functions of package slices are compiled anew for each type of element, at
// about 2 KB of the page's download each. Use those where a sort is in an inner loop.
package sorting

import "sort"

// Stable sorts a list in place, and keeps equal elements in their order.
func Stable[T any](list []T, compare func(a, b T) int) {
	if len(list) > 1 {
		sort.SliceStable(list, func(i, j int) bool { return compare(list[i], list[j]) < 0 })
	}
}
