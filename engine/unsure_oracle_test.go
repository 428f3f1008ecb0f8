package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// This file is an evaluator for hidden events and choices that shares nothing with
// the engine. It works on a maze's own tables, and knows no ranks: it tries every control pattern.

// The events of a maze: three controllable, two uncontrollable, and two that may be hidden.
var mazeEvents = []string{"c0", "c1", "c2", "u0", "u1", "h0", "h1"}

const mazeControllable = 3

// A maze is a random plant, with a spec of two states that may allow everything.
type maze struct {
	starts    []int
	edges     [][][]int // targets, by state and event
	a, b      []bool
	marked    []bool
	forbidden []bool
	hidden    []bool
	spec      [2][]int // the next state by event, or -1
	goal      int
	deadline  int
}

var mazeGoals = []string{"F a", "F(a & F b)", "!b U a"}

func randomMaze(r *rand.Rand) *maze {
	n := 3 + r.IntN(5)
	z := &maze{starts: r.Perm(n - 1)[:1+r.IntN(5)/4], goal: r.IntN(len(mazeGoals)), deadline: r.IntN(6)}
	z.hidden = []bool{false, false, false, false, false, true, r.IntN(2) == 0}
	odds := []int{60, 60, 50, 10, 8, 16, 10}
	for x := range n {
		row := make([][]int, len(mazeEvents))
		for e := range row {
			if r.IntN(100) < odds[e] {
				row[e] = r.Perm(n)[:1+r.IntN(8)/7]
			}
		}
		z.edges = append(z.edges, row)
		z.a = append(z.a, x == n-1 || r.IntN(12) == 0)
		z.b = append(z.b, x == n-2 || r.IntN(8) == 0)
		z.marked = append(z.marked, x == n-1 || r.IntN(4) == 0)
		z.forbidden = append(z.forbidden, r.IntN(14) == 0)
	}
	if r.IntN(2) == 0 {
		z.fog(r)
	}
	restricts := r.IntN(3) == 0
	for s := range z.spec {
		for e := range mazeEvents {
			next := 0
			if restricts {
				next = r.IntN(2)
			}
			if restricts && r.IntN(100) < odds[e]/3 {
				next = -1
			}
			z.spec[s] = append(z.spec[s], next)
		}
	}
	return z
}

// fog remakes a maze so that it is mostly doubt that can lose it. The plant is unsure
// of its start, never comes back by itself, and has one trap before its last state.
func (z *maze) fog(r *rand.Rand) {
	n := len(z.edges)
	z.starts = r.Perm(max(n-2, 1))[:min(1+r.IntN(2), n-2)]
	z.goal = 0
	for x, row := range z.edges {
		z.a[x] = x == n-1
		z.marked[x] = x == n-1
		z.forbidden[x] = x == n-2
		for e := range row {
			row[e] = nil
			if e < mazeControllable && r.IntN(8) > 0 {
				row[e] = r.Perm(n)[:1]
			} else if e >= mazeControllable && x < n-3 && r.IntN(4) == 0 {
				row[e] = []int{x + 1 + r.IntN(n-3-x)}
			}
		}
	}
}

// text writes the maze. With a source of randomness, it shuffles whatever has no meaning.
func (z *maze) text(r *rand.Rand) string {
	mixed := func(list []string) []string {
		list = slices.Clone(list)
		if r != nil {
			r.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
		}
		return list
	}
	names := func(states []int) string {
		var list []string
		for _, x := range states {
			list = append(list, fmt.Sprint("s", x))
		}
		return strings.Join(mixed(list), " ")
	}
	alphabet := "events " + strings.Join(mixed(mazeEvents), " ")

	plant := []string{"initial " + names(z.starts), alphabet}
	for x, row := range z.edges {
		plant = append(plant, fmt.Sprint("states s", x))
		for e, targets := range row {
			if targets != nil {
				plant = append(plant, fmt.Sprintf("s%d -> %s : %s", x, names(targets), mazeEvents[e]))
			}
		}
		for i, holds := range []bool{z.a[x], z.b[x], z.marked[x], z.forbidden[x]} {
			if holds {
				plant = append(plant, fmt.Sprintf([]string{"label s%d : a", "label s%d : b", "marked s%d", "forbidden s%d"}[i], x))
			}
		}
	}
	spec := []string{"initial s0", alphabet}
	for s, row := range z.spec {
		for e, next := range row {
			if next >= 0 {
				spec = append(spec, fmt.Sprintf("s%d -> s%d : %s", s, next, mazeEvents[e]))
			}
		}
	}

	blocks := []string{"plant P {\n" + strings.Join(mixed(plant), "\n") + "\n}", "spec S {\n" + strings.Join(mixed(spec), "\n") + "\n}", "uncontrollable u0 u1 h0 h1"}
	for e, hidden := range z.hidden {
		if hidden {
			blocks = append(blocks, "unobservable "+mazeEvents[e])
		}
	}
	return fmt.Sprintf("%s\ngoal %s\npermissiveness deadline %d\n", strings.Join(mixed(blocks), "\n"), mazeGoals[z.goal], z.deadline)
}

// A spot is a true state: the plant's, the spec's, and how far the goal has come.
type spot struct{ plant, spec, goal int }

const goalMet, goalViolated = 2, 3

// A belief is a set of spots, in order.
type belief []spot

func (b belief) sorted() belief {
	slices.SortFunc(b, func(x, y spot) int { return x.plant*100 + x.spec*10 + x.goal - y.plant*100 - y.spec*10 - y.goal })
	return slices.Compact(b)
}

// arrive returns a spot after the goal has read its labels. With goal -1 there is no goal.
func (z *maze) arrive(x spot) spot {
	a, b := z.a[x.plant], z.b[x.plant]
	switch {
	case z.goal < 0 || x.goal >= goalMet:
	case z.goal == 1 && (a || x.goal == 1):
		x.goal = 1
		if b {
			x.goal = goalMet
		}
	case z.goal != 1 && a:
		x.goal = goalMet
	case z.goal == 2 && b:
		x.goal = goalViolated
	}
	return x
}

func (z *maze) initial() (spots []spot) {
	for _, x := range z.starts {
		spots = append(spots, z.arrive(spot{plant: x}))
	}
	return spots
}

func (z *maze) after(x spot, e int) (spots []spot) {
	for _, y := range z.edges[x.plant][e] {
		if !z.refuses(x, e) {
			spots = append(spots, z.arrive(spot{y, z.spec[x.spec][e], x.goal}))
		}
	}
	return spots
}

func (z *maze) refuses(x spot, e int) bool {
	return z.edges[x.plant][e] != nil && z.spec[x.spec][e] < 0
}
func (z *maze) isDone(x spot) bool { return x.goal == goalMet && !z.forbidden[x.plant] }

func (z *maze) isUnsafe(x spot) bool {
	for e := mazeControllable; e < len(mazeEvents); e++ {
		if z.refuses(x, e) {
			return true
		}
	}
	return z.forbidden[x.plant]
}

// close adds what hidden events lead to, and leaves out whatever has met the goal.
func (z *maze) close(spots []spot) (b belief) {
	for spots = slices.Clone(spots); len(spots) > 0; spots = spots[1:] {
		if x := spots[0]; !z.isDone(x) && !slices.Contains(b, x) {
			b = append(b, x)
			spots = append(spots, z.unseen(x)...)
		}
	}
	return b.sorted()
}

func (z *maze) unseen(x spot) (spots []spot) {
	for e, hidden := range z.hidden {
		if hidden {
			spots = append(spots, z.after(x, e)...)
		}
	}
	return spots
}

// see returns the belief after an observable event, and whether the plant allows the event at some member.
func (z *maze) see(b belief, e int) (next belief, possible, refused bool) {
	var spots []spot
	for _, x := range b {
		spots = append(spots, z.after(x, e)...)
		refused = refused || z.refuses(x, e)
	}
	return z.close(spots), len(spots) > 0, refused
}

// canForce reports whether some control pattern, and others after it, finish
// every run within so many observed events. The pattern must hold the events in forced.
func (z *maze) canForce(b belief, steps, forced int, memo map[string]bool) bool {
	key := fmt.Sprint(b, steps, forced)
	if _, known := memo[key]; !known {
		for pattern := range 1 << mazeControllable {
			memo[key] = memo[key] || pattern&forced == forced && z.works(b, steps, pattern, memo)
		}
	}
	return memo[key]
}

func (z *maze) works(b belief, steps, pattern int, memo map[string]bool) bool {
	allows := func(e int) bool { return e >= mazeControllable || pattern>>e&1 == 1 }
	for _, x := range b {
		moves := false
		for e := range mazeEvents {
			moves = moves || allows(e) && z.after(x, e) != nil
		}
		if !moves || z.isUnsafe(x) || slices.Contains(z.close(z.unseen(x)), x) {
			return false
		}
	}
	for e := range mazeEvents {
		if !allows(e) || z.hidden[e] {
			continue
		}
		next, possible, refused := z.see(b, e)
		if refused || possible && (steps == 0 || !z.canForce(next, steps-1, 0, memo)) {
			return false
		}
	}
	return true
}

// bound returns the fewest observed events in which the goal can be forced, or -1 if it is more than most.
func (z *maze) bound(b belief, most int, memo map[string]bool) int {
	for steps := range most + 1 {
		if z.canForce(b, steps, 0, memo) {
			return steps
		}
	}
	return -1
}

// normal returns the size of the closed loop under the supremal normal supervisor, by its definition.
func (z maze) normal() (states, transitions int) {
	z.goal = -1
	loop := z.closedLoop(z.close(z.initial()), z.removedBeliefs())
	for _, pair := range loop {
		transitions += len(pair.next)
	}
	return len(loop), transitions
}

// removedBeliefs returns those that the normal supervisor avoids, in a maze with no goal.
func (z *maze) removedBeliefs() map[string]bool {
	start := z.close(z.initial())
	removed := map[string]bool{}
	for {
		count := len(removed)
		for _, pair := range z.closedLoop(start, removed) {
			if z.isUnsafe(pair.spot) || pair.escapes || !pair.reachesMarked {
				removed[pair.belief] = true
			}
		}
		if len(removed) == count {
			return removed
		}
	}
}

type loopPair struct {
	spot
	belief                 string
	next                   []string
	escapes, reachesMarked bool
}

func (z *maze) closedLoop(start belief, removed map[string]bool) map[string]*loopPair {
	loop := map[string]*loopPair{}
	var visit func(x spot, b belief) string
	visit = func(x spot, b belief) string {
		key := fmt.Sprint(x, b)
		if loop[key] != nil {
			return key
		}
		pair := &loopPair{spot: x, belief: fmt.Sprint(b), reachesMarked: z.marked[x.plant]}
		loop[key] = pair
		for e := range mazeEvents {
			next, refused := b, false
			if !z.hidden[e] {
				next, _, refused = z.see(b, e)
			}
			for _, y := range z.after(x, e) {
				if refused || removed[fmt.Sprint(next)] {
					pair.escapes = pair.escapes || e >= mazeControllable
				} else {
					pair.next = append(pair.next, visit(y, next))
				}
			}
		}
		return key
	}
	for _, x := range z.initial() {
		if !removed[fmt.Sprint(start)] {
			visit(x, start)
		}
	}

	for changed := true; changed; {
		changed = false
		for _, pair := range loop {
			if !pair.reachesMarked && slices.ContainsFunc(pair.next, func(key string) bool { return loop[key].reachesMarked }) {
				pair.reachesMarked = true
				changed = true
			}
		}
	}
	return loop
}
