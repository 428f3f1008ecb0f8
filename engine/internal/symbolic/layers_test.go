package symbolic

import "testing"

func TestTheFirstLayerIsFoundFromAnyGuess(t *testing.T) {
	for n := range 40 {
		for want := range n + 1 {
			for guess := range n + 3 {
				tests := 0
				got := firstWhere(n, guess, func(i int) bool {
					if i < 0 || i >= n {
						t.Fatalf("layer %d of %d was tested", i, n)
					}
					tests++
					return i >= want
				})
				if got != want || guess == want && tests > 2 || tests > 12 {
					t.Fatalf("of %d layers, from %d: got %d in %d tests, want %d", n, guess, got, tests, want)
				}
			}
		}
	}
}
