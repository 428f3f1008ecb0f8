package ltl

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/source"
)

var origin = source.Span{Line: 1, Column: 1}

type vocabulary []Atom

func (v vocabulary) Has(a Atom) bool { return slices.Contains(v, a) }

func (vocabulary) Hint(Atom) string { return "" }

func (v vocabulary) Names() []string {
	names := make([]string, len(v))
	for i, a := range v {
		names[i] = a.String()
	}
	return names
}

var known = vocabulary{
	{Name: "a"}, {Name: "b"}, {Name: "Full"}, {Name: "ull"}, {Name: "Goal"}, {Name: "Up"}, {Name: "Xfer"}, {Name: "F"}, {Name: "U"}, {Name: "7"},
	{Name: "or"}, {Name: "café"}, {Name: "ā"}, {Name: "door open"}, {Component: "G", Name: "initial"}, {Component: "Fork1", Name: "free"}, {Component: "my arm", Name: "at rest"}, {Component: "P", Name: "0"},
}

// expect parses each text before a colon-dash, and compares it as printed with what follows.
func expect(t *testing.T, v Vocabulary, cases ...string) {
	t.Helper()
	for _, c := range cases {
		texts, want, _ := strings.Cut(c, " :- ")
		for text := range strings.SplitSeq(texts, " ;; ") {
			f, _, ds := Parse(text, origin, v)
			if ds != nil {
				t.Errorf("%s: %v", text, ds)
				continue
			}
			if f.String() != want {
				t.Errorf("%s reads as %s, want %s", text, f, want)
			}
			checkRoundTrip(t, f, v)
		}
	}
}

func TestSpellings(t *testing.T) {
	expect(t, nil,
		"a->b ;; a=>b ;; a→b ;; a-->b ;; a⇒b ;; a ⟹ b :- a -> b",
		"a<->b ;; a<=>b ;; a↔b ;; a⇔b ;; a<-->b :- a <-> b",
		`a|b ;; a||b ;; a\/b ;; a∨b ;; a or b ;; a OR b ;; a+b :- a | b`,
		`a&b ;; a&&b ;; a/\b ;; a∧b ;; a and b ;; a And b ;; a*b :- a & b`,
		"a xor b ;; a^b ;; a⊕b ;; a XOR b :- a xor b",
		"a R b ;; a V b :- a R b",
		"!a ;; ~a ;; ¬a ;; not a ;; NOT(a) ;; a\u0305 ;; a\u0304 ;; a=0 :- !a",
		"Xa ;; ○a ;; ◯a ;; ()a ;; X[1]a ;; X[!]a :- X a",
		"Fa ;; <>a ;; ◇a ;; ⋄a ;; ◊a ;; F[0:]a ;; F(a=1) :- F a",
		"Ga ;; []a ;; □a ;; [ ] a ;; ◻\ufe0fa :- G a",
		"F[1:3]a ;; F[1..3]a ;; F [ 1 , 3 ] a ;; ◇[1:3!]a ;; F[1 to 3]a :- F[1:3] a",
		"F[2:]a ;; F[2..]a ;; F[2:$]a :- F[2:] a",
		"G[:3]a :- G[0:3] a", "F[2]a :- F[2:2] a", "X[0]a :- X[0] a", "FX[3]a :- F X[3] a", "F[]a :- F G a",
		"true ;; TRUE ;; 1 ;; ⊤ :- true", "false ;; FALSE ;; False ;; 0 ;; ⊥ :- false",
	)
}

func TestPastedText(t *testing.T) {
	expect(t, known,
		"a\u00a0−>\u2009b ;; a –> b ;; a\u200b -\u200b> b\ufeff ;; a\t—>\tb ;; a −→ b :- a -> b",
		"a <−> b :- a <-> b",
		"F “door open” ;; F\"door\u00a0open\" ;; F „door open“ :- F \"door open\"",
		"F cafe\u0301 ;; Fcafe\u0301 ;; F ca\u00adfé :- F café",
		"a\u0304 :- ā", "b\u0304 :- !b", "FG\u0305o\u0305a\u0305l\u0305 :- F !Goal",
		"𝐹 𝑎 ∧ 𝐗𝑏 ;; Ｆ ａ ＆ Ｘ（ｂ） :- (F a) & (X b)", "𝑎 𝒰 𝑏 :- a U b",
	)
}

func TestPrecedence(t *testing.T) {
	expect(t, nil,
		"a -> b <-> c -> d :- a -> (b <-> (c -> d))",
		"a | b xor c & d U e -> f :- (a | (b xor (c & (d U e)))) -> f",
		"a U b & c xor d | e :- (((a U b) & c) xor d) | e",
		"a U b M c R d W e :- a U (b M (c R (d W e)))",
		"a & b & c :- a & b & c", "(a & b) & c :- (a & b) & c",
		"!a U b :- !a U b", "F a U b :- (F a) U b", "F a & b :- (F a) & b", "a & F b :- a & F b",
		"F(a | b) & !X c :- F(a | b) & !X c", "((a)) :- a",
	)
}

func TestWordsWithNoVocabulary(t *testing.T) {
	expect(t, nil,
		"XFa :- X F a", "Full :- F ull", `"Full" :- "Full"`, "F1 :- F1", "XF1 :- X F1", "aUb :- aUb", "Up U Wet :- Up U Wet",
		"Xtrue :- X true", "GF(a) :- G F a", `F"U" :- F "U"`, `"true" :- "true"`, "G.x :- G.x", "FP.x :- F P.x",
		`"Fork".x :- "Fork"."x"`, "Fa\u0305 :- F !a", `"a\"b\\" :- "a\"b\\"`, "a.b.c :- a.\"b.c\"",
	)
}

func TestKnownWordsStayWhole(t *testing.T) {
	expect(t, known,
		"Up U Full & F Xfer :- (Up U Full) & F Xfer", "FFull :- F Full", "XFa :- X F a", "Xull :- X ull",
		"F(Goal & G.initial) :- F(Goal & G.initial)", "FG.initial :- F G.initial", "F Fork1.free :- F Fork1.free",
		`"my arm"."at rest" :- "my arm"."at rest"`, `"P"."0" :- P.0`, `F "F" :- F "F"`, "F 7 :- F 7",
		`or or a :- "or" | a`,
	)
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":              "1-2: expected a formula",
		"F Gaol":        "3-7: unknown proposition Gaol; did you mean Goal?",
		"XXXXXXcafe":    "1-11: unknown proposition XXXXXXcafe; did you mean café?",
		"F Fork1.fre":   "3-12: unknown proposition Fork1.fre; did you mean Fork1.free?",
		"F7":            "1-3: unknown proposition F7",
		"\u200bé & zzz": "2-3: unknown proposition é",
		"a U":           `4-5: expected a proposition or "(" after "U", but found the end of the formula`,
		"a & | b":       `5-6: expected a proposition or "(" after "&", but found "|"`,
		"F F":           `write the proposition in quotes: "F"`,
		"F U":           `write the proposition in quotes: "U"`,
		"F()":           `2-4: expected a proposition between the brackets`,
		"a b":           `3-4: expected an operator such as &, | or U, but found "b"`,
		"until b":       `1-6: expected a proposition or "(", but found "until"`,
		"a, b":          "write &",
		"a-b":           "needs double quotes",
		"a & (b | a":    `5-6: this "(" is never closed`,
		"a) & b":        `2-3: this ")" has no "("`,
		`F "door`:       "3-8: this quoted name is not closed",
		`F ""`:          "expected a name between the quotes",
		"F[3:1] a":      "2-7: the range [3:1] is empty",
		"F[0:1.5] a":    `6-7: expected whole numbers of steps in square brackets, as in F[0:5], but found "."`,
		"X[1:2] a":      "as in X[3]",
		"F[-1:2] a":     `but found "-"`,
		"F[":            "but found the end of the formula",
		"a & $":         `5-6: expected a proposition or "(" after "&", but found "$"`,
	} {
		f, _, ds := Parse(text, origin, known)
		if f != nil || len(ds) == 0 {
			t.Errorf("%s is read as %s", text, f)
		} else if got := fmt.Sprintf("%d-%d: %s", ds[0].Column, ds[0].End, ds[0].Message); !strings.Contains(got, want) {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestEveryUnknownPropositionIsReported(t *testing.T) {
	_, _, ds := Parse("Gaol U (Ful & a & Gaol) | P.1", source.Span{File: "f", Line: 4, Column: 6}, known)
	want := "4:6: unknown proposition Gaol; did you mean Goal?\n4:14: unknown proposition Ful; did you mean Full?\n" +
		"4:32: unknown proposition P.1; did you mean P.0?"
	if ds.Error() != want || ds[0].File != "f" {
		t.Errorf("got\n%v", ds)
	}
}

func TestSpans(t *testing.T) {
	const text = "¬(a ∨ b) U X[2] c"
	f, _, _ := Parse(text, origin, nil)
	var got []string
	f.Walk(func(g *Formula) bool {
		got = append(got, string([]rune(text)[g.At.Column-1:g.At.End-1]))
		return true
	})
	if want := []string{text, "¬(a ∨ b)", "a ∨ b", "a", "b", "X[2] c", "c"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestLimits(t *testing.T) {
	const million = 1_000_000
	for _, c := range [][2]string{
		{"nesting", strings.Repeat("(", million) + "a" + strings.Repeat(")", million)},
		{"nesting", strings.Repeat("!", million) + "a"},
		{"nesting", strings.Repeat("X", million) + "a"},
		{"nesting", strings.Repeat("X ", million) + "a"},
		{"nesting", strings.Repeat("a <-> ", MaxNesting+1) + "a"},
		{"nesting", strings.Repeat("(", 600) + "a" + strings.Repeat("&a|a)", 600)},
		{"formula size", strings.Repeat("a & ", 100_000) + "a"},
		{"bound", "X[999999999] a"},
		{"bound", "F[0:" + strings.Repeat("9", 40) + "] a"},
	} {
		for _, v := range []Vocabulary{nil, known} {
			if _, _, ds := Parse(c[1], origin, v); len(ds) != 1 || ds[0].Limit != c[0] {
				t.Errorf("%.30s: %.200v, want the limit %q", c[1], ds, c[0])
			}
		}
	}
}
