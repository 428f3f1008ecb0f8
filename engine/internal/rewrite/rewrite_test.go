package rewrite

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine/internal/model"
	"github.com/leash-des/leash/engine/internal/syntax"
)

func TestEditsLeaveTheRest(t *testing.T) {
	const plant = "plant P {\n initial s\n s -> s : a b c\n}\n"
	for _, c := range []struct{ got, want string }{
		{SetSchedule("permissiveness  none # é\n"+plant, "deadline 3"), "permissiveness  deadline 3 # é\n" + plant},
		{SetSchedule(plant+"goal F P.s", "none"), plant + "goal F P.s\npermissiveness none\n"},
		{SetSchedule("permissiveness", "none"), "permissiveness none"},
		{MakeControllable("uncontrollable a, b, c # why\n"+plant, []string{"a", "c"}), "uncontrollable b # why\n" + plant},
		{MakeControllable("uncontrollable a\nuncontrollable b a\n"+plant, []string{"a"}), "# uncontrollable a\nuncontrollable b\n" + plant},
		{DropGoal(plant+"goal true\ngoal false\n", 1), plant + "goal true\n# goal false\n"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestEditsInLoops(t *testing.T) {
	const head = "const N = 3\n"
	const plant = "plant P {\n initial s\n s -> s : x y a{1..N} b{1..N}\n}\n"
	const loop = "for i in 1..N if i != 2 {\n  uncontrollable a{i}\n}\n"
	for _, c := range []struct{ got, want string }{
		{MakeControllable(head+"uncontrollable a{1..N}\n"+plant, []string{"a2"}), head + loop + plant},
		{MakeControllable(head+"uncontrollable x a{1..N} # why\n"+plant, []string{"a2"}), head + "uncontrollable x # why\n" + loop + plant},
		{MakeControllable(head+loop+plant, []string{"a3"}), head + strings.Replace(loop, "!= 2", "!= 2 & i != 3", 1) + plant},
		{MakeControllable(head+loop+plant, []string{"a1", "a3"}), head + strings.Replace(loop, "unc", "# unc", 1) + plant},
		{MakeControllable(head+"for i in 1..N {\n\tunobservable a{i} b{i}\n}\n"+plant, []string{"a2"}),
			head + "for i in 1..N {\n\tunobservable b{i}\n}\n" + strings.Replace(loop, "uncontrollable", "unobservable", 1) + plant},
		{MakeObservable(head+"unobservable x y\n"+plant, []string{"x"}), head + "unobservable y\nuncontrollable x\n" + plant},
		{DropGoal(head+plant+"for i in 1..N {\n  goal X[{i}] P.s\n}\n", 1), head + plant + "for i in 1..N if i != 2 {\n  goal X[{i}] P.s\n}\n"},
		{DropGoal(head+plant+"for i in 1..N {\n  goal X[{i}] P.s\n  goal true\n}\n", 4),
			head + plant + "for i in 1..N {\n  goal true\n}\nfor i in 1..N if i != 3 {\n  goal X[{i}] P.s\n}\n"},
		{DropGoal(plant+"goal P.s &\n  P.s\n", 0), plant + "# goal P.s &\n  # P.s\n"},
		{SetGoal("goal a # one\ngoal b # two\n", "c"), "goal c # one\n# goal b # two\n"},
		{SetSchedule("deadline 3 # soon\n", "none"), "permissiveness none # soon\n"},
		{SetConstant("const N = 1/0 # é\r\nconst M = N\r\n", "N", -4), "const N = -4 # é\r\nconst M = N\r\n"},
		{SetConstant("for i in 1..2 {\n const c{i} = i\n}", "c2", 7), "for i in 1..2 {\n const c{i} = i == 2 ? 7 : i\n}"},
	} {
		if c.got != c.want {
			t.Errorf("got\n%s\nwant\n%s", c.got, c.want)
		}
	}
}

func TestWhatIsAddedGoesAtTheTop(t *testing.T) {
	const plant = "plant P {\n initial s\n s -> s : a \"b c\"\n}\n"
	for _, c := range []struct{ got, want string }{
		{SetTitle("# About.\n\n"+plant, "Cell # 2"), "# About.\n\ntitle \"Cell # 2\"\n" + plant},
		{SetTitle("# only this", "T"), "# only this\ntitle T\n"},
		{Declare(plant, syntax.Uncontrollable, []string{"a", "b c"}), "uncontrollable a \"b c\"\n" + plant},
		{Declare("title T\r\ngoal true\r\n", syntax.Unobservable, []string{"a"}), "title T\r\nunobservable a\r\ngoal true\r\n"},
		{Declare(plant, syntax.Unobservable, nil), plant},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

// read returns nil for a text with errors.
func read(text string) *model.Scenario {
	draft, errs := model.Read("", text)
	s, more := draft.Resolve()
	if len(errs)+len(more) > 0 {
		return nil
	}
	return s
}

func mustRead(t *testing.T, text string) *model.Scenario {
	t.Helper()
	s := read(text)
	if s == nil {
		t.Fatalf("this has errors:\n%s", text)
	}
	return s
}

const line = `const N = 3
var n : 0..N
unobservable slip{1..N} , jam
for i in 1..N if i > 0 {
  uncontrollable finish{i} drop{i}_{1..2} # the plant's
  plant M{i} {
    initial idle
    idle -> busy : start{i} [ n < N ] / n := n + 1
    busy -> idle : finish{i} slip{i} drop{i}_{1..2} jam
  }
  for j in 1..2 {
    goal F[0:{j}] ( M{i}.busy &
      n > 0 )
  }
}
goal F ( n == N ) ;
deadline 9
`

// checkEdits makes each edit on a text. If the text has no error, the edit must do what it says and no more.
func checkEdits(t *testing.T, text string) {
	scheduled := SetSchedule(text, "none")
	regoaled := SetGoal(text, "true")
	s := read(text)
	if s == nil {
		return
	}
	if after := mustRead(t, scheduled); after.Schedule.Text != "none" || !after.SameGame(s) {
		t.Errorf("a new schedule gives\n%s", scheduled)
	}
	if goals := mustRead(t, regoaled).Goals; len(goals) != 1 || goals[0].Formula.String() != "true" {
		t.Errorf("a new goal gives\n%s", regoaled)
	}

	const most = 12
	for i := range min(len(s.Goals), most) {
		dropped := DropGoal(text, i)
		if !slices.Equal(sortedGoals(mustRead(t, dropped).Goals), sortedGoals(slices.Concat(s.Goals[:i], s.Goals[i+1:]))) {
			t.Errorf("dropping goal %d gives\n%s", i, dropped)
		}
	}
	events := s.Events()
	for _, event := range events[:min(len(events), most)] {
		freed := MakeControllable(text, []string{event})
		if after := mustRead(t, freed); !maps.Equal(after.Uncontrollable, without(s.Uncontrollable, event)) || !maps.Equal(after.Unobservable, without(s.Unobservable, event)) {
			t.Errorf("making %s controllable gives\n%s", event, freed)
		}
		seen := MakeObservable(text, []string{event})
		if after := mustRead(t, seen); !maps.Equal(after.Uncontrollable, s.Uncontrollable) || !maps.Equal(after.Unobservable, without(s.Unobservable, event)) {
			t.Errorf("making %s observable gives\n%s", event, seen)
		}
	}
}

func sortedGoals(goals []model.Goal) []string {
	var texts []string
	for _, g := range goals {
		texts = append(texts, g.Formula.String())
	}
	return slices.Sorted(slices.Values(texts))
}

func without(set map[string]bool, name string) map[string]bool {
	set = maps.Clone(set)
	delete(set, name)
	return set
}

func FuzzEdits(f *testing.F) {
	f.Add(line)
	f.Add(yard)
	f.Fuzz(checkEdits)
}

// The fuzzer changes bytes. This changes words, which more often leaves a text that opens.
func TestEditsOfTextsWithWordsChanged(t *testing.T) {
	mustRead(t, line)
	word := regexp.MustCompile(`\w+|\s+|->|\.\.|:=|==|.`)
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		words := word.FindAllString(line, -1)
		words[random.IntN(len(words))] = words[random.IntN(len(words))]
		text := strings.Join(words, "")
		checkEdits(t, text)
		if t.Failed() {
			t.Fatal(text)
		}
	}
}
