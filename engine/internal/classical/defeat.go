package classical

import (
	"github.com/leash-des/leash/engine/internal/game"
	"github.com/leash-des/leash/engine/internal/graph"
)

// A Removal is how an empty supervisor came about. Any engine can give one.
type Removal interface {
	Edges(x int32) (events, targets []int32)
	// RemovedAt orders the states by when they were removed: 0 for the unsafe,
	// and game.Never for the kept. A state that the plant can force out comes
	// after a state that it forces it to.
	RemovedAt(x int32) int32
	// ToMarked orders states by how near a marked one is, whoever chooses. It falls along
	// some edge, until a marked or an unsafe state. With no way it is game.Never.
	ToMarked(x int32) int32
}

// Defeat returns a play that shows why the initial state was removed. The plant
// moves to states that were removed earlier. Where it cannot, the supervisor
// heads for a marked state, and so must get to one of those too. The play ends
// in an unsafe state, or in one from which no marked state can be reached.
func Defeat(r Removal, uncontrollable []bool) graph.Path {
	path := graph.PathAt(0)
	earliest := r.RemovedAt(0)
	for x := int32(0); earliest > 0 && r.ToMarked(x) != game.Never; {
		events, targets := r.Edges(x)
		best := -1
		for i, y := range targets {
			if uncontrollable[events[i]] && r.RemovedAt(y) < earliest {
				best = i
				earliest = r.RemovedAt(y)
			}
		}
		if best < 0 {
			best = nearestToMarked(r, targets)
		}
		x = targets[best]
		earliest = min(earliest, r.RemovedAt(x))
		path.Extend(events[best], x)
	}
	return path
}

func nearestToMarked(r Removal, targets []int32) (best int) {
	for i, y := range targets {
		if r.ToMarked(y) < r.ToMarked(targets[best]) {
			best = i
		}
	}
	return best
}

type removal struct {
	*Supervisor
	toMarked []int32
}

// Removal says how the supervisor, which must be empty, came to be so.
func (s *Supervisor) Removal() Removal {
	n := len(s.kept)
	r := removal{s, graph.Filled[int32](n, game.Never)}
	into := s.ReverseAll()
	search := func(isTarget func(x int32) bool, distance int32) {
		var queue []int32
		for x := range int32(n) {
			if isTarget(x) && r.toMarked[x] == game.Never {
				r.toMarked[x] = distance
				queue = append(queue, x)
			}
		}
		into.Search(queue, func(x, y int32) bool {
			if r.toMarked[x] != game.Never || s.Unsafe[x] {
				return false
			}
			r.toMarked[x] = r.toMarked[y] + 1
			return true
		})
	}
	search(func(x int32) bool { return s.Marked[x] }, 0)
	// The search stops at unsafe states, so a marked one may lie beyond any of them.
	search(func(x int32) bool { return s.Unsafe[x] }, int32(n))
	return r
}

func (r removal) ToMarked(x int32) int32 { return r.toMarked[x] }

func (r removal) RemovedAt(x int32) int32 {
	if r.kept[x] {
		return game.Never
	}
	return r.removedAt[x]
}
