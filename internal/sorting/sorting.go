// Package sorting sorts by a comparison, with one copy of the algorithm for all types.
//
// The functions of package slices are compiled anew for each type of element, at
// about 2 KB of the page's download each. Use those for long lists in an inner loop.
package sorting

import "sort"

// short is the longest list that is sorted by insertion. Package sort would allocate for each.
const short = 20

// Stable sorts a list in place, and keeps equal elements in their order.
func Stable[T any](list []T, compare func(a, b T) int) {
	if len(list) > short {
		sort.SliceStable(list, func(i, j int) bool { return compare(list[i], list[j]) < 0 })
		return
	}
	for i := range list {
		for j := i; j > 0 && compare(list[j], list[j-1]) < 0; j-- {
			list[j], list[j-1] = list[j-1], list[j]
		}
	}
}
