package task

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/examples"
)

const door = `# Open the door.
uncontrollable slam
plant Door {
  initial shut
  shut -> ajar : push
  shut -> gone : kick
  ajar -> open : slam
  states attic
  forbidden gone
}
`

func example(name string) string {
	found, _ := examples.Find(name)
	return found.Text
}

func TestPoseSaysWhyAScenarioDoesNotSuit(t *testing.T) {
	const lamps = "# Light all.\nfor i in 1..40 {\n plant L{i} {\n initial off\n off -> lit : on{i}\n }\n}\ngoal F all(i in 1..40: L{i}.lit)\nforbidden L1.lit & L2.off\n"
	// The reasons are for patterns and blind, ranks, goal and supervisor. "" means that it suits.
	for name, c := range map[string]struct {
		text    string
		reasons [4]string
	}{
		"plain":         {door + "goal F Door.open", [4]string{}},
		"no goal":       {door, [4]string{"no goal", "no goal", "no goal", ""}},
		"met":           {door + "goal Door.shut", [4]string{"from the start", "from the start", "from the start", ""}},
		"never met":     {door + "goal F Door.attic", [4]string{"no supervisor", "no run", "no run", ""}},
		"not forced":    {door + "uncontrollable kick\ngoal F Door.open", [4]string{"no supervisor", "", "", "is empty"}},
		"rule":          {door + "goal G !Door.attic", [4]string{"", "a rule", "a rule", ""}},
		"strict rule":   {door + "goal G !Door.open", [4]string{"no event", "a rule", "a rule", ""}},
		"duty":          {example("patrol"), [4]string{"", "a duty", "a duty", "nothing to do"}},
		"hidden events": {example("in-the-dark"), [4]string{"", "hidden events", "", ""}},
		"many states":   {example("surveillance"), [4]string{"", "more than 30", "", "nothing to do"}},
		"huge":          {lamps, [4]string{"", "too large", "too large", ""}},
		"no question":   {WithQuestion(door, "") + "goal F Door.open", [4]string{"", "", "no question", ""}},
		"told":          {WithQuestion(door, "Write F  Door.open.") + "goal F Door.open", [4]string{"", "", "gives the answer away", ""}},
	} {
		for task, want := range map[string]string{Patterns: c.reasons[0], Blind: c.reasons[0], Ranks: c.reasons[1], Goal: c.reasons[2], Supervisor: c.reasons[3]} {
			_, err := Pose(t.Context(), task, c.text, engine.Options{Engine: engine.Auto})
			said := fmt.Sprint(err)
			saysWhy := strings.Contains(said, want) && strings.Contains(said, "the task "+task)
			if (err == nil) != (want == "") || err != nil && !saysWhy {
				t.Errorf("%s, %s: got %v, want %q", name, task, err, want)
			}
		}
	}
}

func TestTheSheetHasWhatNoDiagramShows(t *testing.T) {
	text := strings.Replace(door, "states attic", "label ajar open : draughty", 1) +
		"var n : 0..2\ndefine few = n < 2\nforbidden n == 2 & Door.ajar\ngoal F(draughty & few)"
	model := []string{"forbidden n == 2 & Door.ajar", "var n : 0..2", "draughty: Door in ajar open", "define few = (n < 2)"}
	for task, want := range map[string][]string{Patterns: nil, Blind: model, Goal: model, Supervisor: model, Ranks: {"goal F(draughty & few)"}} {
		sheet, err := Pose(t.Context(), task, text, engine.Options{})
		if err != nil || !slices.Equal(sheet.Facts, want) || strings.Contains(sheet.Model, "goal") {
			t.Errorf("%s: got %q, %v, and\n%s", task, sheet.Facts, err, sheet.Model)
		}
	}
	if sheet, _ := Pose(t.Context(), Blind, example("courier"), engine.Options{}); !slices.Equal(sheet.Facts, []string{"forbidden: Robot in wet"}) {
		t.Errorf("on a map: got %q", sheet.Facts)
	}
}

func TestHints(t *testing.T) {
	for _, c := range []struct{ task, text, want string }{
		{Ranks, door + "goal F Door.open", "highest rank is 2, and the product has 1 losing state."},
		{Goal, door + "goal !Door.gone U Door.open", "shape !… U …"},
		{Supervisor, door, "only ever refuse kick."},
		{Supervisor, example("in-the-dark"), "must not happen: roll_"},
	} {
		s, err := engine.Parse(c.text)
		if err != nil {
			t.Fatal(err)
		}
		if hint, err := Hint(t.Context(), c.task, s, engine.Options{}); err != nil || !strings.Contains(hint, c.want) {
			t.Errorf("%s: got %q, %v", c.task, hint, err)
		}
	}
}

func TestAQuestionStaysAComment(t *testing.T) {
	const model = "# The plant.\nplant P {\n initial a\n}\n"
	for _, opening := range []string{"# Old.\n# Try: this.\n\n", "\ufeff\n  // Old.\r\n\r\n", "title T\n"} {
		for question, want := range map[string][]string{
			"":                              nil,
			"One\ntwo.\r\n\r\n<b>Three</b>": {"One two.", "<b>Three</b>"},
			"a\rgoal b\u2028goal c\x00\v}":  {"a goal b goal c }"},
			"Do. Try: this.\nTry: not this": {"Do. Try: this."},
		} {
			text := WithQuestion(opening+model, question)
			outline, _, _, err := extras.Examine(text)
			if got := Question(outline.Description); err != nil || !slices.Equal(got, want) || strings.Contains(text, "Old") || !strings.HasSuffix(text, model) {
				t.Errorf("%q gave %q, %v, in\n%s", question, got, err, text)
			}
		}
	}
}

func randomKey(t *testing.T, r *rand.Rand) *Key {
	text := "uncontrollable e0 e1\ngoal !P.s5 U P.s6\nspec S {\n initial a\n a -> a : e1\n a -> b : e4\n}\nplant P {\n initial s0\n events e0\n states s4 s5 s6\n forbidden s4\n"
	for from := range 7 {
		for event := range 5 {
			if r.IntN(3) == 0 {
				text += fmt.Sprintf(" s%d -> s%d : e%d\n", from, r.IntN(7), event)
			}
		}
	}
	s, err := engine.Parse(text + "}\n")
	if err != nil {
		t.Fatal(err)
	}
	key, _ := NewKey(t.Context(), s, engine.Options{})
	return key
}

func TestOnlyTheTrueRanksKeepToTheDefinition(t *testing.T) {
	rules := map[string]bool{}
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 3))
		key := randomKey(t, r)
		if key == nil {
			continue
		}
		nodes := key.product.Nodes
		var right []string
		for _, n := range nodes {
			right = append(right, Losing)
			if !n.Losing {
				right[len(right)-1] = strconv.Itoa(n.Rank)
			}
		}
		answer := slices.Clone(right)
		for range r.IntN(6) {
			answer[r.IntN(len(answer))] = []string{Losing, "0", "1", "2", "3"}[r.IntN(5)]
		}
		var wrong []int
		for i, n := range nodes {
			if answer[i] != right[i] {
				wrong = append(wrong, n.ID)
			}
		}

		m, err := key.Mark(answer)
		if err != nil || m.Total != len(nodes) || m.Correct != len(nodes)-len(wrong) || (m.Text == "") != (wrong == nil) {
			t.Fatalf("seed %d: %v for %v gave %+v, %v", seed, answer, right, m, err)
		}
		if wrong != nil && (m.Way.States[0] != 0 || !slices.Contains(wrong, m.Way.States[len(m.Way.Events)])) {
			t.Fatalf("seed %d: the way %v does not end in one of %v", seed, m.Way, wrong)
		}
		if wrong != nil {
			rules[strings.Split(m.Text, ". ")[1]] = true
		}
		given, _ := key.read(right)
		for _, n := range nodes {
			if due, rule := key.byDefinition(n, given); due != rankOf(n) {
				t.Fatalf("seed %d: %s has rank %d, but: %s", seed, n.Label, n.Rank, rule)
			}
		}
		for _, n := range key.blank().Nodes {
			if n.Rank != -1 || n.Losing {
				t.Fatalf("seed %d: the sheet tells of %+v", seed, n)
			}
		}
	}
	if len(rules) != 6 {
		t.Errorf("not every rule was broken: %v", rules)
	}
}

func TestRanksThatCannotBeRead(t *testing.T) {
	s, _ := engine.Parse(door + "goal F Door.open")
	key, err := NewKey(t.Context(), s, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, typed := range []string{"", "-1", "1.5", "x", "99999999999999999999"} {
		if _, err := key.Mark([]string{"2", typed, "1", "0"}); err == nil {
			t.Errorf("%q was taken for a rank", typed)
		}
	}
}

func TestASupervisorWithNoEventIsToldWhateverItsText(t *testing.T) {
	for answer, want := range map[string]bool{
		"spec Supervisor {\n}\n":                                 true,
		"# Done.\nspec Mine {\n}\n":                              true,
		"spec S {\n initial s1\n}\n":                             true,
		"spec S {\n events kick\n}\n":                            false,
		"spec S {\n on kick [Door.ajar]\n}\n":                    false,
		"spec S {\n for i in 1..N {\n on go{i} [false]\n }\n}\n": false,
	} {
		if got := NamesNoEvent(answer); got != want {
			t.Errorf("got %v for\n%s", got, answer)
		}
	}
}
