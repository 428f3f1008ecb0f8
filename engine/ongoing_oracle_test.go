package engine_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/dfa"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/work"
)

// An arena is a random plant of one component, with a goal whose parts are known by kind.
type arena struct {
	// next holds each state's target for each event, or -1.
	next                 [][]int
	uncontrollable       []bool
	labels               []string // a letter for each proposition that holds
	forbidden            []bool
	tasks, rules, bodies []string
	schedule             string
}

func randomArena(r *rand.Rand) arena {
	const events = 4
	states := 3 + r.IntN(5)
	a := arena{schedule: []string{"", "none", "deadline 6", "table 7 7 4.5", "linear a=-0.7 b=6.3"}[r.IntN(5)]}
	for range events {
		a.uncontrollable = append(a.uncontrollable, r.IntN(5) == 0)
	}
	for s := range states {
		var next []int
		for e := range events {
			next = append(next, -1)
			if r.IntN(10) < 7 && (!a.uncontrollable[e] || r.IntN(2) == 0) {
				next[e] = r.IntN(states)
			}
		}
		a.next = append(a.next, next)
		a.labels = append(a.labels, []string{"", "a", "b", "c", "ab", "bc", "ac"}[r.IntN(7)])
		a.forbidden = append(a.forbidden, s > 0 && r.IntN(20) == 0)
	}

	draw := func(count int, shapes ...string) (parts []string) {
		for range count {
			p := r.Perm(3)
			names := strings.NewReplacer("p", "abc"[p[0]:p[0]+1], "q", "abc"[p[1]:p[1]+1], "r", "abc"[p[2]:p[2]+1])
			parts = append(parts, names.Replace(shapes[r.IntN(len(shapes))]))
		}
		return parts
	}
	a.tasks = draw(r.IntN(3)/2, "F p", "!p U q", "F(p & X q)", "X !p")
	a.bodies = draw(r.IntN(3), "F p", "F !p", "p -> F q", "F(p & F q)", "F(p & X q)", "p -> !q U r", "p -> X X F q", "p -> (F q & F r)", "F[0:2] p | F(q & r)")
	a.rules = draw(max(r.IntN(3)/2, 1-len(a.bodies)), "G !(p & q)", "G(p -> X !p)", "!p W q", "G(p -> F[0:2] q)", "G(p -> p U<=3 r)", "G(p -> X G !q)")
	return a
}

func (a arena) goals() []string {
	goals := slices.Concat(a.tasks, a.rules)
	for i, body := range a.bodies {
		goals = append(goals, fmt.Sprintf([]string{"G(%s)", "!F !(%s)"}[i%2], body))
	}
	return goals
}

func (a arena) text() string {
	var b strings.Builder
	b.WriteString("plant P {\n initial s0\n events e0 e1 e2 e3\n states spare\n label spare : a b c\n")
	for s, next := range a.next {
		fmt.Fprintf(&b, " states s%d\n", s)
		for e, to := range next {
			if to >= 0 {
				fmt.Fprintf(&b, " s%d -> s%d : e%d\n", s, to, e)
			}
		}
		for _, label := range a.labels[s] {
			fmt.Fprintf(&b, " label s%d : %c\n", s, label)
		}
		if a.forbidden[s] {
			fmt.Fprintf(&b, " forbidden s%d\n", s)
		}
	}
	b.WriteString("}\n")
	for e, uncontrollable := range a.uncontrollable {
		if uncontrollable {
			fmt.Fprintf(&b, "uncontrollable e%d\n", e)
		}
	}
	for _, goal := range a.goals() {
		b.WriteString("goal " + goal + "\n")
	}
	if a.schedule != "" {
		b.WriteString("permissiveness " + a.schedule + "\n")
	}
	return b.String()
}

func conjoin(parts []string) *ltl.Formula {
	return formulaOf("(" + strings.Join(append([]string{"true"}, parts...), ") & (") + ")")
}

func formulaOf(text string) *ltl.Formula {
	f, _, errs := ltl.Parse(text, source.Span{}, nil)
	return must(f, errs.Err())
}

// An oracle follows the definitions word for word. It has one automaton for each
// kind of part, keeps every open copy, and tries every control pattern.
type oracle struct {
	arena
	task, breach, body *dfa.DFA
	positions          []position
	moves              [][]int // by position and event, or -1
	ranks              []int
}

// A position has a bit for each state of the body that a copy is in.
type position struct {
	state         int
	task, breach  int32
	owed, carried [2]uint64
	ended         bool
}

const lostRank = math.MaxInt / 2

func newOracle(a arena) *oracle {
	build := func(f *ltl.Formula) *dfa.DFA { return must(dfa.Build(work.Meter{Context: context.Background()}, f)) }
	breach := &ltl.Formula{Op: ltl.OpNot, Args: []*ltl.Formula{conjoin(a.rules)}}
	o := &oracle{arena: a, task: build(conjoin(a.tasks)), breach: build(breach), body: build(conjoin(a.bodies))}
	o.positions = []position{o.enter(position{ended: true}, 0)}
	numbers := map[position]int{o.positions[0]: 0}
	for x := 0; x < len(o.positions); x++ {
		moves := slices.Clone(a.next[o.positions[x].state])
		for e, state := range moves {
			if state < 0 {
				continue
			}
			next := o.enter(o.positions[x], state)
			if _, known := numbers[next]; !known {
				numbers[next] = len(o.positions)
				o.positions = append(o.positions, next)
			}
			moves[e] = numbers[next]
		}
		o.moves = append(o.moves, moves)
	}
	if len(a.bodies) > 0 {
		o.rankRounds()
	} else {
		o.rankRules()
	}
	return o
}

func (o *oracle) step(d *dfa.DFA, q int32, state int) int32 {
	letter := []uint64{0}
	for i, atom := range d.Atoms {
		if strings.Contains(o.labels[state], atom.Name) {
			letter[0] |= 1 << i
		}
	}
	return d.Step(q, letter)
}

func (o *oracle) enter(p position, state int) position {
	stepAll := func(copies [2]uint64) (next [2]uint64) {
		for q := range int32(o.body.Size()) {
			if copies[q/64]>>(q%64)&1 == 0 {
				continue
			}
			if to := o.step(o.body, q, state); to != o.body.Accepting {
				next[to/64] |= 1 << (to % 64)
			}
		}
		return next
	}
	p.carried[0] |= 1
	if p.ended {
		p.owed, p.carried = p.carried, [2]uint64{}
	}
	next := position{state, o.step(o.task, p.task, state), o.step(o.breach, p.breach, state), stepAll(p.owed), stepAll(p.carried), false}
	next.ended = next.task == o.task.Accepting && next.owed == [2]uint64{}
	return next
}

func (o *oracle) isBad(x int) bool {
	return o.forbidden[o.positions[x].state] || o.positions[x].breach == o.breach.Accepting
}

// best returns the least, over all control patterns that are not empty, of the worst value that the plant can pick.
func (o *oracle) best(x int, value func(y int) int) int {
	best := lostRank
	for pattern := range 1 << len(o.moves[x]) {
		worst := -1
		for e, y := range o.moves[x] {
			if y >= 0 && (pattern>>e&1 == 1 || o.uncontrollable[e]) {
				worst = max(worst, value(y))
			}
		}
		if worst >= 0 {
			best = min(best, worst)
		}
	}
	return best
}

// relax lowers the ranks of the positions that may have one, until nothing changes.
func (o *oracle) relax(may func(x int) bool, after func(y int) int) {
	for changed := true; changed; {
		changed = false
		for x := range o.positions {
			if rank := 1 + o.best(x, after); may(x) && rank < o.ranks[x] {
				o.ranks[x] = rank
				changed = true
			}
		}
	}
}

func (o *oracle) rankRounds() {
	earlier := make([]int, len(o.positions))
	for {
		o.ranks = slices.Repeat([]int{lostRank}, len(o.positions))
		o.relax(func(x int) bool { return !o.isBad(x) }, func(y int) int {
			if !o.positions[y].ended {
				return o.ranks[y]
			}
			return earlier[y] / lostRank * lostRank
		})
		if slices.Equal(earlier, o.ranks) {
			return
		}
		earlier = o.ranks
	}
}

func (o *oracle) rankRules() {
	outside := make([]int, len(o.positions)) // lostRank outside the safe set
	for changed := true; changed; {
		changed = false
		for x, p := range o.positions {
			for range o.breach.Size() {
				p.breach = o.step(o.breach, p.breach, p.state)
			}
			mayStop := p.breach != o.breach.Accepting
			for e, y := range o.moves[x] {
				mayStop = mayStop && (y < 0 || !o.uncontrollable[e])
			}
			if outside[x] == 0 && (o.isBad(x) || !mayStop && o.best(x, func(y int) int { return outside[y] }) > 0) {
				outside[x] = lostRank
				changed = true
			}
		}
	}
	o.ranks = slices.Clone(outside)
	for x, p := range o.positions {
		if p.task != o.task.Accepting {
			o.ranks[x] = lostRank
		}
	}
	o.relax(func(x int) bool { return outside[x] == 0 }, func(y int) int { return o.ranks[y] })
}
