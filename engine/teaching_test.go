package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/lasso"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
)

// A labelled plant has choices and several starts. A state's letter has a bit for a, and one for b.
type labelled struct {
	starts  int
	letters []byte
	// next holds the targets of each state, by event.
	next [][2][]int
}

func randomLabelled(r *rand.Rand) labelled {
	p := labelled{starts: 1 + r.IntN(2)}
	states := 2 + r.IntN(4)
	for range states {
		p.letters = append(p.letters, byte(r.IntN(4)))
		p.next = append(p.next, [2][]int{r.Perm(states)[:r.IntN(3)], r.Perm(states)[:r.IntN(2)]})
	}
	return p
}

func (p labelled) text(goal string) string {
	text := "goal " + goal + "\nplant P {\n states spare\n label spare : a b\n initial " + []string{"", "0", "0 1"}[p.starts] + "\n"
	for x, letter := range p.letters {
		text += fmt.Sprintf(" states %d\n", x)
		if letter != 0 {
			text += fmt.Sprintf(" label %d : %s\n", x, []string{"", "a", "b", "a b"}[letter])
		}
		for e, targets := range p.next[x] {
			if len(targets) > 0 {
				text += fmt.Sprintf(" %d -> %s : e%d\n", x, strings.Trim(fmt.Sprint(targets), "[]"), e)
			}
		}
	}
	return text + "}\n"
}

func randomTask(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", "!a", "!b"}[r.IntN(4)]
	}
	form := []string{"F(%[1]s)", "F(%[1]s)", "X(%[1]s)", "(%s) U (%s)", "(%s) & (%s)", "(%s) | (%s)"}[r.IntN(6)]
	return fmt.Sprintf(form, randomTask(r, depth-1), randomTask(r, r.IntN(depth)))
}

// meets returns a test of whether a formula holds however a word goes on. It tries every
// ending of three letters and a loop, which is further than these formulas can look.
func meets(t *testing.T, formula string) func(word string) bool {
	f, _, errs := ltl.Parse(formula, source.Span{}, nil)
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	known := map[string]bool{}
	return func(word string) bool {
		if met, seen := known[word]; seen {
			return met
		}
		met := true
		for ending := 0; ending < 64*3 && met; ending++ {
			letters := append([]byte(word), byte(ending&3), byte(ending>>2&3), byte(ending>>4&3))
			holds := func(i int, a ltl.Atom) bool { return letters[i]>>(a.Name[0]-'a')&1 == 1 }
			met = lasso.Word{Length: len(letters), Loop: len(word) + ending/64, Holds: holds}.Satisfies(f)
		}
		known[word] = met
		return met
	}
}

// firstDifference tries every run of up to most events, shortest first. It gives -1 if none differs.
func (p labelled) firstDifference(differs func(word string) bool, most int) int {
	type run struct {
		at   int
		word string
	}
	runs := map[run]bool{}
	for x := range p.starts {
		runs[run{x, string(p.letters[x : x+1])}] = true
	}
	for length := range most + 1 {
		longer := map[run]bool{}
		for r := range runs {
			if differs(r.word) {
				return length
			}
			for _, y := range slices.Concat(p.next[r.at][:]...) {
				longer[run{y, r.word + string(p.letters[y:y+1])}] = true
			}
		}
		runs = longer
	}
	return -1
}

// wordOf checks that a trace is a run of the plant, and returns its letters.
func (p labelled) wordOf(t *testing.T, check *engine.Check) (word string) {
	before := -1
	for step := range len(check.Trace) + 1 {
		x := int(extras.TraceState(check, step).Local[0][0] - '0')
		if step == 0 && x >= p.starts || step > 0 && !slices.Contains(p.next[before][check.Trace[step-1][1]-'0'], x) {
			t.Fatalf("step %d of %v is not the plant's", step, check.Trace)
		}
		word += string(p.letters[x : x+1])
		before = x
	}
	return word
}

func TestVerifyGoalAgreesWithTryingEveryRun(t *testing.T) {
	const most = 4
	same, long := 0, 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 17))
		p, goal, formula := randomLabelled(r), randomTask(r, 2), randomTask(r, 2)
		if seed%3 > 0 {
			// These have to wait for something, and so differ later.
			goal = "F(a & X(" + randomTask(r, 1) + "))"
			formula = "F(a & X F(" + randomTask(r, 1) + "))"
		}
		check := must(extras.VerifyGoal(t.Context(), must(engine.Parse(p.text(goal))), formula, engine.Options{}))
		meetsGoal, meetsFormula := meets(t, goal), meets(t, formula)
		want := p.firstDifference(func(word string) bool { return meetsGoal(word) != meetsFormula(word) }, most)
		got := len(check.Trace)
		if check.Holds || got > most {
			got = -1
		}
		if got != want {
			t.Fatalf("%s first differs after %d events, and not %d, from\n%s", formula, want, got, p.text(goal))
		}
		if check.Holds {
			same++
			continue
		}
		if got > 1 {
			long++
		}
		word := p.wordOf(t, check)
		if meetsGoal(word) == meetsFormula(word) || strings.Contains(check.Text, "the goal is met") != meetsGoal(word) {
			t.Fatalf("%s: %q is untrue of %v in\n%s", formula, check.Text, check.Trace, p.text(goal))
		}
	}
	if same < 50 || long < 40 {
		t.Errorf("only %d cases were equivalent, and %d needed two events", same, long)
	}
}

const counter = `# Count to two.
title Counter
var n : 0..3
plant P {
  on up / n := n + 1
}
define some = n > 0
goal F(some & F(n == 2)) # the secret
`

func TestVerifyGoalReadsTheScenariosNames(t *testing.T) {
	s := must(engine.Parse(counter))
	for formula, want := range map[string]string{
		"F(n >= 2)": "", "X X true & X X(n != 0) & F(n * n == 4)": "", "F some": "In (n=1), the formula is met", "F(n == 3)": "In (n=2), the goal is met",
		"G some": "co-safe", "G F some": "co-safe", "F sone": "sone", "": "expected", "# nothing": "expected", "F some\ngoal true": "goal",
	} {
		check, err := extras.VerifyGoal(t.Context(), s, formula, engine.Options{})
		switch {
		case err != nil:
			if d := refusal(t, err); want == "" || d.File != "--goal" || !strings.Contains(d.Message, want) {
				t.Errorf("%q: %v", formula, err)
			}
		case check.Holds != (want == "") || !strings.HasPrefix(check.Text, want):
			t.Errorf("%q: %+v", formula, check)
		}
	}
}

func TestRedactedKeepsTheGoalBack(t *testing.T) {
	s := must(engine.Parse(counter))
	text, goal := extras.Redacted(s)
	if goal != "F(… & F …)" || !strings.Contains(text, "define some") || strings.ContainsAny(text, "#F") {
		t.Errorf("got %q and\n%s", goal, text)
	}
	if !strings.Contains(s.Summary().Goals[0], "some") {
		t.Error("the scenario's own goal was blanked")
	}
}

func TestBestPlayUsesUpTheRank(t *testing.T) {
	forSamples(t, anyResult, func(t *testing.T, s sample) {
		for id := range min(s.solution.Result().Product.States, 12) {
			play := must(extras.BestPlay(t.Context(), s.solution, id, 1000))
			start := s.solution.State(id)
			if start.Winning && len(play.Events) != start.Rank {
				t.Fatalf("rank %d has the play %v", start.Rank, play.Events)
			}
			for i, event := range play.Events {
				if s.product.Next[s.key(play.States[i])][event] != s.key(play.States[i+1]) {
					t.Fatalf("event %d of %v is not the plant's", i, play.Events)
				}
			}
			if end := s.solution.State(play.States[len(play.Events)]); end.Winning != start.Winning || end.Winning && !end.Accepting {
				t.Fatalf("the play from %s ends in %s", start.Name, end.Name)
			}
		}
	})
}

func TestAStateOfManyPartsIsNamedByWhatHasChanged(t *testing.T) {
	const text = `uncontrollable trip
for i in 1..13 {
  plant Lamp{i} {
    initial off
    events light{i}
  }
}
plant Fuse {
  initial whole
  forbidden blown
  whole -> blown : trip
}
goal F Fuse.blown`
	for _, name := range []string{engine.Explicit, engine.Symbolic} {
		solution := must(must(engine.Parse(text)).Solve(t.Context(), engine.Options{Engine: name}))
		why := must(solution.Explain(t.Context()))
		if want := "The play ends in (Fuse=blown, and the rest unchanged), where"; !strings.Contains(why.Text, want) {
			t.Errorf("%s: got %q, want %q", name, why.Text, want)
		}
		if _, found := solution.States("Fuse=blown", 0, 1); found != 1 {
			t.Errorf("%s: a search for a change finds %d states", name, found)
		}
		for step, want := range []string{"all as at the start · q0", "Fuse=blown, and the rest unchanged · q1"} {
			if got := solution.State(why.Play.States[step]).Brief; got != want {
				t.Errorf("%s: got %q, want %q", name, got, want)
			}
		}
	}
}

func TestEachComparisonOfAnOutlineMakesAGoal(t *testing.T) {
	const text = `var n : -1..1
var time : 0..1000000
var open : bool
var "the light" : red "not yet" F
plant P {
  on go
}
`
	_, offered, _, _ := extras.Examine(text)
	got := offered.Comparisons
	if len(got) != 3+2+3 || got[0] != "n == -1" || got[4] != "time == 1000000" {
		t.Errorf("got %q", got)
	}
	for _, comparison := range got {
		if _, err := engine.Parse(text + "goal F(" + comparison + ")"); err != nil {
			t.Errorf("%s: %v", comparison, err)
		}
	}
}
