package dfa

import (
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/ltl"
)

func hoa(t failer, d *DFA, name string) string {
	var b strings.Builder
	if err := d.WriteHOA(&b, name); err != nil {
		t.Fatalf("%v", err)
	}
	return b.String()
}

var hoaName = regexp.MustCompile(`@?\w+`)

// checkHOA reads the labels back, and follows them on random letters.
func checkHOA(t failer, d *DFA) {
	lines := strings.Split(hoa(t, d, "goal"), "\n")
	labels := map[string]*ltl.Formula{}
	random := rand.New(rand.NewPCG(3, 4))
	for range 8 {
		letter := random.Uint64N(d.letters())
		values := map[string]bool{"t": true}
		for i := range d.Atoms {
			values[strconv.Itoa(i)] = letter>>i&1 == 1
		}
		holds := func(label string) bool {
			if labels[label] == nil {
				labels[label] = parse(t, hoaName.ReplaceAllString(label, `"$0"`))
			}
			return labels[label].Eval(func(a ltl.Atom) bool { return values[a.Name] })
		}
		q, taken := int32(-1), 0
		for _, line := range lines {
			switch head, rest, _ := strings.Cut(line, " "); {
			case head == "Alias:":
				name, label, _ := strings.Cut(rest, " ")
				values[name] = holds(label)
			case head == "State:":
				q++
			case strings.HasPrefix(line, "["):
				if label, to, _ := strings.Cut(line[1:], "] "); holds(label) {
					if taken++; to != strconv.Itoa(int(d.on(q, letter))) {
						t.Fatalf("%s: state %d takes %s on letter %b", d.goal, q, line, letter)
					}
				}
			}
		}
		if taken != d.Size() {
			t.Fatalf("%s: letter %b takes %d edges in %d states", d.goal, letter, taken, d.Size())
		}
	}
}

func TestHOA(t *testing.T) {
	want := `HOA: v1
name: "say \"hi\" \\"
States: 3
Start: 0
AP: 2 "a b" "P.done"
acc-name: Buchi
Acceptance: 1 Inf(0)
properties: trans-labels explicit-labels state-acc complete deterministic terminal
--BODY--
State: 0
[0&!1] 0
[!0&!1] 1
[1] 2
State: 1
[t] 1
State: 2 {0}
[t] 2
--END--
`
	if got := hoa(t, build(t, `"a b" U P.done`), `say "hi" \`); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestHOAKeepsNamesApart(t *testing.T) {
	if got := hoa(t, build(t, `P.x U "P.x"`), ""); !strings.Contains(got, `AP: 2 "P.x" "\"P.x\""`) {
		t.Errorf("got\n%s", got)
	}
}

func TestHOAOfParityIsExactAndShort(t *testing.T) {
	d := build(t, "F("+series(60, "p#", " xor ")+")")
	checkHOA(t, d)
	if size := len(hoa(t, d, "")); size > 10_000 {
		t.Errorf("%d bytes", size)
	}
}
