package ltl

import (
	"strings"
	"testing"
)

func TestLaTeX(t *testing.T) {
	for _, v := range []Vocabulary{nil, known} {
		expect(t, v,
			`\neg a \mathsf{U} b ;; \lnot a\,\mathcal{U}\,b ;; \neg{a}~{\sf U}~b ;; \overline{a} \mathbin{\mathbf{U}} b ;; \neg a \until b ;; \neg a\mathcal U b :- !a U b`,
			`\lozenge b ;; $F b$ ;; $$\Diamond b.$$ ;; \(\mathbf{F}b\) ;; \[ \F{b}, \] ;; \Diamond{} \mathit{b} ;; \text{eventually } b :- F b`,
			`\Diamond (a \wedge \bigcirc b) ;; \Diamond\left(a \land \mathsf{X}b\right) ;; \Diamond\bigl[a \& X b\bigr] ;; \F{a /\ \X b} :- F(a & X b)`,
			`\Diamond_{\leq 5} b ;; \mathsf{F}^{\le 5} b ;; F_{[0,5]} b ;; \lozenge_{<6}b ;; \Diamond[0,5] b :- F[0:5] b`,
			`a \mathcal{U}_{[2,\infty)} b :- a U[2:] b`, `\bigcirc^{3} a ;; X^3 a :- X[3] a`,
			`\Box[a \to \Diamond[0,1] b] :- G(a -> F[0:1] b)`, `\overline{a \vee b} :- !(a | b)`,
		)
	}
	expect(t, nil, `\Diamond \varphi_{1} \wedge \mathit{door\_open} \wedge \mathrm{p}_2 :- (F φ_1) & door_open & p_2`,
		`\neg "a\\b{" :- !"a\\b{"`, `a /\neg :- a & neg`, "F[1:$]a & F[2:$]b :- (F[1:] a) & (F[2:] b)")
}

func TestEnglish(t *testing.T) {
	for _, v := range []Vocabulary{nil, append(vocabulary{{Name: "next"}, {Name: "until"}}, known...)} {
		expect(t, v,
			"not a until b ;; NOT a UNTIL b :- !a U b", "eventually b ;; Finally(b) ;; F b; ;; F b ; ; :- F b",
			"next a :- X a", "always (a implies eventually not b) :- G(a -> F !b)", "never a :- G !a",
			"a weak until b ;; a unless b :- a W b", "a iff b ;; a if and only if b :- a <-> b",
			"eventually<=5 b ;; eventually [0,5] b :- F[0:5] b",
			"F next :- F next", "next next :- X next", "next U until ;; next until until :- next U until", "next and a :- next & a",
		)
	}
}

func TestBounds(t *testing.T) {
	expect(t, nil,
		"F<=5 b ;; F≤5 b ;; F <= 5 b ;; F<6 b ;; <><=5(b) ;; F[<=5]b :- F[0:5] b", "G<=3 a :- G[0:3] a", "XF<1 a :- X F[0:0] a",
		"F>=2 a ;; F>1 a ;; F≥2 a :- F[2:] a", "F=3 a :- F[3:3] a",
		"!a U[0,5] b ;; !a U<=5 b ;; !a U≤5 b ;; not a until<6 b :- !a U[0:5] b", "a U[2:5] b U c :- a U[2:5] (b U c)",
		"a U[0:] b :- a U b", "a U[]b :- a U G b", "a U<>b :- a U F b", "F<>a :- F F a",
	)
}

func TestForeignSyntaxIsNamed(t *testing.T) {
	for want, texts := range map[string]string{
		"PRISM's wrapper":                  `P=? [ F "b" ] ;; Pmax=?[F b] ;; P>=0.9 [ a U b ] ;; P=1 [F b] ;; R{"t"}=? [ F b ]`,
		"Spin's wrapper":                   "ltl p { <> b } ;; ltl { [] a } ;; never { skip }",
		"NuSMV's wrapper":                  "LTLSPEC F b; ;; SPEC AG a",
		"path quantifier":                  "AG a ;; E<> b ;; A[] a ;; E [ F b ] ;; F(a & EX b)",
		"past operators are not supported": `O a ;; F(b & H(a)) ;; a S b ;; Y !a ;; once a ;; a since b ;; O[0,3] a ;; \ominus a`,
		`unknown LaTeX command \foo`:       `a \foo b`,
		"takes no bounds":                  "a R[0,2] b ;; a W<=2 b",
		"before step 0":                    "F<0 a",
		"whole number":                     "F<=1.5 a",
		"is empty":                         "a U[3:1] b",
	} {
		for text := range strings.SplitSeq(texts, " ;; ") {
			for _, v := range []Vocabulary{nil, known} {
				if _, _, errs := Parse(text, origin, v); len(errs) != 1 || !strings.Contains(errs[0].Message, want) {
					t.Errorf("%s: got %v, want %s", text, errs, want)
				}
			}
		}
	}
	expect(t, nil, "O & H U S :- O & (H U S)", "P=1 & ltl :- P & ltl", "A=0 | next=1 :- !A | next", `ltl | "{" :- ltl | "{"`)
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"F Full & X Full":   `1:3: the word Full was split into F ull; if "Full" is one proposition, write it in quotes`,
		"¬bad ∪ b":          `1:6: ∪ is set union, and is read as "or"; did you mean the letter U, for "until"?`,
		`\Diamond ~a`:       `1:10: in LaTeX, ~ is a space; for "not", write \neg`,
		`XFa & Fp0 & Xtrue`: "",
		`F "Full"`:          "",
	} {
		if _, warnings, errs := Parse(text, origin, nil); errs != nil || warnings.Error() != want {
			t.Errorf("%s: got %v and %v", text, warnings, errs)
		}
	}
	if _, warnings, _ := Parse("FFull", origin, known); warnings != nil {
		t.Error(warnings)
	}
}

func TestNoFarFetchedSuggestions(t *testing.T) {
	for _, text := range []string{"F φ", "F P", "E", "Fz", "F Fail"} {
		if _, _, errs := Parse(text, origin, known); len(errs) != 1 || strings.Contains(errs[0].Message, "did you mean") {
			t.Errorf("%s: %v", text, errs)
		}
	}
}
