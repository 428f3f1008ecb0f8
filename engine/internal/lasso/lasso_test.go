package lasso

import (
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/ltl"
	"github.com/leash-des/leash/engine/internal/source"
)

// spelled reads a word such as "a - (ab b)": a letter lists its propositions, and the loop is in brackets.
func spelled(text string) Word {
	start, _, _ := strings.Cut(text, "(")
	letters := strings.Fields(text)
	return Word{len(letters), len(strings.Fields(start)), func(i int, a ltl.Atom) bool { return strings.Contains(letters[i], a.Name) }}
}

// Other tests trust this package, so its answers are worked out from the definitions.
func TestEachOperatorOnWordsThatTellItApart(t *testing.T) {
	for _, c := range []struct{ formula, holdsOn, failsOn string }{
		{"a & !b", "(a b)", "(ab)"},
		{"a xor b xor c", "(abc)", "(ab)"},
		{"(a -> b) <-> c", "(c)", "(b)"},
		{"X a", "- (a)", "a - (a)"},
		{"X[5] a", "- (a -)", "- (- a)"},
		{"F a", "- - (- - a)", "b (-)"},
		{"F[2:3] a", "- - - a (-)", "a a - - (a)"},
		{"F[7:] a", "(a - -)", "a a (-)"},
		{"G a", "(a ab)", "a (a a -)"},
		{"G[1:2] a", "- a a (-)", "a a - (a)"},
		{"G[2:] a", "- - (a)", "a a (a -)"},
		{"G F a", "(- - a)", "a a (-)"},
		{"F G a", "- - (a)", "(a a -)"},
		{"a U b", "a a b (-)", "(a)"},
		{"a U b", "b (-)", "a - (b)"},
		{"a W b", "(a)", "a - (b)"},
		{"a M b", "b ab (-)", "(b)"},
		{"a R b", "(b)", "b a (ab)"},
		{"a U[2:3] b", "a a a b (-)", "ab ab a a (b)"},
		{"a U[2:3] b", "a a b (-)", "a - b (-)"},
		{"a U[4:] b", "(ab a a)", "ab ab (a)"},
		{"G(a -> X b)", "(b a)", "b (- a)"},
	} {
		f, _, errs := ltl.Parse(c.formula, source.Span{}, nil)
		if errs != nil {
			t.Fatal(errs)
		}
		if !spelled(c.holdsOn).Satisfies(f) {
			t.Errorf("%s fails on %s", f, c.holdsOn)
		}
		if spelled(c.failsOn).Satisfies(f) {
			t.Errorf("%s holds on %s", f, c.failsOn)
		}
	}
}
