package classical

import (
	"sync"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/work"
)

// Pruning is the textbook fixpoint. It removes the unsafe states and, in turns,
// those with an uncontrollable edge to a removed one and those with no way left
// to a marked one.
//
// The textbook searches the whole graph for ways in every turn. Here each kept
// state remembers the next state on its way, so the ways form a forest with the
// marked states as roots. A removal cuts off a subtree, and only that is searched
// again. A ladder that loses one rung a turn then takes linear time.

const (
	stage = "classical supervisor"
	noWay = -1
)

type pruner struct {
	*Supervisor
	// into reverses the edges that leave removable states, and forcedInto the uncontrollable ones.
	into, forcedInto *graph.Reverse
	// via holds each kept state's next on a way to a marked one, or noWay.
	via []int32
	// clock is the latest of removedAt.
	clock int32
	// spread marks the first of each range of alike states that has been removed as a whole.
	spread []bool
}

func newPruner(s *Supervisor) *pruner {
	n := len(s.Marked)
	s.kept = make([]bool, n)
	s.removedAt = make([]int32, n)
	all, forced := make([]graph.Choice, n), make([]graph.Choice, n)
	for x := range int32(n) {
		s.kept[x] = !s.Unsafe[x]
		if s.kept[x] && !s.isOver(x) {
			all[x] = graph.AllEdges
			forced[x] = graph.UncontrollableEdges
		}
	}

	p := &pruner{Supervisor: s, via: graph.Filled[int32](n, noWay)}
	if s.alike != nil {
		p.spread = make([]bool, n)
	}
	var other sync.WaitGroup
	other.Go(func() { p.forcedInto = s.Reverse(forced, s.Uncontrollable) })
	p.into = s.Reverse(all, nil)
	other.Wait()
	return p
}

func (p *pruner) prune(m work.Meter) error {
	var removed []int32
	for x, kept := range p.kept {
		if !kept {
			removed = append(removed, int32(x))
		}
	}
	p.removeForced(removed)

	// In each turn, the search for ways starts from roots, and must get to the stranded.
	roots, stranded := p.firstRoots()
	visited, nextTick := 0, 0
	for p.kept[0] && len(stranded) > 0 {
		visited += len(stranded)
		if visited > nextTick {
			nextTick = visited + work.Interval
			if err := m.Tick(stage, visited); err != nil {
				return err
			}
		}
		for head := 0; head < len(roots); head++ {
			roots = p.adopt(roots[head], roots)
		}
		removed = p.removeBlocking(stranded, removed[:0])
		removed = p.removeForced(removed)
		stranded = p.cutWays(removed, stranded[:0])
		roots = p.mendWays(stranded, roots[:0])
	}
	return nil
}

// firstRoots returns the kept states that are marked, and the others.
func (p *pruner) firstRoots() (roots, stranded []int32) {
	roots = make([]int32, 0, len(p.kept))
	stranded = make([]int32, 0, len(p.kept))
	for x := range int32(len(p.kept)) {
		switch {
		case !p.kept[x]:
		case p.Marked[x]:
			p.via[x] = x
			roots = append(roots, x)
		default:
			stranded = append(stranded, x)
		}
	}
	return roots, stranded
}

// adopt gives a way through y to the kept states before it that have none, and queues them.
func (p *pruner) adopt(y int32, queue []int32) []int32 {
	for _, x := range p.into.Sources(y) {
		if p.via[x] == noWay && p.kept[x] {
			p.via[x] = y
			queue = append(queue, x)
		}
	}
	return queue
}

// strand takes the way from the kept states whose next is y, and queues them.
func (p *pruner) strand(y int32, queue []int32) []int32 {
	for _, x := range p.into.Sources(y) {
		if p.via[x] == y && p.kept[x] {
			p.via[x] = noWay
			queue = append(queue, x)
		}
	}
	return queue
}

// removeBlocking removes the stranded states that found no way, and appends them to removed.
func (p *pruner) removeBlocking(stranded, removed []int32) []int32 {
	now := p.clock + 1
	for _, x := range stranded {
		if p.via[x] == noWay {
			p.remove(x, now)
			removed = append(removed, x)
		}
	}
	return removed
}

// removeForced removes every state from which the plant can force its way to a
// removed one, and appends it to removed.
func (p *pruner) removeForced(removed []int32) []int32 {
	for head := 0; head < len(removed); head++ {
		if p.alike != nil {
			removed = p.removeAlike(removed[head], removed)
		}
		for _, x := range p.forcedInto.Sources(removed[head]) {
			if p.kept[x] {
				p.remove(x, p.removedAt[removed[head]]+1)
				removed = append(removed, x)
			}
		}
	}
	return removed
}

// removeAlike removes the states that look like a removed one, and appends them to removed.
func (p *pruner) removeAlike(y int32, removed []int32) []int32 {
	first, end := p.alike(y)
	if p.spread[first] {
		return removed
	}
	p.spread[first] = true
	for x := first; x < end; x++ {
		if p.kept[x] {
			p.remove(x, p.removedAt[y]+1)
			removed = append(removed, x)
		}
	}
	return removed
}

func (p *pruner) remove(x, when int32) {
	p.kept[x] = false
	p.removedAt[x] = when
	p.clock = max(p.clock, when)
}

// cutWays appends to stranded the kept states whose way led through a removed one.
func (p *pruner) cutWays(removed, stranded []int32) []int32 {
	for _, y := range removed {
		if p.via[y] != noWay {
			p.via[y] = noWay
			stranded = p.strand(y, stranded)
		}
	}
	for head := 0; head < len(stranded); head++ {
		stranded = p.strand(stranded[head], stranded)
	}
	return stranded
}

// mendWays appends to roots the stranded states that have a successor with a way.
func (p *pruner) mendWays(stranded, roots []int32) []int32 {
	for _, x := range stranded {
		for _, y := range p.Targets(x) {
			if p.via[y] != noWay {
				p.via[x] = y
				roots = append(roots, x)
				break
			}
		}
	}
	return roots
}
