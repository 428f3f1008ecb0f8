package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/leash-des/leash/engine"
)

func family(name string, n int, goal string) *engine.Scenario {
	file := engine.File{Name: name + ".leash", Data: []byte(benchText("large/" + name))}
	return must(engine.Load([]engine.File{file}, engine.Overrides{Goal: goal, Set: map[string]int64{"N": int64(n)}}))
}

// disguised returns a scenario with its components in another order, and other numbers in all names.
func disguised(s *engine.Scenario, r *rand.Rand) string {
	numbers := r.Perm(100)
	text := regexp.MustCompile(`[A-Za-z]\d+`).ReplaceAllStringFunc(s.Expanded(), func(name string) string {
		return name[:1] + strconv.Itoa(numbers[must(strconv.Atoi(name[1:]))])
	})
	block := regexp.MustCompile(`(?ms)^\s*(plant|spec) .*?^\s*}\n`)
	blocks := block.FindAllString(text, -1)
	r.Shuffle(len(blocks), func(i, j int) { blocks[i], blocks[j] = blocks[j], blocks[i] })
	return strings.Join(blocks, "") + block.ReplaceAllString(text, "")
}

func TestShuffledAndRenamedModelsCostTheSame(t *testing.T) {
	// Progress is reported after a fixed amount of work, so its reports measure that.
	solve := func(s *engine.Scenario) (r engine.Report, work int) {
		o := engine.Options{Engine: engine.Symbolic, Progress: func(string, int) { work++ }}
		must(s.SupconMarked(t.Context(), o))
		r = must(s.Solve(t.Context(), o)).Report()
		return r, work
	}
	for name, n := range map[string]int{"line": 40, "philosophers": 20, "carts": 20, "transfer": 12} {
		s := family(name, n, "")
		want, usual := solve(s)
		for seed := range uint64(3) {
			got, work := solve(must(engine.Parse(disguised(s, rand.New(rand.NewPCG(seed, 3))))))
			if agree(t, name, got, want); work > 2*usual {
				t.Errorf("%s, seed %d: the work is %d, against %d in order", name, seed, work, usual)
			}
		}
	}
}

func TestIndependentTasksStayApart(t *testing.T) {
	const goal = "all(i in 1..N: F Cart{i}.dock)"
	s := must(family("carts", 30, goal).Solve(t.Context(), engine.Options{Engine: engine.Auto}))
	if r := s.Report(); r.DFA.States.Int64() != 1<<30 || r.Rank.Int64() != 6*30 || r.Note != "" || s.Result().Alpha != math.MaxInt {
		t.Errorf("got %+v", r)
	}
	v := must(s.Supervisor())
	for _, event := range strings.Fields("go7 reach7 pick7 board7 arrive7 unload7 park7") {
		if err := v.Step(event); err != nil {
			t.Fatal(err)
		}
	}
	if left := v.State().Remaining; strings.Count(left, "F Cart") != 29 || strings.Contains(left, "Cart7.") {
		t.Errorf("left to do: %s", left)
	}
	if g := s.Graph(engine.View{Around: v.State().ID, MaxNodes: 20}); len(g.Nodes) != 20 || !g.Partial {
		t.Errorf("got %d nodes", len(g.Nodes))
	}
}

func TestTasksThatShareAPropositionHaveANote(t *testing.T) {
	s := must(family("carts", 23, "all(i in 2..N: !Cart1.dock U Cart{i}.dock)").Solve(t.Context(), onDiagrams))
	if r := s.Report(); r.Rank.Int64() != 6*22 || !strings.Contains(r.Note, "minimal automaton") {
		t.Errorf("got %+v", r)
	}
}

func TestWideRanges(t *testing.T) {
	for _, c := range []struct {
		lines, goal, states string
		rank                int
	}{
		{"on tick / t := t + 1", "t == 5", "1000000001", 5},
		{"on tick / t := t + 1\non copy [u < t] / u := t", "t > 0", "500000001500000001", 1},
		{"on tick / t := (t + 1) % 70000", "t > 0", "70000", 1},
		{"on square / t := t * t + 1", "t == 458330", "7", 6},
		{"on grow / t := t * 3 + 1, u := t * u + 1", "t == 13", "8", 3},
	} {
		text := fmt.Sprintf("var t : 0..1000000000\nvar u : 0..1000000000\nplant P {\n%s\n}\ngoal F(%s)\n", c.lines, c.goal)
		r := must(must(engine.Parse(text)).Solve(t.Context(), onDiagrams)).Report()
		if r.Plant.States.String() != c.states || r.Rank.Cmp(big.NewInt(int64(c.rank))) != 0 {
			t.Errorf("%s: got %v states and rank %v, want %s and %d", c.lines, r.Plant.States, r.Rank, c.states, c.rank)
		}
	}
}

func TestEnginesAgreeOnAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 4))
	text := "map Floor {\n"
	for y := range 23 {
		row := []byte(strings.Repeat(".", 37))
		for range 5 {
			row[1+r.IntN(35)] = '#'
		}
		if y == 22 {
			row[36] = 'G'
		}
		text += strconv.Quote(string(row)) + "\n"
	}
	text += "}\nvar load : 0..1\nplant Robot in Floor {\ninitial 0 0\nmove up : north\nmove down : south\nmove left : west\nmove right : east\n" +
		"on pick [Robot.x + Robot.y == 30] / load := 1\n}\ngoal F(Robot.G & load == 1)\n"
	if outcome := crossCheck(t, text); outcome != "solvable" {
		t.Errorf("got %s", outcome)
	}
}

func TestCancellingDiagramsSpoilsNothing(t *testing.T) {
	var cancel context.CancelFunc
	o := engine.Options{Engine: engine.Symbolic, Progress: func(string, int) { cancel() }}
	scenario := family("line", 25, "F(M25.busy & M1.down)")
	ctx, stop := context.WithCancel(t.Context())
	cancel = stop
	if _, err := scenario.Solve(ctx, o); !errors.Is(err, context.Canceled) {
		t.Fatalf("solving gives %v", err)
	}
	s := must(scenario.Solve(t.Context(), o))
	ctx, cancel = context.WithCancel(t.Context())
	defer cancel()
	if _, err := s.Explain(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("explaining gives %v", err)
	}
	if why := must(s.Explain(t.Context())); why.Cause != "loop" {
		t.Errorf("got %+v", why)
	}
}

func TestGoroutinesShareDiagrams(t *testing.T) {
	s := must(family("carts", 6, "").Solve(t.Context(), onDiagrams))
	want := must(s.Run(t.Context(), 1))
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			must(s.Supcon(t.Context()))
			s.States("dock", 3, 3)
			s.Graph(engine.View{Kind: "plant", MaxNodes: 10})
			agree(t, "run", must(s.Run(t.Context(), 1)), want)
		})
	}
	all.Wait()
}
