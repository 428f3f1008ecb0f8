package mdd

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

var roomy = Limits{Bytes: 1 << 28, Work: math.MaxInt64}

// A world is a forest that is small enough to list its vectors.
type world struct {
	*Forest
	*rand.Rand
	vectors []Vector
}

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0))}
	sizes := make([]int, 4)
	for i := range sizes {
		sizes[i] = 2 + w.IntN(3)
	}
	w.Forest = New(sizes, roomy)
	w.vectors = []Vector{w.NewVector()}
	for i, size := range sizes {
		var longer []Vector
		for _, v := range w.vectors {
			for digit := range size {
				v.Put(LevelAt(i), digit)
				longer = append(longer, slices.Clone(v))
			}
		}
		w.vectors = longer
	}
	return w
}

func (w *world) level() Level { return LevelAt(w.IntN(4)) }

func (w *world) randomSet() (set Node) {
	for range 1 + w.IntN(5) {
		a, b := w.level(), w.level()
		set = w.Or(set, w.And(w.Is(a, w.IntN(w.Size(a))), w.Not(w.Is(b, w.IntN(w.Size(b))))))
	}
	return set
}

// setOf builds a set from single vectors, so that it owes nothing to the operation under test.
func (w *world) setOf(has func(Vector) bool) (set Node) {
	for _, v := range w.vectors {
		if has(v) {
			set = w.Or(set, w.Single(v))
		}
	}
	return set
}

// A rule turns one digit into the next where a guard holds.
type rule struct {
	guard    Node
	level    Level
	relation Relation
}

func (w *world) randomRule() rule {
	r := rule{guard: w.randomSet(), level: w.level()}
	var pairs Node
	for digit := range w.Size(r.level) {
		pairs = w.Or(pairs, w.And(w.Is(r.level, digit), w.Is(r.level.Next(), (digit+1)%w.Size(r.level))))
	}
	r.relation = w.Relate(w.And(pairs, r.guard), []Level{r.level})
	return r
}

func (w *world) after(r rule, v Vector) (Vector, bool) {
	next := slices.Clone(v)
	next.Put(r.level, (v.Digit(r.level)+1)%w.Size(r.level))
	return next, w.Contains(r.guard, v)
}

func TestSetsEqualTheirDefinitions(t *testing.T) {
	for seed := range uint64(100) {
		w := newWorld(seed)
		a, b, l := w.randomSet(), w.randomSet(), w.level()
		for name, c := range map[string]struct {
			got  Node
			want func(Vector) bool
		}{
			"or":    {w.Or(a, b), func(v Vector) bool { return w.Contains(a, v) || w.Contains(b, v) }},
			"and":   {w.And(a, b), func(v Vector) bool { return w.Contains(a, v) && w.Contains(b, v) }},
			"minus": {w.Minus(a, b), func(v Vector) bool { return w.Contains(a, v) && !w.Contains(b, v) }},
			"xor":   {w.Xor(a, b), func(v Vector) bool { return w.Contains(a, v) != w.Contains(b, v) }},
			"exists": {w.Exists(a, w.Levels([]Level{l})), func(v Vector) (found bool) {
				v = slices.Clone(v)
				for digit := range w.Size(l) {
					v.Put(l, digit)
					found = found || w.Contains(a, v)
				}
				return found
			}},
		} {
			if c.got != w.setOf(c.want) {
				t.Fatalf("seed %d: %s is wrong", seed, name)
			}
		}
		if w.Meets(a, b) != (w.And(a, b) != Empty) {
			t.Fatalf("seed %d: Meets is wrong", seed)
		}
		want := slices.DeleteFunc(slices.Clone(w.vectors), func(v Vector) bool { return !w.Contains(a, v) })
		if got := w.Count(a); got.Int64() != int64(len(want)) {
			t.Fatalf("seed %d: counted %v, want %d", seed, got, len(want))
		}
	}
}

func TestStepsAndSaturationEqualASearch(t *testing.T) {
	for seed := range uint64(200) {
		w := newWorld(seed)
		var rules []rule
		var relations []Relation
		for range 1 + w.IntN(5) {
			rules = append(rules, w.randomRule())
			relations = append(relations, rules[len(rules)-1].relation)
		}
		within := w.Not(w.And(w.randomSet(), w.randomSet()))
		post := func(from Node) (to Node, steps int64) {
			for _, v := range w.vectors {
				for _, r := range rules {
					if next, ok := w.after(r, v); ok && w.Contains(from, v) && w.Contains(within, next) {
						to = w.Or(to, w.Single(next))
						steps++
					}
				}
			}
			return to, steps
		}
		steps := w.NewSteps(relations)
		from := w.randomSet()
		to, count := post(from)
		if w.Step(from, steps, within) != to || w.CountSteps(from, relations, within).Int64() != count {
			t.Fatalf("seed %d: one step, or its count, is wrong", seed)
		}

		start := w.Single(w.vectors[w.IntN(len(w.vectors))])
		reached := w.And(start, within)
		for before := Empty; reached != before; {
			before = reached
			next, _ := post(reached)
			reached = w.Or(reached, next)
		}
		if w.Reach(start, steps, within) != reached {
			t.Fatalf("seed %d: saturation is wrong", seed)
		}
		r := rules[0]
		sources := w.setOf(func(v Vector) bool {
			next, ok := w.after(r, v)
			followed := w.NewVector()
			if w.Follow(v, r.relation, followed) != ok || ok && !slices.Equal(followed, next) {
				t.Fatalf("seed %d: Follow is wrong", seed)
			}
			return ok && w.Contains(from, next)
		})
		if w.Image(from, w.Reverse(r.relation), All) != sources {
			t.Fatalf("seed %d: the preimage is wrong", seed)
		}
	}
}

func TestCollectingKeepsWhatIsNamedOrOlder(t *testing.T) {
	for seed := range uint64(50) {
		w := newWorld(seed)
		members := func(set Node) (in []bool) {
			for _, v := range w.vectors {
				in = append(in, w.Contains(set, v))
			}
			return in
		}
		var pinned Node
		w.Pin(&pinned)
		older := w.randomSet()
		mark := w.Mark()
		w.setOf(func(Vector) bool { return w.IntN(2) == 0 })
		kept := w.Xor(older, w.randomSet())
		pinned = w.randomSet()
		want := slices.Concat(members(older), members(kept), members(pinned))
		nodes := w.Nodes()
		w.Collect(mark, &kept)
		if !slices.Equal(slices.Concat(members(older), members(kept), members(pinned)), want) || w.Nodes() >= nodes {
			t.Fatalf("seed %d: a set changed, or nothing was freed", seed)
		}
		if w.setOf(func(v Vector) bool { return w.Contains(kept, v) }) != kept {
			t.Fatalf("seed %d: a set that moved is no longer unique", seed)
		}
	}
}

// This one also shows that thousands of levels fit in a browser's stack.
func TestCountsAreExactOverManyLevels(t *testing.T) {
	const levels = 5000
	f := New(slices.Repeat([]int{3}, levels), roomy)
	var relations []Relation
	for i := range levels {
		l := LevelAt(i)
		relations = append(relations, f.Relate(f.And(f.Is(l, 0), f.Is(l.Next(), 1)), []Level{l}))
	}
	reached := f.Reach(f.Single(f.NewVector()), f.NewSteps(relations), All)
	states := new(big.Int).Lsh(big.NewInt(1), levels)
	if f.Count(reached).Cmp(states) != 0 || f.NodesOf(reached) != levels {
		t.Errorf("got %v states in %d nodes", f.Count(reached), f.NodesOf(reached))
	}
	if got := f.CountSteps(reached, relations, f.Not(f.Not(reached))); got.Cmp(states.Mul(states, big.NewInt(levels/2))) != 0 {
		t.Errorf("got %v steps", got)
	}
}

func TestLimitsStopTheWorkAndSpoilNothing(t *testing.T) {
	const half = 20
	stopped := errors.New("stopped")
	for want, limits := range map[error]Limits{
		ErrMemory: {Bytes: 1 << 20, Work: math.MaxInt64},
		ErrWork:   {Bytes: 1 << 28, Work: 10_000},
		stopped:   {Bytes: 1 << 28, Work: math.MaxInt64, Poll: func() error { return stopped }},
	} {
		f := New(slices.Repeat([]int{2}, 2*half), roomy)
		first := f.Is(LevelAt(0), 1)
		f.Limits = limits
		// Equal halves need a node for each value of one.
		err := f.Do(func() {
			same := All
			for i := range half {
				same = f.Minus(same, f.Xor(f.Is(LevelAt(i), 1), f.Is(LevelAt(half+i), 1)))
			}
		})
		if !errors.Is(err, want) || f.Bytes() > limits.Bytes {
			t.Errorf("got %v at %d bytes, want %v", err, f.Bytes(), want)
		}
		f.Limits = roomy
		if f.Not(f.Is(LevelAt(0), 0)) != first {
			t.Errorf("after %v, an earlier set is spoiled", want)
		}
	}
}
