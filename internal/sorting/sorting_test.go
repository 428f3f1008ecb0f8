package sorting

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestListsOfEveryLengthAreSortedStably(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	byTens := func(a, b int) int { return a/10 - b/10 }
	for length := range 3 * short {
		got := random.Perm(length)
		want := slices.SortedStableFunc(slices.Values(got), byTens)
		Stable(got, byTens)
		if !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestAShortListCostsNoAllocation(t *testing.T) {
	list := []int{3, 1, 2}
	if count := testing.AllocsPerRun(10, func() { Stable(list, func(a, b int) int { return a - b }) }); count > 0 {
		t.Errorf("it allocates %v times", count)
	}
}
