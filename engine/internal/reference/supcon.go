package reference

import "maps"

// Supcon returns the size of the classical supervisor. With keepMarked, control
// ends in marked states: only the way into a forbidden one is cut, and nothing after one.
func (a *Automaton) Supcon(keepMarked bool) (states, transitions int) {
	kept := map[string]bool{}
	for x := range a.Next {
		kept[x] = true
	}
	for size := -1; size != len(kept); {
		size = len(kept)
		live := a.coreachable(kept)
		for x := range kept {
			bad := a.Unsafe[x] || !live[x]
			for event, y := range a.Next[x] {
				bad = bad || a.Uncontrollable[event] && !kept[y]
			}
			if bad && (!keepMarked || !a.Marked[x] || a.Forbidden[x]) {
				delete(kept, x)
			}
		}
	}
	if !kept[a.Initial] {
		return 0, 0
	}
	reached := map[string]bool{a.Initial: true}
	for queue := []string{a.Initial}; len(queue) > 0; queue = queue[1:] {
		for y := range maps.Values(a.Next[queue[0]]) {
			if !kept[y] && (!keepMarked || !a.Marked[queue[0]]) {
				continue
			}
			transitions++
			if !reached[y] {
				reached[y] = true
				queue = append(queue, y)
			}
		}
	}
	return len(reached), transitions
}

func (a *Automaton) coreachable(kept map[string]bool) map[string]bool {
	live := map[string]bool{}
	for size := -1; size != len(live); {
		size = len(live)
		for x := range kept {
			if live[x] {
				continue
			}
			reaches := a.Marked[x]
			for _, y := range a.Next[x] {
				reaches = reaches || live[y]
			}
			if reaches {
				live[x] = true
			}
		}
	}
	return live
}
