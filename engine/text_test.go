package engine_test

import (
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

const pumps = `# Pumps.
const N = 2  # how many
uncontrollable stop{1..N}
for i in 1..N {
  plant Pump{i} {
    initial off
    off -> on : start{i}  # by hand
    on -> off : stop{i}
  }
}
goal F Pump1.on  # first
permissiveness none
`

func TestTextKeepsWhatWasTyped(t *testing.T) {
	file := named("pumps.leash", pumps)
	const guards = "const N = 2\nspec Limit {\n  on start{1..N} [sum(i in 1..N: Pump{i}.on) < 1]  # one at a time\n}\n"
	changed := func(changes ...string) string { return strings.NewReplacer(changes...).Replace(pumps) }
	for name, c := range map[string]struct {
		files     []engine.File
		overrides engine.Overrides
		want      string
	}{
		"a constant": {[]engine.File{file}, engine.Overrides{Set: map[string]int64{"N": 5}}, changed("N = 2", "N = 5")},
		"a goal and a schedule": {
			[]engine.File{file}, engine.Overrides{Goal: "F Pump{N}.on", Permissiveness: "deadline {2*N}"},
			changed("Pump1.on", "Pump{N}.on", "none", "deadline {2*N}"),
		},
		"control": {
			[]engine.File{file}, engine.Overrides{Controllable: []string{"stop1"}, Uncontrollable: []string{"start2"}},
			changed("uncontrollable stop{1..N}\n", "uncontrollable start2\nfor i in 1..N if i != 1 {\n  uncontrollable stop{i}\n}\n"),
		},
		"a file that reads the other": {
			[]engine.File{file, named("limit.leash", guards)}, engine.Overrides{Set: map[string]int64{"N": 3}},
			changed("N = 2", "N = 3") + "\n# " + guards,
		},
		"as specs": {[]engine.File{{Data: file.Data, Spec: true}}, engine.Overrides{}, changed("plant", "spec")},
	} {
		if got := must(engine.Load(c.files, c.overrides)).Text(); got != c.want {
			t.Errorf("%s: got\n%s", name, got)
		}
	}

	// One component of a loop cannot be renamed by a small edit, so the model is printed.
	s := must(engine.Load([]engine.File{file, {Name: "again", Data: file.Data, Spec: true}}, engine.Overrides{}))
	if got := must(engine.Parse(s.Text())).Summary().Components; len(got) != 4 || got[3].Name != "Pump2_2" {
		t.Errorf("got %v from\n%s", got, s.Text())
	}
}

func TestExpandedText(t *testing.T) {
	got := must(engine.Load([]engine.File{named("p", pumps)}, engine.Overrides{Set: map[string]int64{"N": 1}})).Expanded()
	const want = "# Pumps.\nconst N = 1  # how many\nuncontrollable stop1\nplant Pump1 {\n  initial off\n  off -> on : start1  # by hand\n  on -> off : stop1\n}\n" +
		"goal F Pump1.on  # first\npermissiveness none\n"
	if got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestSharedNamesMustAgree(t *testing.T) {
	for want, c := range map[string]struct {
		other string
		set   map[string]int64
	}{
		"--set:1:1: unknown constant n: expected N; did you mean N?": {set: map[string]int64{"n": 1}},
		"b:1:7: N is 3 here but 2 in a":                              {other: "const N = 3"},
		"b:1:5: level has other values or another start in a":        {other: "var level : 0..2"},
	} {
		_, err := engine.Load([]engine.File{named("a", pumps+"var level : 0..1"), named("b", c.other)}, engine.Overrides{Set: c.set})
		if got := refusal(t, err).String(); !strings.HasPrefix(got, want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want %s alone", err, want)
		}
	}
}

func TestOutlineOfABrokenText(t *testing.T) {
	outline, offered, s, err := extras.Examine(pumps + "const M = N + 1\nvar light : red green\nmap Hall {\n\"H.\"\nzone H : home\n}\noops")
	constants := [...]engine.Constant{{Name: "N", Value: 2, Line: 2}, {Name: "M", Value: 3, Line: 13, Derived: true}}
	names := strings.Join([]string{outline.Components[1], offered.Variables[0], offered.Values[1], offered.Maps[0], offered.Zones[0]}, " ")
	if s != nil || err == nil || [2]engine.Constant(outline.Constants) != constants || names != "Pump2 light green Hall home" {
		t.Errorf("got %+v, %v", outline, err)
	}
}
