package engine_test

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/reference"
)

func TestRanksEqualAlgorithm1(t *testing.T) {
	forSamples(t, anyResult, func(t *testing.T, s sample) {
		r := s.solution.Result()
		if want := (engine.Size{States: len(s.plant.Next), Transitions: s.plant.Transitions()}); r.Plant != want {
			t.Fatalf("plant %v, want %v", r.Plant, want)
		}
		if want := (engine.Size{States: len(s.product.Next), Transitions: s.product.Transitions()}); r.Product != want || r.Alpha != s.product.Alpha {
			t.Fatalf("product %v with alpha %d, want %v with %d", r.Product, r.Alpha, want, s.product.Alpha)
		}
		for id := range r.Product.States {
			want, known := s.ranks[s.key(id)]
			if got := s.solution.State(id); !known || got.Rank != want || got.Unsafe != s.product.Unsafe[s.key(id)] {
				t.Errorf("%+v: want rank %d", got, want)
			}
		}
	})
}

func TestClassicalSupervisorEqualsTheDefinition(t *testing.T) {
	loops := 0
	forSamples(t, anyResult, func(t *testing.T, s sample) {
		var want engine.Size
		want.States, want.Transitions = s.plant.Supcon(false)
		if got := must(s.scenario.SupconMarked(t.Context(), engine.Options{})); got.Size != want {
			t.Errorf("marked: got %v, want %v", got.Size, want)
		}
		want.States, want.Transitions = s.product.Supcon(true)
		got := must(s.solution.Supcon(t.Context()))
		if got.Size != want {
			t.Fatalf("by goal: got %v, want %v", got.Size, want)
		}
		if want.States > 0 && !s.solution.Result().Solvable && got.Loop == nil {
			t.Error("the goal stays reachable but cannot be forced, so there must be a loop")
		}
		if got.Loop == nil {
			return
		}
		loops++
		states := s.replay(t, got.Loop.Events)
		if last := len(states) - 1; got.Loop.LoopFrom >= last || states[got.Loop.LoopFrom] != states[last] || s.product.Marked[states[last]] {
			t.Errorf("%+v is no loop before the goal", got.Loop)
		}
		exported := must(engine.Parse(got.Scenario().Text() + "goal F false"))
		graph := exported.ComponentGraph(0, 0, 0)
		at := 0
		for _, event := range got.Loop.Events {
			i := slices.IndexFunc(graph.Edges, func(e engine.Edge) bool { return e.From == at && slices.Contains(e.Events, event) })
			if i < 0 {
				t.Fatalf("the supervisor does not allow its own loop %v", got.Loop.Events)
			}
			at = graph.Edges[i].To
		}
	})
	if loops < 20 {
		t.Errorf("only %d loops were checked", loops)
	}
}

// pattern is the on-line rule, on the reference product.
func (s sample) pattern(x string, step int) (events []string) {
	for event, y := range s.product.Next[x] {
		if s.ranks[x] > 0 && float64(s.ranks[y]) < max(float64(s.ranks[x]), s.solution.Level(step)) {
			events = append(events, event)
		}
	}
	slices.Sort(events)
	return events
}

func TestEveryRunIsControllableAndFinishes(t *testing.T) {
	forSamples(t, needsSteps, func(t *testing.T, s sample) {
		for seed := range uint64(5) {
			v := must(s.solution.Supervisor())
			var events []string
			for !v.Current().Done {
				checkStep(t, s, v)
				events = append(events, v.Pick(seed))
				if err := v.Step(v.Pick(seed)); err != nil || len(events) > s.solution.Schedule().Horizon {
					t.Fatalf("after %v: %v", events, err)
				}
			}
			if states := s.replay(t, events); !s.product.Marked[states[len(events)]] {
				t.Errorf("%v ends before the goal", events)
			}
			if run := must(s.solution.Run(t.Context(), seed)); !slices.Equal(run.Events, events) {
				t.Errorf("Run gives %v, and Pick %v", run.Events, events)
			}
		}
	})
}

func checkStep(t *testing.T, s sample, v *engine.Supervisor) {
	t.Helper()
	now, x := v.Current(), s.key(v.State().ID)
	if want := s.pattern(x, now.Step); len(want) == 0 || !slices.Equal(slices.Sorted(slices.Values(now.Enabled)), want) {
		t.Fatalf("step %d enables %v, want %v and not nothing", now.Step, now.Enabled, want)
	}
	for _, c := range v.Choices() {
		_, possible := s.product.Next[x][c.Event]
		switch {
		case c.Enabled != slices.Contains(now.Enabled, c.Event), possible != (c.Reason != "blocked"), possible == (len(c.BlockedBy) > 0):
			t.Errorf("%+v disagrees with the pattern %v or the plant", c, now.Enabled)
		case possible && s.product.Uncontrollable[c.Event] && !c.Enabled:
			t.Errorf("the uncontrollable %s is disabled", c.Event)
		case c.Reason == "level" && (!slices.Contains(s.pattern(x, c.Until), c.Event) || slices.Contains(s.pattern(x, c.Until+1), c.Event)):
			t.Errorf("%+v is not last enabled at that step", c)
		}
	}
}

func TestExactFiguresEqualThoseOfAllRuns(t *testing.T) {
	forSamples(t, needsSteps, func(t *testing.T, s sample) {
		lengths, patterns := map[int]float64{}, 0.0
		for step, now := 0, map[string]float64{s.product.Initial: 1}; len(now) > 0; step++ {
			next := map[string]float64{}
			for x, p := range now {
				events := s.pattern(x, step)
				if patterns += p * float64(len(events)); len(events) == 0 {
					lengths[step] += p
				}
				for _, e := range events {
					next[s.product.Next[x][e]] += p / float64(len(events))
				}
			}
			now = next
		}
		got, order := must(s.solution.Analyze(t.Context())), slices.Sorted(maps.Keys(lengths))
		if got.Steps.Min != order[0] || got.Steps.Max != slices.Max(order) || len(got.Distribution) != len(order) {
			t.Fatalf("got %+v, want the lengths %v", got, lengths)
		}
		for _, share := range got.Distribution {
			if math.Abs(share.Probability-lengths[share.Steps]) > 1e-12 {
				t.Errorf("got %+v, want %v", share, lengths[share.Steps])
			}
		}
		if math.Abs(got.Pattern.Mean*got.Steps.Mean-patterns) > 1e-9 {
			t.Errorf("pattern mean %v, want %v", got.Pattern.Mean, patterns/got.Steps.Mean)
		}
		checkWitness(t, s.solution, got)
		s.replay(t, got.Longest)
	})
}

func checkWitness(t *testing.T, solution *engine.Solution, figures *engine.Statistics) {
	t.Helper()
	v := must(solution.Supervisor())
	for _, event := range figures.Longest {
		if err := v.Step(event); err != nil {
			t.Fatalf("the longest run: %v", err)
		}
	}
	if now := v.Current(); !now.Done || now.Step != figures.Steps.Max {
		t.Errorf("the longest run stops at %+v, want the goal at step %d", now, figures.Steps.Max)
	}
}

// By Hoeffding's inequality, the mean of n values within a range R strays from
// its expectation by more than R*sqrt(ln(2/p)/2n) with probability under p.
func TestSamplesAgreeWithExactFigures(t *testing.T) {
	const runs, p = 2000, 1e-9
	slack := math.Sqrt(math.Log(2/p) / (2 * runs))
	forSamples(t, needsSteps, func(t *testing.T, s sample) {
		exact, drawn := must(s.solution.Analyze(t.Context())), must(s.solution.Sample(t.Context(), runs, 1))
		if drawn.Steps.Min < exact.Steps.Min || drawn.Steps.Max > exact.Steps.Max ||
			math.Abs(drawn.Steps.Mean-exact.Steps.Mean) > slack*float64(exact.Steps.Max-exact.Steps.Min)+1e-9 {
			t.Errorf("sampled %+v, exact %+v", drawn.Steps, exact.Steps)
		}
		const mostEnabled = 5
		if math.Abs(drawn.Pattern.Mean*drawn.Steps.Mean-exact.Pattern.Mean*exact.Steps.Mean) > slack*float64(mostEnabled*exact.Steps.Max) {
			t.Errorf("sampled %+v, exact %+v", drawn.Pattern, exact.Pattern)
		}
		gaps := map[int]float64{}
		for _, share := range exact.Distribution {
			gaps[share.Steps] += share.Probability
		}
		for _, share := range drawn.Distribution {
			if gap := gaps[share.Steps] - share.Probability; math.Abs(gap) > slack {
				t.Errorf("%+v is %v from the exact share", share, gap)
			}
		}
		checkWitness(t, s.solution, drawn)
	})
}

// canForce plays the game out with no ranks: can the goal be forced from x in so many steps?
func (s sample) canForce(x string, steps int, memo map[string]bool) bool {
	p := s.product
	if p.Marked[x] || steps <= 0 || p.Unsafe[x] {
		return p.Marked[x] && !p.Forbidden[x] && steps >= 0
	}
	key := x + strconv.Itoa(steps)
	if known, ok := memo[key]; ok {
		return known
	}
	some, allForced := false, true
	for event, y := range p.Next[x] {
		wins := s.canForce(y, steps-1, memo)
		some, allForced = some || wins, allForced && (wins || !p.Uncontrollable[event])
	}
	memo[key] = some && allForced
	return memo[key]
}

func TestDeadlineIsMetAndMostPermissive(t *testing.T) {
	forSamples(t, needsSteps, func(t *testing.T, s sample) {
		for _, spare := range []int{0, 1, 3} {
			deadline := s.solution.Result().Rank + spare
			solution := solved(t, engine.WithSchedule(s.text, "deadline "+strconv.Itoa(deadline)))
			memo, seen := map[string]bool{}, map[[2]int]bool{}
			var follow func(v engine.Supervisor)
			follow = func(v engine.Supervisor) {
				now, id := v.Current(), v.State().ID
				if now.Done || seen[[2]int{id, now.Step}] {
					return
				}
				if seen[[2]int{id, now.Step}] = true; now.Step >= deadline {
					t.Fatalf("a run misses the deadline %d", deadline)
				}
				for event, y := range s.product.Next[s.key(id)] {
					after := v
					if after.Step(event) == nil {
						follow(after)
					} else if s.canForce(y, deadline-now.Step-1, memo) {
						t.Errorf("%s could be enabled at step %d and still meet the deadline %d", event, now.Step, deadline)
					}
				}
			}
			follow(*must(solution.Supervisor()))
		}
	})
}

func TestExplanationsAreTrue(t *testing.T) {
	causes, repairs := map[string]int{}, 0
	forSamples(t, unsolvable, func(t *testing.T, s sample) {
		why := must(s.solution.Explain(t.Context()))
		causes[why.Cause]++
		states := s.replay(t, why.Play.Events)
		for i, event := range why.Play.Events {
			turn := must(s.solution.Duel(why.Play.Events[:i]))
			if s.key(why.Play.States[i]) != states[i] || s.ranks[states[i+1]] != s.product.Alpha {
				t.Fatalf("%+v leaves the losing states", why.Play)
			}
			if (turn.Reply == event) != s.product.Uncontrollable[event] || turn.Lost {
				t.Errorf("the play takes %s at %+v", event, turn)
			}
		}
		if !s.endsIn(why, states) {
			t.Errorf("the play does not end as it says: %+v", why)
		}
		for _, r := range why.Repairs {
			repairs++
			if got := solved(t, s.scenario.Repaired(r)).Result(); !got.Solvable || got.Rank != r.Rank {
				t.Errorf("%+v gives %+v", r, got)
			}
		}
	})
	if len(causes) != 6 || repairs < 20 {
		t.Errorf("too few kinds were checked: %v and %d repairs", causes, repairs)
	}
}

func (s sample) endsIn(why *engine.Explanation, states []string) bool {
	last := states[len(states)-1]
	switch why.Cause {
	case "dead-end":
		return len(s.product.Next[last]) == 0
	case "spec", "forbidden":
		return s.product.Unsafe[last]
	case "violated":
		return s.solution.State(why.Play.States[len(states)-1]).Remaining == "false"
	case "loop":
		from := why.Play.LoopFrom
		return states[from] == last && slices.ContainsFunc(why.Play.Events[from:], func(e string) bool { return s.product.Uncontrollable[e] })
	}
	reached := []string{last}
	for i := 0; i < len(reached); i++ {
		for _, y := range s.product.Next[reached[i]] {
			if !slices.Contains(reached, y) {
				reached = append(reached, y)
			}
		}
	}
	return !slices.ContainsFunc(reached, func(x string) bool { return s.product.Marked[x] })
}

func TestThePlantWinsEveryDuel(t *testing.T) {
	forSamples(t, unsolvable, func(t *testing.T, s sample) {
		var events []string
		for step := range 12 {
			turn := must(s.solution.Duel(events))
			if turn.State.Winning {
				t.Fatalf("the player wins with %v", events)
			}
			open := slices.DeleteFunc(turn.Choices, func(c engine.Choice) bool { return !c.Enabled })
			if len(open) == 0 {
				if !turn.Lost {
					t.Errorf("no move is left after %v, yet the play is not lost", events)
				}
				return
			}
			events = append(events, open[step*7%len(open)].Event)
		}
	})
}

func TestPrintedTextIsTheSameScenario(t *testing.T) {
	forSamples(t, anyResult, func(t *testing.T, s sample) {
		draft, _ := model.Read("", s.text)
		core, _ := draft.Resolve()
		printed := core.String()
		again := solved(t, engine.WithSchedule(printed, s.solution.Schedule().Text))
		if got := again.Result(); printed == s.text || got != s.solution.Result() {
			t.Fatalf("got %+v from\n%s", got, printed)
		}
		got, _ := again.Run(t.Context(), 1)
		if want, _ := s.solution.Run(t.Context(), 1); !slices.Equal(got.Events, want.Events) {
			t.Errorf("the seed gives %v, and %v once printed", want.Events, got.Events)
		}
	})
}

func TestAnEmptySupervisorIsExplained(t *testing.T) {
	causes := map[string]int{}
	check := func(t *testing.T, c *engine.Classical, a *reference.Automaton) {
		why := c.Explanation
		if (why != nil) != (c.Size.States == 0) {
			t.Fatalf("%v comes with %+v", c.Size, why)
		}
		if why == nil {
			return
		}
		causes[why.Cause]++
		states := sample{product: a}.replay(t, why.Play.Events)
		if !(sample{product: a}).endsIn(why, states) {
			t.Errorf("the play does not end as it says: %+v", why)
		}
		for i, x := range states {
			from := *a
			from.Initial = x
			if kept, _ := from.Supcon(a.GoalStates > 0); kept > 0 {
				t.Errorf("a supervisor could go on after %d events of %+v", i, why)
			}
		}
	}
	forSamples(t, anyResult, func(t *testing.T, s sample) {
		check(t, must(s.scenario.SupconMarked(t.Context(), engine.Options{})), s.plant)
		check(t, must(s.solution.Supcon(t.Context())), s.product)
	})
	if len(causes) != 4 {
		t.Errorf("too few kinds were checked: %v", causes)
	}
}
