package expand

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/source"
	"github.com/leash-des/leash/engine/internal/syntax"
)

// writeOut returns a text with its loops and braces written out, and all that was said of it.
func writeOut(text string, set map[string]int64) (flat string, errs, warnings source.Diagnostics) {
	tree := syntax.Parse("", text)
	x := New(set, tree)
	flat = syntax.Print(x.Statements(tree.Statements, nil))
	return flat, x.TakeErrors(), x.Warnings
}

func TestWritingOut(t *testing.T) {
	const head = "const N = 3\n"
	for text, want := range map[string]string{
		"uncontrollable  a   # as typed\n":                                              "uncontrollable  a   # as typed\n",
		"uncontrollable a{1..N} b{N..1} c{N*2}x\n":                                      "uncontrollable a1 a2 a3 c6x\n",
		"uncontrollable e{1..2}_{0..1}\n":                                               "uncontrollable e1_0 e1_1 e2_0 e2_1\n",
		"uncontrollable \"a b\"{N} \"{N}\"\n":                                           "uncontrollable \"a b3\" \"{N}\"\n",
		"for i in 1..0 {\n uncontrollable a\n}\n":                                       "",
		"for i in 1..N if i != 2 {\n uncontrollable a{(i+1) % N}\n}\n":                  "uncontrollable a2\nuncontrollable a1\n",
		"for i in 1..2 {\n for j in i..2 {\n  var v{i}_{j} : 0..N-j\n }\n}\n":           "var v1_1 : 0..N - 1\nvar v1_2 : 0..N - 2\nvar v2_2 : 0..N - 2\n",
		"for i in 2..2 {\n plant M{i} {\n  on go{i} [M{i-1}.s{i}] / n{i} += i\n }\n}\n": "plant M2 {\n  on go2 [M1.s2] / n2 := n2 + 2\n}\n",
		"forbidden sum(i in 1..N: i * n{i}) > N\n":                                      "forbidden 1 * n1 + 2 * n2 + 3 * n3 > N\n",
		"forbidden all(i in 1..2: any(j in 1..i: p{j}))\n":                              "forbidden any(p1) & (p1 | p2)\n",
		"forbidden max(i in 1..2: n{i}) > sum(i in 1..0: n{i})\n":                       "forbidden max(n1, n2) > 0\n",
		"forbidden all(i in 1..0: p) | any(i in 1..0: p)\n":                             "forbidden true | false\n",
		"permissiveness linear a=-1/{N} b={10*N}\n":                                     "permissiveness linear a=-1/3 b=30\n",
	} {
		if got, errs, warnings := writeOut(head+text, nil); got != head+want || errs != nil || warnings != nil {
			t.Errorf("%sgives %v %v\n%swant\n%s", text, errs, warnings, strings.TrimPrefix(got, head), want)
		}
	}
}

func TestValuesOfConstants(t *testing.T) {
	for text, want := range map[string]int64{
		"2 + 3 * -N":                      -7,
		"-7 / 2":                          -3,
		"-7 % 2":                          -1,
		"abs(1 - N) + min(N, 9, 4)":       5,
		"max(i in 1..N: -i)":              -1,
		"sum(i in 1..9 if i % N == 0: i)": 18,
		"all(i in 1..N: i < N)":           0,
		"any(i in 1..N: i == N)":          1,
		"true xor true xor true":          1,
		"(N > 2) + (N >= 4) + (N <= 3)":   2,
		"(N == 3 <-> N != 3) | !(N < 0)":  1,
		"N == 3 ? 5 : 1/0":                5,
		"N == 3 | 1/0 == 1":               1,
		"(N == 4 & 1/0 == 1) -> 1/0 == 1": 1,
		"-9223372036854775807 - 1":        math.MinInt64,
	} {
		x := New(nil, syntax.Parse("", "const N = 3\nconst V = "+text))
		if got, _ := x.Constant("V"); got != want || x.Faults() > 0 {
			t.Errorf("%s is %d with %v, want %d", text, got, x.TakeErrors(), want)
		}
	}
}

func TestASettingReachesLaterConstants(t *testing.T) {
	got, errs, _ := writeOut("const N = 1/0\nfor i in 1..N {\n const c{i} = i * N\n}\nuncontrollable e{c2}\n", map[string]int64{"N": 2})
	if !strings.HasSuffix(got, "uncontrollable e4\n") || errs != nil {
		t.Errorf("got %v\n%s", errs, got)
	}
}

func TestFilesShareTheirConstants(t *testing.T) {
	first := syntax.Parse("a", "const N = 2")
	x := New(nil, first, syntax.Parse("b", "const N = 2\nconst M = N + 1"))
	if got, _ := x.Constant("M"); got != 3 || x.Faults() > 0 {
		t.Errorf("M is %d, with %v", got, x.TakeErrors())
	}
	errs := New(nil, first, syntax.Parse("b", "const N = 5")).TakeErrors()
	if len(errs) != 1 || errs[0].File != "b" || !strings.Contains(errs[0].Message, "N is 5 here but 2 in a") {
		t.Errorf("got %v", errs)
	}
}

func TestEachMistakeGivesOneError(t *testing.T) {
	for text, want := range map[string]string{
		"for i in 0..5 {\n uncontrollable a{6 / (i % 3)}\n}": "2:19: 6 / (i % 3) divides by zero (with i = 0)",
		"uncontrollable a{-2..2}":                            "1:16: a name cannot hold the negative number -2",
		"plant M{1..2} {\n}":                                 "1:7: expected one name here",
		"const A = B\nconst B = 1\nconst C = A":              "1:11: B is not defined yet",
		"const Size = 1\nconst A = size":                     "2:11: unknown constant size; did you mean Size?",
		"var n : 0..1\nuncontrollable a{n}":                  "2:18: n is a variable",
		"const A = P.s":                                      "1:11: P.s depends on the state",
		"const A = 1\nconst A = 1":                           "2:7: line 1 has a constant named A already",
		"const i = 1\nfor i in 1..2 {\n}":                    "2:5: i is a constant or an index already",
		"for i in 1..9 if i {\n}":                            "1:18: expected a truth value, but i is the number 2",
		"const A = min(i in 1..0: i)":                        "1:11: min needs a value",
		"forbidden max(i in 1..0: n) > 0":                    "1:11: max needs a value",
		"const A = 4611686018427387904 * 2":                  "1:11: 4611686018427387904 * 2 overflows",
	} {
		if _, errs, _ := writeOut(text, nil); len(errs) != 1 || !strings.HasPrefix(errs.Error(), want) {
			t.Errorf("%s\ngot %v\nwant %s", text, errs, want)
		}
	}
}

func TestIndicesThatRunTogetherAreWarnedOf(t *testing.T) {
	_, _, warnings := writeOut("uncontrollable e{1..11}{1..11} f{1..11}_{1..11} g{1..9}{1..9}", nil)
	if len(warnings) != 1 || !strings.Contains(warnings.Error(), "e111 for both {1}{11} and {11}{1}") {
		t.Errorf("got %v", warnings)
	}
}

func TestARunawayIsBlamedOnItsLongestRange(t *testing.T) {
	for text, want := range map[string]string{
		"const N = 9223372036854775807\nfor i in -N..N {\n}":                 "2:10: writing out -N..N, where N is 9223372036854775807, takes the text past the expansion limit of 10000000 steps",
		"for i in 1..2 {\n for j in 1..3000000 {\n  uncontrollable a\n }\n}": "2:11: writing out 1..3000000 takes the text past the expansion limit of about 500000 names",
	} {
		tree := syntax.Parse("", text)
		x := New(nil, tree)
		x.Statements(tree.Statements, nil)
		if errs := x.TakeErrors(); len(errs) != 1 || errs[0].Limit != "expansion" || !strings.HasPrefix(errs.Error(), want) || !x.Exhausted() {
			t.Errorf("%s\ngot %v", text, errs)
		}
	}
}

func TestArithmeticIsExactOrRefused(t *testing.T) {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -3037000500, -7, -2, -1, 0, 1, 2, 7, 3037000499, 1 << 31, 1 << 32, math.MaxInt64 - 1, math.MaxInt64}
	for op, exactly := range map[syntax.Op]func(z, a, b *big.Int) *big.Int{
		syntax.OpAdd: (*big.Int).Add, syntax.OpSubtract: (*big.Int).Sub, syntax.OpMultiply: (*big.Int).Mul,
		syntax.OpDivide: (*big.Int).Quo, syntax.OpRemainder: (*big.Int).Rem,
		syntax.OpNegate: func(z, _, b *big.Int) *big.Int { return z.Neg(b) },
		syntax.OpAbs:    func(z, _, b *big.Int) *big.Int { return z.Abs(b) },
	} {
		for _, a := range edges {
			for _, b := range edges {
				got, err := Apply(op, a, b)
				if b == 0 && (op == syntax.OpDivide || op == syntax.OpRemainder) {
					if !errors.Is(err, errDivision) {
						t.Errorf("%d %v 0 gives %d, %v", a, op, got, err)
					}
					continue
				}
				want := exactly(new(big.Int), big.NewInt(a), big.NewInt(b))
				if want.IsInt64() && (err != nil || got != want.Int64()) || !want.IsInt64() && !errors.Is(err, ErrOverflow) {
					t.Errorf("%d %v %d gives %d, %v; it is %v", a, op, b, got, err, want)
				}
			}
		}
	}
}
