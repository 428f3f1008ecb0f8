package engine_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/world"
)

// randomMap returns a scenario on a small map, less its schedule. Its first component is the Robot.
func randomMap(r *rand.Rand, hidden bool) string {
	width, height := 3+r.IntN(3), 2+r.IntN(3)
	cells := make([]byte, width*height)
	for i := range cells {
		cells[i] = "....#w"[r.IntN(6)]
	}
	for i, cell := range r.Perm(len(cells))[:5] {
		cells[cell] = "SABGw"[i]
	}
	text := "map M {\n"
	for row := range slices.Chunk(cells, width) {
		text += fmt.Sprintf("%q\n", row)
	}
	text += "}\nplant Robot in M {\ninitial S\nmove up : n\nmove down : s\nmove left : w\nmove right : e\n"
	goals := []string{"F Robot.A", "F(Robot.A & F Robot.B)", "!Robot.w U Robot.A"}
	if hidden {
		return text + "move down : gust [Robot.w]\n}\nunobservable gust\ngoal " + goals[r.IntN(2)] + "\n"
	}
	goals = append(goals, "G F Robot.A & G F Robot.B", "F Robot.A & G !Robot.w")
	text += []string{
		"}\n",
		"forbidden w\nmove up right : leap\n}\n",
		"move down : gust [Robot.w]\n}\nuncontrollable gust\n",
		"on rest\n}\nplant Guard in M {\ninitial G\nmove left : l\nmove right : r\non stay\n}\nuncontrollable l r stay\n" +
			"plant Turn {\ninitial a\na -> b : n s w e rest\nb -> a : l r stay\n}\nforbidden Robot.x == Guard.x & Robot.y == Guard.y\n",
	}[r.IntN(4)]
	return text + "goal " + goals[r.IntN(len(goals))] + "\n"
}

func randomSchedule(r *rand.Rand, rank int) string {
	return "permissiveness " + []string{
		"none",
		fmt.Sprint("deadline ", rank+r.IntN(7)),
		fmt.Sprintf("linear a=-0.5 b=%d", 1+r.IntN(rank+3)),
		fmt.Sprintf("linear a=-3 b=%d", 1+r.IntN(2*rank+6)),
	}[r.IntN(4)]
}

// A runner is a run that can go on in every way that its supervisor allows.
type runner struct {
	// key is the same for runners that have the same future.
	key, cell string
	// rank is the one with which it came. That is not its own if it ended a round.
	rank, own int
	endsRound bool
	next      func() map[string]runner
}

func supervisorRunner(v engine.Supervisor, rank int) runner {
	state, now := v.State(), v.Current()
	w := runner{key: fmt.Sprint(state.ID, now.Level), cell: state.Local[0], rank: rank, own: now.Rank, endsRound: state.EndsRound}
	w.next = func() map[string]runner {
		next := map[string]runner{}
		for _, c := range v.Choices() {
			if after := v; c.Enabled && after.Step(c.Event) == nil {
				next[c.Event] = supervisorRunner(after, c.Rank)
			}
		}
		return next
	}
	return w
}

func simulationRunner(sim engine.Simulation) runner {
	state, _ := sim.State()
	v := sim.Supervisor()
	w := runner{key: fmt.Sprint(state.ID, v.State().ID, v.Current().Level), cell: state.Local[0]}
	w.next = func() map[string]runner {
		next := map[string]runner{}
		for _, move := range sim.Moves() {
			if after := sim; after.Take(move.Name) == nil {
				next[move.Name] = simulationRunner(after)
			}
		}
		return next
	}
	return w
}

func startRunner(s *engine.Solution) runner {
	if sim, err := s.Simulation(); err == nil {
		return simulationRunner(*sim)
	}
	return supervisorRunner(*must(s.Supervisor()), s.Result().Rank)
}

// everyRun follows all runs, step by step, until they hold nothing new. It merges only
// runs that are in the same state at the same level. It gives each cell's rank when first visited.
func everyRun(from runner, oneRound bool, alike func(key string) string) map[string]int {
	first := map[string]int{}
	seen := map[string]bool{}
	for layer, depth := []runner{from}, 0; len(layer) > 0; depth++ {
		var next []runner
		found := map[string]int{}
		for _, w := range layer {
			if rank, isFound := found[w.cell]; !isFound || w.rank < rank {
				found[w.cell] = w.rank
			}
			if seen[alike(w.key)] || oneRound && w.endsRound && depth > 0 {
				continue
			}
			seen[alike(w.key)] = true
			next = slices.AppendSeq(next, maps.Values(w.next()))
		}
		maps.Copy(found, first)
		first = found
		layer = next
	}
	return first
}

// inside reports whether an outline goes round a cell: a ray to its left crosses it an odd number of times.
func inside(outline world.Outline, x, y int) (in bool) {
	for _, loop := range outline {
		for i, p := range loop {
			if q := loop[(i+1)%len(loop)]; p.X <= x && (p.Y <= y) != (q.Y <= y) {
				in = !in
			}
		}
	}
	return in
}

// drawn returns the rank of each cell that is shaded, and the cells of the floor that are inside the leash.
func drawn(w world.Picture) (ranks map[string]int, leash []string) {
	ranks = map[string]int{}
	for cell, rank := range w.Reach.Ranks {
		x, y := cell%w.Floor.Width, cell/w.Floor.Width
		name := fmt.Sprint(x, "_", y)
		if rank != world.Unreached {
			ranks[name] = rank
		}
		if w.Floor.Rows[y][x] != world.Wall && inside(w.Reach.Leash, x, y) {
			leash = append(leash, name)
		}
	}
	slices.Sort(leash)
	return ranks, leash
}

func TestShadingAndLeashAgainstEveryRun(t *testing.T) {
	for _, kind := range []string{engine.Explicit, engine.Symbolic} {
		var checked, tight int
		for seed := range uint64(120) {
			r := rand.New(rand.NewPCG(seed, 1))
			text := randomMap(r, false)
			solve := func(schedule string) *engine.Solution {
				return must(must(engine.Parse(text+schedule)).Solve(t.Context(), engine.Options{Engine: kind}))
			}
			// Under this schedule the supervisor allows every move to a winning state.
			lax := solve("permissiveness deadline 100000")
			if !lax.Result().Solvable {
				continue
			}
			schedule := randomSchedule(r, lax.Result().Rank)
			s := solve(schedule)
			held, free := startRunner(s), startRunner(lax)
			var run []string
			for range 10 {
				w := must(extras.World(t.Context(), s, nil, world.View{Events: run}))
				ranks, leash := drawn(w)
				free.rank = held.own
				wantRanks := everyRun(free, false, func(key string) string { return strings.Fields(key)[0] })
				wantLeash := slices.Sorted(maps.Keys(everyRun(held, true, func(key string) string { return key })))
				if !maps.Equal(ranks, wantRanks) || !slices.Equal(leash, wantLeash) || w.Reach.Cells != len(leash) || w.Reach.Bounded {
					t.Fatalf("%s, after %v:\nranks %v\nwant  %v\nleash %v\nwant  %v\n%s%s", kind, run, ranks, wantRanks, leash, wantLeash, text, schedule)
				}
				checked++
				if len(leash) < len(ranks) {
					tight++
				}

				next := held.next()
				if len(next) == 0 {
					break
				}
				event := slices.Sorted(maps.Keys(next))[r.IntN(len(next))]
				run = append(run, event)
				held, free = next[event], free.next()[event]
			}
		}
		if checked < 300 || tight < 100 {
			t.Errorf("%s: only %d pictures were checked, %d of them with cells outside the leash", kind, checked, tight)
		}
	}
}

func TestLeashWithHiddenEventsAgainstEveryRun(t *testing.T) {
	unsure := 0
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 2))
		text := randomMap(r, true)
		lax := solved(t, text+"permissiveness deadline 100000")
		if !lax.Result().Solvable {
			continue
		}
		text += randomSchedule(r, lax.Result().Rank)
		s := solved(t, text)
		w := must(extras.World(t.Context(), s, nil, world.View{}))
		ranks, leash := drawn(w)
		wantShaded := everyRun(startRunner(lax), false, func(key string) string { return strings.Join(strings.Fields(key)[:2], " ") })
		wantLeash := everyRun(startRunner(s), false, func(key string) string { return key })
		if !slices.Equal(slices.Sorted(maps.Keys(ranks)), slices.Sorted(maps.Keys(wantShaded))) || !slices.Equal(leash, slices.Sorted(maps.Keys(wantLeash))) {
			t.Fatalf("shaded %v\nwant   %v\nleash %v\nwant  %v\n%s", ranks, wantShaded, leash, wantLeash, text)
		}

		// All through a run, the token is among the cells that the supervisor thinks possible.
		at := startRunner(s)
		var run []string
		for next := at.next(); len(next) > 0; next = at.next() {
			token := must(extras.World(t.Context(), s, nil, world.View{Events: run, NoReach: true})).Tokens[0]
			if fmt.Sprint(token.At.X, "_", token.At.Y) != at.cell || len(token.Maybe) > 0 && !slices.Contains(token.Maybe, token.At) {
				t.Fatalf("after %v the robot is in %s, and its token is %+v\n%s", run, at.cell, token, text)
			}
			unsure += min(len(token.Maybe), 1)
			run = append(run, slices.Sorted(maps.Keys(next))[r.IntN(len(next))])
			at = next[run[len(run)-1]]
		}
	}
	if unsure < 10 {
		t.Errorf("the supervisor was unsure only %d times", unsure)
	}
}
