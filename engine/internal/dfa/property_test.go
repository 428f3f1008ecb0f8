package dfa

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/leash-des/leash/engine/internal/lasso"
	"github.com/leash-des/leash/engine/internal/ltl"
)

// Checks that list letters or rebuild automata look at this many states.
const statesChecked = 24

func (d *DFA) letters() uint64 { return 1 << len(d.Atoms) }

func (d *DFA) on(q int32, letter uint64) int32 { return d.Step(q, []uint64{letter}) }

// randomWord returns a word over the automaton's propositions, and its letters.
func randomWord(random *rand.Rand, d *DFA) (lasso.Word, []uint64) {
	letters := make([]uint64, 1+random.IntN(9))
	w := lasso.Word{Length: len(letters), Loop: random.IntN(len(letters))}
	for i := range letters {
		letters[i] = random.Uint64N(d.letters())
	}
	w.Holds = func(i int, a ltl.Atom) bool { return d.holds(letters[i])(a) }
	return w, letters
}

func checkLassos(t failer, d *DFA) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		w, letters := randomWord(random, d)
		if want := w.Satisfies(d.goal); isAccepted(d, w, letters) != want {
			t.Fatalf("%s is %v on %v, looping from %d, over %v, but the automaton disagrees", d.goal, want, letters, w.Loop, d.Atoms)
		}
	}
}

// checkMinimal runs Moore's algorithm on the listed letters.
func checkMinimal(t failer, d *DFA) {
	classes := make([]int, d.Size())
	if d.Accepting != None {
		classes[d.Accepting] = 1
	}
	count := 0
	for previous := -1; count != previous; {
		numbers, next := map[string]int{}, make([]int, d.Size())
		for q := range int32(d.Size()) {
			row := []int{classes[q]}
			for letter := range d.letters() {
				row = append(row, classes[d.on(q, letter)])
			}
			key := fmt.Sprint(row)
			if _, ok := numbers[key]; !ok {
				numbers[key] = len(numbers)
			}
			next[q] = numbers[key]
		}
		classes, previous, count = next, count, len(numbers)
	}
	if count != d.Size() {
		t.Fatalf("%s: %d states, but %d would do", d.goal, d.Size(), count)
	}
}

// checkSinks also shows that every good prefix is accepted: each other state has a way to stay out.
func checkSinks(t failer, d *DFA) {
	for q := range int32(d.Size()) {
		successors := d.Successors(q)
		if sink := slices.Equal(successors, []int32{q}); sink != (q == d.Accepting || q == d.Rejecting) {
			t.Fatalf("%s: state %d has successors %v, and the sinks are %d and %d", d.goal, q, successors, d.Accepting, d.Rejecting)
		}
		if q != d.Accepting && slices.Equal(successors, []int32{d.Accepting}) {
			t.Fatalf("%s: state %d is sure to be accepted", d.goal, q)
		}
	}
}

func checkLabels(t failer, d *DFA) {
	for q := range int32(min(d.Size(), statesChecked)) {
		taken := uint64(0)
		for _, edge := range d.Edges(q) {
			label := parse(t, edge.Label)
			for letter := range d.letters() {
				holds := label.Eval(d.holds(letter))
				if holds != (d.on(q, letter) == edge.To) {
					t.Fatalf("%s: the label %s of %d -> %d is wrong on letter %b", d.goal, edge.Label, q, edge.To, letter)
				}
				if holds {
					taken++
				}
			}
		}
		if taken != d.letters() {
			t.Fatalf("%s: the edges of state %d cover %d letters of %d", d.goal, q, taken, d.letters())
		}
	}
}

// checkRemaining walks the automaton of each remainder beside d, from its state.
func checkRemaining(t failer, d *DFA) {
	for q := int32(d.Size() - 1); q >= 0; q -= int32(1 + d.Size()/statesChecked) {
		rest := build(t, d.Remaining(q))
		twins := map[int32]int32{q: 0}
		for queue := []int32{q}; len(queue) > 0; queue = queue[1:] {
			state := queue[0]
			same := (state == d.Accepting) == (twins[state] == rest.Accepting)
			for letter := range d.letters() {
				next, want := d.on(state, letter), rest.on(twins[state], rest.spell(d.holds(letter)))
				if _, seen := twins[next]; !seen {
					twins[next], queue = want, append(queue, next)
				}
				same = same && twins[next] == want
			}
			if !same {
				t.Fatalf("%s: state %d is not %s", d.goal, q, d.Remaining(q))
			}
		}
	}
}

func (d *DFA) spell(holds func(ltl.Atom) bool) uint64 {
	letter := uint64(0)
	for i, atom := range d.Atoms {
		if holds(atom) {
			letter |= 1 << i
		}
	}
	return letter
}

var properties = []func(failer, *DFA){checkLassos, checkMinimal, checkSinks, checkLabels, checkRemaining, checkHOA}

// checkAll checks an automaton that is small enough to have its letters listed.
func checkAll(t failer, d *DFA) {
	if len(d.Atoms) > 7 || d.Size() > 500 {
		return
	}
	for _, check := range properties {
		check(t, d)
	}
}

func TestRandomGoals(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkAll(t, build(t, randomGoal(t))) })
}

func TestListedGoals(t *testing.T) {
	for _, r := range rows(t, "cases.tsv") {
		checkAll(t, build(t, r.formula))
	}
}

// FuzzBuild shows that whatever the parser lets through is built rightly, or refused at a limit.
func FuzzBuild(f *testing.F) {
	for _, seed := range []string{
		"a U b", "F(a & X[3] b) | G[1:2] c", "!(a R (b W Xc)) M F[2:]d", "(Xa xor XXb xor c) <-> F[0:2]a",
		`G a -> F("Full" & P.x)`, "F[0:3](a & F[0:3] b)", "X true & F false", "a M (b M (c U Fa))",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		goal, _, ds := ltl.Parse(text, origin, nil)
		if ds != nil || ltl.CheckCoSafe(goal) != nil || len(text) > 200 {
			return
		}
		d, err := Build(stopPast(2000), goal)
		if err != nil {
			return
		}
		checkAll(t, d)
	})
}
