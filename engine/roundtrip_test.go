package engine_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

func exportedAndLoaded(t *testing.T, s *engine.Scenario, format string) *engine.Scenario {
	t.Helper()
	files, _, err := s.Export(format)
	if err != nil {
		t.Fatalf("to %s: %v\n%s", format, err, s.Text())
	}
	back, err := engine.Load(files, engine.Overrides{KeepUnobservable: true})
	if err != nil {
		t.Fatalf("from %s: %v\n%s", format, err, s.Text())
	}
	return back
}

// An exprMaker makes random expressions over the variables of randomExtended.
type exprMaker struct{ *rand.Rand }

// fill picks a form, and replaces each N in it by a number and each B by a condition.
func (r exprMaker) fill(depth int, forms ...string) string {
	var b strings.Builder
	for _, c := range forms[r.IntN(len(forms))] {
		switch c {
		case 'N':
			b.WriteString(r.number(depth - 1))
		case 'B':
			b.WriteString(r.condition(depth - 1))
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}

func (r exprMaker) number(depth int) string {
	if depth <= 0 {
		return r.fill(0, "n", "n", "m", "m", "0", "1", "2")
	}
	return r.fill(depth, "N", "(N + N)", "(N - N)", "(N * N)", "(N % 3)", "(-N)", "abs(N)", "min(N, N)", "max(N, N, N)", "(B ? N : N)", "(n != 0 ? N / n : N)", "(B + N)")
}

func (r exprMaker) condition(depth int) string {
	if depth <= 0 {
		return r.fill(0, "open", "(n < 2)", "(m >= 0)", "(light == red)", "(light != lamp)", "C0.s0", "(!C0.s1)", "hot")
	}
	return r.fill(depth, "B", "(N <= N)", "(N != N)", "(!B)", "(B & B)", "(B | B | B)", "(B xor B)", "(B -> B)", "(B <-> B)")
}

// randomExtended returns a model with variables, guards, and conditions on its states.
func randomExtended(random *rand.Rand) string {
	r := exprMaker{random}
	text := "var n : 0..2\nvar m : -1..1 = 0\nvar open : bool\nvar light : red green\nvar lamp : green amber red\nuncontrollable e0\ndefine hot = n + m > 1\n"
	for c := range 1 + r.IntN(3) {
		kind := "plant"
		if c > 0 {
			kind = r.fill(0, "plant", "spec")
		}
		text += fmt.Sprintf("%s C%d {\n initial s0\n states s1\n%s", kind, c, r.fill(0, "", " marked s0\n"))
		for e := range 4 {
			if c > 0 && r.IntN(2) == 0 {
				continue
			}
			for _, head := range [][]string{{"on"}, {"s0 -> s1 :", "s1 -> s0 :"}}[r.IntN(2)] {
				text += fmt.Sprintf(" %s e%d%s%s\n", head, e, r.fill(2, "", "", " [B]", " [B | B]"),
					r.fill(2, "", " / n := (n + 1) % 3", " / n := N", " / m := N, open := B", " / light := lamp", " / lamp := B ? red : amber", " / light := green"))
			}
		}
		text += "}\n"
	}
	return text + r.fill(2, "", "", "forbidden B & B & B\n", "forbidden n == 2 | m < 0\n") + r.fill(1, "", "", "marked n == 0 & C0.s0\n", "marked B | B\n")
}

func TestExportKeepsTheSupervisorOfAModelWithVariables(t *testing.T) {
	const seeds = 300
	sizeable, kept := 0, 0
	for seed := range uint64(seeds) {
		text := randomExtended(rand.New(rand.NewPCG(seed, 0)))
		s, err := engine.Parse(text)
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		want := supervisorSize(t, s)
		if want.States > 3 {
			sizeable++
		}
		for _, format := range []string{"wmod", "gen", "fsm"} {
			back := exportedAndLoaded(t, s, format)
			if got := supervisorSize(t, back); got != want {
				t.Fatalf("through %s: got %v, want %v\n%s\n%s", format, got, want, text, back.Text())
			}
			if strings.Contains(back.Text(), "var n : 0..2") {
				kept++
			} else if format == "wmod" && !strings.Contains(text, "\nmarked") {
				t.Fatalf("the module has lost its variables\n%s", text)
			}
		}
	}
	if sizeable < seeds/3 || kept < seeds/2 {
		t.Errorf("only %d supervisors were of some size, and %d modules had variables", sizeable, kept)
	}
}

func TestModuleKeepsItsText(t *testing.T) {
	const text = `title Lights
unobservable flicker

var light : red green = green
var n : 0..3 = 0
marked n == 0

plant Lamp {
  initial off
  off -> off lit : press [light == red & n < 3] / n := n + 1, light := green
  lit -> off : flicker
  at off : 0 10
  at lit : 90 -10
}

spec Rule {
  on reset [Lamp.lit] / n := 0, light := red
}
`
	if got := exportedAndLoaded(t, must(engine.Parse(text)), "wmod").Text(); got != text {
		t.Errorf("got\n%s", got)
	}
}

func TestUnfolding(t *testing.T) {
	for want, text := range map[string]string{
		// Each counter is unfolded by itself.
		"A.gen B.gen": "var a : 0..1\nvar b : 0..1\nplant A {\n on x / a := a + 1\n}\nplant B {\n on y / b := b + 1\n}",
		// Only the other component keeps this one finite.
		"Once_Clock.gen": "var t : 0..1000000000\nplant Once {\n initial a\n a -> b : tick\n}\nplant Clock {\n on tick [6 / (2 - t) > 0] / t := t + 1\n}",
	} {
		files, warnings, err := must(engine.Parse(text)).Export("gen")
		var names []string
		for _, f := range files {
			names = append(names, f.Name)
		}
		if got := strings.Join(names, " "); got != want || err != nil || !strings.Contains(fmt.Sprint(warnings), "the variables are unfolded") {
			t.Errorf("got %s, %v and %v, want %s", got, warnings, err, want)
		}
	}
}

func TestExportOfAMap(t *testing.T) {
	s := must(engine.Parse(`map Hall {
  "H.."
  ".#T"
}
plant A in Hall {
  initial H
  marked H
  move left : west
  move right : east [A.x < B.x + 2]
  move down : south
}
plant B in Hall {
  initial 1 0
  move right : shove
  move left : back
  move down : dive
  move up : rise
}
forbidden A.x == B.x & A.y == B.y`))
	want := supervisorSize(t, s)
	for _, format := range []string{"wmod", "gen", "fsm"} {
		_, warnings, _ := s.Export(format)
		if got := supervisorSize(t, exportedAndLoaded(t, s, format)); got != want || want.States < 3 || !strings.Contains(fmt.Sprint(warnings), "leaves out the map") {
			t.Errorf("through %s: got %v and %v, want %v", format, got, warnings, want)
		}
	}
}
