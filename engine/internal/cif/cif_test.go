package cif_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/engine/internal/cif"
	"github.com/leash-des/leash/engine/internal/format"
)

func rules(t testing.TB) []string {
	t.Helper()
	paths, err := filepath.Glob("testdata/rules/*.cif")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	return paths
}

// Each fixture states a rule, and the count that ESCET's cifdatasynth gives for it.
func TestRules(t *testing.T) {
	count := regexp.MustCompile(`// states: (\d+)`)
	for _, path := range rules(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			want := string(count.FindSubmatch(fromDisk(t, path).Data)[1])
			checkCount(t, path, want, engine.Options{Engine: engine.Explicit})
			checkCount(t, path, want, engine.Options{Engine: engine.Symbolic})
		})
	}
}

func TestTextReadsWell(t *testing.T) {
	s := load(t, fromDisk(t, "testdata/gate.cif"))
	if want := string(fromDisk(t, "testdata/gate.leash").Data); s.Text() != want {
		t.Errorf("got\n%s\nwant\n%s", s.Text(), want)
	}
}

func TestTheFileNamesTheModel(t *testing.T) {
	for name, titled := range map[string]bool{"Hall.cif": true, `C:\models\Hall.CIF`: true, "Hall.txt": false} {
		text := load(t, named(name, "controllable flip;"+lamp)).Text()
		if strings.HasPrefix(text, "title Hall\n") != titled {
			t.Errorf("%s gives\n%s", name, text)
		}
	}
}

func TestSetupIsCountedApart(t *testing.T) {
	s := load(t, named("m.cif", `plant A: controllable go; disc int[0..2] n in any;
		location a: initial; edge go when n > 0 goto b; location b: marked; end`))
	c, err := s.SupconMarked(t.Context(), engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	// Each of three values can be switched to two others, and two of them can start.
	if c.Size != (engine.Size{States: 4, Transitions: 2}) || c.Setup != (engine.Size{States: 3, Transitions: 8}) {
		t.Errorf("got %+v and a set-up of %+v", c.Size, c.Setup)
	}
}

func TestSetReplacesAConstant(t *testing.T) {
	counter := named("m.cif", `const int N = 2; plant C: controllable up; disc int[0..N] n;
		location: initial; marked; edge up do n := n + 1; end`)
	s, err := engine.Load([]engine.File{counter}, engine.Overrides{Set: map[string]int64{"N": 6}})
	if err != nil {
		t.Fatal(err)
	}
	if got := supervisorStates(t, s, engine.Options{}); got != "7" {
		t.Errorf("got %s states", got)
	}
}

// Whatever a thing is called, the text must read back, in guards and in defines.
func TestAwkwardNames(t *testing.T) {
	for name := range strings.FieldsSeq("X F GF U W next always until not and xor true True marked none on for bool min sum in tt _ _1 Setup start") {
		for _, text := range []string{
			"plant $@: location a: initial; marked; edge flip goto b; location b; end alg bool p = $@.a or Lamp.on;",
			"plant P: location $@: initial; marked; edge flip goto b; location b; end alg bool p = P.$@ or Lamp.on;",
			"enum E = $@, other; input E e; alg bool p = e = $@ or Lamp.on;",
			"input int[0..3] $@; alg bool p = $@ + 1 > 2 or Lamp.on;",
			"input bool $@; alg bool p = $@ or Lamp.on;",
			"alg bool $@ = Lamp.on, p = $@ or Lamp.off;",
			"controllable $@; plant P: location: initial; marked; edge $@ when p; end alg bool p = Lamp.on;",
		} {
			text = "controllable flip; requirement flip needs p;" + lamp + strings.ReplaceAll(text, "@", name)
			if _, err := engine.Load([]engine.File{named("m.cif", text)}, engine.Overrides{}); err != nil {
				t.Errorf("%s: %v", text, err)
			}
		}
	}
}

func TestWarnings(t *testing.T) {
	for name, want := range map[string]string{
		"starts":    "3:7 there are several initial states",
		"unmarked":  "3:7 A has no marked location",
		"nostart":   "3:7 there is no initial state",
		"branches":  "4:16 land can happen in 6 ways, so it becomes the events land_1 to land_6",
		"bits":      "16:24 as in ESCET, a state in which spills.tick would overflow",
		"constants": "18:1 print, and any other declaration that only draws or prints, is left out",
		"overflow":  "",
	} {
		s := load(t, fromDisk(t, "testdata/rules/"+name+".cif"))
		c, err := s.SupconMarked(t.Context(), engine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, d := range append(s.Warnings(), c.Warnings...) {
			got = append(got, fmt.Sprintf("%d:%d %s", d.Line, d.Column, d.Message))
		}
		if len(got) != min(len(want), 1) || !strings.HasPrefix(strings.Join(got, ""), want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

const lamp = "plant Lamp: location off: initial; marked; edge flip goto on; location on: edge flip goto off; end\n"

func TestOneStartNeedsNoSetup(t *testing.T) {
	for _, text := range []string{
		"input bool b;",
		"plant V: disc int[0..9] n in any; location: initial n = 4; marked; end",
		"plant V: disc bool a = true, b = not a; location l: initial b; location m: initial a; marked; end",
		`@doc("Annotations", level: (1 + 2)) plant V: location: initial; marked; end`,
	} {
		s := load(t, named("m.cif", "controllable flip;"+lamp+text))
		if strings.Contains(s.Text(), "Setup") || len(s.Warnings()) > 0 {
			t.Errorf("%s: got %v\n%s", text, s.Warnings(), s.Text())
		}
	}
}

// In each text, » stands before the place of the error.
func TestErrors(t *testing.T) {
	const edge = "plant P: disc int[0..3] x, y; disc bool b; location: initial; marked; "
	for text, want := range map[string]string{
		// What synthesis refuses.
		edge + "edge »tau; end":                                                "the event tau is not supported",
		edge + "»edge when b; end":                                             "an edge with no event",
		"event »e;":                                                            "an event with no controllability",
		"»automaton A: location; end":                                          "an automaton with no kind",
		"»supervisor A: location; end":                                         "an automaton of kind supervisor",
		"»invariant Lamp.on;":                                                  "an invariant with no kind",
		"»supervisor invariant Lamp.on;":                                       "an invariant of kind supervisor",
		edge + "edge flip do x := 1; »edge flip when y = 0; end":               "nondeterminism on the controllable event flip",
		edge + "edge flip do »if b: x := 1 else x := 2 end; end":               "an if-update",
		edge + "edge flip do »(x, y) := (y, x); end":                           "a multi-assignment",
		edge + "edge flip do »x[0] := 1; end":                                  "part of a list or tuple",
		edge + "edge flip when [1, 2][»x] = 1; end":                            "an index into a list",
		edge + "edge flip when (»x, 1) = (1, 1); end":                          "a tuple that depends on the state",
		edge + "edge flip when x »in {1, 2}; end":                              "membership",
		edge + "edge flip when x < »1.5; end":                                  "a real number that meets a variable",
		edge + "edge flip do x := min(»x, 1); end":                             "the function min",
		edge + "edge flip do x := »f(1); end func int f(int n): return n; end": "the function f",
		edge + "edge flip do x := x »* 2; end":                                 "multiplication",
		edge + "edge flip when x »/ 2 > 1; end":                                "real division",
		edge + "edge flip when x »- 1 > 0; end":                                "subtraction",
		edge + "edge flip do x := x »- 1 + y; end":                             "subtraction",
		edge + "edge flip when x > »-1; end":                                   "a negative value",
		edge + "edge flip do x := »-y; end":                                    "a negative value",
		edge + "edge flip do x := x div »y; end":                               "expected a positive constant",
		edge + "edge flip do x := x mod »0; end":                               "expected a positive constant",
		edge + "edge flip when »time > 1; end":                                 "the variable time",
		"cont »t der 1.0;":                                                     "the continuous variable (cont) t",
		"input »int n;":                                                        "int with no range",
		"input »int[-1..1] n;":                                                 "negative values",
		"input »real r;":                                                       "a variable of type real",
		"input »list[2] bool l;":                                               "a variable of type list",
		"input »tuple(bool a, b) t;":                                           "a variable of type tuple",
		"controllable void c; requirement R: location: edge »c!; end":          "a channel on which a requirement sends",
		"controllable void c; plant def S(): location: »edge c!; end a: S(); b: S(); plant R: location: edge c?; end": "nondeterminism",

		"controllable list int c; " + edge + "edge c? do x := »?[0]; end": "receiving a list",

		// What is not CIF.
		"plant »Lamp.of;": "Lamp has no of; did you mean off?",
		"plant »lamp.on;": "unknown name lamp",
		"group g: const bool Lamp = true; plant »Lamp.on; end": "Lamp is a constant",
		"plant »flip;":                                              "expected a value, but flip is an event",
		"plant Lamp.on and »1;":                                     "expected a truth value, found a whole number",
		"plant true => true »=> true;":                              "cannot be chained",
		"controllable »Lamp;":                                       "Lamp is declared already, on line 2",
		"controllable »end;":                                        "as a name it is written $end",
		"controllable »a\nplant Lamp.on;":                           `expected ";" after a`,
		"group »g: controllable a;":                                 "g is never closed",
		"»/* open":                                                  "never closed",
		"controllable caf»é;":                                       "only the letters a to z",
		"alg bool »a = b, b = a;":                                   "a is defined in terms of itself",
		"group def D(): d: »D(); end d: D();":                       "an instance of itself",
		"group def D(event e): end d: »D();":                        "as many arguments",
		"group def D(uncontrollable e): end d: D(»flip);":           "is uncontrollable, but flip is controllable",
		"const int k = 1 »div 0;":                                   "divides by zero",
		"const int k = »2147483648;":                                "expected a whole number between",
		"plant P: disc int[0..1] n = »2; location; end":             "expected a value in 0..1",
		edge + "edge flip goto »nowhere; end":                       "unknown location nowhere",
		edge + "edge flip do x := 1, »x := 2; end":                  "at most one update of x",
		edge + "end plant Q: location: edge flip do »P.x := 1; end": "Q cannot write P.x",
		"plant P: alphabet; location: edge »flip; end":              "not in the alphabet",
		`import »"/etc/other.cif";`:                                 "expected a relative path",
		`import »"lib:cif";`:                                        "expected a relative path",
		`import »"notes.txt";`:                                      "a .cif file",
		`import »"parts/gone.cif";`:                                 `the imported file "parts/gone.cif" is missing`,
	} {
		before, after, _ := strings.Cut(text, "»")
		errs := errorsOf(t, named("m.cif", "controllable flip;\n"+lamp+before+after))
		if d := errs[0]; len(errs) != 1 || d.Line != 3 || d.Column != len([]rune(before))+1 || !strings.Contains(d.Message, want) {
			t.Errorf("%s\ngot %v\nwant %q", text, errs, want)
		}
	}
}

func TestEachRefusalIsNamed(t *testing.T) {
	errs := errorsOf(t, named("m.cif", "event e;\ncont t;\nautomaton A: location: edge tau; end"))
	if len(errs) != 4 {
		t.Errorf("got %v", errs)
	}
}

func TestLimits(t *testing.T) {
	doubling := func(first, step string) string {
		text := first
		for i := range 60 {
			text += fmt.Sprintf(step, i+1, i)
		}
		return text
	}
	for text, want := range map[string]string{
		doubling("group def D0(): end d: D60();", "group def D%d(): a: D%d(); b: D%[2]d(); end\n"):              "expansion",
		doubling("input int[0..1] a0; requirement a60 > 0;", "alg int a%d = a%d + a%[2]d;\n"):                   "expansion",
		doubling(`const string s0 = "ab";`, "const string s%d = s%d + s%[2]d;\n"):                               "expansion",
		doubling("uncontrollable u;", "plant P%d: location a: edge u; edge u goto b%d; location b%[2]d; end\n"): "branches",
		"input int[0..1000000000] n;":                            "branches",
		"plant " + strings.Repeat("(", 100_000):                  "nesting",
		strings.Repeat("group g: ", 100_000):                     "nesting",
		"const int k = 1" + strings.Repeat(" - 1", 10_000) + ";": "nesting",
	} {
		errs := errorsOf(t, named("m.cif", "controllable flip;\n"+lamp+text))
		if len(errs) != 1 || errs[0].Limit != want {
			t.Errorf("%.70s: got %.300s, want the limit %s", text, fmt.Sprint(errs), want)
		}
	}
}

func TestFilesOpenedTogether(t *testing.T) {
	main := fromDisk(t, "testdata/rules/imports.cif")
	belt := fromDisk(t, "testdata/rules/parts/belt.cif")
	rule := fromDisk(t, "testdata/rules/parts/rules.cif")
	bare := func(f engine.File) engine.File { return engine.File{Name: filepath.Base(f.Name), Data: f.Data} }
	asSpec := named("once.cif", "controllable flip; plant Once: location a: initial; marked; edge flip goto b; location b: marked; end")
	asSpec.Spec = true

	for way, c := range map[string]struct {
		files []engine.File
		want  string
	}{
		"with their folders":    {[]engine.File{main, belt, rule}, "3"},
		"without their folders": {[]engine.File{bare(rule), bare(main), bare(belt)}, "3"},
		"sharing an event":      {[]engine.File{named("lamp.cif", "controllable flip;"+lamp), asSpec}, "1"},
		"with scenario text":    {[]engine.File{named("lamp.cif", "controllable flip;"+lamp), named("rule", "forbidden Lamp.on")}, "1"},
	} {
		s, err := engine.Load(c.files, engine.Overrides{})
		if err != nil {
			t.Errorf("%s: %v", way, err)
		} else if got := supervisorStates(t, s, engine.Options{}); got != c.want {
			t.Errorf("%s: got %s states, want %s\n%s", way, got, c.want, s.Text())
		}
	}

	errs := errorsOf(t, bare(main), bare(belt), named("rules.cif", "\nrequirement nothing;"))
	if d := errs[0]; d.File != "rules.cif" || d.Line != 2 || d.Source != "requirement nothing;" {
		t.Errorf("an error in an imported file: got %+v", d)
	}
}

func TestDetection(t *testing.T) {
	const scenario = "uncontrollable location;\nplant P {\n  initial location;\n  location -> end : edge\n}\n"
	for _, c := range []struct{ name, text, want string }{
		{"model.txt", lamp, "cif"},
		{"", "/* a note */ uncontrollable a;\n" + lamp, "cif"},
		{"", "import “other.cif”;", "cif"},
		{"types.CIF", "const int n = 3;", "cif"},
		{"broken.cif", "plant Lamp location off", "cif"},
		{"misnamed.cif", scenario, "leash"},
		{"", scenario, "leash"},
		{"", "controllable a;\nplant P:\n  initial idle\n", "leash"},
	} {
		if _, got, _ := named(c.name, c.text).Decode(); got != c.want {
			t.Errorf("%s %q: got %s, want %s", c.name, c.text, got, c.want)
		}
	}
}

// Whatever is read must give scenario text with no error in it.
func FuzzRead(f *testing.F) {
	for _, path := range rules(f) {
		f.Add(string(fromDisk(f, path).Data))
	}
	f.Fuzz(func(t *testing.T, text string) {
		itself := func(_, _ string) (string, string, error) { return "m.cif", text, nil }
		read, err := cif.Read([]cif.File{{Name: "m.cif", Text: format.Clean(text)}}, cif.Options{Find: itself})
		if err != nil {
			return
		}
		if _, err := engine.Parse(read.Tree.String()); err != nil {
			t.Errorf("%v\n%s", err, read.Tree)
		}
	})
}
