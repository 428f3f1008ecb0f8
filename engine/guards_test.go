package engine_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/publicfiles"
)

// checkedGuards returns a scenario's guards, after checking that they are the classical supervisor.
func checkedGuards(t *testing.T, s *engine.Scenario, kind string) *engine.Guards {
	t.Helper()
	g, err := s.Guards(t.Context(), engine.Options{Engine: kind})
	if err != nil {
		t.Fatalf("%v\n%s", err, s.Text())
	}
	v, err := verified(t, s, g.Text, kind)
	if err != nil {
		t.Fatalf("%v\n%s\n%s", err, s.Text(), g.Text)
	}
	if !v.Holds() {
		t.Fatalf("%s\n%s\n%s", failures(v), s.Text(), g.Text)
	}
	return g
}

// randomTrap returns a model whose event go is fatal under a random condition, in states that are nearly all reachable.
func randomTrap(random *rand.Rand) string {
	return exprMaker{random}.fill(3, `var n : 0..4
var m : -3..3 = 0
var open : bool
var light : red green
var lamp : green amber red
var sprung : bool
define hot = n + m > 1
plant C0 {
 initial s0
 s0 -> s1 : turn [n != 3]
 s1 -> s2 : turn
 s2 -> s0 : turn
 on up / n := (n + 1) % 5
 on down / m := m == -3 ? 3 : m - 1
 on flip [m != 2] / open := !open
 on shine / light := light == red ? green : red
 on dim / lamp := lamp == red ? amber : lamp == amber ? green : red
}
plant Trap {
 on go / sprung := B
}
forbidden sprung
`)
}

func TestGuardsAreTheClassicalSupervisor(t *testing.T) {
	makers := map[string]func(*rand.Rand) string{
		"automata": randomScenario, "variables": randomExtended, "conditions": randomTrap,
		"maps": func(r *rand.Rand) string { return randomMap(r, false) + "\nforbidden Robot.x == 2 & Robot.y > 0\n" },
	}
	for name, maker := range makers {
		restricting := 0
		for seed := range uint64(70) {
			s := must(engine.Parse(maker(rand.New(rand.NewPCG(seed, 16)))))
			if supervisorSize(t, s).States == 0 {
				continue
			}
			g := checkedGuards(t, s, engine.Explicit)
			if other := must(s.Guards(t.Context(), engine.Options{Engine: engine.Symbolic})); other.Text != g.Text {
				t.Fatalf("the engines differ:\n%s\n%s", g.Text, other.Text)
			}
			if g.Events > 0 {
				restricting++
			}
		}
		if restricting < 10 {
			t.Errorf("only %d supervisors of %s restrict anything", restricting, name)
		}
	}
}

// trapped returns a model in which go leads to a forbidden state unless a condition holds.
func trapped(declarations, lines, condition string) string {
	return fmt.Sprintf("%s\nvar sprung : bool\nforbidden sprung\nplant Trap {\n%s\n on go / sprung := !(%s)\n}\n", declarations, lines, condition)
}

func TestGuardsReadWell(t *testing.T) {
	const counters, counting = "var x : 0..9\nvar y : -5..5 = 0", "on a / x := x + 1\non b / y := y + 1\non c / y := y - 1"
	for text, want := range map[string]string{
		machineAndBuffer:                                                                         "on start [parts < 2]",
		trapped(counters, counting, "x == 4"):                                                    "on go [x == 4]",
		trapped(counters, counting, "x != 4"):                                                    "on go [x != 4]",
		trapped(counters, counting, "x > 2 & x < 7"):                                             "on go [x > 2 & x < 7]",
		trapped(counters, counting, "x < 3 & (y < -2 | y > 2)"):                                  "on go [x < 3 & (y < -2 | y > 2)]",
		trapped(counters, counting, "x < y"):                                                     "on go [x < y]",
		trapped(counters, counting, "x + y < 6"):                                                 "on go [x + y < 6]",
		trapped(counters, counting, "false"):                                                     "on go [false]",
		trapped(counters, counting, "true"):                                                      "# No event has to be restricted.",
		trapped("var t : 0..1000000000", "on a / t := t + 1", "t < 123456789"):                   "on go [t < 123456789]",
		trapped("var c : red amber green", "on a / c := amber\non b / c := green", "c != amber"): "on go [c != amber]",
	} {
		if g := checkedGuards(t, must(engine.Parse(text)), engine.Auto); !strings.Contains(g.Text, "  "+want+"\n") {
			t.Errorf("want %s, got\n%s", want, g.Text)
		}
	}
}

func TestGuardsOfManyMachinesStaySmall(t *testing.T) {
	const machines = "uncontrollable finish{1..25}\nfor i in 1..25 {\n plant M{i} {\n initial idle\n marked idle\n idle -> busy : start{i}\n busy -> idle : finish{i}\n }\n}\n"
	for buffers, want := range map[string]string{
		"for i in 1..24 {\n spec B{i} {\n initial empty\n empty -> full : finish{i}\n full -> empty : start{i+1}\n }\n}\n": "on start1 [B1.empty]\n",
		"var parts : 0..3\nspec Buffer {\n on finish{1..25} / parts := parts + 1\n on take / parts := parts - 1\n}\n":      "on start1 [parts + M2.busy + M3.busy + ",
	} {
		g := checkedGuards(t, must(engine.Parse(machines+buffers)), engine.Auto)
		if len(g.Text) > 20_000 || !strings.Contains(g.Text, want) {
			t.Errorf("want %s in under 20 KB, got\n%s", want, g.Text)
		}
	}
}

// Parity has no short cover, so its guard needs defines. A name must be safe both there and in a guard.
func TestGuardsQuoteNamesAndUseDefines(t *testing.T) {
	var declarations, lines strings.Builder
	var operands []string
	for i, name := range []string{`"F"`, `"and"`, `"True"`, `"7up"`, `"a b"`, `"implies"`, `min`, `Full`, `case1`, `"é\"ß"`, `next`, `GFa`, `"X"`} {
		fmt.Fprintf(&declarations, "var %s : bool\n", name)
		fmt.Fprintf(&lines, "on flip%d / %s := !%s\n", i, name, name)
		operands = append(operands, name)
	}
	for i, names := range [][2]string{{`Supervisor`, `"not"`}, {`"1"`, `2`}, {`"not"`, `"x.y"`}, {`G`, `U`}} {
		fmt.Fprintf(&declarations, "plant %s {\n initial other\n other -> %s : turn%d\n}\n", names[0], names[1], i)
		operands = append(operands, names[0]+"."+names[1])
	}
	declarations.WriteString("var \"U\" : \"or\" \"8\" \"W\"\nvar \"0x\" : 0..5\n")
	lines.WriteString("on pick / \"U\" := \"U\" == \"or\" ? \"8\" : \"W\"\non count / \"0x\" := \"0x\" + 1\n")
	operands = append(operands, `("U" == "8")`, `("0x" % 3 == 1)`)

	text := trapped(declarations.String(), lines.String(), strings.Join(operands, " xor "))
	g := checkedGuards(t, must(engine.Parse(strings.Replace(text, "on go", `on "go on"`, 1))), engine.Symbolic)
	if !strings.Contains(g.Text, "define case2 = ") || !strings.Contains(g.Text, "spec Supervisor2 {\n  on \"go on\" [") || len(g.Text) > 5000 {
		t.Errorf("got\n%s", g.Text)
	}
}

func TestGuardsAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"unobservable u\nplant P {\n initial a\n a -> b : u\n}":                 "guards need full observation",
		"plant P {\n initial a b\n a -> b : e\n}":                               "guards need full observation",
		"uncontrollable u\nplant P {\n initial a\n a -> b : u\n forbidden b\n}": "the classical supervisor is empty",
		trapped("var t : 0..1000000000", "on a / t := t + 1", "t % 2 == 0"):     "more than 20000 cases, the limit",
	} {
		_, err := must(engine.Parse(text)).Guards(t.Context(), engine.Options{Engine: engine.Auto})
		if got := refusal(t, err).Message; !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestGuardsOfPublicModels(t *testing.T) {
	folder := filepath.Join(publicfiles.Folder(t), "cif")
	for _, name := range []string{"agv/agv.cif", "dining_philosophers/dining_philosophers.cif", "mri_state/mri.cif", "cluster_tool/cluster_tool.cif"} {
		s := must(engine.Load([]engine.File{fromDisk(filepath.Join(folder, name))}, engine.Overrides{Find: findBeside}))
		if g := checkedGuards(t, s, engine.Auto); g.Events == 0 {
			t.Errorf("%s: no event is restricted", name)
		}
	}
}
