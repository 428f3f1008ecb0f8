package ltl

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/leash-des/leash/engine/internal/source"
)

func mustParse(t *testing.T, text string) *Formula {
	t.Helper()
	f, _, ds := Parse(text, origin, nil)
	if ds != nil {
		t.Fatalf("%s: %v", text, ds)
	}
	return f
}

func same(f, g *Formula) bool {
	return f.Op == g.Op && f.Atom == g.Atom && f.From == g.From && f.To == g.To && slices.EqualFunc(f.Args, g.Args, same)
}

func checkRoundTrip(t rapid.TB, f *Formula, v Vocabulary) {
	t.Helper()
	if again, _, ds := Parse(f.String(), origin, v); ds != nil || !same(f, again) {
		t.Fatalf("%s reads back as %v %v", f, again, ds)
	}
}

func randomFormula(t *rapid.T, depth int) *Formula {
	f := &Formula{Op: Op(rapid.IntRange(0, int(OpBoundedUntil)).Draw(t, "op"))}
	operands := 0
	switch {
	case depth == 0 || f.Op == OpAtom:
		names := []string{"a", "Full", "F", "U", "X1", "true", "0", "Or", "a b", `"`, `\`, "é", "GF", "x.y"}
		atom := Atom{Component: rapid.SampledFrom(append([]string{"", "", ""}, names...)).Draw(t, "component"), Name: rapid.SampledFrom(names).Draw(t, "name")}
		return &Formula{Op: OpAtom, Atom: atom, Spelling: atom.freeSpelling()}
	case f.Op.IsList():
		operands = rapid.IntRange(2, 3).Draw(t, "operands")
	case f.Op.isInfix():
		operands = 2
		if f.Op == OpBoundedUntil {
			f.From = rapid.IntRange(1, 2).Draw(t, "from")
			f.To = rapid.SampledFrom([]int{Unbounded, 2, 7}).Draw(t, "to")
		}
	case f.Op.isPrefix():
		operands = 1
		if f.Op != OpNot {
			f.From = rapid.IntRange(0, 2).Draw(t, "from")
			f.To = f.From
		}
		if f.Op > OpNext {
			f.To = rapid.SampledFrom([]int{Unbounded, 2, 7}).Draw(t, "to")
		}
	}
	for range operands {
		f.Args = append(f.Args, randomFormula(t, depth-1))
	}
	return f
}

func TestPrintedFormulasReadBack(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		if err := flag.Set("rapid.seed", "2020"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			checkRoundTrip(t, randomFormula(t, 4), nil)
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"X(!p0 U (p3 & qs)) & XF(p0 & !qs)", "F[1..3] “a b” ⇒ G[2:]a\u0305", `FG.initial xor "my arm"."at rest"`,
		"a=0 V ()<>[]b", "((a", `"\`, "X[99999999999]", "Fcafe\u0301 −> \u200bTRUE", "𝐹 𝑎", "\xff.\xfe",
		`$\neg{a} \,\mathsf{U}_{\le 3} [b \wedge \varphi_{1}].$`, "never a until<=3 next b;", `P>=0.9 [ F<5 "b" ]`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, v := range []Vocabulary{nil, known} {
			formula, _, ds := Parse(text, origin, v)
			if (formula == nil) == (ds == nil) {
				t.Fatalf("got %v and %v", formula, ds)
			}
			if formula != nil {
				checkRoundTrip(t, formula, v)
				ds = append(CheckCoSafe(formula), CheckBoolean(formula)...)
			}
			for _, d := range ds {
				if d.Line != 1 || d.Column < 1 || d.End <= d.Column || d.End > len([]rune(text))+2 {
					t.Fatalf("%+v lies outside the text", d)
				}
			}
		}
	})
}

func TestRefusesWhatIsNotCoSafe(t *testing.T) {
	data, err := os.ReadFile("testdata/not-co-safe.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range source.Lines(strings.TrimSpace(string(data))) {
		ds := CheckCoSafe(mustParse(t, text))
		if len(ds) == 0 {
			t.Errorf("%s is let through", text)
		}
		for _, d := range ds {
			// The message names the operator at the top of the marked part.
			if part := mustParse(t, text[d.Column-1:d.End-1]); !strings.Contains(d.Message, "not co-safe: "+part.named()) {
				t.Errorf("%s: %s is marked for %q", text, part, d.Message)
			}
		}
	}
}

func TestCoSafeCauses(t *testing.T) {
	for _, c := range [][3]string{
		{"G !o & F g", "G !o", "!bad U done"},
		{"F a & (a W b)", "a W b", "use U"},
		{"a R b", "a R b", "use M"},
		{"b | !(a U b)", "a U b", "is negated,"},
		{"F a -> F b", "F a", "left of ->"},
		{"b xor F a", "F a", "side of xor"},
		{"b <-> !G a", "G a", "side of <->"},
		{"!F[2:] a", "F[2:] a", "is negated"},
		{"!Fire U Exit", "Fire", `the word Fire was split into F ire; if "Fire" is one proposition, write it in quotes`},
		{"!(a U[2:] b)", "a U[2:] b", "is negated"},
		{"F Goal", "Goal", `if "Goal" is one proposition, write it in quotes`},
	} {
		ds := CheckCoSafe(mustParse(t, c[0]))
		if len(ds) != 1 || c[0][ds[0].Column-1:ds[0].End-1] != c[1] || !strings.Contains(ds[0].Message, c[2]) {
			t.Errorf("%s: %+v", c[0], []source.Diagnostic(ds))
		}
	}
	for _, text := range []string{"!G !a", "!(a R b)", "!(a W b)", "G a -> F b", "G[0:3] a xor !F[1:2] b", "!!F a", "!(a U[1:3] b)", "F[2:] a"} {
		if ds := CheckCoSafe(mustParse(t, text)); ds != nil {
			t.Errorf("%s: %v", text, ds)
		}
	}
}

func TestCheckBoolean(t *testing.T) {
	if ds := CheckBoolean(mustParse(t, "a & !(b -> c xor true)")); ds != nil {
		t.Error(ds)
	}
	if ds := CheckBoolean(mustParse(t, "a & X F b | (a U b)")); len(ds) != 2 || ds[0].Column != 5 || ds[1].Column != 14 {
		t.Error(ds)
	}
}

func TestEval(t *testing.T) {
	holds := func(a Atom) bool { return a.Name == "t" }
	for text, want := range map[string]bool{
		"t & t & f": false, "t & true": true, "f | f | t": true, "f | false": false, "t xor t xor t": true, "t xor t": false,
		"t -> f": false, "f -> f": true, "f <-> f": true, "t <-> f": false, "!f": true,
	} {
		f, got := mustParse(t, text), !want
		if allocations := testing.AllocsPerRun(1, func() { got = f.Eval(holds) }); got != want || allocations > 0 {
			t.Errorf("%s is %v, with %v allocations", text, got, allocations)
		}
	}
}

func TestAndAndAtoms(t *testing.T) {
	f := And(mustParse(t, "b U a"), mustParse(t, "F(a | P.x)"))
	want := []AtomUse{
		{Atom{Name: "b"}, source.Span{Line: 1, Column: 1, End: 2}},
		{Atom{Name: "a"}, source.Span{Line: 1, Column: 5, End: 6}},
		{Atom{Component: "P", Name: "x"}, source.Span{Line: 1, Column: 7, End: 10}},
	}
	if f.String() != "(b U a) & F(a | P.x)" || !slices.Equal(f.Atoms(), want) || And().String() != "true" {
		t.Errorf("%s has %v", f, f.Atoms())
	}
}
