package gloss

import (
	"math/rand/v2"
	"testing"

	"github.com/leash-des/leash/engine/internal/lasso"
	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
)

func parse(t *testing.T, text string) *ltl.Formula {
	t.Helper()
	f, _, errs := ltl.Parse(text, source.Span{}, nil)
	if len(errs) > 0 {
		t.Fatalf("%s: %v", text, errs)
	}
	return f
}

func TestCommonPatternsReadNaturally(t *testing.T) {
	for formula, want := range map[string]string{
		"F home":                       "Reach home",
		"F marked":                     "Reach a marked state",
		"F(shelf & F home)":            "Reach shelf, and later home",
		"F(a & F(b & X F c))":          "Reach a, and later b, and strictly later c",
		"F a & F b & F c":              "Reach a, b and c, in any order",
		"F(a & b)":                     "Reach a and b together",
		"F a | F b":                    "Either reach a or reach b",
		"!bad U done":                  "Reach done, avoiding bad until then",
		"X(!p0 U (p3 & qs))":           "From step 1, reach p3 and qs together, avoiding p0 until then",
		"F[0:5] done":                  "Reach done within 5 steps",
		"F[0:2] !busy":                 "Within 2 steps, reach a state where busy does not hold",
		"F(a & X X b)":                 "Reach a, and from there after 2 steps, be in b",
		"X X F a":                      "From step 2, reach a",
		"G !fire":                      "Always avoid fire",
		"!F fire":                      "Always avoid fire",
		"G safe":                       "Always stay in safe",
		"G F dock":                     "Reach dock again and again",
		"G(call -> F open)":            "Whenever call holds, reach open",
		"G(call -> F[0:2] open)":       "Whenever call holds, reach open within 2 steps",
		"!open W warned":               "Avoid open until you reach warned, if you ever do",
		"G !crash & F done":            "Always avoid crash. Reach done",
		"done":                         "Start in done",
		"F(!marked & F marked)":        "Reach an unmarked state, and later a marked state",
		`F(later & F "together" | up)`: `At some step, either ((be in "later") and (reach "together")) or (be in up)`,
	} {
		if got := Goal(parse(t, formula)); got != want {
			t.Errorf("%s\n got %s\nwant %s", formula, got, want)
		}
	}
}

var atoms = []string{"p", "q", "r", "marked"}

func visit(f *ltl.Formula) *ltl.Formula {
	return &ltl.Formula{Op: ltl.OpEventually, To: ltl.Unbounded, Args: []*ltl.Formula{f}}
}

// random favours the shapes that have wordings of their own.
func random(r *rand.Rand, depth int) *ltl.Formula {
	if depth <= 0 || r.IntN(6) == 0 {
		if r.IntN(12) == 0 {
			return &ltl.Formula{Op: []ltl.Op{ltl.OpTrue, ltl.OpFalse}[r.IntN(2)]}
		}
		name := atoms[r.IntN(len(atoms))]
		return &ltl.Formula{Op: ltl.OpAtom, Atom: ltl.Atom{Name: name}, Spelling: name}
	}
	switch r.IntN(20) {
	case 0:
		list := &ltl.Formula{Op: ltl.OpAnd + ltl.Op(r.IntN(3)), Args: []*ltl.Formula{random(r, 0), random(r, 0)}}
		return ltl.And(visit(random(r, 0)), visit(list), visit(random(r, 0)))
	case 1:
		steps := r.IntN(3)
		later := &ltl.Formula{Op: ltl.OpNext, From: steps, To: steps, Args: []*ltl.Formula{visit(random(r, depth-1))}}
		return visit(ltl.And(random(r, 0), later))
	}
	f := &ltl.Formula{Op: ltl.OpNot + ltl.Op(r.IntN(int(ltl.OpBoundedUntil-ltl.OpNot)+1)), To: ltl.Unbounded}
	if r.IntN(2) == 0 {
		f.Op = []ltl.Op{ltl.OpEventually, ltl.OpEventually, ltl.OpAnd, ltl.OpAnd, ltl.OpAlways, ltl.OpNot}[r.IntN(6)]
	}
	switch bounded := r.IntN(3) == 0; {
	case f.Op == ltl.OpNext:
		f.From = []int{0, 1, 1, 1, 2}[r.IntN(5)]
		f.To = f.From
	case f.Op == ltl.OpBoundedUntil, bounded && (f.Op == ltl.OpEventually || f.Op == ltl.OpAlways):
		f.From = r.IntN(3)
		if r.IntN(3) > 0 {
			f.To = f.From + r.IntN(3)
		}
	}
	operands := 1
	if f.Op >= ltl.OpAnd {
		operands = 2
	}
	if f.Op.IsList() && r.IntN(4) == 0 {
		operands = 3
	}
	for range operands {
		f.Args = append(f.Args, random(r, depth-1-r.IntN(2)))
	}
	return f
}

func randomWord(r *rand.Rand) lasso.Word {
	letters := make([]map[string]bool, 1+r.IntN(6))
	for i := range letters {
		letters[i] = map[string]bool{}
		for _, name := range atoms {
			letters[i][name] = r.IntN(2) == 0
		}
	}
	return lasso.Word{Length: len(letters), Loop: r.IntN(len(letters)), Holds: func(i int, a ltl.Atom) bool { return letters[i][a.Name] }}
}

// The words are read by a grammar that knows only the English. Every reading that it finds must mean what the formula does.
func TestWordsMeanWhatTheFormulaDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	words := make([]lasso.Word, 40)
	for i := range words {
		words[i] = randomWord(r)
	}
	used := map[*rule]bool{}
	for range 1500 {
		f := random(r, 1+r.IntN(4))
		text := Goal(f)
		meanings := readings(text, used)
		if len(meanings) == 0 {
			t.Fatalf("%s: cannot read %q", f, text)
		}
		for _, meaning := range meanings {
			read := parse(t, meaning)
			for _, word := range words {
				if word.Satisfies(read) != word.Satisfies(f) {
					t.Fatalf("%s became %q, which says %s", f, text, read)
				}
			}
		}
	}
	for _, rules := range grammar {
		for _, rule := range rules {
			if !used[rule] {
				t.Errorf("no formula was worded as %v", rule.words)
			}
		}
	}
}

func TestStagesOfATour(t *testing.T) {
	stages := Stages(parse(t, "F(a & F(b & c & F d))"))
	want := [][2]string{{"F a", "Reach a"}, {"F(a & F(b & c))", "then b and c together"}, {"F(a & F((b & c) & F d))", "then d"}}
	if len(stages) != len(want) {
		t.Fatalf("stages = %v", stages)
	}
	for i, stage := range stages {
		if got := [2]string{stage.Formula.String(), stage.Words}; got != want[i] {
			t.Errorf("stage %d = %q, want %q", i, got, want[i])
		}
	}
	if stages := Stages(parse(t, "F(a & F[0:2] b)")); len(stages) != 1 {
		t.Errorf("the first visit to a may not be the one that counts, but there are %d stages", len(stages))
	}
}
