package residual

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/lasso"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
)

func parse(t *testing.T, text string) *ltl.Formula {
	t.Helper()
	f, _, errs := ltl.Parse(text, source.Span{}, nil)
	if errs != nil {
		t.Fatalf("%s: %v", text, errs)
	}
	return f
}

// letterOf gives the letter in which some propositions of one character hold.
func letterOf(names string) map[ltl.Atom]bool {
	letter := map[ltl.Atom]bool{}
	for _, name := range names {
		letter[ltl.Atom{Name: string(name)}] = true
	}
	return letter
}

func TestWhatIsLeftIsShort(t *testing.T) {
	for _, c := range []struct{ goal, letters, want string }{
		{"F(a & F b)", "- - -", "F(a & F b)"},
		{"F(a & F b)", "a a", "F b"},
		{"F b & F a & F c", "a", "(F b) & (F c)"},
		{"a U (b U c)", "ab", "a U (b U c)"},
		{"X[3] a", "- -", "X a"},
		{"F[1:3] a", "a -", "F[0:1] a"},
		{"a U[1:] b", "ab", "a U b"},
		{"G(a -> F[0:3] b)", "a a", "(F[0:1] b) & G(a -> F[0:3] b)"},
		{"F a xor F b", "a", "!F b"},
		{"F a <-> F b", "a", "F b"},
		{"F a -> F b", "b", "true"},
		{"X a & X !a", "-", "false"},
	} {
		r, left := New(parse(t, c.goal))
		for letter := range strings.FieldsSeq(c.letters) {
			left = r.After(left, letterOf(letter))
		}
		if want := parse(t, c.want).String(); left.String() != want {
			t.Errorf("%s after %s is %s, want %s", c.goal, c.letters, left, want)
		}
	}
}

func randomFormula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", "c", "a", "b", "!a", "true", "false"}[random.IntN(8)]
	}
	operand := func() string { return "(" + randomFormula(random, random.IntN(depth)/2+(depth-1)/2) + ")" }
	prefixes := strings.Fields("! X X[2] F G F G F[0:2] F[1:2] F[2:] G[0:2] G[1:3] G[1:]")
	infixes := strings.Fields("& | & | -> <-> xor U U W R M U[0:2] U[1:2] U[1:]")
	if random.IntN(5) < 2 {
		return prefixes[random.IntN(len(prefixes))] + operand()
	}
	return operand() + infixes[random.IntN(len(infixes))] + operand()
}

// This holds for any formula, co-safe or not, since rules and duties are shown in the same way.
func TestWhatIsLeftHoldsOnTheRestOfTheWord(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1500 {
		goal := parse(t, randomFormula(random, 2+random.IntN(5)))
		r, start := New(goal)
		for range 4 {
			letters := make([]map[ltl.Atom]bool, 5+random.IntN(3))
			for i := range letters {
				letters[i] = letterOf([]string{"", "a", "b", "c", "ab", "ac", "bc", "abc"}[random.IntN(8)])
			}
			const loop = 4
			from := func(step int) lasso.Word {
				return lasso.Word{Length: len(letters) - step, Loop: loop - step, Holds: func(i int, a ltl.Atom) bool { return letters[step+i][a] }}
			}
			want := from(0).Satisfies(goal)
			left := start
			for step := range loop {
				left = r.After(left, letters[step])
				if from(step+1).Satisfies(&left.Formula) != want {
					t.Fatalf("%s is %v on %v, but after %d letters it leaves %s", goal, want, letters, step+1, left)
				}
			}
		}
	}
}

func TestWhatGrowsTooLongIsGivenUp(t *testing.T) {
	// Each step opens one more copy of the long part.
	r, left := New(parse(t, "F(a & X[500]("+strings.Repeat("b U ", 100)+"c))"))
	steps := 0
	for ; left != nil && steps < 100; steps++ {
		left = r.After(left, letterOf("a"))
	}
	if left != nil || steps < mostGrowth {
		t.Errorf("after %d steps, given up: %v", steps, left == nil)
	}
}
