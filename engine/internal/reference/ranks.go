package reference

// Ranks is the paper's Algorithm 1: from all zeros, raise any rank that is too
// low, until none is.
func (a *Automaton) Ranks() map[string]int {
	rank, before := map[string]int{}, map[string][]string{}
	suspects := map[string]bool{}
	for x, edges := range a.Next {
		rank[x] = 0
		suspects[x] = true
		for _, y := range edges {
			before[y] = append(before[y], x)
		}
	}
	for len(suspects) > 0 {
		round := suspects
		suspects = map[string]bool{}
		for x := range round {
			if r := a.update(x, rank); r > rank[x] {
				rank[x] = r
				for _, source := range before[x] {
					suspects[source] = true
				}
			}
		}
	}
	return rank
}

func (a *Automaton) update(x string, rank map[string]int) int {
	if a.Marked[x] && !a.Forbidden[x] {
		return 0
	}
	best, worst := a.Alpha, -1
	for event, y := range a.Next[x] {
		best = min(best, rank[y])
		if a.Uncontrollable[event] {
			worst = max(worst, rank[y])
		}
	}
	switch {
	case a.Unsafe[x]:
		return a.Alpha
	case worst >= 0:
		return min(worst+1, a.Alpha)
	}
	return min(best+1, a.Alpha)
}
