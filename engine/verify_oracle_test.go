package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

// This file is a naive checker that shares nothing with the engine. It works on
// the tables of a maze and of a random supervisor, by the definitions.

// A warden is a supervisor with two states, whose guards may read the plant.
type warden struct {
	// next holds the state after each event, or -1; shunned the plant's state in which that line is off, or -1.
	next, shunned [2][]int
	marked        [2]bool
}

func randomWarden(r *rand.Rand, z *maze) warden {
	w := warden{marked: [2]bool{true, r.IntN(3) > 0}}
	for s := range w.next {
		for e := range mazeEvents {
			next, shunned := s, -1
			if r.IntN(4) == 0 {
				next = 1 - s
			}
			switch roll := r.IntN(30); {
			case roll == 0, e < mazeControllable && roll < 5:
				next = -1
			case e < mazeControllable && roll < 15:
				shunned = r.IntN(len(z.edges))
			}
			w.next[s] = append(w.next[s], next)
			w.shunned[s] = append(w.shunned[s], shunned)
		}
	}
	return w
}

// idleWarden allows everything.
func idleWarden() warden {
	stay, never := make([]int, len(mazeEvents)), slices.Repeat([]int{-1}, len(mazeEvents))
	return warden{next: [2][]int{stay, stay}, shunned: [2][]int{never, never}, marked: [2]bool{true, true}}
}

func (w warden) text() string {
	text := "spec W {\ninitial w0\nstates w1\nmarked w0\nevents " + strings.Join(mazeEvents, " ") + "\n"
	if w.marked[1] {
		text += "marked w1\n"
	}
	for s, row := range w.next {
		for e, next := range row {
			if next >= 0 && w.shunned[s][e] >= 0 {
				text += fmt.Sprintf("w%d -> w%d : %s [!P.s%d]\n", s, next, mazeEvents[e], w.shunned[s][e])
			} else if next >= 0 {
				text += fmt.Sprintf("w%d -> w%d : %s\n", s, next, mazeEvents[e])
			}
		}
	}
	return text + "}\n"
}

// A watched is a state of a maze under a warden.
type watched struct {
	spot
	warden int
}

type naiveChecker struct {
	*maze
	w warden
}

func (n naiveChecker) starts() (states []watched) {
	for _, x := range n.initial() {
		states = append(states, watched{spot: x})
	}
	return states
}

func (n naiveChecker) step(x watched, e int) (states []watched) {
	for _, y := range n.after(x.spot, e) {
		if next := n.w.next[x.warden][e]; next >= 0 && n.w.shunned[x.warden][e] != x.plant {
			states = append(states, watched{y, next})
		}
	}
	return states
}

func (n naiveChecker) successors(x watched) (states []watched) {
	for e := range mazeEvents {
		states = append(states, n.step(x, e)...)
	}
	return states
}

func (n naiveChecker) isRefused(x watched, e int) bool {
	return n.edges[x.plant][e] != nil && n.step(x, e) == nil
}

// nearest returns the fewest steps from some states to one that is wanted, or -1.
func nearest[T any](from []T, next func(T) []T, wanted func(T) bool) int {
	seen := map[string]bool{}
	for steps := 0; len(from) > 0; steps++ {
		var onward []T
		for _, x := range from {
			if wanted(x) {
				return steps
			}
			if key := fmt.Sprint(x); !seen[key] {
				seen[key] = true
				onward = append(onward, next(x)...)
			}
		}
		from = onward
	}
	return -1
}

func (n naiveChecker) isBlocking(x watched) bool {
	return nearest([]watched{x}, n.successors, func(y watched) bool { return n.marked[y.plant] && n.w.marked[y.warden] }) < 0
}

func (n naiveChecker) canStop(x watched) bool {
	return nearest([]watched{x}, n.successors, func(y watched) bool { return n.successors(y) == nil }) >= 0
}

// replay returns the states that a trace may lead to.
func (n naiveChecker) replay(trace []string) []watched {
	states := n.starts()
	for _, name := range trace {
		var next []watched
		for _, x := range states {
			next = append(next, n.step(x, slices.Index(mazeEvents, name))...)
		}
		states = next
	}
	return states
}

// checkState compares a property that fails in a bad state.
func (n naiveChecker) checkState(t *testing.T, name string, got engine.Check, isBad func(watched) bool) {
	t.Helper()
	want := nearest(n.starts(), n.successors, isBad)
	if got.Holds != (want < 0) || !got.Holds && (len(got.Trace) != want || !slices.ContainsFunc(n.replay(got.Trace), isBad)) {
		t.Errorf("%s: got %v %v, want a trace of length %d", name, got.Holds, got.Trace, want)
	}
}

// checkRefusal compares a property whose trace ends with a refused event, after so many others.
func (n naiveChecker) checkRefusal(t *testing.T, name string, got engine.Check, want int) {
	t.Helper()
	last := len(got.Trace) - 1
	if last != want || got.Holds != (want < 0) {
		t.Errorf("%s: got %v %v, want a trace of length %d", name, got.Holds, got.Trace, want+1)
	} else if last >= 0 && !slices.ContainsFunc(n.replay(got.Trace[:last]), func(x watched) bool { return n.isRefused(x, slices.Index(mazeEvents, got.Trace[last])) }) {
		t.Errorf("%s: the last event of %v is not refused", name, got.Trace)
	}
}

func (n naiveChecker) checkModel(t *testing.T, v *engine.Verification) {
	t.Helper()
	n.checkState(t, "safe", v.Safe, func(x watched) bool { return n.forbidden[x.plant] })
	n.checkState(t, "nonblocking", v.Nonblocking, n.isBlocking)
	if c := v.Nonblocking; !c.Holds && !slices.ContainsFunc(n.replay(c.Trace), func(x watched) bool { return n.isBlocking(x) && n.canStop(x) == (c.Ending == "deadlock") }) {
		t.Errorf("after %v there is no %s", c.Trace, c.Ending)
	}
	n.checkRefusal(t, "controllable", v.Controllable, nearest(n.starts(), n.successors, func(x watched) bool {
		return slices.ContainsFunc([]int{3, 4, 5, 6}, func(e int) bool { return n.isRefused(x, e) })
	}))
}

// toNeedless returns the fewest events before the warden refuses one that the normal supervisor allows, or -1.
func (n naiveChecker) toNeedless() int {
	type pair struct {
		watched
		belief belief
	}
	removed := n.removedBeliefs()
	follow := func(b belief, e int) (next belief, allowed bool) {
		if n.hidden[e] {
			return b, true
		}
		next, _, refused := n.see(b, e)
		return next, !refused && !removed[fmt.Sprint(next)]
	}
	var starts []pair
	for _, x := range n.starts() {
		if b := n.close(n.initial()); !removed[fmt.Sprint(b)] {
			starts = append(starts, pair{x, b})
		}
	}
	return nearest(starts, func(p pair) (next []pair) {
		for e := range mazeEvents {
			for _, y := range n.step(p.watched, e) {
				if b, allowed := follow(p.belief, e); allowed {
					next = append(next, pair{y, b})
				}
			}
		}
		return next
	}, func(p pair) bool {
		for e := range mazeEvents {
			if _, allowed := follow(p.belief, e); allowed && n.isRefused(p.watched, e) {
				return true
			}
		}
		return false
	})
}

// isObservable searches the pairs of runs that look alike.
func (n naiveChecker) isObservable() bool {
	pairs := func(left, right []watched) (all [][2]watched) {
		for _, x := range left {
			for _, y := range right {
				all = append(all, [2]watched{x, y})
			}
		}
		return all
	}
	return nearest(pairs(n.starts(), n.starts()), func(p [2]watched) (next [][2]watched) {
		for e, hidden := range n.hidden {
			if hidden {
				next = slices.Concat(next, pairs(n.step(p[0], e), p[1:]), pairs(p[:1], n.step(p[1], e)))
			} else {
				next = append(next, pairs(n.step(p[0], e), n.step(p[1], e))...)
			}
		}
		return next
	}, func(p [2]watched) bool {
		return slices.ContainsFunc([]int{0, 1, 2}, func(e int) bool { return n.isRefused(p[0], e) && n.step(p[1], e) != nil })
	}) < 0
}

func (n naiveChecker) checkObservable(t *testing.T, got engine.Check) {
	t.Helper()
	if got.Holds != n.isObservable() {
		t.Errorf("observable: got %v", got.Holds)
	} else if !got.Holds {
		n.checkRefusal(t, "observable", got, len(got.Trace)-1)
		if n.observed(got.Trace) != n.observed(got.LookAlike) || n.replay(got.LookAlike) == nil {
			t.Errorf("%v is no run that looks like %v", got.LookAlike, got.Trace)
		}
	}
}

// inPlainSight leaves a maze no hidden event and no choice.
func (z *maze) inPlainSight() {
	clear(z.hidden)
	z.starts = z.starts[:1]
	for _, row := range z.edges {
		for e, targets := range row {
			if targets != nil {
				row[e] = targets[:1]
			}
		}
	}
}

func TestVerifyAgreesWithANaiveChecker(t *testing.T) {
	const seeds = 400
	outcomes := map[string]int{}
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 16))
		z := randomMaze(r)
		plain := seed%2 == 0
		if plain {
			z.inPlainSight()
		}
		text, w := z.text(r), randomWarden(r, z)
		z.goal = -1
		s := must(engine.Parse(text))

		naiveChecker{maze: z, w: idleWarden()}.checkModel(t, onBothEngines(t, s, ""))
		var v *engine.Verification
		if plain {
			v = onBothEngines(t, s, w.text())
		} else {
			v = must(s.VerifySupervisor(t.Context(), named("", w.text()), engine.Options{Engine: engine.Auto}))
		}
		n := naiveChecker{maze: z, w: w}
		n.checkModel(t, v)
		n.checkRefusal(t, "maximal", *v.Maximal, n.toNeedless())
		if !plain {
			n.checkObservable(t, *v.Observable)
			outcomes[fmt.Sprint("observable ", v.Observable.Holds)]++
		}
		if t.Failed() {
			t.Fatalf("seed %d\n%s\n%s", seed, text, w.text())
		}
		outcomes[fmt.Sprint("controllable ", v.Controllable.Holds)]++
		outcomes["ending "+v.Nonblocking.Ending]++
		outcomes[fmt.Sprint("safe ", v.Safe.Holds)]++
		outcomes[fmt.Sprint("maximal ", plain, v.Maximal.Holds)]++
	}
	for outcome, count := range outcomes {
		if count < seeds/50 || len(outcomes) != 13 {
			t.Fatalf("%s is too rare to mean much, or some outcome is missing: %v", outcome, outcomes)
		}
	}
}
