package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

// verified checks a scenario under a supervisor, or as it stands if that is "".
func verified(t *testing.T, s *engine.Scenario, supervisor, kind string) (*engine.Verification, error) {
	t.Helper()
	if supervisor == "" {
		return s.Verify(t.Context(), engine.Options{Engine: kind})
	}
	return s.VerifySupervisor(t.Context(), named("mine.leash", supervisor), engine.Options{Engine: kind})
}

func onBothEngines(t *testing.T, s *engine.Scenario, supervisor string) *engine.Verification {
	t.Helper()
	explicit, explicitErr := verified(t, s, supervisor, engine.Explicit)
	symbolic, symbolicErr := verified(t, s, supervisor, engine.Symbolic)
	if explicitErr != nil || symbolicErr != nil {
		t.Fatalf("explicit: %v\nsymbolic: %v\n%s\n%s", explicitErr, symbolicErr, s.Text(), supervisor)
	}
	agree(t, "the verification", symbolic, explicit)
	agree(t, "its warnings", symbolic.Warnings, explicit.Warnings)
	return explicit
}

// failures lists what fails, each with its trace.
func failures(v *engine.Verification) string {
	var list []string
	names := []string{"controllable", "nonblocking", "safe", "maximal", "observable"}
	for i, c := range []*engine.Check{&v.Controllable, &v.Nonblocking, &v.Safe, v.Maximal, v.Observable} {
		if c != nil && !c.Holds {
			list = append(list, fmt.Sprint(names[i], " ", c.Trace))
		}
	}
	return strings.Join(list, ", ")
}

const machineAndBuffer = `var parts : 0..2
uncontrollable put
plant M {
  initial idle
  marked idle
  label busy : working
  idle -> busy : start
  busy -> idle : put
}
spec Buffer {
  on put / parts := parts + 1
  on take / parts := parts - 1
}
plant Robot {
  on take [!working]
}
`

func TestVerifySupervisors(t *testing.T) {
	s := must(engine.Parse(machineAndBuffer))
	for _, c := range []struct{ name, supervisor, want, warning string }{
		{"none", "", "controllable [start put start put start put], nonblocking [start put start put start]", ""},
		{"the best", "spec S {\n on start [parts < 2]\n}", "", ""},
		{"written as a plant, with a name that is taken", "plant M {\n on start [parts < 2]\n}", "", ""},
		{"too strict", "spec S {\n on start [parts < 1]\n}", "maximal [start put start]", ""},
		{"refusing what it cannot", "spec S {\n on start [parts < 2]\n on put [parts < 1]\n}",
			"controllable [start put start put], nonblocking [start put start], maximal [start put start put]", ""},
		{"with states", "spec S {\n initial a\n a -> b : start\n b -> c : start\n c -> b : take\n b -> a : take\n}", "", ""},
		{"with a variable", "var n : 0..2\nspec S {\n on start / n := n + 1\n on take / n := n - 1\n}", "", ""},
		{"with a marking", "spec S {\n initial a\n marked a\n a -> b : start\n b -> b : start [parts < 2]\n}", "nonblocking [start]", ""},
		{"with conditions", "spec S {\n on start [parts < 2]\n}\nforbidden parts == 1\nmarked parts == 0", "safe [start put]", ""},
		{"with a label of the model's", "spec S {\n initial a\n label a : working\n on start [parts < 2]\n}", "", ""},
		{"with a private event", "spec S {\n initial a\n a -> b : think [parts < 2 & M.idle]\n b -> a : start\n}", "", "no plant has the event think"},
		{"with a private event that leads nowhere", "spec S {\n initial a\n a -> b : sulk\n a -> a : start [parts < 2]\n}", "maximal [sulk start]", "sulk"},
		{"with an opinion on events", "unobservable take\nspec S {\n on start [parts < 2]\n}", "", "what the supervisor says of take is ignored"},
	} {
		v := onBothEngines(t, s, c.supervisor)
		if got := failures(v); got != c.want || v.Holds() != (c.want == "") || v.Observable != nil {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
		if c.warning != "" && (len(v.Warnings) != 1 || !strings.Contains(v.Warnings[0].Message, c.warning)) {
			t.Errorf("%s: got the warnings %v, want %q", c.name, v.Warnings, c.warning)
		}
	}
}

func TestVerifyRefuses(t *testing.T) {
	const divides = "var n : 0..2\nplant P {\n on up / n := n + 1\n on look [n < 2 | 1 / (n - 2) > 0]\n}\nforbidden n == 1\n"
	for _, c := range []struct{ model, supervisor, want string }{
		{machineAndBuffer, "spec S {\n on start / parts := 0\n}", "mine.leash:2:2: a supervisor may read the model's variable parts, but not change it"},
		{machineAndBuffer, "spec S {\n on start [M.idel]\n}", "mine.leash:2:12: unknown"},
		{machineAndBuffer, "# nothing\n", "mine.leash: the supervisor has no component"},
		{machineAndBuffer, "spec S {\n on start [1 / (1 - parts) > 0]\n}", "mine.leash:2:12: this divides by zero, in (idle, parts=1), after start put"},
		{divides, "", "this divides by zero, in (n=2), after up up"},
		{divides, "spec S {\n on up [false]\n}", "this divides by zero, in (n=2), after up up"},
	} {
		for _, kind := range []string{engine.Explicit, engine.Symbolic} {
			_, err := verified(t, must(engine.Parse(c.model)), c.supervisor, kind)
			if got := refusal(t, err).String(); !strings.Contains(got, c.want) {
				t.Errorf("%s: got %q, want %q", kind, got, c.want)
			}
		}
	}
}

func TestVerifyWithVariablesAgreesOnBothEngines(t *testing.T) {
	failed := 0
	for seed := range uint64(150) {
		r := exprMaker{rand.New(rand.NewPCG(seed, 16))}
		s := must(engine.Parse(randomExtended(r.Rand)))
		onBothEngines(t, s, "")
		if v := onBothEngines(t, s, r.fill(2, "var k : 0..1\nspec S {\n on e1 [B]\n on e2 [B | k == 1] / k := 1 - k\n}\n")); !v.Maximal.Holds {
			failed++
		}
	}
	if failed < 20 {
		t.Errorf("only %d supervisors were not maximal", failed)
	}
}

func TestAnExportedSupervisorVerifiesInEveryFormat(t *testing.T) {
	const hidden = "unobservable slip\nplant P {\n initial a\n marked d\n a -> b : slip\n a -> c : go\n b -> x : go\n a -> d : stop\n b -> d : stop\n c -> d : stop\n}\n"
	for _, text := range []string{machineAndBuffer, hidden} {
		s := must(engine.Parse(text))
		automaton := must(s.SupconMarked(t.Context(), engine.Options{})).Scenario()
		for _, format := range []string{"leash", "gen", "fsm", "wmod"} {
			files, _, err := automaton.Export(format)
			if err != nil {
				t.Fatal(err)
			}
			if v := must(s.VerifySupervisor(t.Context(), files[0], engine.Options{})); !v.Holds() || (v.Observable != nil) != (text == hidden) {
				t.Errorf("as %s: %s", format, failures(v))
			}
		}
	}

	v := must(verified(t, must(engine.Parse(hidden)), "spec S {\n on go [P.a]\n}", engine.Auto))
	if failures(v) != "observable [slip go]" || !slices.Equal(v.Observable.LookAlike, []string{"go"}) || extras.TraceState(extras.LookAlike(v.Observable), 0).Name != "a" {
		t.Errorf("a supervisor that peeks: got %s, which looks like %v", failures(v), v.Observable.LookAlike)
	}
}

func TestASupervisorInCIFReadsTheModel(t *testing.T) {
	const plant = `plant automaton M:
  controllable start; uncontrollable put;
  disc int[0..3] made in any;
  initial made < 2;
  location idle: initial; marked; edge start goto busy;
  location busy: edge put when made < 3 do made := made + 1 goto idle;
end
`
	s := must(engine.Load([]engine.File{named("m.cif", plant)}, engine.Overrides{}))
	if v := onBothEngines(t, s, ""); v.Nonblocking.Holds || !strings.Contains(v.Nonblocking.Text, "only chooses the initial state") {
		t.Errorf("as it stands: got %+v", v.Nonblocking)
	}
	for _, opening := range []string{"", "import \"m.cif\";\n"} {
		for bound, maximal := range map[int]bool{2: false, 3: true} {
			text := fmt.Sprintf("%ssupervisor automaton S:\n location: initial; marked; edge M.start when M.made < %d;\nend\n", opening, bound)
			v := onBothEngines(t, s, text)
			if !v.Nonblocking.Holds || !v.Controllable.Holds || v.Maximal.Holds != maximal {
				t.Errorf("%s: got %s", text, failures(v))
			}
		}
	}
}

func TestVerifyFindsADeadlockAmongManyStates(t *testing.T) {
	s := must(engine.Load([]engine.File{fromDisk("../examples/philosophers.leash")}, engine.Overrides{Set: map[string]int64{"N": 30}}))
	c := must(verified(t, s, "", engine.Auto)).Nonblocking
	if len(c.Trace) != 30 || c.Ending != "deadlock" || !strings.Contains(c.Text, "and 54 more changes") || extras.TraceState(&c, 30).Local[29] != "waits" {
		t.Errorf("got %+v", c)
	}
}

func TestVerifyLeavesOutAnEndlessTrace(t *testing.T) {
	s := must(engine.Parse("var t : 0..1000000000\nplant Clock {\n on tick / t := t + 1\n}\nmarked t == 0\nforbidden t > 100000"))
	v := must(verified(t, s, "", engine.Symbolic))
	if v.Safe.Holds || v.Safe.Trace != nil || !strings.Contains(v.Safe.Text, "more than 100000 events") || v.Nonblocking.Ending != "deadlock" {
		t.Errorf("got %+v", v)
	}
}
