package engine_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

const mazeCount = 300

// forMazes checks the seeded mazes that are wanted, and fails if those are too few to show anything.
func forMazes(t *testing.T, wanted func(engine.Result) bool, check func(*maze, *engine.Solution, *rand.Rand)) {
	t.Helper()
	checked := 0
	for seed := range uint64(mazeCount) {
		r := rand.New(rand.NewPCG(seed, 14))
		z := randomMaze(r)
		s := solved(t, z.text(nil))
		if !wanted(s.Result()) {
			continue
		}
		checked++
		check(z, s, r)
		if t.Failed() {
			t.Fatalf("in the scenario of seed %d:\n%s", seed, z.text(nil))
		}
	}
	if checked < mazeCount/8 {
		t.Fatalf("only %d scenarios were checked", checked)
	}
}

func TestNoControlPatternsBeatTheRankOfAnEstimate(t *testing.T) {
	forMazes(t, anyResult, func(z *maze, s *engine.Solution, _ *rand.Rand) {
		result := s.Result()
		want := result.Rank
		if !result.Solvable {
			want = -1
		}
		const most = 12
		if got := z.bound(z.close(z.initial()), most, map[string]bool{}); got != want && want <= most {
			t.Errorf("the best patterns take %d observed events, but the rank is %d", got, want)
		}
	})
}

// A census follows every run of a maze under the engine's supervisor.
type census struct {
	*maze
	t       *testing.T
	memo    map[string]bool
	longest int
	// lengths holds the probability of each length, and patterns the expected sum of the pattern sizes.
	lengths  map[int]float64
	patterns float64
}

func (c *census) visit(x spot, b belief, v engine.Supervisor, probability float64) {
	now := v.Current()
	if c.isDone(x) {
		c.lengths[now.Step] += probability
		return
	}
	var events []int
	for e, name := range mazeEvents {
		enabled := slices.Contains(now.Enabled, name)
		if enabled && c.refuses(x, e) || e >= mazeControllable && !enabled && !c.hidden[e] && c.after(x, e) != nil {
			c.t.Errorf("in %v the pattern %v is wrong about %s", x, now.Enabled, name)
		}
		if (enabled || c.hidden[e]) && c.after(x, e) != nil {
			events = append(events, e)
		}
	}
	if c.isUnsafe(x) || len(events) == 0 || now.Step > c.longest || c.t.Failed() {
		c.t.Errorf("a run is unsafe, stuck or late in %v at step %d", x, now.Step)
		return
	}
	c.checkPattern(b, now)

	for _, e := range events {
		share := probability / float64(len(events))
		next, seen := b, v
		if !c.hidden[e] {
			next, _, _ = c.see(b, e)
			c.patterns += share * float64(len(now.Enabled))
			if err := seen.Step(mazeEvents[e]); err != nil {
				c.t.Error(err)
			}
		}
		for _, y := range c.after(x, e) {
			c.visit(y, next, seen, share/float64(len(c.after(x, e))))
		}
	}
}

// checkPattern checks that an event is on exactly if some supervisor that meets the deadline has it on.
func (c *census) checkPattern(b belief, now engine.Status) {
	if now.Done || c.deadline < c.longest {
		return
	}
	for e, name := range mazeEvents[:mazeControllable] {
		_, possible, _ := c.see(b, e)
		if want := possible && c.canForce(b, c.deadline-now.Step, 1<<e, c.memo); want != slices.Contains(now.Enabled, name) {
			c.t.Errorf("at step %d in %v the pattern is %v, but %s should be on: %t", now.Step, b, now.Enabled, name, want)
		}
	}
}

func TestEveryRunOnEstimatesIsSafeInTimeAndCounted(t *testing.T) {
	forMazes(t, solvable, func(z *maze, s *engine.Solution, _ *rand.Rand) {
		c := &census{maze: z, t: t, memo: map[string]bool{}, longest: max(z.deadline, s.Result().Rank), lengths: map[int]float64{}}
		for _, x := range z.initial() {
			c.visit(x, z.close(z.initial()), *must(s.Supervisor()), 1/float64(len(z.starts)))
		}

		figures := must(s.Analyze(t.Context()))
		shares := figures.Distribution
		if len(shares) != len(c.lengths) || figures.Steps.Min != shares[0].Steps || figures.Steps.Max != shares[len(shares)-1].Steps || len(figures.Longest) != figures.Steps.Max {
			t.Errorf("got %+v, want the lengths %v", figures, c.lengths)
		}
		for _, share := range shares {
			if math.Abs(share.Probability-c.lengths[share.Steps]) > 1e-9 {
				t.Errorf("got %v, want %v", shares, c.lengths)
			}
		}
		if got := figures.Pattern.Mean * figures.Steps.Mean; math.Abs(got-c.patterns) > 1e-9 {
			t.Errorf("the patterns of a run sum to %v, want %v", got, c.patterns)
		}

		const runs = 200
		sample := must(s.Sample(t.Context(), runs, 1))
		if math.Abs(sample.Steps.Mean-figures.Steps.Mean) > 5*figures.Steps.SD/math.Sqrt(runs)+1e-9 {
			t.Errorf("sampled %+v, but exactly %+v", sample.Steps, figures.Steps)
		}
	})
}

func TestASeedGivesOneRunWhateverTheOrder(t *testing.T) {
	names := func(run engine.Run) (list []string) {
		for _, move := range run.Moves {
			list = append(list, move.Name)
		}
		return list
	}
	forMazes(t, solvable, func(z *maze, s *engine.Solution, r *rand.Rand) {
		seed := r.Uint64()
		run := must(s.Run(t.Context(), seed))
		other := must(solved(t, z.text(r)).Run(t.Context(), seed))
		if !slices.Equal(names(run), names(other)) || !slices.Equal(run.Ranks, other.Ranks) {
			t.Errorf("got %v and %v", run, other)
		}

		// A simulation that picks by the seed makes the same moves.
		sim := must(s.Simulation())
		for _, name := range names(run)[2-len(z.starts):] {
			sim.Choices()
			if picked := sim.Pick(seed); picked != name || sim.Take(name) != nil {
				t.Fatalf("picked %s in the run %v", picked, names(run))
			}
		}
		if state, _ := sim.State(); !state.Accepting || len(sim.Moves()) > 0 || sim.Supervisor().Current().Step != len(run.Events) {
			t.Errorf("the run %v ends in %+v", names(run), state)
		}
	})
}

// follows returns the spot in which a play of true states ends, and fails unless it is a run of the maze.
func (z *maze) follows(t *testing.T, s *engine.Solution, play engine.Play) (x spot) {
	t.Helper()
	spots := z.initial()
	for i, id := range play.States {
		at := slices.IndexFunc(spots, func(y spot) bool { return y.plant == digit(s.State(id).Local[0]) })
		if at < 0 {
			t.Fatalf("%v is no run of\n%s", play, z.text(nil))
		}
		x = spots[at]
		if i < len(play.Events) {
			spots = z.after(x, slices.Index(mazeEvents, play.Events[i]))
		}
	}
	return x
}

func (z *maze) observed(events []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(events), func(name string) bool { return z.hidden[slices.Index(mazeEvents, name)] }), " ")
}

func TestLostEstimatesAreExplainedTruly(t *testing.T) {
	causes := map[string]int{}
	forMazes(t, unsolvable, func(z *maze, s *engine.Solution, _ *rand.Rand) {
		why := must(s.Explain(t.Context()))
		causes[why.Cause]++
		allSeen := *z
		allSeen.hidden = make([]bool, len(mazeEvents))
		if helps := allSeen.bound(allSeen.close(z.initial()), 12, map[string]bool{}) >= 0; helps != (why.Seeing == "events") {
			t.Errorf("seeing every event helps: %t, but got %+v", helps, why)
		}

		if why.Cause == "look-alike" && len(why.LookAlike) < 2 {
			t.Errorf("got %+v, want two runs or more", why)
		}
		for _, run := range why.LookAlike {
			z.follows(t, s, run.Play)
			if z.observed(run.Play.Events) != z.observed(why.LookAlike[0].Play.Events) {
				t.Errorf("the runs %v do not look alike", why.LookAlike)
			}
		}
		if why.Cause != "look-alike" {
			end := z.follows(t, s, why.Play)
			right := map[string]bool{
				"forbidden": z.forbidden[end.plant], "spec": z.isUnsafe(end), "violated": end.goal == goalViolated || end.goal == goalMet,
				"loop": why.Play.LoopFrom >= 0, "hidden-loop": z.observed(why.Play.Events[max(why.Play.LoopFrom, 0):]) == "",
			}
			if isRight, checked := right[why.Cause]; checked && !isRight {
				t.Errorf("the play of %+v ends in %v", why, end)
			}
		}

		scenario := must(engine.Parse(z.text(nil)))
		for _, repair := range why.Repairs {
			if got := solved(t, scenario.Repaired(repair)).Result(); !got.Solvable || got.Rank != repair.Rank {
				t.Errorf("after %+v got %+v", repair, got)
			}
		}
		if why.Seeing == "events" && !slices.ContainsFunc(why.Repairs, func(r engine.Repair) bool { return r.Observable != nil }) {
			t.Errorf("got %+v, want events to make observable", why)
		}
	})
	for _, cause := range []string{"look-alike", "hidden-loop", "loop", "forbidden", "violated"} {
		if causes[cause] < 3 {
			t.Errorf("too few scenarios had the cause %s: %v", cause, causes)
		}
	}
}

func TestThePlantWinsEveryDuelOnEstimates(t *testing.T) {
	forMazes(t, unsolvable, func(_ *maze, s *engine.Solution, r *rand.Rand) {
		var events []string
		for range 8 {
			turn := must(s.Duel(events))
			open := slices.DeleteFunc(turn.Choices, func(c engine.Choice) bool { return !c.Enabled })
			if turn.State.Winning || !turn.Lost && len(open) == 0 {
				t.Errorf("after %v got %+v", events, turn)
			}
			if turn.Lost || t.Failed() {
				return
			}
			events = append(events, open[r.IntN(len(open))].Event)
		}
	})
}

func TestTheNormalSupervisorEqualsItsDefinition(t *testing.T) {
	empty := 0
	forMazes(t, anyResult, func(z *maze, _ *engine.Solution, _ *rand.Rand) {
		text := z.text(nil)
		c := must(must(engine.Parse(text)).SupconMarked(t.Context(), engine.Options{}))
		if states, transitions := z.normal(); c.Size != (engine.Size{States: states, Transitions: transitions}) {
			t.Errorf("got %+v, want %d and %d", c.Size, states, transitions)
		}
		if c.Size.States == 0 {
			empty++
			if c.Explanation.Text == "" {
				t.Error("an empty supervisor has no explanation")
			}
			return
		}

		// Beside the plant, the exported supervisor makes the closed loop, and nothing more is cut.
		exported := strings.Replace(c.Scenario().Text(), "plant Supervisor", "spec Supervisor", 1)
		again := must(must(engine.Parse(text+exported)).SupconMarked(t.Context(), engine.Options{}))
		if again.Size != c.Size || strings.Contains(exported, "h0") {
			t.Errorf("got %+v, want %+v, with\n%s", again.Size, c.Size, exported)
		}
	})
	if empty < mazeCount/8 || empty > mazeCount*7/8 {
		t.Errorf("%d of the supervisors are empty", empty)
	}
}

func TestEstimatesOfOneStateGiveTheUsualAnswers(t *testing.T) {
	forSamples(t, needsSteps, func(t *testing.T, s sample) {
		// An event that is hidden and never happens hides nothing.
		unsure := solved(t, s.text+"\nunobservable ghost\nplant Ghost {\ninitial still\nevents ghost\n}\n")
		if got := unsure.Result(); got.Rank != s.solution.Result().Rank || unsure.Report().Estimates.States == 0 {
			t.Fatalf("got %+v, want %+v", got, s.solution.Result())
		}
		got, want := must(unsure.Run(t.Context(), 5)), must(s.solution.Run(t.Context(), 5))
		if got.Moves = nil; !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
		a, b := must(unsure.Analyze(t.Context())), must(s.solution.Analyze(t.Context()))
		if a.Steps.Min != b.Steps.Min || a.Steps.Max != b.Steps.Max || math.Abs(a.Steps.Mean-b.Steps.Mean)+math.Abs(a.Pattern.Mean-b.Pattern.Mean) > 1e-9 {
			t.Errorf("got %+v, want %+v", a, b)
		}
	})
}
