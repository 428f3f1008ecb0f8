package verify

import (
	"slices"

	"github.com/leash-des/leash/engine/internal/graph"
	"github.com/leash-des/leash/engine/internal/plant"
	"github.com/leash-des/leash/engine/internal/work"
)

// The composed plant is numbered breadth first, so the bad state with the lowest
// number is a nearest one. The blocking states are what is left by one backward
// search from the marked ones. The cost is linear in the transitions.

const stage = "verification"

// Explicit checks a problem by listing its states. It fails on a fault in a
// reachable state, past the meter's limits, or when cancelled.
func Explicit(m work.Meter, p Problem) (*Findings, error) {
	g, err := plant.Compose(m, p.Loop, plant.Whole)
	if err != nil {
		return nil, err
	}
	f := &Findings{Overflows: g.Overflows()}
	f.Forbidden = runTo(g, slices.Index(g.Forbidden, true))
	f.Uncontrollable = runTo(g, firstRefusal(g))
	p.nameRefusal(f.Uncontrollable)

	blocking := slices.Index(coreachable(g), false)
	f.Blocking = runTo(g, blocking)
	f.Stops = blocking >= 0 && canStop(&g.Graph, int32(blocking))
	if err := m.Tick(stage, g.States()); err != nil || p.Alone == nil {
		return f, err
	}

	if err := f.compare(m, p, g); err != nil || p.Alone.Determined() {
		return f, err
	}
	return f, f.findLookAlikes(m, g)
}

// runTo returns a shortest run to a state, or nil for -1.
func runTo(g *plant.Plant, x int) *Run {
	if x < 0 {
		return nil
	}
	return runOf(g, g.WayTo(int32(x), g.Initials), -1)
}

func runOf(g *plant.Plant, path graph.Path, refused int32) *Run {
	if len(path.Events) > MostEvents {
		return &Run{Refused: -1}
	}
	run := &Run{Events: path.Events, Refused: refused}
	for _, x := range path.States {
		run.States = append(run.States, g.Vector(x))
	}
	return run
}

// firstRefusal returns the first state in which a spec refuses an uncontrollable event, or -1.
func firstRefusal(g *plant.Plant) int {
	for x, unsafe := range g.Unsafe {
		if !unsafe {
			continue
		}
		// A state is unsafe for one of two reasons, so only a forbidden one has to be asked.
		if !g.Forbidden[x] {
			return x
		}
		if _, refuses := g.Refused(g.Vector(int32(x))); refuses {
			return x
		}
	}
	return -1
}

// coreachable says, for each state, whether it can reach a marked one.
func coreachable(g *plant.Plant) []bool {
	reaches := g.MarkedStates()
	if !slices.Contains(reaches, false) {
		return reaches
	}
	queue := make([]int32, 0, g.States())
	for x, marked := range reaches {
		if marked {
			queue = append(queue, int32(x))
		}
	}
	g.ReverseAll().Search(queue, func(x, _ int32) bool {
		if reaches[x] {
			return false
		}
		reaches[x] = true
		return true
	})
	return reaches
}

// canStop reports whether a state with no edges can be reached from x.
func canStop(g *graph.Graph, x int32) bool {
	isDead := func(y int32) bool { return len(g.Targets(y)) == 0 }
	_, found := g.ShortestPath(x, func(_, _, _ int32) bool { return true }, isDead)
	return found || isDead(x)
}
