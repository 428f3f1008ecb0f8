package model

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/ltl"
)

const base = `const N = 3
var n : 0..N
var Fuel : 0..9
var open : bool
var light : red amber green
var lamp : green blue
plant P {
  initial s
  s -> t : go
  label s : a red
  label t : b at_3
}
`

func TestReadingsOfGoals(t *testing.T) {
	for text, want := range map[string]string{
		"F a + n == 1":              "F(a + n == 1)",
		"F(a + b * a)":              "F(a | (b & a))",
		"F(a+b=1)":                  "F(a | b)",
		"F(a+b=1) & F n=1":          "F(a | b) & F(n == 1)",
		"F(a+b==1)":                 "F(a + b == 1)",
		"F(n+b=1)":                  "F(n + b == 1)",
		"F open=0":                  "F !open",
		"!n == 1 U (a + b) * 2 ≥ N": "!(n == 1) U ((a + b) * 2 >= N)",
		"Fuel > 0 & XFn < 2":        "(Fuel > 0) & X F(n < 2)",
		"F -n < 0":                  "F(-n < 0)",
		"F<=2 n <= 2":               "F[0:2](n <= 2)",
		"F[1:{N+1}] a U<=N b":       "(F[1:4] a) U[0:3] b",
		`$\Diamond (n \le 2)$`:      "F(n <= 2)",
		"F at_{N} & F at_{3}":       "(F at_3) & (F at_3)",
		"all(i in 1..N if i != 2: X[{i}] n == i)": "X(n == 1) & X[3](n == 3)",
		"any(i in 1..0: a) | all(i in 1..0: b)":   "false | true",
		"F sum(i in 1..2: n * i) > 1":             "F(n * 1 + n * 2 > 1)",
		"F(open ? a : b)":                         "F(open ? a : b)",
	} {
		s := mustParse(t, base+"goal "+text)
		if got := s.Goal().String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
		if again := mustParse(t, base+"goal "+want); !again.SameGame(s) {
			t.Errorf("%s is not read back from %s", text, want)
		}
	}
}

// value works out an expression as expr.go describes it.
func value(m *Model, e *Expr, state Vector) int64 {
	args := make([]int64, len(e.Args))
	for i, arg := range e.Args {
		args[i] = value(m, arg, state)
	}
	holds := false
	switch e.Op {
	case OpNumber:
		return e.Value
	case OpRead:
		return state[m.VariableSlot(e.Index)]
	case OpNamed:
		return args[0]
	case OpIf:
		return args[2-args[0]]
	case OpAdd:
		return args[0] + args[len(args)-1]
	case OpAnd:
		return slices.Min(args)
	case OpOr:
		return slices.Max(args)
	case OpIn:
		holds = slices.Contains(e.States, int(state[e.Index]))
	case OpEqual:
		holds = args[0] == args[1]
	case OpLess:
		holds = args[0] < args[1]
	default:
		panic(e.Op)
	}
	if holds {
		return 1
	}
	return 0
}

func TestValuesOfDefines(t *testing.T) {
	// P is in s, n is 2, light is green and lamp is green.
	state := Vector{0, 2, 0, 1, 2, 0}
	for text, want := range map[string]int64{
		"a + open":                        1,
		"a + n":                           3,
		"a + N":                           4,
		"sum(i in 1..2: a)":               2,
		"light == lamp":                   1,
		"lamp == light":                   1,
		"light == red":                    0,
		"red":                             1,
		"(b ? light : blue) == lamp":      0,
		"(a ? lamp : light) == green":     1,
		"(b ? red : green) == light & a":  1,
		"all(i in 1..2: i < N) + (n < 1)": 1,
	} {
		text = base + "define d = " + text
		for _, text := range []string{text, Expanded(text), mustParse(t, text).String()} {
			s := mustParse(t, text)
			if got := value(&s.Model, s.Meaning(ltl.Atom{Name: "d"}), state); got != want {
				t.Errorf("got %d, want %d, from\n%s", got, want, text)
			}
		}
	}
}

func TestUpdateBetweenLists(t *testing.T) {
	s := mustParse(t, base+"plant Q {\n on copy / lamp := light\n}")
	update := s.Components[1].Transitions[0].Line.Updates[0]
	lamp := s.Variables[update.Variable]
	for light, name := range s.Variables[3].Names {
		got := value(&s.Model, update.Value, Vector{0, 0, 0, 0, 0, int64(light), 1})
		if inRange := got <= lamp.High; inRange != (name == "green") || inRange && lamp.Spell(got) != name {
			t.Errorf("%s became %d", name, got)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"goal F(a+b=1)":                                        `13:9: here + is "or"`,
		"define fin = Marked\ndefine Marked = a":               "13:14: Marked here means the built-in proposition marked, and not the define on line 14",
		"spec S {\n on Go\n}":                                  "14:5: no plant has the event Go, so the spec S restricts nothing with it; did you mean go?",
		"plant Q {\n on fail uncontrollable\n}":                "write the line uncontrollable fail",
		"plant Q {\n on UC fail\n}":                            "write the line uncontrollable fail",
		"plant Q {\n on x or y\n}":                             "put only spaces between them",
		"plant Q {\n on x when open\n}":                        "write x [CONDITION]",
		"plant Q {\n on x do reset\n}":                         "write x / n := n + 1",
		"plant Q {\n on when\n on x \"if\"\n}":                 "",
		"plant Q {\n initial Idle\n idle -> busy : go\n}":      "14:10: no transition of plant Q has its initial state Idle; did you mean idle?",
		"plant Q {\n initial x\n x -> y : go\n y -> X : go\n}": "16:7: case matters, so X is a state of its own; did you mean x?",
		"plant Q {\n on x / n := 7\n}":                         "the value 7 is outside the range 0..3 of n",
		"var door : shut ajar\nforbidden door == light":        "no value in common",
		"plant Q {\n on e{1..11}{1..11}\n}":                    "e111 for both {1}{11} and {11}{1}",
		"plant Q {\n on e{1..9}{1..9} f{1..11}_{1..11}\n}":     "",
		"map M {\n \"...\"\n \".\"\n}":                         "15:2: this row has 1 cells and the longest has 3, so it is filled with wall",
		"title: Mine":                                          `the ":" is part of the title`,
		"title Mine // yours":                                  `the "//" and what follows are part of the title`,
		"title http://example.org/a; b":                        "",
	} {
		got := mustParse(t, base+text).Warnings
		if !strings.Contains(got.Error(), want) || len(got) != min(len(want), 1) {
			t.Errorf("%q: got %v, want %s", text, got, want)
		}
	}
}

func TestOtherSpellingsOfOneModel(t *testing.T) {
	const text = "var n : 0..3\nuncontrollable go back\nplant M {\n  initial idle\n  idle -> done : go [n < 3] / n := n + 1\n  done -> idle : back\n}\n" +
		"goal F M.done & F M.idle\npermissiveness deadline 6\n"
	want := mustParse(t, text)
	changes := [][]string{
		{"M {", "M\n{"}, {"M {", "M  # why\n\n  {  // not"}, {"\n", ";\n", "{\n", "{\n"}, {"\n", " // note\n"},
		{"initial", "initial:", "goal", "goal:", "uncontrollable", "uncontrollable:", "permissiveness", "permissiveness:"},
		{"permissiveness ", ""}, {"permissiveness deadline", "Deadline:"}, {"deadline 6", "deadline {2*3}"},
		{" & ", " &\n  "}, {" & ", " # first\n  # second\n  and "}, {"goal ", "goal\n"}, {"goal F M.done & F M.idle", "goal (F M.done\n& F M.idle\n)"},
		{"go back", "go,\n  back"}, {" [", "\n    [", " / ", "\n    / "}, {":= n + 1", "+= 1"}, {":=", "="}, {" : ", " ： "},
		{"uncontrollable go back\n", "", "  initial", "  uncontrollable go back\n  initial"},
		{"done -> idle : back", "done --back--> idle"}, {"done -> idle : back", "done -[back]-> idle"}, {"-> done : go", "— go → done"},
	}
	for _, arrow := range []string{"=>", "==>", "⇒", "\uf0e0", "\uf0e8", "➜", "➡\ufe0f", "---->", "－＞"} {
		changes = append(changes, []string{"->", arrow})
	}
	for _, change := range changes {
		got := mustParse(t, strings.NewReplacer(change...).Replace(text))
		if !got.SameGame(want) || got.Schedule.Text != want.Schedule.Text {
			t.Errorf("%q: got\n%s", change, got)
		}
	}
}

const everything = `# All that a model can have.
const N = 2
var n : 0..N = 1
var light : red green = green
unobservable slip
map Hall {
  "HH#1"
  ". K2"
  zone H : home
}
plant Robot in Hall {
  initial home
  marked home 1
  forbidden 1_1
  label K : key
  move up right right : jump [n > 0] / n := n - 1
  move down : slip
}
for i in 1..N {
  plant M{i} {
    initial idle busy
    idle -> busy down : start{i}  # it may break
    busy -> idle : finish{i} [light == red]
    busy -> down : finish{i}
    label {2..1} : never
    at idle : {10*i} -4
  }
}
spec Count {
  on start{1..N} / n := n + 1, light := red
}
define busy = sum(i in 1..N: M{i}.busy)
forbidden busy > 1 & Robot.x == 0
marked n == 0
goal all(i in 1..N: F M{i}.busy) & F(key | never)
`

func TestStructure(t *testing.T) {
	s := mustParse(t, everything)
	robot, machine, count := s.Components[0], s.Components[2], s.Components[3]
	var jumps []string
	for _, move := range robot.Transitions {
		if robot.Events[move.Event] == "jump" {
			jumps = append(jumps, robot.States[move.From].Name+">"+robot.States[move.To].Name)
		}
	}
	got := fmt.Sprint(len(robot.States), robot.OtherInitials, jumps, machine.OtherInitials, *machine.States[0].Position, count.Stateless, s.Uncontrollable)
	if want := "7 [1] [1_1>3_0] [1] {20 -4} true map[slip:true]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	lines := machine.Transitions
	if lines[0].Line == nil || lines[0].Line != lines[1].Line || lines[3].Line == nil || lines[3].Line == lines[2].Line {
		t.Errorf("targets must share a Line, and rivals each have one: %+v", lines)
	}
}

func TestWrittenOutTextIsTheSameGame(t *testing.T) {
	texts := []string{everything}
	files, _ := filepath.Glob("../../testdata/cases/[sm]*/*.leash")
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	for _, text := range texts {
		s := mustParse(t, text)
		expanded := Expanded(text)
		if !mustParse(t, expanded).SameGame(s) || strings.Contains(expanded, " in 1..") || strings.Count(expanded, "# ") < strings.Count(text, "# ") {
			t.Errorf("got\n%s", expanded)
		}
		// Printing may number the states anew, but must not lose anything.
		lines := func(s *Scenario) []string { return slices.Sorted(slices.Values(strings.Fields(s.String()))) }
		if again := mustParse(t, s.String()); !slices.Equal(lines(again), lines(s)) {
			t.Errorf("got\n%s\nfrom\n%s", again, s)
		}
	}
	if s := mustParse(t, everything); !mustParse(t, s.String()).SameGame(s) {
		t.Errorf("got\n%s", s)
	}
}

func TestSameGame(t *testing.T) {
	s := mustParse(t, everything)
	for _, c := range []struct {
		old, replacement string
		same             bool
	}{
		{"# All", "\n\n# None", true}, {"const", "title T\nconst K = 1\npermissiveness none\nconst", true}, {"-4", "5", true}, {"n > 0", "n>0", true},
		{"n > 0", "n > 1", false}, {"n - 1", "n - 2", false}, {"N = 1", "N = 0", false}, {"green = green", "green = red", false},
		{"unobservable", "uncontrollable", false}, {`"HH#1"`, `"H.#1"`, false}, {"idle busy\n", "idle\n", false}, {"busy > 1", "busy > 2", false},
		{"marked n == 0", "marked n == 1", false}, {"sum(i in 1..N", "sum(i in 2..N", false}, {"key | never", "key | n == 1", false},
	} {
		if got := mustParse(t, strings.Replace(everything, c.old, c.replacement, 1)).SameGame(s); got != c.same {
			t.Errorf("with %q for %q: got %v", c.replacement, c.old, got)
		}
	}
	doubling := base + "define d0 = n\nfor i in 1..200 {\n define d{i} = d{i-1} + d{i-1}\n}\n"
	if !mustParse(t, doubling).SameGame(mustParse(t, doubling)) {
		t.Error("shared defines differ")
	}
}

func TestRunawaysAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"const K = 1000000000\nfor i in 1..K {\n plant Q{i} {\n }\n}":               "where K is 1000000000",
		"const K = 3000000\nfor i in 1..K {\n plant Q{i} {\n }\n}":                  "where K is 3000000",
		"uncontrollable e{1..3000000}":                                              "1..3000000",
		"for i in 1..3000000 {\n const c{i} = 1\n}":                                 "1..3000000",
		"for i in 1..9000 {\n for j in 1..9001 if i * j == 0 {\n }\n}":              "1..9001",
		"goal all(i in 1..900: all(j in 1..901: n == i + j))":                       "1..901",
		"forbidden sum(i in 1..3000000: n) > 1":                                     "1..3000000",
		"plant Q {\n initial s1\n states s{1..10000}\n on e{1..10000}\n}":           "10000000 transitions",
		"map M {\n for i in 1..9000 {\n\"" + strings.Repeat(".", 9000) + "\"\n}\n}": "limit",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, errs := parse(base + text)
		runtime.ReadMemStats(&after)
		if len(errs) != 1 || errs[0].Limit == "" || !strings.Contains(errs[0].Message, want) {
			t.Errorf("%.60q: got %.300v", text, errs)
		}
		// This counts garbage too, so it is well above what is held at any time.
		if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; megabytes > 400 {
			t.Errorf("%.60q: allocated %d MB", text, megabytes)
		}
	}
}
